"""Peak load components from the Zone Component Load Summary."""

import re
from dataclasses import dataclass
from typing import Literal

from ....domain.names import normalized_name
from ....domain.units import TABLE_POWER
from ...energy_use import EnergyUse
from ..formats.any_format import tables_in
from ..formats.tables import INPUTS, LOAD_TABLES, LOADS, Tables
from ..runs.reopen import reopened_files

_COLUMNS = ("sensibleinstant", "sensibledelayed", "sensiblereturnair", "latent")
Peak = Literal["cooling", "heating"]


@dataclass(frozen=True, slots=True)
class LoadComponent:
    """One component's share, in W, of the zones' peak loads. Heat loss is negative."""

    peak: Peak
    component: str
    instant: float
    delayed: float
    return_air: float
    latent: float

    @property
    def total(self) -> float:
        return self.instant + self.delayed + self.return_air + self.latent


def peak_loads(use: EnergyUse) -> tuple[LoadComponent, ...]:
    """Read only when they are shown, since their tables outweigh all the others."""
    with reopened_files(use) as files:
        return _components(tables_in(*files[0], LOAD_TABLES)) if files else ()


def _components(tables: Tables) -> tuple[LoadComponent, ...]:
    """Each component added up over the zones, each zone at its own peak.

    The report is for one zone of each multiplier, so without the Zone Summary there is no sum.
    """
    multipliers = {
        normalized_name(name): cells["multipliers"].number()
        for name, cells in tables.table(INPUTS, "zonesummary")
        if "multipliers" in cells
    }
    sums: dict[tuple[Peak, str], list[float]] = {}
    for (report, zone, table), rows in tables.rows.items():
        if report != LOADS:
            continue
        if zone not in multipliers:
            return ()
        peak: Peak = "cooling" if "cooling" in table else "heating"
        for name, cells in rows:
            watts = [cells[c].converted(TABLE_POWER) if c in cells else 0.0 for c in _COLUMNS]
            if any(watts) and normalized_name(name) != "grandtotal":
                total = sums.setdefault((peak, _spaced(name)), [0.0] * len(_COLUMNS))
                total[:] = [a + b * multipliers[zone] for a, b in zip(total, watts, strict=True)]
    return tuple(LoadComponent(peak, name, *watts) for (peak, name), watts in sums.items())


def _spaced(name: str) -> str:
    """A row's name as HTML has it. The XML file runs the words together."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    return spaced.replace("Hvac", "HVAC").replace("Doas", "DOAS").replace(" To ", " to ")
