"""What differs between the models on purpose. It is shown, and not judged."""

from typing import NamedTuple

from ...results.design import Design
from ..case import Case


class Difference(NamedTuple):
    item: str
    unit: str
    baseline: float | None
    proposed: float | None


def _figures(design: Design, area: float | None) -> dict[tuple[str, str], float | None]:
    watts, ratio = design.lighting_watts, design.window_ratio
    figures = {
        ("Lighting power", "W/m2"): watts / area if watts and area else None,
        ("Wall U-factor", "W/m2K"): design.wall_u,
        ("Roof U-factor", "W/m2K"): design.roof_u,
        ("Window U-factor", "W/m2K"): design.windows and design.windows.u_factor,
        ("Window SHGC", ""): design.windows and design.windows.shgc,
        ("Window-to-wall ratio", "%"): None if ratio is None else 100 * ratio,
    }
    for kind, (capacity, efficiency) in design.equipment.items():
        words = kind.replace(":", " ")
        figures[f"{words}, capacity", "kW"] = capacity / 1000
        figures[f"{words}, efficiency or COP", ""] = efficiency
    return figures


def differences_of(case: Case) -> tuple[Difference, ...]:
    areas = case.baselines[0].floor_area, case.proposed.floor_area
    baseline, proposed = map(_figures, case.designs, areas)
    listed = (
        Difference(*name, baseline.get(name), proposed.get(name)) for name in baseline | proposed
    )
    return tuple(row for row in listed if row.baseline is not None or row.proposed is not None)
