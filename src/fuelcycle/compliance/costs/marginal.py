"""What a building's renewables save on its tariffs, where no run without them tells.

The bill without them is not in the results. Each bound here rests on the prices that the proposed
building's and the baseline's own bills show. The margins put around those are our assumption.
"""

from collections.abc import Sequence

from ...domain.estimates import Estimate, between, exactly
from ...domain.fuels import ELECTRICITY
from ...results.energy_use import EnergyUse, Exports
from ...results.tariffs import Charge, MonthlyBills, Months, Tariff
from ..renewables import RenewableSavings
from .bills import buying_tariffs, counted_tariffs, same_tariff_in
from .blocks import follows_energy_alone
from .prices import energy_prices, monthly_sum, observed_prices, same_price

#: What multiplies the observed prices of blocks, where the baseline has used as much as the
#: building would without its renewables, and where it has not, so that another block may begin.
_WITHIN_OBSERVED_USE = Estimate(0.9, 1.0, 1.1)
_BEYOND_OBSERVED_USE = Estimate(0.0, 1.0, 2.5)
#: The building's use must be under this share of the baseline's for that to hold in every month.
_COVERED_SHARE = 0.85
#: What multiplies a mean price where the results show nothing of the charges behind it.
_AROUND_MEAN_PRICE = Estimate(0.0, 1.0, 3.0)
#: Renewables are taken to give their yearly energy over at least this many hours at full power.
_LEAST_FULL_LOAD_SECONDS = 700 * 3600
#: Two yearly bills must be this far apart in energy for their slope to say more than a mean price.
_LEAST_SPREAD = 0.05


def cost_saved(
    fuel: str,
    savings: RenewableSavings,
    proposed: EnergyUse,
    baseline: EnergyUse,
    exports: Exports,
) -> Estimate:
    """Return what the proposed building's renewables take off its yearly bill for one fuel."""
    saved = Estimate()
    # A building whose solar heat meets a whole load would buy its fuel as the baseline does.
    payer = proposed if proposed.by_fuel.get(fuel) else baseline
    for tariff in buying_tariffs(payer, fuel):
        joules = savings.consumption.get(fuel, Estimate())
        if fuel == ELECTRICITY and tariff.meter == "net":
            joules += savings.net_electricity
        elif fuel == ELECTRICITY and tariff.meter == "bought":
            joules += savings.purchased_electricity
        if joules != Estimate():
            saved += joules.times(price_of_a_joule(tariff, payer, baseline))
            most_demand = _most_demand_charges_saved(tariff, payer, baseline, savings)
            saved += Estimate(0.0, 0.0, most_demand)
    if fuel == ELECTRICITY and savings.net_electricity != Estimate():
        for tariff in counted_tariffs(proposed, fuel, exports):
            if tariff.meter == "sold":
                saved += _earnings_owed_to_renewables(tariff, proposed, baseline)
    return saved


def price_of_a_joule(tariff: Tariff, run: EnergyUse, baseline: EnergyUse) -> Estimate:
    """Return what one more joule would cost a run under one of its tariffs, demand aside."""
    twin = same_tariff_in(baseline, tariff)
    typical = _typical_price(tariff, run, twin, baseline)
    if tariff.bills is None or _may_change_tariff(tariff, run, baseline):
        means = [_mean_price(tariff, run), _mean_price(twin, baseline), typical]
        return between(means, likely=typical).times(_AROUND_MEAN_PRICE)

    bills = [tariff.bills]
    if twin and twin.bills:
        bills.append(twin.bills)
    shown = [_charges_with_one_price(each, bills) for each in bills]
    prices = [
        price
        for each, charges in zip(bills, shown, strict=True)
        for price in energy_prices(each, charges).values()
    ]
    price = between(prices or [0.0], likely=typical)
    use_is_covered = run.by_fuel.get(tariff.fuel, 0.0) <= _COVERED_SHARE * baseline.by_fuel.get(
        tariff.fuel, 0.0
    )
    margin = _BEYOND_OBSERVED_USE
    if len(bills) > 1 and use_is_covered and _blocks_follow_energy_alone(bills):
        margin = _WITHIN_OBSERVED_USE
    price += _price_of_unexplained_charges(bills, shown, margin)
    low = min(0.0, price.low) if tariff.bills.has_minimum else price.low
    return between([low, price.high * _tax_on_energy_alone(tariff.bills)], likely=typical)


