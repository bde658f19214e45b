"""Ways in which a fuel's tariffs go wrong. The true cost is that of the tariff as meant."""

from dataclasses import dataclass, replace
from random import Random

from support.pairs.loads import KINDS, Load
from support.pairs.schema import choices, idf
from support.pairs.tariffs import TARIFF, UNIT_KWH, Qualification, Tariff, sound_units, split

DRAWN = {"Meter:CustomDecrement"}
OLD_METERS = {
    "Electricity": "Electric:Facility",
    "NaturalGas": "Gas:Facility",
    "FuelOilNo1": "FuelOil#1:Facility",
    "FuelOilNo2": "FuelOil#2:Facility",
    "DistrictHeatingWater": "DistrictHeating:Facility",
    "DistrictHeatingSteam": "Steam:Facility",
}
REPLACED_UNIT = "unit replaced by kWh"


@dataclass(frozen=True)
class Flaw:
    """What each model holds in place of the tariff that was meant."""

    name: str
    baseline: tuple[Tariff, ...]
    proposed: tuple[Tariff, ...]
    meters: tuple[str, ...] = ()


def _in_both(name: str, *tariffs: Tariff, meters: tuple[str, ...] = ()) -> Flaw:
    """Return a flaw that both models share."""
    return Flaw(name, tariffs, tariffs, meters)


def wrong_unit(draw: Random, tariff: Tariff) -> Flaw:
    """Return the tariff in a unit that EnergyPlus does not bill as it was meant."""
    units = choices(TARIFF, "conversion_factor_choice")
    assert set(units) <= set(UNIT_KWH), f"UNIT_KWH lacks {set(units) - set(UNIT_KWH)}"
    wrong = [unit for unit in units if unit not in sound_units(tariff.fuel)]
    unit = draw.choice([*wrong, "m3", "m3"])
    name = REPLACED_UNIT
    if unit == "UserDefined":
        name = "wrong conversion factor"
    elif (tariff.fuel, unit) == ("NaturalGas", "m3"):
        name = "gas in m3"
    return _in_both(name, replace(tariff, unit=unit, slip=0.37))


def other_price(draw: Random, tariff: Tariff) -> Flaw:
    """Return the tariff with one kind of price changed in the proposed model, under one name."""
    factor = draw.choice([0.7, 0.9, 0.97, 1.1])
    changes = {"energy": tariff.repriced(factor, "EnergyCharges")}
    if any(charge.source == "totalDemand" for charge in tariff.charges):
        changes["demand"] = tariff.repriced(factor, "DemandCharges")
    if tariff.fixed:
        changes["fixed"] = replace(tariff, fixed=0)
    if tariff.tax:
        changes["tax"] = replace(tariff, tax=tariff.tax / 2)
    what = draw.choice(["energy", *changes])
    return Flaw(f"other {what} price", (tariff,), (changes[what],))


def dropped(draw: Random, tariff: Tariff, threshold_kwh: float | None) -> Flaw:
    """Return tariffs of which one applies to only one run.

    Only the baseline's busiest month exceeds `threshold_kwh`, where there is such a figure.
    """
    supply, delivery = split(tariff, draw.choice([0.6, 0.9]))
    if threshold_kwh is None or draw.random() < 0.2:
        return Flaw("delivery missing from one model", (supply, delivery), (supply,))
    if draw.random() < 0.7:
        large = Qualification("totalEnergy", "Minimum", threshold_kwh)
        return _in_both("delivery disqualified", supply, replace(delivery, qualification=large))
    small = Qualification("totalEnergy", "Maximum", threshold_kwh, months=12)
    cheap = replace(tariff.repriced(0.8), name=f"{tariff.name} small", qualification=small)
    return _in_both("another tariff chosen", tariff, cheap)


def misbilled(draw: Random, tariff: Tariff, loads: list[Load]) -> Flaw:
    """Return a tariff that bills only a part of its fuel, or none, given that fuel's loads."""
    ungrouped = [replace(part, group="") for part in split(tariff, 0.6)]
    flaws = [
        _in_both("supply and delivery compete", *ungrouped),
        _in_both("no price for energy", replace(tariff, charges=(), fixed=10)),
    ]
    if tariff.fuel in OLD_METERS:
        flaws += [_in_both("old meter name", replace(tariff, meter=OLD_METERS[tariff.fuel]))]
    end_uses = sorted({f"{KINDS[load.kind][0]}:{load.fuel}" for load in loads})
    if len(end_uses) > 1:
        on_part = replace(tariff, flow="used", meter="Part")
        some = idf("Meter:Custom", "Part", tariff.fuel, "", end_uses[0])
        whole = f"{tariff.fuel}:Facility"
        rest = idf("Meter:CustomDecrement", "Part", tariff.fuel, whole, "", end_uses[0])
        flaws += [
            _in_both("one end use billed", replace(on_part, meter=end_uses[0])),
            _in_both("custom meter of a part", on_part, meters=(some,)),
            _in_both("custom meter of the rest", on_part, meters=(rest,)),
        ]
    return draw.choice(flaws)
