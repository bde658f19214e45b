"""The results, or the typed amounts, that some settings name."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..domain import DISTRICT_CARRIERS, ELECTRICITY, NATURAL_GAS, InputError, key, parse_fuel
from ..options import CheckSettings, ReadingSettings, StrPath, needed, pairs
from ..results import EnergyUse, read_run

if TYPE_CHECKING:
    from .keywords import Texts

#: Reads one run from its files, run period and additional fuel. A batch passes one that caches.
RunReader = Callable[[Sequence[Path], str | None, str | None], EnergyUse]
ADDITIONAL = "additional"


def read_results(path: StrPath, *, run_period: str | None = None, fuel: "Texts" = ()) -> EnergyUse:
    """The energy use in a result file, in a folder that holds one run, or in a use table."""
    settings = CheckSettings.parse({"proposed": path, "run_period": run_period, "fuel": fuel})
    return use_at(needed(settings.proposed, "path", "PATH"), settings)


def fuel_rows(texts: Sequence[str]) -> dict[str, str]:
    def name_of(text: str) -> str:
        return ADDITIONAL if key(text) in (ADDITIONAL, "additionalfuel") else parse_fuel(text)

    rows = pairs(texts, "other_1=residual_oil", name_of)
    if ELECTRICITY in rows:
        raise InputError("Electricity has no other row.", "Choose it with --region or --factors.")
    return rows


def reading_choices(settings: ReadingSettings) -> tuple[str | None, str | None]:
    """The run period, and the fuel in the old Additional Fuel column."""
    named = fuel_rows(settings.fuel).get(ADDITIONAL)
    additional = parse_fuel(named) if named else None
    if additional in (ELECTRICITY, NATURAL_GAS, *DISTRICT_CARRIERS):
        raise InputError(f"{additional} has a column of its own.", "Name another additional fuel.")
    return settings.run_period, additional


def use_at(source: Path | EnergyUse, settings: ReadingSettings) -> EnergyUse:
    return source if isinstance(source, EnergyUse) else read_run(source, *reading_choices(settings))


def use_of(
    source: Path | EnergyUse | None, amounts: Sequence[str], settings: ReadingSettings
) -> EnergyUse | None:
    """A building that is given either as results or as typed amounts."""
    if source and amounts:
        raise InputError("Both results and typed amounts are given for one building.", "Keep one.")
    if amounts:
        from ..results import use_from_amounts

        return use_from_amounts(amounts)
    return use_at(source, settings) if source else None