def _may_change_tariff(tariff: Tariff, run: EnergyUse, baseline: EnergyUse) -> bool:
    """Return whether the baseline chose another tariff, as the run might without renewables."""
    return any(
        unused.name.casefold() == tariff.name.casefold() for unused in baseline.unused_tariffs
    ) and bool(run.unused_tariffs)


def _blocks_follow_energy_alone(every_run: Sequence[MonthlyBills]) -> bool:
    """Return whether each charge that is not explained lies on fixed blocks of energy.

    One that does not, as where the demand sets the sizes of its blocks, can have a last price far
    from any that the bills show.
    """
    unexplained = {c.name for bills in every_run for c in bills.charges if c.kind == "other"}
    return all(
        follows_energy_alone([(c, b) for b in every_run for c in b.charges if c.name == name])
        for name in unexplained
    )


def _charges_with_one_price(bills: MonthlyBills, every_run: Sequence[MonthlyBills]) -> list[Charge]:
    """Return the charges on energy that have one price in every run, as its best digits give it.

    A block's charge looks like a simple one in a run that never leaves the first block.
    """
    charges = []
    for charge in bills.charges:
        in_each_run = [
            other
            for run in every_run
            for other in run.charges
            if other.name == charge.name and any(other.amounts)
        ]
        if charge.kind != "energy" or any(other.kind != "energy" for other in in_each_run):
            continue
        best = min(in_each_run, key=lambda other: other.price_rounding)
        if all(same_price(c.price or 0.0, best.price or 0.0, (c, best)) for c in in_each_run):
            charges.append(charge._replace(price=best.price))
    return charges


def _price_of_unexplained_charges(
    every_run: Sequence[MonthlyBills], shown: Sequence[Sequence[Charge]], margin: Estimate
) -> Estimate:
    """Return what one more joule adds to the charges whose prices are not shown, with tax.

    Args:
        every_run: The tariff's bills in the run, and then in the baseline if it has them.
        shown: For each of those, the charges whose price is shown.
        margin: What multiplies the prices that are observed.
    """
    series = []
    for bills, explained in zip(every_run, shown, strict=True):
        names_explained = {charge.name for charge in explained}
        charges = [
            charge
            for charge in bills.charges
            if charge.kind in ("energy", "other", "unlisted") and charge.name not in names_explained
        ]
        series.append((monthly_sum(charges), bills.joules))
    if not any(any(amounts) for amounts, _ in series):
        return Estimate()
    prices = observed_prices(series) or [0.0]
    last = every_run[-1]
    if len(last.joules_by_period) > 1:
        # The whole of these charges may be for one period of the day, and nothing for another.
        for joules in last.joules_by_period.values():
            prices += [0.0, *observed_prices([(series[-1][0], joules)])]
    if any(charge.kind == "unlisted" for charge in every_run[0].charges):
        margin = _AROUND_MEAN_PRICE
    taxed = exactly(every_run[0].tax_factor)
    return between(prices, likely=0.0).times(margin).times(taxed)


def _tax_on_energy_alone(bills: MonthlyBills) -> float:
    """Return the most that taxes on only a part of the bill multiply a price by."""
    partial = ("energycharges", "demandcharges")
    return 1 + sum(max(0.0, c.price or 0.0) for c in bills.charges if c.source in partial)


def _mean_price(tariff: Tariff | None, run: EnergyUse) -> float:
    """Return a tariff's cost for each joule that its run consumes, or 0 where there is none."""
    if tariff is None or not run.by_fuel.get(tariff.fuel):
        return 0.0
    return max(0.0, tariff.cost / run.by_fuel[tariff.fuel])


