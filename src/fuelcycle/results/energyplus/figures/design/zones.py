"""The zones of a building, with their sizes, occupants, loads and air."""

from collections import Counter
from collections.abc import Mapping, Sequence

from .....domain.names import normalized_name
from ....design import Light, Load, Zone
from ...formats import design_tables as titles
from ...formats.tables import Row, Tables
from .cells import figure, grouped_by, initial_figure, pure_number, rows_by_name, rows_of, text
from .conditioning import read_conditioning

#: In m. Ours: nobody works in a space that is lower than this.
_TALLEST_PLENUM = 2.0
#: In degrees of tilt. Ours: a space under a steeper roof is an attic.
_FLAT_ROOF = 10
_STEEPEST_ROOF = 60
_LOAD_LEVELS = [
    f"{end}equipmentlevelfor{days}"
    for days in ("weekdays", "weekendsholidays")
    for end in ("minimum", "maximum")
]


def read_zones(tables: Tables) -> dict[str, Zone]:
    """Return each zone by its exact name, in the model's order."""
    zones = _sized_zones(tables)
    names = list(zones)
    plenums = _plenums(zones, tables)
    heating = read_conditioning(tables, names, "heating")
    cooling = read_conditioning(tables, names, "cooling")
    lights = grouped_by(rows_of(tables, titles.LIGHTS), "zone")
    daylit = grouped_by(rows_of(tables, titles.DAYLIGHTING), "zone")
    mean_occupants = _mean_occupants(tables, zones)
    loads = _loads(tables, zones)
    outdoor_air = _outdoor_air(tables, zones)
    leakage = _leakage(tables, zones)
    mean_leakage = _mean_leakage(tables, zones)
    supply_air = _supply_air(tables, zones)
    return {
        name: zone._replace(
            is_plenum=name in plenums,
            mean_occupants=mean_occupants.get(name),
            lights=_lights(lights.get(name, []), zone),
            has_daylighting=name in daylit,
            loads=loads.get(name),
            outdoor_air=outdoor_air.get(name),
            leakage=leakage.get(name),
            mean_leakage=mean_leakage.get(name),
            supply_air=supply_air.get(name),
            heating=heating[name],
            cooling=cooling[name],
        )
        for name, zone in zones.items()
    }


def _sized_zones(tables: Tables) -> dict[str, Zone]:
    """Return the zones with what the Zone Summary says of them, and their heights."""
    # The rows of totals have no multiplier.
    summary = [row for row in rows_of(tables, titles.ZONE_SUMMARY) if pure_number(row, "mult")]
    heights = {text(row, "zonename"): row for row in rows_of(tables, titles.ZONE_HEIGHTS)}
    rows = rows_by_name(summary, heights, same_order=True)
    if len(rows) != len(summary):
        names = heights if len(heights) == len(summary) else _told_apart(summary)
        rows = dict(zip(names, summary, strict=True))
    return {name: _sized_zone(name, row, heights.get(name)) for name, row in rows.items()}


def _told_apart(rows: Sequence[Row]) -> list[str]:
    """Return the rows' names. One that was cut down to an earlier one gets a number, as LAB [2]."""
    names = []
    counts: Counter[str] = Counter()
    for row in rows:
        counts[row.name] += 1
        names.append(row.name if counts[row.name] == 1 else f"{row.name} [{counts[row.name]}]")
    return names


def _sized_zone(name: str, summary: Row, heights: Row | None) -> Zone:
    """Return a zone from its rows in the Zone Summary and in Zone Information."""
    multiplier = pure_number(summary, "mult") or 1.0

    def total_area(*columns: str) -> float:
        """Return the m2 in the first of these columns that this version has, for all copies."""
        for column in columns:
            if (area := figure(summary, column)) is not None:
                return multiplier * area
        return 0.0

    area = total_area("area")
    # The cell is blank in a zone that has no People.
    area_per_person = figure(summary, "people")
    return Zone(
        name=name,
        multiplier=multiplier,
        area=area,
        wall_area=total_area("abovegroundgrosswall", "grosswall"),
        underground_wall_area=total_area("underground"),
        window_area=total_area("openingarea", "windowglass"),
        is_conditioned=text(summary, "conditioned") == "Yes",
        is_floor_area=text(summary, "partoftotal") != "No",
        bottom=initial_figure(heights, "minimumz"),
        top=initial_figure(heights, "maximumz"),
        occupants=area / area_per_person if area_per_person else 0.0,
        lighting_watts=area * (figure(summary, "lighting") or 0.0),
        equipment_watts=area * (figure(summary, "plug") or 0.0),
    )


def _plenums(zones: Mapping[str, Zone], tables: Tables) -> set[str]:
    """Return the low, empty zones that have outer walls, no pitched roof, and a room below."""
    attics = {
        text(row, "zone")
        for row in rows_of(tables, titles.OPAQUE)
        if _FLAT_ROOF < (figure(row, "tilt") or 0.0) < _STEEPEST_ROOF
    }
    floors = [z.bottom for z in zones.values() if z.is_conditioned and z.bottom is not None]
    lowest_floor = min(floors, default=None)
    plenums = set()
    for zone in zones.values():
        if zone.bottom is None or zone.top is None or lowest_floor is None:
            continue
        is_low = zone.top - zone.bottom < _TALLEST_PLENUM
        is_enclosed = zone.is_conditioned or (zone.wall_area and zone.name not in attics)
        if is_low and is_enclosed and not zone.occupants and zone.bottom > lowest_floor:
            plenums.add(zone.name)
    return plenums


