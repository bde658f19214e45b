"""Energy cost, from the runs' tariffs or from flat rates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..domain import ELECTRICITY, FUELS, Finding
from ..results import EnergyUse, Exports, Tariff
from .ledger import Account, Accounts

#: Two bills must be this far apart in energy for their slope to say more than their mean does.
_LEAST_SPREAD = 0.05


@dataclass(frozen=True)
class Costs:
    """The cost of each fuel that has a price."""

    accounts: Accounts = field(default_factory=dict)
    #: The flat rates that were used, for each joule. Other fuels are on tariffs.
    rates: Mapping[str, float] = field(default_factory=dict)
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
            findings += _tariff_findings(fuel, runs, exports)
    accounts = {fuel: a for fuel, a in accounts.items() if fuel in energy or fuel not in rates}
    flat = {fuel: rate for fuel, rate in rates.items() if fuel in accounts}
    costs = Costs(accounts, flat, rates.get(ELECTRICITY), False, tuple(gaps), tuple(findings))
    if ELECTRICITY in rates or ELECTRICITY not in accounts:
        return costs
    if any(use.renewable and _credits_generation(use, exports) for use in baselines):
        reason = (
            "The baseline's tariff credits its renewables, for which it must get no credit. "
            "Take them out of the baseline, or give --rate electricity=PRICE/kWh."
        )
        costs = replace(costs, gaps=(*gaps, Finding("no-price", reason)))
    return _with_renewables(costs, energy, proposed, exports, without_renewables)


def _no_price(fuel: str, use: EnergyUse) -> Finding:
    return Finding(
        "no-price",
        f"{fuel} is used and has no tariff in {use.name}, so PCI is not evaluated. "
        f"Give --rate {fuel}=PRICE/kWh.",
    )


def _with_renewables(
    costs: Costs, energy: Accounts, proposed: EnergyUse, exports: Exports, without: EnergyUse | None
) -> Costs:
    """What on-site electricity is worth under a tariff, which only a second run can tell."""
    used, billed = energy.get(ELECTRICITY, Account()), costs.accounts[ELECTRICITY]
    credited = _credits_generation(proposed, exports)
    metered = used.proposed if credited else proposed.by_fuel.get(ELECTRICITY, 0.0)
    worth = billed.baseline / used.baseline if used.baseline > 0 else None
    if worth and abs(used.baseline - metered) > _LEAST_SPREAD * used.baseline:
        # The slope between the two bills leaves out their fixed charges.
        slope = (billed.baseline - billed.proposed) / (used.baseline - metered)
        worth = slope if 0 < slope <= worth else worth
    saved = used.renewables * (worth or 0.0) if credited else 0.0
    bill = _bill(without, ELECTRICITY, exports) if without else None
    if bill is not None:
        saved = bill - billed.proposed
    accounts = {**costs.accounts, ELECTRICITY: replace(billed, renewables=saved)}
    estimated = bool(saved) and bill is None
    return replace(costs, accounts=accounts, onsite_price=worth, estimated=estimated)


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
        if not any(tariff.cost for tariff in tariffs):
            message = f"{use.name} uses {fuel}, and its tariff charges nothing for it."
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
