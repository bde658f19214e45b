"""Whether every run of a check buys a fuel on the same terms."""

from collections.abc import Iterator, Sequence

from ...domain.findings import Finding
from ...domain.units import KWH
from ...results.energy_use import EnergyUse
from ...results.tariffs import TIME_OF_USE_PERIODS, MonthlyBills, Tariff
from .bills import buying_tariffs, same_tariff_in
from .blocks import blocks_differ
from .prices import energy_prices, same_price

#: The digits of twelve printed months can put a yearly charge off by this much.
_CHARGE_TOLERANCE = 1.0
#: Under one tariff, a building that uses less is not expected to pay under this share of the
#: other's mean price. It is our assumption, and serves only where the results show no prices.
_LEAST_PRICE_RATIO = 0.5
#: A fuel's use must differ by this share for one and the same bill to show that it has no price.
_LEAST_SPREAD = 0.05


def terms_findings(fuel: str, runs: Sequence[EnergyUse]) -> Iterator[Finding]:
    """Yield what shows that some run buys a fuel on other terms than the first run that uses it."""
    users = [run for run in runs if run.by_fuel.get(fuel) and buying_tariffs(run, fuel)]
    for other in users[1:]:
        yield from _compare_runs(fuel, users[0], other)


def _compare_runs(fuel: str, first: EnergyUse, other: EnergyUse) -> Iterator[Finding]:
    """Yield what stands against two runs buying a fuel on the same terms."""
    dropped = [*_dropped_tariffs(fuel, first, other), *_dropped_tariffs(fuel, other, first)]
    if dropped:
        yield from dropped
        return
    first_tariffs, other_tariffs = buying_tariffs(first, fuel), buying_tariffs(other, fuel)
    same_names = _names(first_tariffs) == _names(other_tariffs)
    listed = ", ".join(sorted(_names(first_tariffs) | _names(other_tariffs)))
    message = f"The runs price {fuel} on differently named tariffs: {listed}."
    if typed := next((run for run in (first, other) if run.basis == "typed"), None):
        message = (
            f"The cost of {fuel} in {typed.name} is typed in, so it cannot be shown to be on the "
            "other building's tariff. Give --rate to price both alike."
        )
    names_differ = Finding("tariffs-differ", message)
    if not all(tariff.bills for tariff in (*first_tariffs, *other_tariffs)):
        if not same_names:
            yield names_differ
        if "typed" not in (first.basis, other.basis):
            yield from _out_of_proportion(fuel, first, other)
    elif not same_names and _choose_from_one_list(fuel, first, other):
        # Each index is then also worked out with one run's choice applied to all.
        yield names_differ
    elif difference := _difference_in_terms(first_tariffs, other, other_tariffs):
        yield Finding(
            "terms-differ",
            f"{first.name} and {other.name} are not shown to buy {fuel} on the same terms: "
            f"{difference}. Give both models the same tariffs, or give --rate {fuel}=PRICE/UNIT.",
        )
    elif not all(_is_explained(tariff.bills) for tariff in (*first_tariffs, *other_tariffs)):
        yield from _out_of_proportion(fuel, first, other)
        yield Finding(
            "terms-assumed",
            f"The results do not show every price of {listed}, such as those of its blocks. As it "
            "has the same name and charges in each run, its prices are taken to be the same too.",
        )
    elif unseen := _terms_not_shown((*first_tariffs, *other_tariffs)):
        yield Finding(
            "terms-assumed",
            f"{listed} has the same prices in each run. The results do not show {unseen}, which "
            "are taken to be the same too.",
        )


def _terms_not_shown(tariffs: Sequence[Tariff]) -> str:
    """Return the terms beside the prices that some tariffs rest on, as a noun phrase, or ""."""
    all_bills = [tariff.bills for tariff in tariffs if tariff.bills]
    sources = {charge.source or "" for bills in all_bills for charge in bills.charges}
    on_demand = {c.source or "" for bills in all_bills for c in bills.charges if c.kind == "demand"}
    terms = []
    has_periods = any(len(bills.joules_by_period) > 1 for bills in all_bills)
    if has_periods and any(source.startswith(TIME_OF_USE_PERIODS) for source in sources):
        terms.append("the hours of its periods")
    if any(
        source and not source.startswith(("total", *TIME_OF_USE_PERIODS)) for source in on_demand
    ):
        terms.append("the ratchets or variables that set its demand")
    return " or ".join(terms)


