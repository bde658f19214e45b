"""What the proposed building's on-site renewables save, of each fuel."""

from ..domain.fuels import ELECTRICITY
from ..results.energy_use import EnergyUse, Exports


def saved_by_renewables(
    proposed: EnergyUse,
    without: EnergyUse | None,
    baseline: EnergyUse,
    exports: Exports,
    heat_worth: float,
) -> dict[str, float]:
    """In J: exactly, from a run `without` them, or else from what they generate."""
    if without:
        before, after = without.counted(exports), proposed.counted(exports)
        return {fuel: before.get(fuel, 0.0) - after.get(fuel, 0.0) for fuel in before | after}
    saved = {ELECTRICITY: proposed.renewable_credit(exports)} if proposed.renewable else {}
    for end_use, joules in proposed.thermal:
        fuel = _main_fuel(proposed, end_use) or _main_fuel(baseline, end_use) or ELECTRICITY
        saved[fuel] = saved.get(fuel, 0.0) + joules * heat_worth
    return saved


def _main_fuel(use: EnergyUse, end_use: str) -> str | None:
    lines = [line for line in use.lines if line.end_use == end_use]
    return max(lines, key=lambda line: line.joules).fuel if lines else None
