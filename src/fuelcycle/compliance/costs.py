"""Energy cost, from the runs' tariffs or from flat rates."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY, FUELS
from ..results.energy_use import EnergyUse, Exports, Tariff
from .ledger import Account, Accounts

#: Two bills must be this far apart in energy for their slope to say more than their mean does.
_LEAST_SPREAD = 0.05


class Costs(NamedTuple):
    """The cost of each fuel that has a price."""

    accounts: Accounts
    #: The flat rates that were used, for each joule. Other fuels are on tariffs.
    rates: Mapping[str, float]
    #: What one more joule of on-site electricity is worth: exact only at a flat rate.
    onsite_price: float | None = None
    #: Whether what the renewables saved is an estimate.
    estimated: bool = False
    #: Why the total is unknown, if it is.
    gaps: tuple[Finding, ...] = ()
    findings: tuple[Finding, ...] = ()


def _tariffs(use: EnergyUse, fuel: str, exports: Exports) -> list[Tariff]:
    return [t for t in use.tariffs if t.fuel == fuel and (t.meter != "sold" or exports == "credit")]


def _bill(use: EnergyUse, fuel: str, exports: Exports) -> float | None:
    """None if the fuel is used and no tariff buys it."""
    tariffs = _tariffs(use, fuel, exports)
    if use.by_fuel.get(fuel) and all(tariff.meter == "sold" for tariff in tariffs):
        return None
    return sum(tariff.cost for tariff in tariffs)


def _credits_generation(use: EnergyUse, exports: Exports) -> bool:
    return any(tariff.meter != "gross" for tariff in _tariffs(use, ELECTRICITY, exports))


def price(
    energy: Accounts,
    baselines: Sequence[EnergyUse],
    proposed: EnergyUse,
    rates: Mapping[str, float],
    exports: Exports,
    without_renewables: EnergyUse | None,
) -> Costs:
    """A flat rate replaces a fuel's tariffs in every run. A bill is split as its energy is."""
    runs = [*baselines, proposed]
    accounts: dict[str, Account] = {}
    gaps: list[Finding] = []
    findings: list[Finding] = []
    for fuel in FUELS:
        used = energy.get(fuel, Account())
        bills = [_bill(use, fuel, exports) for use in runs]
        known = [bill for bill in bills if bill is not None]
        if fuel in rates:
            accounts[fuel] = used.times(rates[fuel])
        elif len(known) < len(bills):
            gaps.append(_no_price(fuel, runs[bills.index(None)]))
        elif fuel in energy or any(known):
            baseline = sum(known[:-1]) / len(baselines)
            # A fixed charge on a fuel that the baseline does not use counts as regulated.
            unregulated = baseline * used.unregulated / used.baseline if used.baseline else 0.0
            accounts[fuel] = Account(unregulated, baseline - unregulated, known[-1])
            findings += _tariff_findings(
                fuel, [*runs, *filter(None, [without_renewables])], exports
            )
            findings += _fixed_charge_alone(fuel, baselines[0], proposed)
    accounts = {fuel: a for fuel, a in accounts.items() if fuel in energy or fuel not in rates}
    flat = {fuel: rate for fuel, rate in rates.items() if fuel in accounts}
    costs = Costs(accounts, flat, rates.get(ELECTRICITY), False, tuple(gaps), tuple(findings))
    if ELECTRICITY not in rates and any(
        use.renewable and _credits_generation(use, exports) for use in baselines
    ):
        reason = (
            "The baseline's tariff credits its renewables, for which it must get no credit. "
            "Take them out of the baseline, or give --rate electricity=PRICE/kWh."
        )
        costs = costs._replace(gaps=(*gaps, Finding("no-price", reason)))
    for fuel in (fuel for fuel in accounts if fuel not in rates):
        costs = _with_renewables(costs, fuel, energy, proposed, exports, without_renewables)
    return costs


def _no_price(fuel: str, use: EnergyUse) -> Finding:
    return Finding(
        "no-price",
        f"{fuel} is used and has no tariff in {use.name}, so PCI is not evaluated. "
        f"Give --rate {fuel}=PRICE/kWh.",
    )


