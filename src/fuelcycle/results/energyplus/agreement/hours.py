"""The hours that the tables state, against the run periods that were simulated."""

from collections.abc import Sequence

from ....domain.findings import Finding, count_with_noun
from ....domain.fuels import ELECTRICITY
from ....domain.names import normalized_name
from ...energy_use import YEAR_HOURS, EnergyUse
from ..figures.tariffs import listed_tariffs
from ..formats.tables import INITIAL, Tables
from .tariff_meters import with_custom_meters_identified

#: February 29 is counted or not as the weather file has it.
_LEAP_DAY_HOURS = 24


def period_hours_in(tables: Tables) -> list[float]:
    """Return the hours of each weather run period, if the Initialization Summary lists them."""
    hours = []
    for row in tables.table(INITIAL, "environment"):
        kind = row.cell_starting_with("environmenttype")
        days = row.cell_starting_with("duration")
        if kind and days and normalized_name(kind.text) == "weatherfilerunperiod":
            hours.append(24 * days.number())
    return hours


def hours_findings(use: EnergyUse, period_hours: Sequence[float], tables: Tables) -> list[Finding]:
    """Return a finding if the results do not cover the one run period that they seem to.

    The tables add up all run periods, but hold only one year of a longer one.

    Args:
        use: The use, with the hours that its file states.
        period_hours: The hours of each weather run period, or none if they are not known.
        tables: The run's tables. Where the periods are not known, their tariffs are the evidence.
    """
    if len(period_hours) > 1:
        cause = f"it adds up {len(period_hours)} run periods."
    elif period_hours and use.hours and period_hours[0] > use.hours + _LEAP_DAY_HOURS:
        cause = f"the run period has {period_hours[0]:,g}, and the tariffs bill them all."
    elif not period_hours and (unbilled := _unbilled_months(use, tables)):
        cause = f"no electricity was billed in {count_with_noun(unbilled, 'month')}."
    else:
        return []
    message = (
        f"{use.name} states {use.hours or 0:,g} hours, but {cause} "
        "Simulate one RunPeriod from January 1 to December 31."
    )
    return [Finding("hours-disagree", message)]


def _unbilled_months(use: EnergyUse, tables: Tables) -> int:
    """Return the number of months with no electricity billed, in a run that states a whole year.

    A building that generates can go a month without buying, so it gives 0.
    """
    if use.hours not in YEAR_HOURS or use.generation:
        return 0
    counts = []
    for tariff in with_custom_meters_identified(use, tables, listed_tariffs(tables)):
        bills_building = tariff.fuel == ELECTRICITY and tariff.is_whole and tariff.kind != "sold"
        if bills_building and any(tariff.months):
            counts.append(tariff.months.count(0.0))
    return min(counts, default=0)
