"""A table of energy use, a utility's bills or a Portfolio Manager export, as an `EnergyUse`."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding, without_repeats
from ...domain.fuels import ELECTRICITY, UNASSIGNED
from ...domain.names import normalized_name
from ...files.dates import looks_like_a_date
from ...files.disk import MAX_TABLE_BYTES, decode, open_read_only
from ...files.sheets import Grid, read_grids
from ..choices import ReadChoices
from ..energy_use import EnergyUse, Generation, Line
from ..tariffs import Tariff
from .columns import Layout, find_table, refuse_missing_unit
from .rows import EXPORTED, GENERATED, Item, Rows, is_total
from .year import bill_year


def read_bills(path: Path, choices: ReadChoices) -> EnergyUse:
    _refuse_xml(path)
    sheets = list(read_grids(path))
    tables = []
    for grid in sheets:
        if table := find_table(grid):
            tables.append((grid, *table))
            # A text file's other grids are the same table at other delimiters.
            if not grid.is_worksheet:
                break
    for grid in () if tables else sheets:
        refuse_missing_unit(grid)
    _require_tables([layout for _, layout, _ in tables], path)
    rows = Rows(path, _meters_outside_metrics(sheets))
    for grid, layout, data in tables:
        for number, cells in data:
            try:
                rows.read(grid, layout, number, cells)
            except InputError as error:
                raise error.at(path, number) from None
    items, findings = _of_property(rows.items, choices.property, path), rows.findings
    if not items:
        raise InputError("The use table has no rows.", "Add a row for each fuel.", path)
    if any(item.start or item.end or looks_like_a_date(item.date) for item in items):
        year = bill_year(items, choices.bill_year, path)
        use = _use(year.items, path, [*year.findings, *findings], dated=True)
        return replace(use, hours=year.hours, run_period=year.period)
    if choices.bill_year:
        raise InputError(
            "--bill-year needs dates, and the table has none.", "Add them, or leave it out."
        )
    return _use(items, path, findings, dated=False)


def _refuse_xml(path: Path) -> None:
    with open_read_only(path, MAX_TABLE_BYTES) as stream:
        head = decode(stream.read(65_536)).lstrip()
    if head.startswith("<") and re.search(r"naesb\.org/espi|IntervalBlock|UsagePoint", head):
        raise InputError(
            "This is Green Button XML, which is not read.",
            "Download the same data from the utility as CSV.",
        )


def _require_tables(layouts: Sequence[Layout], path: Path) -> None:
    if not layouts:
        raise InputError(
            "The table has no header row that fits.",
            "It needs to be an EnergyPlus result, or a table with the columns fuel, amount and "
            "unit. A heading may give both, as in Electricity (kWh).",
            path,
        )
    # Dated sheets can be joined, since a repeated bill shows as an overlap.
    if len(layouts) > 1 and not all(layout.is_dated for layout in layouts):
        raise InputError(
            f"{len(layouts)} worksheets hold such a table, and only one would be read.",
            "Put all the rows on one sheet, or save the sheet that you mean as a file of its own.",
            path,
        )


def _meters_outside_metrics(sheets: Sequence[Grid]) -> set[str]:
    """Portfolio Manager's Meters sheet marks submeters, which would count energy twice."""
    outside, places = set(), None
    for grid in (grid for grid in sheets if normalized_name(grid.name) == "meters"):
        for _, cells in grid.rows():
            keys = [normalized_name(cell) for cell in cells]
            if places and keys[places[1]] == "no":
                outside.add(cells[places[0]])
            elif {"portfoliomanagermeterid", "includedinmetrics"} <= set(keys):
                places = keys.index("portfoliomanagermeterid"), keys.index("includedinmetrics")
    return outside