def _with_renewables(
    costs: Costs,
    fuel: str,
    energy: Accounts,
    proposed: EnergyUse,
    exports: Exports,
    without: EnergyUse | None,
) -> Costs:
    """What the renewables saved of a fuel under a tariff, which only a second run can tell."""
    used, billed = energy.get(fuel, Account()), costs.accounts[fuel]
    credited = fuel == ELECTRICITY and _credits_generation(proposed, exports)
    metered = used.proposed if credited else proposed.by_fuel.get(fuel, 0.0)
    worth = billed.baseline / used.baseline if used.baseline > 0 else None
    if worth and abs(used.baseline - metered) > _LEAST_SPREAD * used.baseline:
        # The slope between the two bills leaves out their fixed charges.
        slope = (billed.baseline - billed.proposed) / (used.baseline - metered)
        worth = slope if 0 < slope <= worth else worth
    elif not worth and metered > 0:
        worth = billed.proposed / metered
    unbilled = proposed.renewable_credit(exports) if fuel == ELECTRICITY and not credited else 0.0
    saved = (used.renewables - unbilled) * (worth or 0.0)
    if without:
        bill = _bill(without, fuel, exports)
        if bill is None:
            return costs._replace(gaps=(*costs.gaps, _no_price(fuel, without)))
        saved = bill - billed.proposed
    return costs._replace(
        accounts={**costs.accounts, fuel: replace(billed, renewables=saved)},
        onsite_price=worth if fuel == ELECTRICITY else costs.onsite_price,
        estimated=costs.estimated or (bool(saved) and without is None),
    )


def _fixed_charge_alone(fuel: str, baseline: EnergyUse, proposed: EnergyUse) -> Iterator[Finding]:
    """With no Tariff Report, the sign is twelve equal bills, at far less than the other's price."""
    bills = [(use, _bill(use, fuel, "none") or 0.0) for use in (baseline, proposed)]
    for (use, bill), (other, other_bill) in (bills, bills[::-1]):
        unchecked = any(f.code == "tariff-unchecked" for own, f in use.price_faults if own == fuel)
        if not unchecked or use.generation or fuel not in other.by_fuel or round(100 * bill) % 12:
            continue
        ratio = use.by_fuel[fuel] / other.by_fuel[fuel]
        same_bill = bill == other_bill > 0 and abs(ratio - 1) > _LEAST_SPREAD
        if same_bill or (
            round(100 * bill) % 300 == 0 and 0 < bill < 0.5 * ratio * other_bill and ratio < 2
        ):
            yield Finding(
                "zero-cost",
                f"{use.name} pays exactly {bill / 12:,.2f} a month for {fuel}, out of all "
                f"proportion to its use. Add an energy charge, or give --rate {fuel}=PRICE/UNIT.",
            )


def _tariff_findings(fuel: str, runs: Sequence[EnergyUse], exports: Exports) -> list[Finding]:
    findings = []
    users = [use for use in runs if use.by_fuel.get(fuel)]
    named = [{t.name.casefold() for t in use.tariffs if t.fuel == fuel} for use in users]
    if any(names != named[0] for names in named):
        listed = ", ".join(sorted(set().union(*named)))
        message = f"The runs price {fuel} on differently named tariffs: {listed}."
        findings.append(Finding("tariffs-differ", message))
    for use in users:
        tariffs = _tariffs(use, fuel, exports)
        findings += (finding for own, finding in use.price_faults if own == fuel)
        if use.basis == "typed" and not use.generation and not any(t.cost for t in tariffs):
            message = (
                f"{use.name} uses {fuel} at no cost. Give its cost, or --rate {fuel}=PRICE/UNIT."
            )
            findings.append(Finding("zero-cost", message))
        if fuel != ELECTRICITY or use.generation is None:
            continue
        if use.generation.produced and any(tariff.meter == "gross" for tariff in tariffs):
            message = (
                f"{use.name} generates electricity, but has a tariff on the gross meter, which "
                "gives it no credit. Put the tariff on ElectricityNet:Facility, or give --rate."
            )
            findings.append(Finding("gross-meter-tariff", message))
        if exports == "none" and use.generation.sold and any(t.meter == "net" for t in tariffs):
            message = (
                f"The tariff of {use.name} is on the net meter, so its cost credits exports in "
                "spite of --exports none. Put it on ElectricityPurchased:Facility, or give --rate."
            )
            findings.append(Finding("net-meter-tariff", message))
        if any(tariff.meter == "sold" and tariff.cost > 0 for tariff in tariffs):
            message = f"A tariff of {use.name} charges for electricity sold. A credit is negative."
            findings.append(Finding("tariff-meter", message))
    return findings
