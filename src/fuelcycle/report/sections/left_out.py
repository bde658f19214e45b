"""The table of what was read and not counted."""

from collections.abc import Sequence

from ...results.left_out import LeftOut
from .blocks import Cell, Section, Table, Text, Units

_MOST_ROWS = 20


def left_out_section(items: Sequence[LeftOut], units: Units) -> Section:
    """Return a short table of what was left out, with what could change a result first.

    The same thing in several runs, as in a baseline's rotations, takes one row.
    """
    alike: dict[tuple[str, str, bool], list[LeftOut]] = {}
    for item in sorted(items, key=lambda item: item.is_harmless):
        alike.setdefault((item.what, item.why, item.is_harmless), []).append(item)
    rows = [_row(group, units) for group in alike.values()]
    if not rows:
        return Section("left-out", "", [])
    headers = ["What", "Where", "Why", f"Energy, {units.energy.name}", "Effect"]
    blocks: list[Table | Text] = [Table("", headers, rows[:_MOST_ROWS])]
    if len(rows) > _MOST_ROWS:
        blocks.append(Text(f"The JSON lists {len(rows) - _MOST_ROWS} more, under left_out."))
    return Section("left-out", "Read, but not counted", blocks)


def _row(group: Sequence[LeftOut], units: Units) -> list[Cell]:
    """Return the row of one thing, which each item of the `group` found in a different file."""
    first = group[0]
    where = first.source if len(group) == 1 else f"{len(group)} files"
    energy: Cell = ""
    if len(group) == 1 and first.joules is not None:
        energy = units.energy.figure(first.joules, decimals=0)
    if not first.is_harmless:
        effect = "see Findings"
    elif first.ground == "in-range":
        effect = "in the range"
    else:
        effect = "none"
    return [first.what[0].upper() + first.what[1:], where, first.why, energy, effect]
