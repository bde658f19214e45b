"""What differs between the models on purpose. It is shown, and not judged."""

from typing import NamedTuple

from ...results.design import Design
from ...results.hvac import Machine
from ..case import Case
from .baseline.envelope import mean_shgc, mean_u_factor
from .item import weighted_mean


class Difference(NamedTuple):
    """A difference is one figure of the design, in each model."""

    item: str
    unit: str
    baseline: float | None
    proposed: float | None


def differences_of(case: Case) -> tuple[Difference, ...]:
    """Return each figure of the design that either model has."""
    baseline, proposed = (_figures(design) for design in case.designs)
    rows = [
        Difference(item, unit, baseline.get((item, unit)), proposed.get((item, unit)))
        for item, unit in baseline | proposed
    ]
    return tuple(row for row in rows if row.baseline is not None or row.proposed is not None)


def _figures(design: Design) -> dict[tuple[str, str], float | None]:
    """Return a model's figures, by their names and units."""
    ratio = design.window_ratio
    figures = {
        ("Lighting power", "W/m2"): design.lighting_density or None,
        ("Wall U-factor", "W/m2K"): mean_u_factor(design.envelope("wall")),
        ("Roof U-factor", "W/m2K"): mean_u_factor(design.envelope("roof")),
        ("Window U-factor", "W/m2K"): mean_u_factor(design.envelope("window")),
        ("Window SHGC", ""): mean_shgc(design.envelope("window")),
        ("Window-to-wall ratio", "%"): None if ratio is None else 100 * ratio,
    }
    by_class: dict[str, list[Machine]] = {}
    for machine in design.machines:
        if machine.watts:
            by_class.setdefault(machine.class_name.replace(":", " "), []).append(machine)
    for words, machines in by_class.items():
        figures[f"{words}, capacity", "kW"] = sum(unit.watts or 0.0 for unit in machines) / 1000
        efficiency = weighted_mean((unit.watts, unit.efficiency) for unit in machines)
        figures[f"{words}, efficiency or COP", ""] = efficiency
    return figures
