"""Peak load components from the Zone Component Load Summary."""

import re
from dataclasses import dataclass
from typing import Literal

from ....domain.names import normalized_name
from ....domain.units import TABLE_POWER
from ...energy_use import EnergyUse
from ..formats.any_format import tables_in
from ..formats.tables import INPUTS, LOAD_TABLES, LOADS, Row, Tables
from ..runs.reopen import reopened_files

Peak = Literal["cooling", "heating"]

#: In the order of `LoadComponent`'s fields.
_LOAD_COLUMNS = ("sensibleinstant", "sensibledelayed", "sensiblereturnair", "latent")
#: The place between a small letter and a capital.
_WORD_BREAK = r"(?<=[a-z])(?=[A-Z])"


@dataclass(frozen=True, slots=True)
class LoadComponent:
    """One component's share, in W, of the zones' peak loads. Heat loss is negative."""

    peak: Peak
    #: As the report names it, such as "Lights".
    component: str
    #: The sensible load that reaches the zone's air at once, later, and through the return air.
    instant: float
    delayed: float
    return_air: float
    latent: float

    @property
    def total(self) -> float:
        """Return the sensible and latent load together, in W."""
        return self.instant + self.delayed + self.return_air + self.latent


def peak_loads(use: EnergyUse) -> tuple[LoadComponent, ...]:
    """Return the components of a run's peak loads, or none if it lacks the report.

    They are read only when they are shown, since their tables outweigh all the others.
    """
    with reopened_files(use) as files:
        if not files:
            return ()
        path, file_format = files[0]
        return _components(tables_in(path, file_format, LOAD_TABLES))


def _components(tables: Tables) -> tuple[LoadComponent, ...]:
    """Return each component added up over the zones, with each zone at its own peak.

    The report is for one zone of each multiplier, so without the Zone Summary there is no sum.
    """
    multipliers = {
        normalized_name(zone): cells["multipliers"].number()
        for zone, cells in tables.table(INPUTS, "zonesummary")
        if "multipliers" in cells
    }
    sums: dict[tuple[Peak, str], list[float]] = {}
    for (report, zone, table), rows in tables.rows.items():
        if report != LOADS:
            continue
        if zone not in multipliers:
            return ()
        peak: Peak = "cooling" if "cooling" in table else "heating"
        for row in rows:
            zone_watts = _watts_by_column(row)
            if not any(zone_watts) or normalized_name(row.name) == "grandtotal":
                continue
            component = _component_name(row.name)
            building_watts = sums.setdefault((peak, component), [0.0] * len(_LOAD_COLUMNS))
            for column, watts in enumerate(zone_watts):
                building_watts[column] += watts * multipliers[zone]
    return tuple(
        LoadComponent(peak, component, *building_watts)
        for (peak, component), building_watts in sums.items()
    )


def _watts_by_column(row: Row) -> list[float]:
    """Return a row's load in W in each of `_LOAD_COLUMNS`. A missing cell is zero."""
    cells = (row.cells.get(column) for column in _LOAD_COLUMNS)
    return [cell.converted(TABLE_POWER) if cell else 0.0 for cell in cells]


def _component_name(row_name: str) -> str:
    """Return a row's name as HTML has it. The XML file runs the words together."""
    spaced = re.sub(_WORD_BREAK, " ", row_name)
    return spaced.replace("Hvac", "HVAC").replace("Doas", "DOAS").replace(" To ", " to ")
