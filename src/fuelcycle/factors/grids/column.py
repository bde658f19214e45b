"""The column of a grid file that holds the factors, and its unit."""

import math
import re
from typing import Final, NamedTuple
from unicodedata import normalize

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...domain.names import normalized_name
from ...domain.quantities import CO2E
from ...domain.units import MWH, factor_unit_size
from ...files.sheets import NOTE_HEADINGS
from ..factor import COMBUSTION_ONLY, FULL_FUEL_CYCLE, Boundary, Provenance
from .sheet import (
    CAMBIUM_RATE,
    DAY_HEADINGS,
    HOUR_HEADINGS,
    MONTH_HEADINGS,
    NUMBER,
    REGION_HEADINGS,
    SCENARIO_HEADINGS,
    YEAR_HEADINGS,
    GridChoice,
    GridSheet,
    cell_at,
    choose_one,
)
from .stamps import is_timestamp_heading

#: The headings of columns that describe a row. They may hold numbers, but never factors.
_LABEL_HEADINGS = {
    *SCENARIO_HEADINGS,
    *REGION_HEADINGS,
    *YEAR_HEADINGS,
    *MONTH_HEADINGS,
    *DAY_HEADINGS,
    *HOUR_HEADINGS,
    *NOTE_HEADINGS,
    *("houroftheyear", "dayoftheyear", "tz", "version", "frequency"),
}
#: A factor's unit within any text, such as "kg/MWh", "gCO2eq/kWh" or "lbs of CO2 per MWh".
_UNIT = re.compile(
    r"(?<![a-z])(?P<mass>kg|g|lb)s?[ _]?(?:of )?"
    r"(?P<gas>CO[^\s/_]{0,6}(?: ?eq)?)?"
    r"(?:[ _]per[ _]| ?/ ?)"
    r"(?P<energy>[kMG]Wh|[MG]J|MMBtu)\b",
    re.IGNORECASE,
)
_CAMBIUM_UNIT = "kg/MWh"
#: A mean above 10,000 kg/MWh is far beyond any grid, so its unit must be wrong.
_HIGHEST_MEAN_KG_PER_J: Final = 10_000 / MWH
#: How many rows are searched for a number, to tell whether a column holds any.
_SAMPLED_ROWS = 200


class FactorColumn(NamedTuple):
    """The factors in one column of a grid file."""

    #: Each row's CO2e in kg/J, or None where its cell is blank.
    rates: list[float | None]
    origin: Provenance
    #: What was assumed in reading them.
    findings: tuple[Finding, ...]

    def complete_rates(self, sheet: GridSheet) -> list[float]:
        """Return the rates in kg/J, or raise `InputError` at the first blank one in `sheet`."""
        if None in self.rates:
            line, _ = sheet.rows[self.rates.index(None)]
            raise InputError("The factor is blank.", "Fill it in.", sheet.grid.path, line)
        return [rate for rate in self.rates if rate is not None]


class _StatedUnit(NamedTuple):
    """A unit as a file states it."""

    #: The mass over the energy, such as "g/kWh".
    unit: str
    #: The gas, such as "CO2eq", where the unit names one.
    gas: str | None


def read_factor_column(sheet: GridSheet, choice: GridChoice) -> FactorColumn:
    """Return the factors in the column that the user chose, or else in the only likely one."""
    heading = _factor_heading(sheet, choice)
    if not heading and len(sheet.headings) > 1:
        raise InputError(
            "The columns have no names, or the commas are decimal marks.",
            "Add a header row, or keep one column and write its decimals with a point.",
        )
    column = sheet.headings.index(heading)
    file_name = sheet.grid.path.name
    findings = []

    stated = _stated_unit(sheet, column)
    if stated:
        unit = stated.unit
        _require_same_unit(unit, choice.unit)
    elif choice.unit is not None:
        unit = choice.unit
    elif sheet.is_cambium:
        unit = _CAMBIUM_UNIT
        message = f"{file_name} gives no unit for {heading}, which is taken in Cambium's {unit}."
        findings.append(Finding("unit-assumed", message))
    else:
        raise InputError("The file does not give its unit.", "Give it, as in --grid-unit kg/MWh.")
    rates = _rates_in_kg_per_joule(sheet, column, unit)

    if _is_co2_alone(sheet, heading, stated):
        message = f"{heading} of {file_name} is CO2 alone, taken as CO2e."
        findings.append(Finding("missing-gas", message))
    origin = Provenance(
        factor_set=file_name,
        publication=file_name,
        table=heading,
        row=" ".join(sheet.chosen),
        boundary=_boundary(sheet, heading),
    )
    return FactorColumn(rates, origin, tuple(findings))


