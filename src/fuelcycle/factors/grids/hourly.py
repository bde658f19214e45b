"""Electricity's CO2e in each hour, from a file of hours, of timestamps, or of months by hour."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...domain.hours import Hour, hours_of_year, month_number
from ...domain.quantities import CO2E, GASES
from ..factor import Factor, Provenance
from .column import rates_in
from .sheet import DAY, HOUR, MONTH, YEAR, GridChoice, GridSheet, read_sheet
from .stamps import by_standard_hour, has_zone, stamps_in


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


def read_hourly_factors(path: Path, choice: GridChoice) -> HourlyFactors:
    try:
        sheet = read_sheet(path, choice)
        # Cambium's rows are the hours of a common year in standard time, whatever their stamps say.
        stamps = None if sheet.is_cambium else stamps_in(sheet)
        if stamps is None:
            sheet = sheet.narrowed(YEAR, str(choice.year) if choice.year else None, "year")
        column = rates_in(sheet, choice)
        findings: list[Finding] = []
        if stamps:
            by_hour, findings = by_standard_hour(*stamps, column.rates, choice, path.name)
        else:
            by_hour = _by_hour(sheet, column.whole(sheet))
    except InputError as error:
        raise error.at(path) from None
    return HourlyFactors(by_hour, column.origin, (*column.findings, *findings))


def _by_hour(sheet: GridSheet, rates: list[float]) -> dict[Hour, float]:
    every = hours_of_year(leap=True)
    layouts: dict[int, list[Hour]] = {
        8784: every,
        8760: hours_of_year(leap=False),
        288: [(month, 0, hour) for month in range(1, 13) for hour in range(24)],
        24: [(0, 0, hour) for hour in range(24)],
    }
    if len(rates) not in layouts or (len(rates) == 24 and sheet.find(HOUR) is None):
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


def _labelled(sheet: GridSheet, in_order: list[Hour]) -> list[Hour]:
    """Each row's hour: by its own month, day and hour columns, and otherwise by its place."""
    parts = [list(part) for part in zip(*in_order, strict=True)]
    for index, spellings in enumerate((MONTH, DAY, HOUR)):
        if (column := sheet.find(spellings)) is not None and any(parts[index]):
            labels = [_label(sheet.names[column], cells[column:][:1]) for _, cells in sheet.rows]
            # A count through the whole year says no more than the order does.
            if max(labels) <= 31:
                hour_ending = spellings is HOUR and min(labels) == 1
                parts[index] = [label - hour_ending for label in labels]
    stamps = sheet.find(("timestamplocal",))
    if stamps is None:
        stamps = sheet.find(("timestamp", "datetime", "date"))
    if not sheet.is_cambium and (zoned := next(filter(has_zone, sheet.names), None)):
        raise InputError(
            f"The column {zoned} is in UTC, and its rows cannot be dated.",
            "Give each row one timestamp, such as 2023-01-31 13:00.",
        )
    first = "".join(sheet.rows[0][1][stamps : stamps + 1]) if stamps is not None else ""
    new_year = (
        r"(?i)(\d{4}\D)?(0?1|jan\w*)\W(0?1|jan\w*)(\W+\d{2,4})?([ T]+(0?[01]|12(?=.*am)):00.*)?"
    )
    if first and not re.fullmatch(new_year, first):
        raise InputError(f"The hours start at {first}.", "Start them on January 1 at 0:00.")
    return list(zip(*parts, strict=True))


def _label(heading: str, cell: list[str]) -> int:
    """A month, a day or an hour, as 3, 3.0, 3:00 or March."""
    text = "".join(cell).lower()
    if number := re.fullmatch(r"(\d{1,4})([.,]0+|:00)*", text):
        return int(number[1])
    if month := month_number(text):
        return month
    raise InputError(f"The column {heading} holds {text!r}.", "Give whole numbers.")