def _mean_occupants(tables: Tables, zones: Mapping[str, Zone]) -> dict[str, float]:
    """Return each zone's mean number of occupants when occupied, where that is known."""
    table = rows_of(tables, titles.OCCUPANCY)
    rows = rows_by_name(table, zones, same_order=True)
    means = {}
    for name, zone in zones.items():
        mean = pure_number(rows.get(name), "averagenumberofocc")
        if mean is not None:
            means[name] = mean * zone.multiplier
        elif table and not zone.occupants:
            means[name] = 0.0
    return means


def _lights(rows: Sequence[Row], zone: Zone) -> tuple[Light, ...]:
    """Return the lights that have any power, from a zone's rows of Interior Lighting."""
    lights = []
    for row in rows:
        watts, hours = figure(row, "totalpower"), figure(row, "scheduledhours")
        if watts and hours is not None:
            lights.append(Light(watts * zone.multiplier, hours, figure(row, "fullloadhours")))
    return tuple(lights)


def _loads(tables: Tables, zones: Mapping[str, Zone]) -> dict[str, tuple[Load, ...]]:
    """Return each zone's equipment, for the zones whose equipment the run lists."""
    all_rows = (row for table in titles.LOADS for row in rows_of(tables, table))
    rows = grouped_by(all_rows, "zonename")
    loads = {}
    for name, zone in zones.items():
        listed = [_load(row, zone) for row in rows.get(name, [])]
        known = tuple(load for load in listed if load)
        if len(known) == len(listed) and (known or not zone.equipment_watts):
            loads[name] = known
    return loads


def _load(row: Row, zone: Zone) -> Load | None:
    """Return one object of equipment, or None if its power cannot be read."""
    watts = initial_figure(row, "equipmentlevel")
    if watts is None:
        return None
    levels = [initial_figure(row, column) for column in _LOAD_LEVELS]
    known = tuple(level * zone.multiplier for level in levels if level is not None)
    return Load(
        subcategory=text(row, "enduse"),
        schedule=text(row, "schedulename"),
        watts=watts * zone.multiplier,
        scheduled_watts=known if len(known) == len(levels) else (),
    )


def _outdoor_air(tables: Tables, zones: Mapping[str, Zone]) -> dict[str, float]:
    """Return each zone's design outdoor air in m3/s, where that is known.

    Only zones on an air loop have a Voz. The sizing tables have every zone, to fewer digits.
    """
    flows: dict[str, float] = {}
    for table in titles.ZONE_SIZING.values():
        for name, row in rows_by_name(rows_of(tables, table), zones, same_order=True).items():
            flow = figure(row, "minimumoutdoorair")
            if flow is not None:
                flows[name] = max(flow, flows.get(name, 0.0))
    ventilation = rows_by_name(rows_of(tables, titles.VENTILATION), zones, same_order=True)
    for name, row in ventilation.items():
        # Without zone sizing, EnergyPlus lists a flow of zero.
        if flow := figure(row, "designzoneoutdoor"):
            flows[name] = flow * zones[name].multiplier
    return flows


def _leakage(tables: Tables, zones: Mapping[str, Zone]) -> dict[str, float]:
    """Return each zone's design air leakage in m3/s, unless it is modeled in another way."""
    networks = rows_of(tables, titles.AIRFLOW_NETWORK)
    controls = [normalized_name(cell.text) for row in networks for cell in row.cells.values()]
    if "nomultizoneordistribution" not in controls:
        return {}
    rows = grouped_by(rows_of(tables, titles.LEAKAGE), "zonename")
    if not rows.keys() <= zones.keys():
        return {}
    leakage = {}
    for name, zone in zones.items():
        flows = [_design_leakage(row) for row in rows.get(name, [])]
        known = [flow for flow in flows if flow is not None]
        if len(known) == len(flows):
            leakage[name] = sum(known) * zone.multiplier
    return leakage


def _design_leakage(row: Row) -> float | None:
    """Return an object's design flow in m3/s. One that gives a leakage area is listed with zero."""
    flow = initial_figure(row, "designvolumeflowrate")
    if flow or text(row, "inputobject").endswith("DesignFlowRate"):
        return flow
    return None


def _mean_leakage(tables: Tables, zones: Mapping[str, Zone]) -> dict[str, float]:
    """Return each zone's mean infiltration when occupied in m3/s, where that is known."""
    flows = {}
    for name, row in rows_by_name(
        rows_of(tables, titles.OCCUPANCY), zones, same_order=True
    ).items():
        changes, volume = figure(row, "infiltration"), figure(row, "zonevolume")
        if changes is not None and volume and pure_number(row, "averagenumberofocc"):
            flows[name] = changes * volume * zones[name].multiplier
    return flows


def _supply_air(tables: Tables, zones: Mapping[str, Zone]) -> dict[str, float]:
    """Return the larger of each zone's two design supply flows in m3/s, with its sizing factor."""
    flows: dict[str, float] = {}
    for table in titles.ZONE_SIZING.values():
        for name, row in rows_by_name(rows_of(tables, table), zones, same_order=True).items():
            if flow := figure(row, "userdesignair"):
                flows[name] = max(flow, flows.get(name, 0.0))
    return flows
