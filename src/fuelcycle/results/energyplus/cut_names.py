"""The SQL file takes square brackets in a row's name for a unit, and keeps nothing from them on."""

from collections import Counter
from collections.abc import Callable, Iterable

from ...domain import find_end_use
from .meters import parse_meter
from .tables import ANNUAL, Row, Tables


def restore_names(tables: Tables, meter_names: Callable[[], Iterable[str]]) -> None:
    """Give each subcategory its whole name, from the run's meters, which keep it."""
    rows = tables.table(ANNUAL, "endusesbysubcategory")
    if all(row.name.endswith(":General") or "subcategory" in row.cells for row in rows):
        return
    wholes: dict[tuple[str | None, str], set[str]] = {}
    for name in (name for name in meter_names() if "[" in name):
        meter = parse_meter(name)
        if meter or ":" not in name:
            whole = meter.subcategory or "" if meter else name
            # EnergyPlus also drops the character before the bracket, which it takes for a space.
            kept = whole[: max(0, whole.find("[") - 1)].strip()
            wholes.setdefault((meter.end_use if meter else None, kept), set()).add(whole)
    named = {kept for end_use, kept in wholes if end_use}
    repeats = Counter(row.name for row in rows)
    for place, row in enumerate(rows):
        end_use, _, kept = row.name.partition(":")
        found = wholes.get((find_end_use(end_use) if kept in named else None, kept), set())
        if len(found) == 1 and repeats[row.name] == 1:
            rows[place] = Row(f"{end_use}:{next(iter(found))}", row.cells)
        elif found:
            tables.cut_names.add(kept)
