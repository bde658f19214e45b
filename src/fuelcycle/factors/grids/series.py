"""Electricity's CO2e by the hour or by the year, from Cambium files and tables like them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path
from typing import Final

from ...domain import (
    CO2E,
    GASES,
    Finding,
    Hour,
    InputError,
    choose_name,
    factor_unit,
    hours_of_year,
    key,
)
from ...files import NOTES, Cells, Grid, grids
from ..factor import COMBUSTION_ONLY, FULL_FUEL_CYCLE, Boundary, Factor, Provenance

_REGION, _YEAR = ("gea", "state", "r", "region"), ("t", "year")
_MONTH, _DAY, _HOUR = ("month", "m"), ("day", "dayofthemonth"), ("hour", "houroftheday")
_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_LABELS = {*_REGION, *_YEAR, *_MONTH, *_DAY, *_HOUR, "houroftheyear", "dayoftheyear", "tz"}
_LABELS |= {"scenario", "timestamp", "timestamplocal", "date", "time", "datetime", *NOTES}
_NUMBER = re.compile(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?")
_UNIT = re.compile(r"\b(kg|g|lb)s?(?: of CO2e| CO2e)?(?: per |/)([kMG]Wh|[MG]J|MMBtu)\b", re.I)
_CAMBIUM = re.compile(r"(aer_gen|aer_load|lrmer|srmer)_(co2e?)(_[cp])?")
_MOST_KG_PER_J: Final = 10_000 / 3.6e9


@dataclass(frozen=True, slots=True)
class GridChoice:
    """Which part of a file to read. Each can be left out where the file has only one."""

    region: str | None = None
    column: str | None = None
    year: int | None = None
    unit: str | None = None


@dataclass(frozen=True)
class HourlyFactors:
    """kg of CO2e for each joule, in each hour of a leap year."""

    rates: Mapping[Hour, float]
    origin: Provenance
    findings: tuple[Finding, ...] = ()

    def in_place_of(self, annual: Factor | None, rate: float) -> Factor:
        """An electricity factor whose CO2e is `rate`. The annual gases no longer fit it."""
        annual = annual or Factor({}, {})
        kept = [quantity for quantity in annual.values if quantity not in (CO2E, *GASES)]
        return Factor(
            {quantity: annual.values[quantity] for quantity in kept} | {CO2E: rate},
            {quantity: annual.provenance[quantity] for quantity in kept} | {CO2E: self.origin},
            cautions=(*(annual.cautions if kept else ()), *self.findings),
        )


@dataclass(frozen=True)
class Trajectory:
    """kg of CO2e for each joule, in some years."""

    rates: Mapping[int, float]
    origin: Provenance
    path: Path
    findings: tuple[Finding, ...] = ()

    def rate(self, year: int) -> float:
        """Interpolated between the file's years. The last one carries on."""
        years = sorted(self.rates)
        if year < years[0]:
            raise InputError(
                f"The trajectory starts in {years[0]}, after {year}.",
                f"Give --start {years[0]} or later.",
                self.path,
            )
        for before, after in pairwise(years):
            if year < after:
                step = (self.rates[after] - self.rates[before]) / (after - before)
                return self.rates[before] + step * (year - before)
        return self.rates[years[-1]]


@dataclass(frozen=True)
class _Sheet:
    """A file's rows of data, under their names and any lines of titles and units."""

    grid: Grid
    titles: list[Cells]
    names: Cells
    rows: list[tuple[int, Cells]]
    chosen: tuple[str, ...] = ()

    def find(self, spellings: tuple[str, ...]) -> int | None:
        return next((i for i, name in enumerate(self.names) if key(name) in spellings), None)

    def numbers(self, column: int) -> list[float]:
        found = []
        for line, cells in self.rows:
            try:
                found.append(self.grid.number(cells[column] if column < len(cells) else ""))
            except InputError as error:
                raise error.at(self.grid.path, line) from None
        return found

    def narrowed(self, spellings: tuple[str, ...], wanted: str | None, what: str) -> "_Sheet":
        """The rows of one region or year."""
        column = self.find(spellings)
        if column is None:
            return self
        present = list(dict.fromkeys("".join(cells[column : column + 1]) for _, cells in self.rows))
        value = _one_of(present, wanted, what)
        rows = [row for row in self.rows if row[1][column : column + 1] == [value]]
        return replace(self, rows=rows, chosen=(*self.chosen, value))


