"""What a building's on-site renewables save, of each fuel."""

from typing import NamedTuple

from ..domain.estimates import Estimate, between, exactly
from ..domain.fuels import ELECTRICITY
from ..domain.units import KWH
from ..results.energy_use import EnergyUse, Exports, Generation

#: The J of fuel that a joule of solar heat saves. It can be nothing, where the heat is not needed,
#: or 2, where it displaces a heater that is 50% efficient. These figures are our assumption.
_FUEL_SAVED_PER_SOLAR_JOULE = Estimate(low=0.0, likely=1.0, high=2.0)
#: Taking renewables out can change a building's other energy, as by their pumps or their shade.
#: A run without them may therefore differ from what they make, by this share of its energy.
_SIDE_EFFECTS = 0.02
#: An array that is switched off can still be said to make this many J.
_TRACE = 1e3


class RenewableSavings(NamedTuple):
    """What a building would use or buy in addition if it had no renewables, in J."""

    #: By fuel, the consumption: of heaters in place of solar heat, and of generators.
    consumption: dict[str, Estimate]
    #: The electricity in place of PV and wind, as a net of exports and as purchases alone.
    net_electricity: Estimate
    purchased_electricity: Estimate

    def by_fuel(self, exports: Exports) -> dict[str, Estimate]:
        """Return the J of each fuel that they take off the energy that counts."""
        saved = dict(self.consumption)
        electricity = self.net_electricity if exports == "credit" else self.purchased_electricity
        if electricity != Estimate():
            saved[ELECTRICITY] = saved.get(ELECTRICITY, Estimate()) + electricity
        return saved


def savings_shown_by(
    without_renewables: EnergyUse, proposed: EnergyUse, exports: Exports
) -> dict[str, Estimate]:
    """Return the J of each fuel that the renewables save, exactly, from a run without them."""
    before = without_renewables.counted(exports)
    after = proposed.counted(exports)
    return {fuel: exactly(before.get(fuel, 0.0) - after.get(fuel, 0.0)) for fuel in before | after}


def estimated_savings(use: EnergyUse, baseline: EnergyUse) -> RenewableSavings:
    """Return what a run's renewables save, as far as its own figures tell.

    `baseline` tells which fuel solar heat saves in an end use for which the run has no fuel.
    """
    consumption: dict[str, Estimate] = {}

    def add(fuel: str, joules: Estimate) -> None:
        """Count these J among the consumption that is saved of a fuel."""
        consumption[fuel] = consumption.get(fuel, Estimate()) + joules

    for end_use, heat in use.thermal:
        fuel = _main_fuel(use, end_use) or _main_fuel(baseline, end_use) or ELECTRICITY
        add(fuel, _FUEL_SAVED_PER_SOLAR_JOULE.times(exactly(heat)))
    generation = use.generation
    if generation is None or not (generation.renewable or generation.renewable_range):
        return RenewableSavings(consumption, Estimate(), Estimate())

    net = between(generation.renewable_range or [generation.renewable], likely=generation.renewable)
    for line in use.lines:
        if line.end_use != "Generators":
            continue
        if line.fuel == ELECTRICITY:
            # An inverter's standby power may go with the array, or may then run all day.
            add(ELECTRICITY, Estimate(-line.joules, 0.0, line.joules))
        elif generation.fuel_fired:
            # A generator that follows the load would burn more, to make what the renewables do.
            add(line.fuel, Estimate(0.0, 0.0, net.high * line.joules / generation.fuel_fired))
    if generation.fuel_fired:
        net = Estimate(min(0.0, net.low), net.likely, net.high)
    return RenewableSavings(consumption, net, _purchases_saved(use, generation, net))


def _purchases_saved(use: EnergyUse, generation: Generation, net: Estimate) -> Estimate:
    """Return the J of purchases that renewables save, which is their `net` less the exports."""
    if generation.sold is None:
        return Estimate(min(0.0, net.low), net.likely, net.high)
    if not generation.has_storage and not generation.fuel_fired:
        return net + exactly(-generation.sold)
    # Storage or another generator may export without the renewables too.
    return between([net.low - generation.sold, net.high], likely=use.renewable_credit("none"))


def why_not_without_renewables(
    run: EnergyUse, proposed: EnergyUse, baseline: EnergyUse
) -> str | None:
    """Return why `run` cannot be the proposed building without its renewables, or else None.

    The text completes a sentence that begins with the run.
    """
    if run.renewable + run.renewable_heat > _TRACE:
        return "still has renewables"
    shown = sum(joules.likely for joules in savings_shown_by(run, proposed, "credit").values())
    expected = estimated_savings(proposed, baseline).by_fuel("credit").values()
    least = sum(joules.low for joules in expected)
    slack = (_SIDE_EFFECTS + run.rounding + proposed.rounding) * sum(run.by_fuel.values())
    if shown >= least - slack:
        return _unexplained_consumption(run, proposed, baseline, slack)
    if shown < 0:
        return "uses less energy than the proposed building"
    return (
        f"uses only {shown / KWH:,.0f} kWh more than the proposed building, whose renewables "
        f"make {least / KWH:,.0f} kWh"
    )


def _unexplained_consumption(
    run: EnergyUse, proposed: EnergyUse, baseline: EnergyUse, slack: float
) -> str | None:
    """Return how a run's consumption differs by more than the renewables explain, or else None.

    PV and wind change what a building buys, and not what it consumes. `slack` is in J.
    """
    if proposed.has_unmetered_renewables or (proposed.basis == "typed" and not proposed.generation):
        # Nothing tells what such renewables save, except this run.
        return None
    fuels = {*run.by_fuel, *proposed.by_fuel}
    difference = sum(abs(run.by_fuel.get(f, 0.0) - proposed.by_fuel.get(f, 0.0)) for f in fuels)
    savings = estimated_savings(proposed, baseline).consumption.values()
    if difference <= sum(max(-each.low, each.high) for each in savings) + slack:
        return None
    return (
        f"differs from the proposed building by {difference / KWH:,.0f} kWh of consumption, which "
        "its renewables do not explain"
    )


def _main_fuel(use: EnergyUse, end_use: str) -> str | None:
    """Return the fuel of an end use's largest line, or None if the run lacks that end use."""
    lines = [line for line in use.lines if line.end_use == end_use]
    if not lines:
        return None
    return max(lines, key=lambda line: line.joules).fuel
