"""One fuel's yearly bill in one run."""

from ...results.energy_use import EnergyUse, Exports
from ...results.tariffs import Tariff


def counted_tariffs(run: EnergyUse, fuel: str, exports: Exports) -> list[Tariff]:
    """Return the tariffs in a fuel's bill. Those for sales count only where exports do."""
    return [
        tariff
        for tariff in run.tariffs
        if tariff.fuel == fuel and (tariff.meter != "sold" or exports == "credit")
    ]


def buying_tariffs(run: EnergyUse, fuel: str) -> list[Tariff]:
    """Return the tariffs under which a run buys a fuel."""
    return counted_tariffs(run, fuel, exports="none")


def yearly_bill(run: EnergyUse, fuel: str, exports: Exports) -> float | None:
    """Return what a fuel costs in a run, or None if the run uses it and no tariff buys it."""
    if run.by_fuel.get(fuel) and not buying_tariffs(run, fuel):
        return None
    return sum(tariff.cost for tariff in counted_tariffs(run, fuel, exports))


def same_tariff_in(run: EnergyUse, tariff: Tariff) -> Tariff | None:
    """Return the selected tariff of a run that has this one's name and fuel, if there is one."""
    for other in run.tariffs:
        if (other.name.casefold(), other.fuel) == (tariff.name.casefold(), tariff.fuel):
            return other
    return None