def _one_of(present: list[str], wanted: str | None, what: str) -> str:
    if wanted is not None:
        return choose_name(wanted, present, f"grid {what}")
    if len(present) != 1:
        raise InputError(
            f"The file has {len(present)} {what}s of factors.",
            f"Choose with --grid-{what}: {', '.join(present[:40]) or 'none is CO2e'}.",
        )
    return present[0]


def _read(path: Path) -> _Sheet:
    for grid in grids(path):
        rows = list(grid.rows())
        # Data starts at the first row that is mostly numbers, or that ends in its only one.
        for start, (_, cells) in enumerate(islice(rows, 50)):
            filled = [cell for cell in cells if cell]
            numeric = [bool(_NUMBER.fullmatch(cell)) for cell in filled]
            if 2 * sum(numeric) > len(filled) or (numeric[-1] and all(cells) and start):
                heads = [cells for _, cells in rows[:start]]
                names = heads.pop() if heads else [""] * len(filled)
                return _Sheet(grid, heads, names, rows[start:])
    raise InputError("The file holds no table of numbers.", "Give a CSV or xlsx of factors.", path)


def _rates(sheet: _Sheet, choice: GridChoice) -> tuple[list[float], Provenance, list[Finding]]:
    """The chosen column in kg/J, and where it came from."""
    names = [name for name in sheet.names if key(name) not in _LABELS and name]
    if not names and any(sheet.names):
        raise InputError("The file has no column of factors.", "Add one, with a name.")
    names = names or [""]
    cambium = [name for name in names if _CAMBIUM.fullmatch(name) and not name.endswith("_p")]
    if sheet.find(_REGION) is None and choice.region and not choice.column:
        name = _one_of(names, choice.region, "region")
    else:
        name = _one_of(cambium or names, choice.column, "column")
    column = sheet.names.index(name)
    if not name and len(sheet.names) > 1:
        raise InputError(
            "The columns have no names, or the commas are decimal marks.",
            "Add a header row, or keep one column and write its decimals with a point.",
        )
    above = [cells[column] for cells in sheet.titles if column < len(cells)]
    titles = " ".join(cell for cells in sheet.titles for cell in cells)
    # A unit in the titles is the whole table's, unless this column has its own cell in that row.
    shared = (
        cell for cells in sheet.titles if not any(cells[column : column + 1]) for cell in cells
    )
    stated = _UNIT.search(" ".join((name, *above, *shared)))
    unit = f"{stated[1]}/{stated[2]}" if stated else choice.unit
    file = sheet.grid.path.name
    findings = []
    if unit is None and cambium:
        unit = "kg/MWh"
        message = f"{file} gives no unit for {name}, which is taken in Cambium's kg/MWh."
        findings.append(Finding("unit-assumed", message))
    if unit is None:
        raise InputError("The file does not give its unit.", "Give it, as in --grid-unit kg/MWh.")
    size = factor_unit(unit, CO2E)
    if choice.unit and factor_unit(choice.unit, CO2E) != size:
        raise InputError(f"The file is in {unit}, not in {choice.unit}.", "Leave out --grid-unit.")
    rates = [number * size for number in sheet.numbers(column)]
    if sum(rates) > _MOST_KG_PER_J * len(rates):
        raise InputError(f"In {unit}, these factors are beyond any real grid.", "Check the unit.")
    boundary: Boundary = FULL_FUEL_CYCLE if cambium or "Precombustion +" in titles else "unstated"
    if cambium and name.endswith("_c"):
        boundary = COMBUSTION_ONLY
    if cambium and "co2e" not in name:
        findings.append(Finding("missing-gas", f"{name} of {file} is CO2 alone, taken as CO2e."))
    return rates, Provenance(file, file, name, " ".join(sheet.chosen), boundary), findings