def _typical_price(
    tariff: Tariff, run: EnergyUse, twin: Tariff | None, baseline: EnergyUse
) -> float:
    """Return the likeliest price of a joule: the slope between the two buildings' yearly bills.

    That leaves out their fixed charges. Where it is of no use, a mean price serves.
    """
    billed = run.by_fuel.get(tariff.fuel, 0.0)
    if tariff.meter != "gross" and run.generation and tariff.fuel == ELECTRICITY:
        billed -= run.generation.produced
        if tariff.meter == "bought" and run.generation.bought is not None:
            billed = run.generation.bought
    baseline_price = _mean_price(twin, baseline)
    if twin is None or not baseline_price:
        return tariff.cost / billed if billed > 0 else 0.0
    baseline_joules = baseline.by_fuel[tariff.fuel]
    if abs(baseline_joules - billed) > _LEAST_SPREAD * baseline_joules:
        slope = (twin.cost - tariff.cost) / (baseline_joules - billed)
        if 0 < slope <= baseline_price:
            return slope
    return baseline_price


def _most_demand_charges_saved(
    tariff: Tariff, run: EnergyUse, baseline: EnergyUse, savings: RenewableSavings
) -> float:
    """Return the most that renewables can have taken off a tariff's yearly demand charges."""
    twin = same_tariff_in(baseline, tariff)
    every_run = [each.bills for each in (tariff, twin) if each and each.bills]
    if tariff.bills is None:
        return 0.0
    series = [
        (monthly_sum([c for c in bills.charges if c.kind == "demand"]), _least_demand(bills))
        for bills in every_run
    ]
    price_per_watt = max([0.0, *observed_prices(series)]) * tariff.bills.tax_factor
    if any(c.kind == "demand" and c.price is None for b in every_run for c in b.charges):
        price_per_watt *= _WITHIN_OBSERVED_USE.high

    consumption_saved = savings.consumption.get(tariff.fuel, Estimate()).high
    cut_by_heat = consumption_saved / _LEAST_FULL_LOAD_SECONDS
    cut_by_generation = [0.0] * 12
    if tariff.fuel == ELECTRICITY and tariff.meter != "gross":
        capacity = savings.net_electricity.high / _LEAST_FULL_LOAD_SECONDS
        cut_by_generation = [capacity] * 12
        # With no storage to charge, the meter can never see more than the building's own peak.
        if run.peak_electricity and run.generation and not run.generation.has_storage:
            room = [run.peak_electricity - watts for watts in _least_demand(tariff.bills)]
            cut_by_generation = [min(capacity, max(0.0, watts)) for watts in room]
    return price_per_watt * (sum(cut_by_generation) + 12 * cut_by_heat)


def _least_demand(bills: MonthlyBills) -> Months:
    """Return, for each month, the lowest peak in W of any period of the day that has one."""
    by_month = zip(*bills.watts_by_period.values(), strict=True)
    least = [min((watts for watts in peaks if watts > 0), default=0.0) for peaks in by_month]
    return tuple(least) or (0.0,) * 12


def _earnings_owed_to_renewables(tariff: Tariff, run: EnergyUse, baseline: EnergyUse) -> Estimate:
    """Return how much higher a tariff for sales would be if the run had no renewables."""
    twin = same_tariff_in(baseline, tariff)
    if twin and baseline.generation is None:
        with_no_sales = twin.cost
    elif tariff.bills:
        with_no_sales = sum(tariff.bills.fixed) * tariff.bills.tax_factor
    else:
        with_no_sales = 0.0
    earnings = with_no_sales - tariff.cost
    generation = run.generation
    assert generation
    if not generation.has_storage and not generation.fuel_fired:
        return exactly(earnings)
    # Storage or another generator may go on selling.
    share = generation.renewable / (generation.renewable + generation.fuel_fired or 1.0)
    return between([0.0, earnings], likely=share * earnings)
