"""Both buildings pay the same price for a unit of each fuel."""

from collections.abc import Iterator, Sequence

from ....domain.fuels import ELECTRICITY, display_name
from ....domain.units import KWH
from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import MANUAL, Item, Subject

_TOLERANCE = 0.05
#: The price of less than this share of a fuel's use, as a net meter may show, says nothing.
_LEAST_BILLED = 0.05


def _prices(use: EnergyUse, fuel: str) -> tuple[float, float] | None:
    """For each kWh billed: the whole cost, and the cost less any fixed charge."""
    tariffs = [t for t in use.tariffs if t.fuel == fuel and t.meter != "sold"]
    billed = use.by_fuel[fuel]
    if tariffs and use.generation and fuel == ELECTRICITY and tariffs[0].meter != "gross":
        billed = use.counted("credit" if tariffs[0].meter == "net" else "none")[fuel]
    if not tariffs or billed < _LEAST_BILLED * use.by_fuel[fuel]:
        return None
    cost = sum(tariff.cost for tariff in tariffs)
    return cost / billed * KWH, (cost - sum(t.fixed or 0.0 for t in tariffs)) / billed * KWH


def review(case: Case) -> Iterator[Item]:
    runs = case.baselines[0], case.proposed
    for fuel in (fuel for fuel in runs[0].by_fuel if fuel in runs[1].by_fuel):
        name = f"Price of {display_name(fuel).lower()}"
        subject = Subject(
            name, "per kWh", "rates-differ", f"{MANUAL}, UR02", "a tariff, or give --rate"
        )
        baseline, proposed = (_prices(use, fuel) for use in runs)
        if fuel in case.rates:
            yield subject.found(case.rates[fuel] * KWH, case.rates[fuel] * KWH)
        elif baseline and proposed:
            yield _compared(subject, runs, fuel, baseline, proposed)
        elif baseline and any(tariff.fuel == fuel for tariff in runs[1].tariffs):
            yield subject.not_checked(
                baseline[0], why="The proposed building is billed for too little to tell."
            )
        else:
            yield subject.not_checked()


def _compared(
    subject: Subject,
    runs: Sequence[EnergyUse],
    fuel: str,
    baseline: tuple[float, float],
    proposed: tuple[float, float],
) -> Item:
    """One tariff's fixed charge weighs more on the building that is billed for less."""
    whole, by_use = (
        subject.same(a, b, _TOLERANCE) for a, b in zip(baseline, proposed, strict=True)
    )
    if whole.status == "agrees":
        return whole
    if by_use.status == "agrees":
        return by_use._replace(note="This is without the fixed charge.")
    tariffs = [[t for t in use.tariffs if t.fuel == fuel] for use in runs]
    unknown_charge = (
        any(t.fixed is None for own in tariffs for t in own) and runs[1].basis != "typed"
    )
    costs = [sum(t.cost for t in own) for own in tariffs]
    if unknown_charge and (costs[1] - costs[0]) * (proposed[0] - baseline[0]) < 0:
        why = (
            "The smaller bill has the higher price, as a fixed charge would give. Request "
            "TariffReport."
        )
        return subject.not_checked(baseline[0], proposed[0], why)
    return whole
