"""The meters that were requested, against all that the model has."""

from collections.abc import Sequence
from dataclasses import replace

from ....domain.findings import Finding
from ...energy_use import EnergyUse, Line
from ..formats.meters import BOUGHT, NET, parse_meter

_GENERATORS = (
    "Photovoltaic:ElectricityProduced",
    "WindTurbine:ElectricityProduced",
    "Cogeneration:ElectricityProduced",
)


def with_unmetered(use: EnergyUse, existing: Sequence[str]) -> EnergyUse:
    """A run that is read from its meters shows only those that were requested."""
    meters = [meter for name in existing if (meter := parse_meter(name))]
    missing = [m.fuel for m in meters if m.end_use is None and m.fuel not in use.metered]
    if (
        use.generation is None
        and not use.metered & {NET, BOUGHT}
        and set(_GENERATORS) & set(existing)
    ):
        missing.append("on-site generation")
    lumped = {(line.fuel, line.end_use) for line in use.lines if not line.subcategory}
    seen = {(line.fuel, line.end_use, line.subcategory) for line in use.lines}
    unseen = (
        Line(m.fuel, m.end_use, m.subcategory, 0.0)
        for m in meters
        if m.end_use and m.subcategory and (m.fuel, m.end_use) in lumped
        if (m.fuel, m.end_use, m.subcategory) not in seen
    )
    use = replace(use, unmetered=tuple(unseen))
    message = (
        f"{use.name} has no tables, and no facility meter for {', '.join(missing)}, which the "
        "model has. Add Output:Meter, *, Monthly; or the summary tables, and simulate again."
    )
    return use.noted(Finding("meters-missing", message)) if missing else use