def _names(tariffs: Sequence[Tariff]) -> set[str]:
    """Return the tariffs' names, in the capitals that EnergyPlus gives them."""
    return {tariff.name.upper() for tariff in tariffs}


def _dropped_tariffs(fuel: str, paying: EnergyUse, exempt: EnergyUse) -> Iterator[Finding]:
    """Yield a finding for each tariff that one run pays, and that drops out of the other's bill."""
    paid = _names(buying_tariffs(paying, fuel))
    replaced = _names(buying_tariffs(exempt, fuel)) - paid
    for tariff in exempt.unused_tariffs:
        if tariff.why == "unqualified" and tariff.name.upper() in paid:
            # With no group names, another tariff on its meter may have taken its place.
            if replaced and _choose_from_one_list(fuel, paying, exempt):
                continue
            yield Finding(
                "tariff-dropped",
                f"{exempt.name} does not qualify for the tariff {tariff.name}, which {paying.name} "
                f"pays, and no other takes its place. It would cost {tariff.cost:,.2f}. Remove its "
                f"UtilityCost:Qualify, add a tariff to its group, or give "
                f"--rate {fuel}=PRICE/UNIT.",
            )


def _choose_from_one_list(fuel: str, first: EnergyUse, other: EnergyUse) -> bool:
    """Return whether each run lists every tariff that the other selected for a fuel."""

    def lists_choice(run: EnergyUse, chooser: EnergyUse) -> bool:
        """Return whether `run` lists, selected or not, each tariff that `chooser` selected."""
        listed = _names(run.tariffs) | {tariff.name.upper() for tariff in run.unused_tariffs}
        return _names(buying_tariffs(chooser, fuel)) <= listed

    return lists_choice(first, other) and lists_choice(other, first)


def _is_explained(bills: MonthlyBills | None) -> bool:
    """Return whether the price of every charge is shown, and no minimum charge overrides them."""
    if bills is None:
        return False
    charged = [charge for charge in bills.charges if any(charge.amounts)]
    return not bills.has_minimum and all(charge.price is not None for charge in charged)


def _difference_in_terms(
    first: Sequence[Tariff], other_run: EnergyUse, other: Sequence[Tariff]
) -> str | None:
    """Return what two runs' tariffs for one fuel differ in, as a clause, or None if in nothing."""
    first_bills = [tariff.bills for tariff in first if tariff.bills]
    other_bills = [tariff.bills for tariff in other if tariff.bills]
    is_explained = all(_is_explained(bills) for bills in (*first_bills, *other_bills))
    if is_explained and _times_priced(first_bills) & _times_priced(other_bills):
        return _difference_in_prices(first_bills, other_bills)
    if _names(first) != _names(other):
        return "their tariffs have different names, and the results do not show all their prices"
    for tariff in first:
        twin = same_tariff_in(other_run, tariff)
        assert tariff.bills
        assert twin
        assert twin.bills
        if difference := _difference_in_charges(tariff.bills, twin.bills):
            return f"in {tariff.name}, {difference}"
    return None


def _times_priced(tariffs: Sequence[MonthlyBills]) -> set[tuple[int, str]]:
    """Return each month and period of the day for which the tariffs show the price of energy."""
    return set(_summed_energy_prices(tariffs))


def _difference_in_prices(
    first: Sequence[MonthlyBills], other: Sequence[MonthlyBills]
) -> str | None:
    """Return what two sets of tariffs differ in, where every price is shown, or else None.

    The prices of each set are added up, so its names, its units and its parts do not matter.
    """
    first_prices, other_prices = _summed_energy_prices(first), _summed_energy_prices(other)
    charges = [charge for bills in (*first, *other) for charge in bills.charges]
    on_energy = [charge for charge in charges if charge.kind == "energy"]
    on_demand = [charge for charge in charges if charge.kind == "demand"]
    for when in sorted(first_prices.keys() & other_prices.keys()):
        if not same_price(first_prices[when], other_prices[when], on_energy):
            one, another = first_prices[when] * KWH, other_prices[when] * KWH
            return f"a kWh costs {one:.4g} in one and {another:.4g} in the other"
    one, another = _summed_demand_prices(first), _summed_demand_prices(other)
    if not same_price(one, another, on_demand):
        return f"a kW of demand costs {1e3 * one:.4g} in one and {1e3 * another:.4g} in the other"
    one, another = (sum(sum(b.fixed) * b.tax_factor for b in bills) for bills in (first, other))
    return _difference_in_fixed_charge(one, another)


