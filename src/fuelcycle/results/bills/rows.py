"""One row of a table of energy use or of bills, read into an `Item`."""

import re
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...domain.fuels import ELECTRICITY, UNASSIGNED, find_end_use
from ...domain.hours import month_number
from ...domain.names import normalized_name
from ...files.dates import looks_like_a_date
from ...files.sheets import Cells, Grid, parse_yes_no
from ..energy_use import Line
from .columns import Layout, cell_at
from .spellings import billed_fuel, billed_unit, fuel_of_unit, is_not_energy, parse_billed_fuel

#: End uses that are not consumption: renewable electricity made on site, and the part sold.
GENERATED, EXPORTED = "onsitegeneration", "exported"
_GENERATION_WORDS = ("generation", "generated", "produced", "photovoltaic", "export", "sold")
#: As whole words only, since a window unit is not wind.
_GENERATION_NAMES = {"pv", "solar", "solarpv", "wind", "renewable", "renewables"}
_TOTALS = {"total", "totals", "subtotal", "subtotals", "sum"}
_SUMMARY_ROW = re.compile(r"(?i)((grand|annual|yearly|sub|\d{4})[ -]?)?(totals?|sum|average)\b.*")


class Item(NamedTuple):
    line: Line
    cost: float | None
    #: The row's own line in the file.
    number: int
    property: tuple[str, str] = ("", "")
    meter: str = ""
    #: As written: when it starts, when it ends, or its one date.
    start: str = ""
    end: str = ""
    date: str = ""
    delivered: bool = False


class Rows:
    """Reads rows, and keeps what it had to assume or to leave out."""

    def __init__(self, path: Path, left_out_meters: Collection[str]) -> None:
        self._path, self._left_out_meters = path, left_out_meters
        self.items: list[Item] = []
        self.findings: list[Finding] = []

    def _leave_out(self, what: str) -> None:
        self.findings.append(Finding("bill-rows-left-out", f"{self._path}: {what} not counted."))

    def read(self, grid: Grid, layout: Layout, number: int, cells: Cells) -> None:
        cell = partial(layout.cell, cells)
        labels = (cell(role) for role in ("fuel", "start", "date", "year", "meter", "property"))
        if any(
            _SUMMARY_ROW.fullmatch(label) and not billed_fuel(label)
            for label in (*labels, cells[0])
        ) and not (layout.places.get("end_use") == 0 and billed_fuel(cell("fuel"))):
            self._leave_out("its rows of totals are")
        elif is_not_energy(cell("fuel")):
            self._leave_out(f"{cell('fuel')} is not energy, and is")
        elif cell("meter_id") in self._left_out_meters:
            self._leave_out(f"the meter {cell('meter')} is outside its property's metrics, and is")
        elif any(cells[layout.width :]):
            raise InputError(
                "The row has more cells than the header, perhaps from a comma in a number or a "
                "name.",
                "Put that value in quotes, or give the extra column a heading.",
            )
        else:
            self._read_amounts(grid, layout, number, cells)

    def _read_amounts(self, grid: Grid, layout: Layout, number: int, cells: Cells) -> None:
        cell = partial(layout.cell, cells)
        costed = cell("cost") and len([a for a in layout.amounts if not a.exported]) == 1
        cost = (
            grid.number(re.sub(r"[$€£]", "", cell("cost")).strip(), signed=layout.is_dated)
            if costed
            else None
        )
        blank = Item(
            Line("", "", "", 0.0),
            None,
            number,
            (cell("property"), cell("property_id")),
            cell("meter_id") or cell("meter"),
            *_dates(cell),
        )

        def add(line: Line, text: str, unit: str, cost: float | None = None) -> None:
            joules, assumed = billed_unit(unit, line.fuel)
            self.findings += assumed
            self.items.append(
                blank._replace(line=line._replace(joules=grid.number(text) * joules), cost=cost)
            )

        made, sold = (Line(ELECTRICITY, name, "", 0.0) for name in (GENERATED, EXPORTED))
        if cell("green_power_quantity").strip("0."):
            self._leave_out("its green power, which --green-power takes, is")
        if cell("renewable_used") or cell("renewable_sold"):
            used = Line(ELECTRICITY, UNASSIGNED, "", 0.0)
            for role, lines in (("renewable_used", (used, made)), ("renewable_sold", (sold, made))):
                for line in lines if cell(role) else ():
                    named = line._replace(subcategory=role) if line is made else line
                    add(
                        named,
                        cell(role),
                        cell(f"{role}_unit") or cell("unit"),
                        0.0 if line is used else None,
                    )
            return
        for amount in layout.amounts:
            text, unit = cell_at(cells, amount.place), amount.unit or cell("unit")
            if not text and not layout.is_dated and len(layout.amounts) == 1:
                raise InputError("The amount cell is blank.", "Fill it in, or delete the row.")
            if not text:
                continue
            if layout.is_dated and re.match(r"[-−(]", text) and text.strip("-−(0.,)"):
                raise InputError(
                    f"The amount {text} is negative, as a net meter's or a correction's is.",
                    "Give the purchases and the exports as the columns Import (kWh) and "
                    "Export (kWh), or take a correction off the bill that it corrects.",
                )
            if amount.exported:
                add(made, text, unit)
                add(sold, text, unit)
                continue
            fuel = amount.fuel or self._fuel(cell("fuel"), unit, grid, layout)
            line = _line(fuel, cell)
            add(line, text, unit, cost)
            if normalized_name(cell("fuel")) in ("electricsolar", "electricwind"):
                add(made, text, unit)

    def _fuel(self, name: str, unit: str, grid: Grid, layout: Layout) -> str:
        if name or "fuel" in layout.places:
            if "anthracite" in name.lower():
                message = (
                    f"{self._path}: {name} is counted as coal. --fuel coal=anthracite chooses its "
                    "row."
                )
                self.findings.append(Finding("bill-assumed", message))
            return parse_billed_fuel(name)
        if fuel := billed_fuel(grid.name):
            return fuel
        if not (fuel := fuel_of_unit(unit)):
            raise InputError(
                f"The table does not say which fuel is in {unit}.", "Add a fuel column."
            )
        message = f"{self._path} names no fuel, so its amounts in {unit} are taken as {fuel}."
        self.findings.append(Finding("bill-assumed", message))
        return fuel


