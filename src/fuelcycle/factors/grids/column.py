"""The column of a grid file that holds the factors, and its unit."""

import math
import re
from typing import Final, NamedTuple
from unicodedata import normalize

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...domain.names import normalized_name
from ...domain.quantities import CO2E
from ...domain.units import factor_unit
from ...files.sheets import NOTES
from ..factor import COMBUSTION_ONLY, FULL_FUEL_CYCLE, Boundary, Provenance
from .sheet import CAMBIUM, DAY, HOUR, MONTH, NUMBER, REGION, YEAR, GridChoice, GridSheet, one_of
from .stamps import is_stamp_column

_LABELS = {*REGION, *YEAR, *MONTH, *DAY, *HOUR, "houroftheyear", "dayoftheyear", "tz", *NOTES}
_LABELS |= {"scenario", "version", "frequency"}
_UNIT = re.compile(
    r"(?<![a-z])(kg|g|lb)s?[ _]?(?:of )?(CO[^\s/_]{0,6}(?: ?eq)?)?"
    r"(?:[ _]per[ _]| ?/ ?)([kMG]Wh|[MG]J|MMBtu)\b",
    re.IGNORECASE,
)
_MOST_KG_PER_J: Final = 10_000 / 3.6e9


class Column(NamedTuple):
    #: In kg/J. None is a blank cell.
    rates: list[float | None]
    origin: Provenance
    findings: tuple[Finding, ...]

    def whole(self, sheet: GridSheet) -> list[float]:
        if None in self.rates:
            line = sheet.rows[self.rates.index(None)][0]
            raise InputError("The factor is blank.", "Fill it in.", sheet.grid.path, line)
        return [rate for rate in self.rates if rate is not None]


def _unit_in(text: str) -> re.Match[str] | None:
    return _UNIT.search(normalize("NFKC", text))


def _name(sheet: GridSheet, choice: GridChoice) -> str:
    names = [
        name
        for place, name in enumerate(sheet.names)
        if name and normalized_name(name) not in _LABELS and not is_stamp_column(name)
        if any(NUMBER.fullmatch("".join(cells[place : place + 1])) for _, cells in sheet.rows[:200])
    ]
    if not names and any(sheet.names):
        raise InputError("The file has no column of factors.", "Add one, with a name.")
    names = names or [""]
    if sheet.find(REGION) is None and choice.region and not choice.column and not sheet.is_cambium:
        return one_of(names, choice.region, "region")
    cambium = [name for name in names if CAMBIUM.fullmatch(name) and not name.endswith("_p")]
    with_units = [] if choice.column else [name for name in names if _unit_in(name)]
    return one_of(cambium or with_units or names, choice.column, "column")


def rates_in(sheet: GridSheet, choice: GridChoice) -> Column:
    name = _name(sheet, choice)
    place, file = sheet.names.index(name), sheet.grid.path.name
    if not name and len(sheet.names) > 1:
        raise InputError(
            "The columns have no names, or the commas are decimal marks.",
            "Add a header row, or keep one column and write its decimals with a point.",
        )
    above = [cells[place] for cells in sheet.titles if place < len(cells)]
    # A unit in the titles is the whole table's, unless this column has its own cell in that row.
    shared = (cell for cells in sheet.titles if not any(cells[place : place + 1]) for cell in cells)
    units = sheet.find(("unit", "units"))
    in_rows = set(sheet.texts(units)) if units is not None else set()
    if len(in_rows) > 1:
        raise InputError(
            f"The rows are in several units: {', '.join(sorted(in_rows))}.", "Keep one."
        )
    stated = _unit_in(" ".join((name, *above, *in_rows, *shared)))
    unit = f"{stated[1]}/{stated[3]}" if stated else choice.unit
    findings = []
    if unit is None and sheet.is_cambium:
        unit = "kg/MWh"
        message = f"{file} gives no unit for {name}, which is taken in Cambium's kg/MWh."
        findings.append(Finding("unit-assumed", message))
    if unit is None:
        raise InputError("The file does not give its unit.", "Give it, as in --grid-unit kg/MWh.")
    size = factor_unit(unit, CO2E)
    if choice.unit and not math.isclose(factor_unit(choice.unit, CO2E), size):
        raise InputError(f"The file is in {unit}, not in {choice.unit}.", "Leave out --grid-unit.")
    rates = [None if number is None else number * size for number in sheet.numbers(place)]
    if sum(filter(None, rates)) > _MOST_KG_PER_J * len(rates):
        raise InputError(f"In {unit}, these factors are beyond any real grid.", "Check the unit.")
    gas = name.lower() if sheet.is_cambium else ((stated and stated[2]) or "e").lower()
    if not ("co2e" in gas if sheet.is_cambium else "e" in gas):
        findings.append(Finding("missing-gas", f"{name} of {file} is CO2 alone, taken as CO2e."))
    origin = Provenance(file, file, name, " ".join(sheet.chosen), _boundary(sheet, name))
    return Column(rates, origin, tuple(findings))


def _boundary(sheet: GridSheet, name: str) -> Boundary:
    if (sheet.is_cambium and name.endswith("_c")) or "(direct)" in name.lower():
        return COMBUSTION_ONLY
    combined = any("Precombustion +" in cell for cells in sheet.titles for cell in cells)
    return FULL_FUEL_CYCLE if sheet.is_cambium or combined else "unstated"
