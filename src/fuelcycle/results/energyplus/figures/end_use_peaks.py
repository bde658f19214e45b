"""Each subcategory's own peak demand, from the LEED Summary."""

from collections.abc import Sequence

from ....domain.fuels import find_fuel
from ....domain.names import normalized_name
from ....domain.units import TABLE_POWER
from ...energy_use import Line
from ..formats.tables import LEED, LEED_END_USES, Row, Tables

#: Beside those of other tables, this one can give a demand in kW.
_WATTS = {**TABLE_POWER, "kW": 1e3}


def with_peaks(lines: Sequence[Line], tables: Tables) -> tuple[Line, ...]:
    """Return the lines, each with its peak demand where the table has exactly one row for it.

    EnergyPlus fills in the peaks only if the Demand End Use Components Summary is requested too.
    """
    rows_by_key: dict[str, list[Row]] = {}
    for row in tables.table(LEED, LEED_END_USES):
        # Such as "Interior Equipment -- Elevators", which XML writes with no spaces or dashes.
        rows_by_key.setdefault(normalized_name(row.name), []).append(row)
    peaked = []
    for line in lines:
        rows = rows_by_key.get(normalized_name(line.end_use + line.subcategory), [])
        if not rows and line.subcategory in ("", "General"):
            rows = rows_by_key.get(normalized_name(f"{line.end_use} Not Subdivided"), [])
        watts = _peak_watts(rows[0], line.fuel) if len(rows) == 1 else None
        peaked.append(line._replace(peak_watts=watts))
    return tuple(peaked)


def _peak_watts(row: Row, fuel: str) -> float | None:
    """Return a fuel's demand in one row in W, or None if it is blank, zero or has no unit."""
    for column, cell in row.cells.items():
        is_its_demand = column.endswith("demand") and find_fuel(column[: -len("demand")]) == fuel
        if is_its_demand and cell.unit in _WATTS:
            return cell.converted(_WATTS) or None
    return None
