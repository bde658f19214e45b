"""The results, or the typed amounts, that some settings name."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..domain.errors import InputError
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, NATURAL_GAS, parse_fuel
from ..domain.names import normalized_name
from ..options.commands import CheckSettings, ReadingSettings
from ..options.settings import required
from ..options.values import StrPath, parse_pairs
from ..results.choices import ReadChoices
from ..results.energy_use import EnergyUse
from ..results.read import read_run

if TYPE_CHECKING:
    from .keywords import Texts

ADDITIONAL = "additional"


def read_results(
    path: StrPath,
    *,
    run_period: str | None = None,
    fuel: "Texts" = (),
    bill_year: int | None = None,
    property: str | None = None,
) -> EnergyUse:
    """The energy use in a result file, in a folder or a zip that holds one run, or in bills."""
    given = {"run_period": run_period, "fuel": fuel, "bill_year": bill_year, "property": property}
    settings = CheckSettings.parse({"proposed": path, **given})
    return use_at(required(settings.proposed, "path", "PATH"), settings)


def fuel_rows(texts: Sequence[str]) -> dict[str, str]:
    def name_of(text: str) -> str:
        return (
            ADDITIONAL
            if normalized_name(text) in (ADDITIONAL, "additionalfuel")
            else parse_fuel(text)
        )

    rows = parse_pairs(texts, "other_1=residual_oil", name_of)
    if ELECTRICITY in rows:
        raise InputError("Electricity has no other row.", "Choose it with --region or --factors.")
    return rows


def reading_choices(settings: ReadingSettings) -> ReadChoices:
    named = fuel_rows(settings.fuel).get(ADDITIONAL)
    additional = parse_fuel(named) if named else None
    if additional in (ELECTRICITY, NATURAL_GAS, *DISTRICT_CARRIERS):
        raise InputError(f"{additional} has a column of its own.", "Name another additional fuel.")
    return ReadChoices(settings.run_period, additional, settings.bill_year, settings.property)


def use_at(source: Path | EnergyUse, settings: ReadingSettings) -> EnergyUse:
    return source if isinstance(source, EnergyUse) else read_run(source, reading_choices(settings))


def use_of(
    source: Path | EnergyUse | None, amounts: Sequence[str], settings: ReadingSettings
) -> EnergyUse | None:
    """A building that is given either as results or as typed amounts."""
    if source and amounts:
        raise InputError("Both results and typed amounts are given for one building.", "Keep one.")
    if amounts:
        from ..results.bills.amounts import use_from_amounts

        return use_from_amounts(amounts)
    return use_at(source, settings) if source else None