def _of_property(items: list[Item], wanted: str | None, path: Path) -> list[Item]:
    listed = list(dict.fromkeys(item.property for item in items))
    chosen = [
        names
        for names in listed
        if wanted is None or normalized_name(wanted) in map(normalized_name, names)
    ]
    if len(chosen) > 1 or (wanted and not chosen and listed != [("", "")]):
        shown = "; ".join(
            f"{name} ({number})" if name and number else name or number
            for name, number in listed[:30]
        )
        cause = (
            f"The file holds {len(chosen)} properties."
            if chosen
            else f"The file has no property {wanted!r}."
        )
        raise InputError(cause, f"Choose one, by its name or ID, with --property: {shown}.", path)
    return [item for item in items if item.property in (chosen or listed)]


def _without_totals(items: list[Item], path: Path, findings: list[Finding]) -> list[Item]:
    """A row of a fuel's total is left out if the other rows add up to it."""
    kept = [item for item in items if not is_total(item.line)]
    for fuel in dict.fromkeys(item.line.fuel for item in items if is_total(item.line)):
        totals = [item for item in items if item.line.fuel == fuel and is_total(item.line)]
        parts = [
            i.line.joules
            for i in kept
            if i.line.fuel == fuel and i.line.end_use not in (GENERATED, EXPORTED)
        ]
        if not parts and len({item.line.end_use for item in totals}) == 1:
            kept += [item._replace(line=item.line._replace(end_use=UNASSIGNED)) for item in totals]
        elif math.isclose(sum(parts), sum(item.line.joules for item in totals), rel_tol=0.005):
            findings.append(
                Finding("bill-rows-left-out", f"{path}: its rows of totals are not counted.")
            )
        else:
            raise InputError(
                f"A row named {totals[0].line.end_use} could repeat the others, but is not their "
                "sum.",
                "Delete it, or correct the rows.",
                path,
                totals[0].number,
            )
    return kept


def _use(items: list[Item], path: Path, findings: list[Finding], *, dated: bool) -> EnergyUse:
    items = _without_totals(items, path, findings)
    sums: dict[Line, float] = {}
    for item in items:
        kind = item.line._replace(joules=0.0)
        sums[kind] = sums.get(kind, 0.0) + item.line.joules
    lines = [
        k._replace(joules=j) for k, j in sums.items() if k.end_use not in (GENERATED, EXPORTED)
    ]
    if not lines:
        raise InputError("The use table has no rows.", "Add a row for each fuel.", path)
    produced, sold = (
        sum(j for k, j in sums.items() if k.end_use == name) for name in (GENERATED, EXPORTED)
    )
    used = sum(line.joules for line in lines if line.fuel == ELECTRICITY)
    if sold > produced or (sold and produced - sold > used):
        raise InputError(
            "The electricity generated, exported and used do not balance.",
            "List all consumption, before generation; Exported is part of On-site generation.",
            path,
        )
    if produced and not any(
        kind.end_use == EXPORTED and (joules or dated) for kind, joules in sums.items()
    ):
        sold = max(0.0, produced - used)
        message = (
            f"{path} has no Exported row, so generation is taken as used on site, "
            "up to the year's consumption."
        )
        findings.append(Finding("generation-assumed", message))
    return EnergyUse(
        tuple(lines),
        path,
        generation=Generation(produced, produced, used - produced + sold, sold)
        if produced
        else None,
        tariffs=tuple(_costs(items, path, dated=dated)),
        findings=without_repeats(findings),
    )


def _costs(items: Sequence[Item], path: Path, *, dated: bool) -> Iterator[Tariff]:
    costs: dict[str, list[float | None]] = {}
    for item in items:
        if item.line.end_use not in (GENERATED, EXPORTED) and (
            item.line.joules or item.cost is not None
        ):
            costs.setdefault(item.line.fuel, []).append(item.cost)
    for fuel, listed in costs.items():
        known = [cost for cost in listed if cost is not None]
        if len(known) == len(listed):
            yield Tariff("cost column", fuel, sum(known), "net")
        # Bills often lack some costs. The fuel then has no price, which a check reports.
        elif known and not dated:
            raise InputError(
                f"Only some rows of {fuel} have a cost.",
                "Give every row its cost. To price the fuel on one row, put 0 on the others.",
                path,
            )