def _summed_energy_prices(tariffs: Sequence[MonthlyBills]) -> dict[tuple[int, str], float]:
    """Return the price of a joule under all the tariffs together, by month and period."""
    by_tariff = [energy_prices(bills, bills.charges) for bills in tariffs]
    # A tariff with one period, whatever it is called, has that period's price all day.
    only_periods = [_only_period(bills) for bills in tariffs]
    summed = {}
    for month, period in {when for prices in by_tariff for when in prices}:
        parts = [
            prices.get((month, only_period or period))
            for prices, only_period in zip(by_tariff, only_periods, strict=True)
        ]
        if None not in parts:
            summed[month, period] = sum(part or 0.0 for part in parts)
    return summed


def _only_period(bills: MonthlyBills) -> str | None:
    """Return the period of the day in which all of a tariff's energy falls, if there is one."""
    periods = list(bills.joules_by_period)
    return periods[0] if len(periods) == 1 else None


def _summed_demand_prices(tariffs: Sequence[MonthlyBills]) -> float:
    """Return the sum of the prices of a watt, with tax, over every demand charge."""
    return sum(
        (charge.price or 0.0) * bills.tax_factor
        for bills in tariffs
        for charge in bills.charges
        if charge.kind == "demand"
    )


def _difference_in_charges(first: MonthlyBills, other: MonthlyBills) -> str | None:
    """Return what one tariff's charges differ in between two runs, as far as that is shown."""
    first_charges, other_charges = (
        [charge for charge in bills.charges if charge.kind != "unlisted"]
        for bills in (first, other)
    )
    if len(first_charges) != len(other_charges):
        return f"one has {len(first_charges)} charges and the other {len(other_charges)}"
    other_by_name = {charge.name: charge for charge in other_charges}
    for charge in first_charges:
        twin = other_by_name.get(charge.name)
        if twin is None:
            continue
        if charge.price is None or twin.price is None:
            if blocks_differ((charge, first), (twin, other)):
                return f"no one set of blocks gives the charge {charge.name.upper()} in both"
            continue
        is_same = same_price(charge.price, twin.price, (charge, twin))
        if charge.source == twin.source and not is_same:
            return f"the charge {charge.name.upper()} has a different price in each"
    return (
        _minimum_not_paid(first, other)
        or _minimum_not_paid(other, first)
        or _difference_in_fixed_charge(sum(first.fixed), sum(other.fixed))
    )


def _minimum_not_paid(raised: MonthlyBills, other: MonthlyBills) -> str | None:
    """Return a clause on a month in which one run pays less than the other's minimum, or None."""
    for minimum, total in zip(raised.minimums, other.totals, strict=True):
        if minimum and total < minimum - _CHARGE_TOLERANCE:
            return f"one has a minimum of {minimum:,.2f} a month, and the other pays {total:,.2f}"
    return None


def _difference_in_fixed_charge(first: float, other: float) -> str | None:
    """Return a clause that gives two yearly fixed charges, or None if they are the same."""
    if same_price(first, other) or abs(first - other) <= _CHARGE_TOLERANCE:
        return None
    return f"the fixed charge is {first:,.2f} a year in one and {other:,.2f} in the other"


def _out_of_proportion(fuel: str, first: EnergyUse, other: EnergyUse) -> Iterator[Finding]:
    """Yield a finding if two bills, whose prices are not shown, cannot be of one tariff."""
    if first.generation or other.generation:
        # Exports can take a bill to any figure.
        return
    for run, compared in ((first, other), (other, first)):
        bill, compared_bill = (
            sum(tariff.cost for tariff in buying_tariffs(each, fuel)) for each in (run, compared)
        )
        share_of_energy = run.by_fuel[fuel] / compared.by_fuel[fuel]
        is_unexplained = not all(tariff.bills for tariff in buying_tariffs(run, fuel))
        ignores_energy = bill == compared_bill and share_of_energy < 1 - _LEAST_SPREAD
        is_too_low = bill < _LEAST_PRICE_RATIO * min(1.0, share_of_energy) * compared_bill
        if is_too_low or (ignores_energy and is_unexplained):
            yield Finding(
                "zero-cost" if is_unexplained else "terms-differ",
                f"{run.name} pays {bill:,.2f} for {share_of_energy:.0%} of the {fuel} for which "
                f"{compared.name} pays {compared_bill:,.2f}, which one price for energy does not "
                f"explain. Give both the same energy charge, or give --rate {fuel}=PRICE/UNIT.",
            )
