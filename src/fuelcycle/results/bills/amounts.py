"""Energy typed in as options."""

from collections.abc import Iterable

from ...domain.findings import Finding, without_repeats
from ...domain.fuels import UNASSIGNED, parse_fuel
from ...domain.names import split_pair
from ...domain.units import parse_energy
from ..energy_use import EnergyUse, Line


def use_from_amounts(amounts: Iterable[str]) -> EnergyUse:
    """Return the use in options such as ``electricity=3331kWh``. Amounts of one fuel add up."""
    lines: list[Line] = []
    findings: list[Finding] = []
    for text in amounts:
        name, amount = split_pair(text, "=", "electricity=3331kWh")
        fuel = parse_fuel(name)
        joules, assumed = parse_energy(amount, fuel)
        lines.append(Line(fuel, UNASSIGNED, "", joules))
        findings += assumed
    return EnergyUse(tuple(lines), findings=without_repeats(findings))
