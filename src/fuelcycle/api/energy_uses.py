"""The results, or the typed amounts, that some settings name."""

from collections.abc import Sequence
from pathlib import Path

from ..domain.errors import InputError
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, NATURAL_GAS, parse_fuel
from ..domain.names import normalized_name
from ..options.commands import CheckSettings, ReadingSettings
from ..options.settings import required
from ..options.values import StrPath, parse_pairs
from ..results.choices import ReadChoices
from ..results.energy_use import EnergyUse
from ..results.read import read_run
from .documentation import lists_options
from .keywords import Texts

#: In the option `fuel`, this stands for the Additional Fuel column of old results.
ADDITIONAL = "additional"


@lists_options(ReadingSettings)
def read_results(
    path: StrPath,
    *,
    run_period: str | None = None,
    fuel: Texts = (),
    bill_year: int | None = None,
    property: str | None = None,
    column: Texts = (),
) -> EnergyUse:
    """Return the energy that one run, or one set of bills, used.

    Example:
        >>> use = fuelcycle.read_results("examples/results/proposed")
        >>> use.hours
        8760.0
        >>> "electricity" in use.by_fuel
        True

    Args:
        path: A result file, a folder or a zip that holds one run, or a table of bills.

    Keyword Args:
        {options}

    Raises:
        InputError: The file cannot give a right answer.
    """
    given = {"run_period": run_period, "fuel": fuel, "bill_year": bill_year, "property": property}
    settings = CheckSettings.parse({"proposed": path, "column": column, **given})
    return read_source(required(settings.proposed, "path", "PATH"), settings)


def parse_fuel_rows(texts: Sequence[str]) -> dict[str, str]:
    """Return, by fuel, the row of factors that the option `fuel` tells it to be counted on."""
    rows = parse_pairs(texts, "other_1=residual_oil", _fuel_or_additional)
    if ELECTRICITY in rows:
        raise InputError("Electricity has no other row.", "Choose it with --region or --factors.")
    return rows


def _fuel_or_additional(name: str) -> str:
    """Return the fuel that `name` spells, or `ADDITIONAL` if it names that old column."""
    if normalized_name(name) in (ADDITIONAL, "additionalfuel"):
        return ADDITIONAL
    return parse_fuel(name)


def reading_choices(settings: ReadingSettings) -> ReadChoices:
    """Return the options that say how results are read, in the form that the readers take."""
    named = parse_fuel_rows(settings.fuel).get(ADDITIONAL)
    additional = parse_fuel(named) if named else None
    if additional in (ELECTRICITY, NATURAL_GAS, *DISTRICT_CARRIERS):
        raise InputError(f"{additional} has a column of its own.", "Name another additional fuel.")
    return ReadChoices(
        run_period=settings.run_period,
        additional=additional,
        bill_year=settings.bill_year,
        property=settings.property,
        columns=settings.column,
    )


def read_source(source: Path | EnergyUse, settings: ReadingSettings) -> EnergyUse:
    """Return the one run at a path. An `EnergyUse` that a script read itself is returned as is."""
    if isinstance(source, EnergyUse):
        return source
    return read_run(source, reading_choices(settings))


def read_building(
    source: Path | EnergyUse | None, amounts: Sequence[str], settings: ReadingSettings
) -> EnergyUse | None:
    """Return a building that is given as results or as typed `amounts`, or None if as neither."""
    if source and amounts:
        raise InputError("Both results and typed amounts are given for one building.", "Keep one.")
    if amounts:
        from ..results.bills.amounts import use_from_amounts

        return use_from_amounts(amounts)
    return read_source(source, settings) if source else None