def _factor_heading(sheet: GridSheet, choice: GridChoice) -> str:
    """Return the heading of the column of factors. It is blank in a file that has no headings."""
    candidates = [
        heading for column, heading in enumerate(sheet.headings) if _may_hold_factors(sheet, column)
    ]
    if not candidates:
        if any(sheet.headings):
            raise InputError("The file has no column of factors.", "Add one, with a name.")
        candidates = [""]

    # A file with no column of regions may have a column of factors for each region.
    regions_may_be_columns = sheet.find_column(REGION_HEADINGS) is None and not sheet.is_cambium
    if regions_may_be_columns and choice.region and not choice.column:
        return choose_one(candidates, choice.region, "region")

    # Cambium's precombustion rates, which end in _p, are only a part of a factor.
    cambium_rates = [
        heading
        for heading in candidates
        if CAMBIUM_RATE.fullmatch(heading) and not heading.endswith("_p")
    ]
    if cambium_rates:
        candidates = cambium_rates
    elif not choice.column:
        candidates = [heading for heading in candidates if _find_unit(heading)] or candidates
    return choose_one(candidates, choice.column, "column")


def _may_hold_factors(sheet: GridSheet, column: int) -> bool:
    """Return whether a column holds numbers, under a heading that is not a label or a time."""
    heading = sheet.headings[column]
    if not heading or normalized_name(heading) in _LABEL_HEADINGS or is_timestamp_heading(heading):
        return False
    return any(NUMBER.fullmatch(cell_at(cells, column)) for _, cells in sheet.rows[:_SAMPLED_ROWS])


def _find_unit(text: str) -> _StatedUnit | None:
    """Return the first unit of a factor that is written in `text`, or None."""
    match = _UNIT.search(normalize("NFKC", text))  # so that a subscript 2 is a plain one
    if match is None:
        return None
    return _StatedUnit(unit=f"{match['mass']}/{match['energy']}", gas=match["gas"])


def _stated_unit(sheet: GridSheet, column: int) -> _StatedUnit | None:
    """Return the unit that the file states for a column, or None.

    It is sought in the heading, the cells above the heading, a column of units, and the titles.
    """
    texts = [sheet.headings[column]]
    texts += [cells[column] for cells in sheet.titles if column < len(cells)]

    unit_column = sheet.find_column(("unit", "units"))
    if unit_column is not None:
        units = set(sheet.texts(unit_column))
        if len(units) > 1:
            raise InputError(
                f"The rows are in several units: {', '.join(sorted(units))}.", "Keep one."
            )
        texts += units

    # A unit in the titles is the whole table's, unless this column has its own cell in that row.
    for cells in sheet.titles:
        if not cell_at(cells, column):
            texts += cells
    return _find_unit(" ".join(texts))


def _require_same_unit(file_unit: str, user_unit: str | None) -> None:
    """Raise `InputError` if the user gave a unit, and it contradicts the file's."""
    file_unit_size = factor_unit_size(file_unit, CO2E)
    if user_unit and not math.isclose(factor_unit_size(user_unit, CO2E), file_unit_size):
        raise InputError(
            f"The file is in {file_unit}, not in {user_unit}.", "Leave out --grid-unit."
        )


def _rates_in_kg_per_joule(sheet: GridSheet, column: int, unit: str) -> list[float | None]:
    """Return a column's numbers converted from `unit` to kg/J, with None for a blank cell."""
    unit_size = factor_unit_size(unit, CO2E)
    rates = [None if number is None else number * unit_size for number in sheet.numbers(column)]
    total = sum(rate for rate in rates if rate is not None)
    if total > _HIGHEST_MEAN_KG_PER_J * len(rates):
        raise InputError(f"In {unit}, these factors are beyond any real grid.", "Check the unit.")
    return rates


def _is_co2_alone(sheet: GridSheet, heading: str, stated: _StatedUnit | None) -> bool:
    """Return whether the file says that a column is CO2, and not CO2e."""
    if sheet.is_cambium:
        return "co2e" not in heading.lower()
    if stated is None or stated.gas is None:
        return False
    return "e" not in stated.gas.lower()  # as in CO2e, CO2-e and CO2 eq


def _boundary(sheet: GridSheet, heading: str) -> Boundary:
    """Return how much of the fuel cycle a column counts, by its heading and the file's titles."""
    if sheet.is_cambium and heading.endswith("_c"):
        return COMBUSTION_ONLY
    if "(direct)" in heading.lower():
        return COMBUSTION_ONLY
    titles_say_combined = any("Precombustion +" in cell for cells in sheet.titles for cell in cells)
    if sheet.is_cambium or titles_say_combined:
        return FULL_FUEL_CYCLE
    return "unstated"
