"""A `Design` from the summary tables."""

import math
from collections.abc import Callable, Iterable, Mapping

from ....domain.names import normalized_name
from ....domain.units import TABLE_AREA, TABLE_POWER
from ...design import Design, Glazing, Setpoint
from ..formats.tables import (
    AIR,
    AIR_DETAILS,
    ENVELOPE,
    EQUIPMENT,
    INITIAL,
    INPUTS,
    LEED,
    LIGHTING,
    SIZING,
    Row,
    Tables,
)

_FOOT = 1 / 3.281
#: A figure in any other unit is left unknown, since a review must not stop a check.
_SIZES = {
    **dict.fromkeys(("", "%", "hr", "deg", "W/W", "Btuh/Btuh", "C"), 1.0),
    **dict.fromkeys(("m2 per person", "W/m2", "W/m2-K", "m3/s"), 1.0),
    **TABLE_AREA,
    **TABLE_POWER,
    "ton": 12_000 * TABLE_POWER["Btu/h"],
    "ft2 per person": _FOOT**2,
    "W/ft2": _FOOT**-2,
    "Btu/h-ft2": TABLE_POWER["Btu/h"] * _FOOT**-2,
    "Btu/h-ft2-F": 1 / 0.176110159,
    "ft3/min": 1 / 2118.6438,
}
#: EnergyPlus's own bounds, in degrees of tilt, between a roof, a wall and a floor.
_ROOF, _FLOOR = 60, 120


def _figure(row: Row | None, column: str) -> float | None:
    cell = row.cell_starting_with(column) if row else None
    try:
        number = float(cell.text) if cell else math.nan
    except ValueError:
        return None
    if cell is None or not math.isfinite(number):
        return None
    if cell.unit == "F":
        return (number - 32) / 1.8
    return number * _SIZES[cell.unit] if cell.unit in _SIZES else None


def _word(row: Row, column: str) -> str:
    cell = row.cell_starting_with(column)
    return normalized_name(cell.text) if cell else ""


def _mean(weighted: Iterable[tuple[float | None, float | None]]) -> float | None:
    known = [(weight, value) for weight, value in weighted if weight and value is not None]
    total = sum(weight for weight, _ in known)
    return sum(weight * value for weight, value in known) / total if total else None


def read_design(tables: Tables) -> Design:
    zones = {
        normalized_name(row.name): row
        for row in tables.table(INPUTS, "zonesummary")
        if _figure(row, "mult")
    }
    building = tables.table(INITIAL, "buildinginformation")
    name = building[0].cell_starting_with("buildingname") if building else None
    walls, roofs, windows = _envelope(tables, zones)
    ratio = tables.row(INPUTS, "conditionedwindowwallratio", "abovegroundwindowwallratio")
    walled = _figure(
        tables.row(INPUTS, "conditionedwindowwallratio", "abovegroundwallarea"), "total"
    )
    percent = _figure(ratio, "total") if walled else None
    return Design(
        name.text if name else tables.building,
        _over_zones(zones, "lighting", lambda area, density: area * density),
        _lights(tables),
        _over_zones(zones, "plug", lambda area, density: area * density),
        _over_zones(zones, "people", lambda area, each: area / each),
        _mean_occupants(tables, zones),
        _setpoints(tables),
        _outdoor_air(tables),
        walls,
        roofs,
        windows,
        None if percent is None else percent / 100,
        _sizing(tables, "heating"),
        _sizing(tables, "cooling"),
        _equipment(tables),
    )


def _mean_occupants(tables: Tables, zones: Mapping[str, Row]) -> float | None:
    people = [
        figure * (_figure(zones.get(normalized_name(row.name)), "mult") or 1.0)
        for row in tables.table(AIR, "averageoutdoorairduringoccupiedhours")
        if (figure := _figure(row, "averagenumberofocc")) is not None
    ]
    return sum(people) if people else None


def _outdoor_air(tables: Tables) -> float | None:
    """Only zones on an air loop have a Voz. The sizing tables have all, to fewer digits."""
    flows: dict[str, float | None] = {}
    for table in ("zonesensiblecooling", "zonesensibleheating"):
        for row in tables.table(SIZING, table):
            if (flow := _figure(row, "minimumoutdoorair")) is not None:
                flows[normalized_name(row.name)] = max(
                    flow, flows.get(normalized_name(row.name)) or 0.0
                )
    for row in tables.table(AIR_DETAILS, "mechanicalventilationparametersbyzone"):
        if multiplier := _figure(row, "zonemultiplier"):
            if flow := _figure(row, "designzoneoutdoor"):
                flows[normalized_name(row.name)] = flow * multiplier
            elif _figure(row, "nominalnumberofocc"):
                flows.setdefault(normalized_name(row.name), None)
    known = [flow for flow in flows.values() if flow is not None]
    return sum(known) if known and len(known) == len(flows) else None


