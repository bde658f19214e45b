"""The SQL file takes square brackets in a row's name for a unit, and keeps nothing from them on."""

from collections import Counter
from pathlib import Path
from typing import Protocol

from ....domain.fuels import find_end_use
from ..formats.meters import parse_meter
from ..formats.tables import ANNUAL, Row, Tables
from ..runs.logs import meter_names_beside


class MeterNames(Protocol):
    """The three places in an SQL file that can hold a subcategory's whole name."""

    def meters(self) -> list[tuple[int, str, str]]: ...

    def cut_meter_names(self) -> list[str]: ...

    def lists_meters_of(self, subcategory: str) -> bool: ...


def restore_names(tables: Tables, result: MeterNames, path: Path) -> None:
    """Give each subcategory its whole name, from the run's meters, which keep it."""
    rows = tables.table(ANNUAL, "endusesbysubcategory")
    names = [name for _, name, _ in result.meters()]
    own = {row.name.partition(":")[2] for row in rows} - {"", "General"}
    metered = {meter.subcategory for name in names if (meter := parse_meter(name))}
    repeats = Counter(row.name for row in rows)
    unsure = any(not result.lists_meters_of(name) for name in own - metered)
    if own and (unsure or max(repeats.values()) > 1):
        names += (*meter_names_beside(path), *result.cut_meter_names())
    wholes: dict[tuple[str | None, str], set[str]] = {}
    for name in (name for name in names if "[" in name):
        meter = parse_meter(name)
        if meter or ":" not in name:
            whole = meter.subcategory or "" if meter else name
            # EnergyPlus also drops the character before the bracket, which it takes for a space.
            kept = whole[: max(0, whole.find("[") - 1)].strip()
            wholes.setdefault((meter.end_use if meter else None, kept), set()).add(whole)
    named = {kept for end_use, kept in wholes if end_use}
    for place, row in enumerate(rows):
        end_use, _, kept = row.name.partition(":")
        found = wholes.get((find_end_use(end_use) if kept in named else None, kept), set())
        if len(found) == 1 and repeats[row.name] == 1:
            rows[place] = Row(f"{end_use}:{next(iter(found))}", row.cells)
        elif found:
            tables.cut_names.add(kept)
