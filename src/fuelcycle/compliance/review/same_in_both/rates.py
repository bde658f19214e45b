"""Both buildings pay the same price for a unit of each fuel."""

from collections.abc import Iterator
from typing import NamedTuple

from ....domain.fuels import ELECTRICITY, display_name
from ....domain.units import KWH
from ....results.energy_use import EnergyUse
from ....results.tariffs import Tariff
from ...case import Case
from ...costs.terms import terms_findings
from ..item import MANUAL, Item, Subject

_TOLERANCE = 0.05
#: The price of less than this share of a fuel's use, as a net meter may show, says nothing.
_LEAST_BILLED = 0.05


class _Price(NamedTuple):
    """The mean price of each kWh that was billed."""

    whole: float
    less_fixed_charge: float


def review(case: Case) -> Iterator[Item]:
    """Yield an item for each fuel that both buildings use."""
    for fuel in case.baselines[0].by_fuel:
        if fuel in case.proposed.by_fuel:
            yield _review_fuel(case, fuel)


def _review_fuel(case: Case, fuel: str) -> Item:
    """Return the item on one fuel's price."""
    name = f"Price of {display_name(fuel).lower()}"
    subject = Subject(
        name, "per kWh", "rates-differ", f"{MANUAL}, UR02", "a tariff, or give --rate"
    )
    if fuel in case.rates:
        return subject.agrees(case.rates[fuel] * KWH, case.rates[fuel] * KWH)
    baseline, proposed = _price(case.baselines[0], fuel), _price(case.proposed, fuel)
    if baseline is None or not _tariffs(case.proposed, fuel):
        return subject.not_checked()
    if proposed is None:
        why = "The proposed building is billed for too little to tell."
        return subject.not_checked(baseline.whole, why=why)

    whole = subject.same(baseline.whole, proposed.whole, _TOLERANCE)
    if whole.status == "agrees":
        return whole
    # One tariff's fixed charge weighs more on the building that is billed for less.
    note = "This is without the fixed charge."
    by_use = subject.same(baseline.less_fixed_charge, proposed.less_fixed_charge, _TOLERANCE, note)
    if by_use.status == "agrees":
        return by_use
    if names := _shared_tariff_names(case, fuel):
        note = (
            f"The tariff is the same in both runs, by its name: {names}. The mean price is not, "
            "since demand charges, blocks and times of use weigh differently on each load."
        )
        return subject.agrees(baseline.whole, proposed.whole, note)
    if _may_be_a_fixed_charge(case, fuel, price_rise=proposed.whole - baseline.whole):
        why = (
            "The smaller bill has the higher price, as a fixed charge would give. Request "
            "TariffReport."
        )
        return subject.not_checked(baseline.whole, proposed.whole, why)
    return whole


def _tariffs(run: EnergyUse, fuel: str) -> list[Tariff]:
    """Return a run's tariffs for one fuel."""
    return [tariff for tariff in run.tariffs if tariff.fuel == fuel]


def _price(run: EnergyUse, fuel: str) -> _Price | None:
    """Return a fuel's mean price, or None if it has no tariff or too little of it was billed."""
    tariffs = [tariff for tariff in _tariffs(run, fuel) if tariff.meter != "sold"]
    if not tariffs:
        return None
    billed = run.by_fuel[fuel]
    if run.generation and fuel == ELECTRICITY and tariffs[0].meter != "gross":
        billed = run.counted("credit" if tariffs[0].meter == "net" else "none")[fuel]
    if billed < _LEAST_BILLED * run.by_fuel[fuel]:
        return None
    cost = sum(tariff.cost for tariff in tariffs)
    fixed = sum(tariff.fixed or 0.0 for tariff in tariffs)
    return _Price(cost / billed * KWH, (cost - fixed) / billed * KWH)


def _shared_tariff_names(case: Case, fuel: str) -> str:
    """Return the names of a fuel's tariffs if both runs have the same terms, and else nothing."""
    runs = case.baselines[0], case.proposed
    # Typed-in costs have no tariff, and so no name that could prove anything.
    if any(run.basis == "typed" for run in runs):
        return ""
    if any(finding.level == "blocking" for finding in terms_findings(fuel, runs)):
        return ""
    baseline, proposed = (
        {tariff.name.upper() for tariff in _tariffs(run, fuel) if tariff.meter != "sold"}
        for run in runs
    )
    return ", ".join(sorted(baseline)) if baseline == proposed else ""


def _may_be_a_fixed_charge(case: Case, fuel: str, *, price_rise: float) -> bool:
    """Return whether a fixed charge that the runs do not list could explain the two prices."""
    baseline, proposed = _tariffs(case.baselines[0], fuel), _tariffs(case.proposed, fuel)
    is_unlisted = any(tariff.fixed is None for tariff in (*baseline, *proposed))
    cost_rise = sum(tariff.cost for tariff in proposed) - sum(tariff.cost for tariff in baseline)
    return is_unlisted and case.proposed.basis != "typed" and cost_rise * price_rise < 0
