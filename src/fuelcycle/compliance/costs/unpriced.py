"""The energy that a fuel's tariffs measured, and that none of their charges put a price on."""

from collections.abc import Iterator, Sequence

from ...domain.findings import Finding
from ...domain.hours import MONTH_NAMES
from ...domain.units import KWH
from ...results.energy_use import EnergyUse
from ...results.tariffs import MonthlyBills, periods_of
from .bills import buying_tariffs
from .prices import monthly_sum

#: A tariff may fairly give this share of the year's energy for its fixed charge.
_FREE_SHARE = 0.02


def unpriced_findings(fuel: str, run: EnergyUse) -> Iterator[Finding]:
    """Yield a finding if a season, a period of the day or the last block of a fuel has no price."""
    tariffs = buying_tariffs(run, fuel)
    all_bills = [tariff.bills for tariff in tariffs if tariff.bills]
    if not all_bills or len(all_bills) < len(tariffs):
        return
    causes = [_unpriced_times(all_bills)]
    if len(all_bills) == 1:
        causes.append(_unpriced_last_block(all_bills[0]))
    names = ", ".join(tariff.name for tariff in tariffs)
    for cause in filter(None, causes):
        yield Finding(
            "zero-cost",
            f"{run.name}: {names} {cause}. Give that energy a price, or give "
            f"--rate {fuel}=PRICE/UNIT. If it is truly free, accept this finding.",
        )


def _unpriced_times(all_bills: Sequence[MonthlyBills]) -> str | None:
    """Return a clause on the months or the periods whose energy no tariff prices, or None."""
    # The tariff that divides the day most finely shows the most.
    finest = max(all_bills, key=lambda bills: len(bills.joules_by_period))
    bought = {
        (month, period): joules[month]
        for period, joules in finest.joules_by_period.items()
        for month in range(12)
        if joules[month] > 0
    }
    unpriced = {
        when: joules
        for when, joules in bought.items()
        if not any(_may_price(bills, *when, is_on_schedule=bills is finest) for bills in all_bills)
    }
    if sum(unpriced.values()) <= _FREE_SHARE * sum(bought.values()):
        return None
    months = sorted({month for month, _ in unpriced})
    periods = sorted({period for _, period in unpriced})
    if len(periods) < len(finest.joules_by_period):
        when = f"its {' and '.join(periods)} hours"
    else:
        when = ", ".join(MONTH_NAMES[month].title() for month in months)
    return f"charges nothing for {sum(unpriced.values()) / KWH:,.0f} kWh, in {when}"


def _may_price(bills: MonthlyBills, month: int, period: str, *, is_on_schedule: bool) -> bool:
    """Return whether any charge of a tariff could be for the energy of one month and period.

    `is_on_schedule` tells whether the period is one of this tariff's own.
    """
    for charge in bills.charges:
        if not charge.amounts[month] or charge.kind in ("demand", "tax"):
            continue
        sources = [charge.source] if charge.source else charge.possible_sources
        if not sources or not is_on_schedule:
            return True
        if any(period in periods_of(source) for source in sources):
            return True
    return False


def _unpriced_last_block(bills: MonthlyBills) -> str | None:
    """Return a clause if the month of most energy costs exactly what one of far less does."""
    amounts = monthly_sum([c for c in bills.charges if c.kind not in ("demand", "tax")])
    most, amount = max(zip(bills.joules, amounts, strict=True))
    least = min(
        joules for joules, each in zip(bills.joules, amounts, strict=True) if each == amount
    )
    if amount < max(amounts) or amount <= 0 or most - least <= _FREE_SHARE * most:
        return None
    return (
        f"charges no more for {most / KWH:,.0f} kWh in a month than for {least / KWH:,.0f}, as if "
        "it had no block for the remaining energy"
    )
