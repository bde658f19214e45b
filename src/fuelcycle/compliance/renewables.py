"""What the proposed building's on-site renewables save, of each fuel."""

from ..domain.fuels import ELECTRICITY
from ..results.energy_use import EnergyUse, Exports


def saved_by_renewables(
    *,
    proposed: EnergyUse,
    without_renewables: EnergyUse | None,
    baseline: EnergyUse,
    exports: Exports,
    fuel_saved_per_solar_joule: float,
) -> dict[str, float]:
    """Return the energy that on-site renewables save, in J for each fuel.

    Given a run without them, it is exactly the difference between the two runs. Otherwise it is
    the renewable electricity that counts, and an estimate of the fuel that solar heat saves.

    Args:
        proposed: The proposed building's run.
        without_renewables: The same building simulated without its renewables, if that was done.
        baseline: A baseline run. It tells which fuel solar heat saves in an end use that the
            proposed building has no fuel for.
        exports: Whether exported electricity earns a credit.
        fuel_saved_per_solar_joule: The J of fuel that a joule of solar heat is taken to save.
    """
    if without_renewables:
        before = without_renewables.counted(exports)
        after = proposed.counted(exports)
        return {fuel: before.get(fuel, 0.0) - after.get(fuel, 0.0) for fuel in before | after}

    saved = {}
    if proposed.renewable:
        saved[ELECTRICITY] = proposed.renewable_credit(exports)
    for end_use, solar_joules in proposed.thermal:
        fuel = _main_fuel(proposed, end_use) or _main_fuel(baseline, end_use) or ELECTRICITY
        saved[fuel] = saved.get(fuel, 0.0) + solar_joules * fuel_saved_per_solar_joule
    return saved


def _main_fuel(use: EnergyUse, end_use: str) -> str | None:
    """Return the fuel of an end use's largest line, or None if the run lacks that end use."""
    lines = [line for line in use.lines if line.end_use == end_use]
    if not lines:
        return None
    return max(lines, key=lambda line: line.joules).fuel