def _dates(cell: Callable[[str], str]) -> tuple[str, str, str, bool]:
    start, end, date = cell("start"), cell("end"), cell("date")
    if cell("delivery") and not (start and end):
        return "", "", cell("delivery"), True
    if len(span := re.split(r"\s+(?:-|–|to)\s+", date)) == 2 and not start:
        return span[0], span[1], "", False
    year = cell("year").removesuffix(".0")
    if year and not (start or end or date):
        return f"{year}-01-01", f"{year}-12-31", "", False
    if year and (month_number(date) or re.fullmatch(r"\d\d?(\.0)?", date)):
        date = f"{year} {date.removesuffix('.0')}"
    if (time := cell("start_time")) and not start:
        date = time if looks_like_a_date(time) else f"{date.removesuffix(' 00:00:00')} {time}"
    return start, end, date, False


def is_total(line: Line) -> bool:
    return not _TOTALS.isdisjoint(re.findall("[a-z]+", line.end_use.lower()))


def _line(fuel: str, cell: Callable[[str], str]) -> Line:
    name, _, subcategory = (part.strip() for part in cell("end_use").partition(":"))
    words = {normalized_name(name), *re.findall("[a-z]+", name.lower())}
    if normalized_name(name) in (GENERATED, EXPORTED):
        if fuel != ELECTRICITY or cell("cost"):
            raise InputError(
                f"A row of {name} must be electricity, and have no cost.",
                "Put the year's net cost on the rows of consumption.",
            )
        return Line(fuel, normalized_name(name), "", 0.0)
    if words & _GENERATION_NAMES or any(
        word in normalized_name(name) for word in _GENERATION_WORDS
    ):
        raise InputError(
            f"{name!r} looks like generation, and would be counted as consumption.",
            "Name it On-site generation or Exported, or rename it if it is consumption.",
        )
    stated = {"regulated": "yes", "unregulated": "no"}.get(normalized_name(cell("regulated")))
    regulated = parse_yes_no(stated or cell("regulated")) if cell("regulated") else None
    end_use = find_end_use(name) or name or UNASSIGNED
    return Line(fuel, end_use, cell("subcategory") or subcategory, 0.0, regulated)