def read_hourly_factors(path: Path, choice: GridChoice) -> HourlyFactors:
    try:
        sheet = _read(path).narrowed(_REGION, choice.region, "region")
        sheet = sheet.narrowed(_YEAR, str(choice.year) if choice.year else None, "year")
        rates, origin, findings = _rates(sheet, choice)
        by_hour = _by_hour(sheet, rates)
    except InputError as error:
        raise error.at(path) from None
    return HourlyFactors(by_hour, origin, tuple(findings))


def _by_hour(sheet: _Sheet, rates: list[float]) -> dict[Hour, float]:
    every = hours_of_year(leap=True)
    layouts: dict[int, list[Hour]] = {
        8784: every,
        8760: hours_of_year(leap=False),
        288: [(month, 0, hour) for month in range(1, 13) for hour in range(24)],
        24: [(0, 0, hour) for hour in range(24)],
    }
    if len(rates) not in layouts or (len(rates) == 24 and sheet.find(_HOUR) is None):
        raise InputError(
            f"The file has {len(rates):,} factors.",
            "Give 8,760 or 8,784 hours from January 1 at 0:00, 288 (month by hour), "
            "or 24 with an hour column.",
        )
    listed = dict(zip(_labelled(sheet, layouts[len(rates)]), rates, strict=True))
    if listed.keys() != set(layouts[len(rates)]):
        raise InputError(
            "The file's months, days and hours do not cover the year once, in standard time.",
            "Number the hours 0 to 23 or 1 to 24, with no daylight saving.",
        )

    def rate(month: int, day: int, hour: int) -> float:
        places = (month, day, hour), (month, day - 1, hour), (month, 0, hour), (0, 0, hour)
        return next(listed[place] for place in places if place in listed)

    return {when: rate(*when) for when in every}


def _labelled(sheet: _Sheet, in_order: list[Hour]) -> list[Hour]:
    """Each row's hour: by its own month, day and hour columns, and otherwise by its place."""
    parts = [list(part) for part in zip(*in_order, strict=True)]
    for index, spellings in enumerate((_MONTH, _DAY, _HOUR)):
        if (column := sheet.find(spellings)) is not None and any(parts[index]):
            labels = [_label(sheet.names[column], cells[column:][:1]) for _, cells in sheet.rows]
            # A count through the whole year says no more than the order does.
            if max(labels) <= 31:
                hour_ending = spellings is _HOUR and min(labels) == 1
                parts[index] = [label - hour_ending for label in labels]
    stamps = sheet.find(("timestamplocal",))
    if stamps is None:
        stamps = sheet.find(("timestamp", "datetime", "date"))
    first = "".join(sheet.rows[0][1][stamps : stamps + 1]) if stamps is not None else ""
    new_year = r"(\d{4}\D)?0?1\D0?1(\D\d{2,4})?([ T]+0?[01]:00.*)?"
    if first and not re.fullmatch(new_year, first):
        raise InputError(f"The hours start at {first}.", "Start them on January 1 at 0:00.")
    return list(zip(*parts, strict=True))


def _label(heading: str, cell: list[str]) -> int:
    """A month, a day or an hour, as 3, 3.0, 3:00 or March."""
    text = "".join(cell).lower()
    if number := re.fullmatch(r"(\d{1,4})([.,]0+|:00)*", text):
        return int(number[1])
    if text[:3] in _MONTH_NAMES:
        return 1 + _MONTH_NAMES.index(text[:3])
    raise InputError(f"The column {heading} holds {text!r}.", "Give whole numbers.")


def read_trajectory(path: Path, choice: GridChoice) -> Trajectory:
    try:
        sheet = _read(path).narrowed(_REGION, choice.region, "region")
        column = sheet.find(_YEAR)
        years = [int(year) for year in sheet.numbers(column)] if column is not None else []
        if not years or len(set(years)) < len(years):
            raise InputError(
                "The file does not have one row for each year.",
                "Give a Cambium annual file, or a table with a year column.",
            )
        rates, origin, findings = _rates(sheet, choice)
    except InputError as error:
        raise error.at(path) from None
    return Trajectory(dict(zip(years, rates, strict=True)), origin, path, tuple(findings))