def _over_zones(
    zones: Mapping[str, Row], column: str, amount: Callable[[float, float], float]
) -> float | None:
    total = 0.0
    for row in zones.values():
        if figure := _figure(row, column):
            total += amount(_figure(row, "area") or 0.0, figure) * (_figure(row, "mult") or 1.0)
    return total if zones else None


def _lights(tables: Tables) -> dict[str, tuple[tuple[float, float], ...]]:
    zones: dict[str, tuple[tuple[float, float], ...]] = {}
    for row in tables.table(LIGHTING, "interiorlighting"):
        watts, hours = _figure(row, "totalpower"), _figure(row, "scheduledhours")
        if watts and hours is not None:
            zones[_word(row, "zone")] = (*zones.get(_word(row, "zone"), ()), (watts, hours))
    return zones


def _setpoints(tables: Tables) -> tuple[Setpoint, ...]:
    found = set()
    for row in tables.table(LEED, "schedulessetpointsscheduletypetemperature"):
        # In XML, a name that starts with a digit has a t before it.
        day, night = (_figure(row, hour) or _figure(row, f"t{hour}") for hour in ("11am", "11pm"))
        days, nights = (_figure(row, f"dayswithsame{hour}") or 0.0 for hour in ("11am", "11pm"))
        if day is not None and night is not None:
            is_heating = _word(row, "monthassumed") == _winter(tables)
            found.add(Setpoint("heating" if is_heating else "cooling", day, night, days, nights))
    return tuple(sorted(found))


def _winter(tables: Tables) -> str:
    latitude = _figure(tables.row(INPUTS, "general", "latitude"), "value")
    return "july" if (latitude or 0.0) < 0 else "january"


def _envelope(
    tables: Tables, zones: Mapping[str, Row]
) -> tuple[float | None, float | None, Glazing | None]:
    """An attic's roof and a basement's walls are in the same table, and have other rules."""
    walls, roofs, windows = [], [], []

    def weight(row: Row, area: str, *, wall: bool) -> float | None:
        zone = zones.get(_word(row, "zone"))
        if zone is None:
            # Older versions name no zone, so nothing can be judged if some zones do not count.
            plain = all(_counts(other, wall=wall) for other in zones.values())
            return _figure(row, area) if plain else None
        size = (_figure(row, area) or 0.0) * (_figure(zone, "mult") or 1.0)
        return size if _counts(zone, wall=wall) else None

    for row in tables.table(ENVELOPE, "opaqueexterior"):
        tilt, u_factor = _figure(row, "tilt"), _figure(row, "ufactorwithfilm")
        if tilt is not None and tilt < _ROOF:
            roofs.append((weight(row, "grossarea", wall=False), u_factor))
        elif tilt is not None and tilt <= _FLOOR:
            walls.append((weight(row, "grossarea", wall=True), u_factor))
    for row in tables.table(ENVELOPE, "exteriorfenestration"):
        if (_figure(row, "tilt") or 0) >= _ROOF:
            u_factor, shgc = (
                _figure(row, f"assembly{name}") or _figure(row, f"glass{name}")
                for name in ("ufactor", "shgc")
            )
            windows.append((weight(row, "areaofoneopening", wall=False), u_factor, shgc))
    u_factor, shgc = _mean((a, u) for a, u, _ in windows), _mean((a, s) for a, _, s in windows)
    return _mean(walls), _mean(roofs), Glazing(u_factor, shgc) if u_factor and shgc else None


def _counts(zone: Row, *, wall: bool) -> bool:
    return _word(zone, "conditioned") == "yes" and not (wall and _figure(zone, "underground"))


def _sizing(tables: Tables, use: str) -> tuple[float, ...]:
    """The zones' own factors, each of which replaces the global one."""
    rows = tables.table(INITIAL, f"{use}sizingfactorinformation")
    zones = [row for row in rows if _word(row, "sizingfactorid") != "global"]
    return tuple(sorted(set(filter(None, (_figure(row, "value") for row in zones or rows)))))


def _equipment(tables: Tables) -> dict[str, tuple[float, float | None]]:
    kinds: dict[str, list[tuple[float | None, float | None]]] = {}
    for table in ("coolingcoils", "heatingcoils", "centralplant"):
        for row in tables.table(EQUIPMENT, table):
            watts = _figure(row, "nominaltotalcap") or _figure(row, "referencecap")
            efficiency = _figure(row, "nominaleff") or _figure(row, "referenceeff")
            if watts and watts > 0 and (kind := row.cell_starting_with("type")):
                kinds.setdefault(kind.text, []).append((watts, efficiency))
    return {kind: (sum(w or 0.0 for w, _ in units), _mean(units)) for kind, units in kinds.items()}
