"""The hours that the tables state, against the run periods that were simulated."""

from collections.abc import Sequence

from ....domain.findings import Finding, with_noun
from ....domain.fuels import ELECTRICITY
from ....domain.names import normalized_name
from ...energy_use import YEAR_HOURS, EnergyUse
from ..figures.tariffs import listed_tariffs
from ..formats.tables import INITIAL, Tables


def period_hours_in(tables: Tables) -> list[float]:
    """The hours of each weather run period, if the Initialization Summary lists them."""
    hours = []
    for row in tables.table(INITIAL, "environment"):
        kind, days = row.starting("environmenttype"), row.starting("duration")
        if kind and days and normalized_name(kind.text) == "weatherfilerunperiod":
            hours.append(24 * days.number())
    return hours


def hours_findings(use: EnergyUse, periods: Sequence[float], tables: Tables) -> list[Finding]:
    """The tables add up all run periods, but hold only one year of a longer one."""
    stated = f"{use.name} states {use.hours or 0:,g} hours, but"
    if len(periods) > 1:
        cause = f"it adds up {len(periods)} run periods."
    # February 29 is counted or not as the weather file has it.
    elif periods and use.hours and periods[0] > use.hours + 24:
        cause = f"the run period has {periods[0]:,g}, and the tariffs bill them all."
    elif not periods and (idle := _unbilled_months(use, tables)):
        cause = f"no electricity was billed in {with_noun(idle, 'month')}."
    else:
        return []
    remedy = "Simulate one RunPeriod from January 1 to December 31."
    return [Finding("hours-disagree", f"{stated} {cause} {remedy}")]


def _unbilled_months(use: EnergyUse, tables: Tables) -> int:
    if use.hours not in YEAR_HOURS or use.generation:
        return 0
    whole = (
        t
        for t in listed_tariffs(tables)
        if t.fuel == ELECTRICITY and t.is_whole and t.kind != "sold"
    )
    months = [tariff.months for tariff in whole if tariff.months and any(tariff.months)]
    return min((monthly.count(0.0) for monthly in months), default=0)
