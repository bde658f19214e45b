"""The review of the two models, and what differs between them on purpose."""

import re
from collections import Counter
from collections.abc import Iterable

from ...compliance.assessment import Assessment
from ...compliance.review.differences import Difference, differences_of
from ...compliance.review.item import APPENDIX_G, MANUAL, Item
from ...compliance.review.rules import REVIEW_SCOPE
from ...compliance.review.units import CFM, LITRE_PER_SECOND
from ...domain.units import BTU, FOOT, KWH
from .blocks import SIDES, Block, Cell, Figure, Section, Table, Text, Unit, Units, comma_separated

_TITLE = "Review of the two models"
_STATUS_LABELS = {"agrees": "✓ agrees", "differs": "✕ differs", "not-checked": "– not checked"}
#: In W.
_BTU_PER_HOUR = BTU / 3600
_FAHRENHEIT_PER_KELVIN = 1.8
#: The IP counterpart of each SI unit that the review uses, with its size in that SI unit.
_IP_UNITS = {
    "m2": Unit("ft2", FOOT**2),
    "kWh": Unit("kBtu", 1000 * BTU / KWH),
    "W/m2": Unit("W/ft2", FOOT**-2),
    "W/m2K": Unit("Btu/h-ft2-F", _BTU_PER_HOUR / FOOT**2 * _FAHRENHEIT_PER_KELVIN),
    "m3/s": Unit("cfm", CFM),
    "W per L/s": Unit("W/cfm", LITRE_PER_SECOND / CFM),
    "kW": Unit("kBtu/h", _BTU_PER_HOUR),
}
#: Two thermostat setpoints within an item's text, such as "21/24 °C".
_CELSIUS_SETPOINTS = re.compile(r"(-?[\d.]+)/(-?[\d.]+) °C")
#: Prices are quoted to a hundredth of a cent.
_PRICE_DECIMALS = 4


def review_section(assessment: Assessment, units: Units) -> Section:
    """Return the whole review, as a report shows it."""
    headers = ["Item", *SIDES, "Baseline should be", "Result", "Source"]
    blocks: list[Block] = [
        Text(review_summary(assessment)),
        Table("", headers, [_item_row(item, units) for item in assessment.review]),
        *_notes(assessment.review),
        Text(
            f"{REVIEW_SCOPE} The tables and sections are those of {APPENDIX_G}. The review manual "
            f"is: {MANUAL}."
        ),
    ]
    differences = differences_of(assessment.case)
    if differences:
        caption = "What differs on purpose, which is shown and not judged"
        rows = [_difference_row(difference, units) for difference in differences]
        blocks.append(Table(caption, ["Item", *SIDES], rows))
    return Section("review", _TITLE, blocks)


def brief_review_section(assessment: Assessment) -> Section:
    """Return the review in brief, for the terminal, where what differs is among the findings."""
    blocks = [Text(review_summary(assessment))]
    unchecked = [item.item for item in assessment.review if item.status == "not-checked"]
    if unchecked:
        blocks.append(Text(f"Not checked: {'; '.join(unchecked)}. A report says what each needs."))
    return Section("review", _TITLE, blocks)


def review_summary(assessment: Assessment) -> str:
    """Return a sentence that counts the items that agree, that differ, and that are unchecked."""
    counts = Counter(item.status for item in assessment.review)
    agree = "agrees" if counts["agrees"] == 1 else "agree"
    differ = "differs" if counts["differs"] == 1 else "differ"
    return (
        f"Of the review's {len(assessment.review)} items, {counts['agrees']} {agree}, "
        f"{counts['differs']} {differ}, and {counts['not-checked']} could not be checked."
    )


def _notes(review: Iterable[Item]) -> list[Text]:
    """Return each note once, after the items that share it. What differs is in the findings."""
    names_by_note: dict[str, list[str]] = {}
    for item in review:
        if item.note and item.status != "differs":
            names_by_note.setdefault(item.note, []).append(item.item)
    return [Text(f"{'; '.join(names)}: {note}", "item") for note, names in names_by_note.items()]


def _item_row(item: Item, units: Units) -> list[Cell]:
    """Return what an item saw in each model, what it expected, its result and its source."""
    unit = _shown_unit(item.unit, units)
    baseline = _value_cell(item.baseline, unit, units)
    proposed = _value_cell(item.proposed, unit, units)
    if isinstance(item.proposed, str) and item.proposed == item.baseline:
        proposed = "the same"
    return [
        comma_separated(item.item, unit.name),
        baseline,
        proposed,
        _expected_text(item, unit),
        _result_text(item),
        # The text under the table gives both publications in full.
        item.source.replace(MANUAL, "Review manual").removeprefix(f"{APPENDIX_G}, "),
    ]


def _result_text(item: Item) -> str:
    """Return an item's status, which says so too if the difference favours passing."""
    label = _STATUS_LABELS[item.status]
    return f"{label}, favours passing" if item.favours == "passing" else label


def _expected_text(item: Item, unit: Unit) -> str:
    """Return the range that the baseline should be in, or one figure if its ends look the same."""
    if item.expected is None:
        return ""
    least, most = (str(_number_cell(end, unit)) for end in item.expected)
    return least if least == most else f"{least} to {most}"


def _difference_row(difference: Difference, units: Units) -> list[Cell]:
    """Return a design figure's name, and its value in each model."""
    unit = _shown_unit(difference.unit, units)
    return [
        comma_separated(difference.item, unit.name),
        _number_cell(difference.baseline, unit),
        _number_cell(difference.proposed, unit),
    ]


def _shown_unit(si_name: str, units: Units) -> Unit:
    """Return the unit in which to show a figure that the review holds in the unit `si_name`."""
    if units.is_ip and si_name in _IP_UNITS:
        return _IP_UNITS[si_name]
    return Unit(si_name, 1.0)


def _value_cell(value: float | str | None, unit: Unit, units: Units) -> Cell:
    """Return a number in `unit`, or a text whose setpoints are in the report's units."""
    if not isinstance(value, str):
        return _number_cell(value, unit)
    if units.is_ip:
        return _CELSIUS_SETPOINTS.sub(_in_fahrenheit, value)
    return value


def _number_cell(value: float | None, unit: Unit) -> Cell:
    """Return a number in `unit`, to three significant digits, or an empty cell if it is unknown."""
    if value is None:
        return ""
    if unit.name == "per kWh":
        return unit.figure(value, _PRICE_DECIMALS)
    four_digits = unit.figure(value)
    return Figure(four_digits.value, decimals=max(0, four_digits.shown_decimals - 1))


def _in_fahrenheit(setpoints: re.Match[str]) -> str:
    """Return a pair of setpoints that was matched in °C, in °F."""
    first, second = (float(celsius) * _FAHRENHEIT_PER_KELVIN + 32 for celsius in setpoints.groups())
    return f"{first:.3g}/{second:.3g} °F"
