"""The review of the two models, and what differs between them on purpose."""

import re
from collections import Counter

from ...compliance.assessment import Assessment
from ...compliance.review.differences import differences_of
from ...compliance.review.item import APPENDIX_G, MANUAL, Item
from ...compliance.review.rules import REVIEW_SCOPE
from ...domain.units import BTU, FOOT, KWH
from .blocks import Block, Cell, Figure, Section, Table, Text, Unit, Units

_STATUS = {"agrees": "✓ agrees", "differs": "✕ differs", "not-checked": "– not checked"}
_PER_HOUR = BTU / 3600
#: Each SI unit's counterpart, and the size of that.
_IP = {
    "m2": ("ft2", FOOT**2),
    "kWh": ("kBtu", 1000 * BTU / KWH),
    "W/m2": ("W/ft2", FOOT**-2),
    "W/m2K": ("Btu/h-ft2-F", _PER_HOUR / FOOT**2 * 1.8),
    "m3/s": ("cfm", FOOT**3 / 60),
    "kW": ("kBtu/h", _PER_HOUR),
}


def review_summary(assessment: Assessment) -> str:
    counts = Counter(item.status for item in assessment.review)
    agree, differ = (
        f"{counts[verb]} {verb if counts[verb] == 1 else verb.removesuffix('s')}"
        for verb in ("agrees", "differs")
    )
    return (
        f"Of the review's {len(assessment.review)} items, {agree}, {differ}, "
        f"and {counts['not-checked']} could not be checked."
    )


def _unit(name: str, units: Units) -> Unit:
    return Unit(*_IP[name]) if units.is_ip and name in _IP else Unit(name, 1.0)


def _named(item: str, unit: Unit) -> str:
    return ", ".join(filter(None, (item, unit.name)))


def _figure(value: float | None, unit: Unit) -> Figure | str:
    if value is None:
        return ""
    shown = unit(value)
    return Figure(shown.value, max(0, shown.places - 1) if unit.name != "per kWh" else 4)


def _cell(value: float | str | None, unit: Unit, units: Units) -> Cell:
    def fahrenheit(match: re.Match[str]) -> str:
        return "/".join(f"{float(degrees) * 1.8 + 32:.3g}" for degrees in match.groups()) + " °F"

    if isinstance(value, str):
        return re.sub(r"(-?[\d.]+)/(-?[\d.]+) °C", fahrenheit, value) if units.is_ip else value
    return _figure(value, unit)


def _row(item: Item, units: Units) -> list[Cell]:
    unit = _unit(item.unit, units)
    expected = " to ".join(dict.fromkeys(str(_figure(end, unit)) for end in item.expected or ()))
    sides = [_cell(value, unit, units) for value in (item.baseline, item.proposed)]
    if isinstance(item.proposed, str) and item.proposed == item.baseline:
        sides[1] = "the same"
    source = item.source.replace(MANUAL, "Review manual").removeprefix(f"{APPENDIX_G}, ")
    return [_named(item.item, unit), *sides, expected, _STATUS[item.status], source]


def review_section(assessment: Assessment, units: Units) -> Section:
    headers = ["Item", "Baseline", "Proposed", "Baseline should be", "Result", "Source"]
    notes: dict[str, list[str]] = {}
    for item in (item for item in assessment.review if item.note and item.status != "differs"):
        notes.setdefault(item.note, []).append(item.item)
    blocks: list[Block] = [
        Text(review_summary(assessment)),
        Table("", headers, [_row(item, units) for item in assessment.review]),
        *(Text(f"{'; '.join(items)}: {note}", "item") for note, items in notes.items()),
        Text(
            f"{REVIEW_SCOPE} The tables and sections are those of {APPENDIX_G}. The review manual "
            f"is: {MANUAL}."
        ),
    ]
    rows = [
        [
            _named(row.item, unit := _unit(row.unit, units)),
            _figure(row.baseline, unit),
            _figure(row.proposed, unit),
        ]
        for row in differences_of(assessment.case)
    ]
    if rows:
        blocks.append(
            Table("What differs on purpose, which is shown and not judged", headers[:3], rows)
        )
    return Section("review", "Review of the two models", blocks)


def brief_review_section(assessment: Assessment) -> Section:
    """For the terminal, where what differs is among the findings."""
    lacking = [item.item for item in assessment.review if item.status == "not-checked"]
    more = (
        [Text(f"Not checked: {'; '.join(lacking)}. A report says what each needs.")]
        if lacking
        else []
    )
    return Section("review", "Review of the two models", [Text(review_summary(assessment)), *more])
