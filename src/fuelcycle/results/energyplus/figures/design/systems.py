"""The HVAC systems of a building, from the HVAC Topology report and the Equipment Summary."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ....hvac import Coil, Economizer, Housing, Machine, Mover, PlantLoop, Source, System, Terminal
from ...formats import design_tables as titles
from ...formats.tables import Row, Tables
from .cells import figure, grouped_by, rows_by_name, rows_of, text
from .plant import machine_of, mover_of

# In each table of classes, the first key that a class starts with decides.
_COOLING_SOURCES: Mapping[str, Source] = {
    "COIL:COOLING:DX:VARIABLEREFRIGERANT": "other",
    "COIL:COOLING:DX": "direct expansion",
    "COIL:COOLING:WATERTOAIR": "other",
    "COIL:COOLING:WATER": "chilled water",
    "COILSYSTEM:COOLING:WATER": "chilled water",
    "COIL:COOLING": "other",
    "EVAPORATIVECOOLER": "other",
}
_HEATING_SOURCES: Mapping[str, Source] = {
    "COIL:HEATING:DX:VARIABLEREFRIGERANT": "other",
    "COIL:HEATING:DX": "heat pump",
    "COIL:HEATING:WATERTOAIR": "other",
    "COIL:HEATING:WATER": "hot water",
    "COIL:HEATING:STEAM": "hot water",
    "COIL:HEATING:FUEL": "furnace",
    "COIL:HEATING:GAS": "furnace",
    "COIL:HEATING:ELECTRIC": "electric resistance",
    "COIL:HEATING": "other",
}
_PURCHASED: Mapping[Source, Source] = {
    "chilled water": "purchased chilled water",
    "hot water": "purchased heat",
}
_HOUSINGS: Mapping[str, Housing] = {
    "ZONEHVAC:PACKAGEDTERMINALAIRCONDITIONER": "packaged terminal",
    "ZONEHVAC:PACKAGEDTERMINALHEATPUMP": "packaged terminal",
    "ZONEHVAC:UNITHEATER": "unit heater",
    "ZONEHVAC:UNITVENTILATOR": "unit heater",
    "ZONEHVAC:FOURPIPEFANCOIL": "fan coil",
    "AIRLOOPHVAC:UNITARYSYSTEM": "air handler",
}
_TERMINALS: Mapping[str, Terminal] = {
    "AIRTERMINAL:SINGLEDUCT:CONSTANTVOLUME:NOREHEAT": "constant",
    "AIRTERMINAL:SINGLEDUCT:CONSTANTVOLUME:REHEAT": "constant",
    "AIRTERMINAL:SINGLEDUCT:VAV:NOREHEAT": "VAV",
    "AIRTERMINAL:SINGLEDUCT:VAV:REHEAT": "VAV",
    "AIRTERMINAL:SINGLEDUCT:PARALLELPIU:REHEAT": "parallel fan-powered",
}
_EXHAUST_FAN = "FAN:ZONEEXHAUST"
#: What a zone's list of equipment may hold that is no system of its own.
_NOT_SYSTEMS = ("ZONEHVAC:AIRDISTRIBUTIONUNIT", "AIRTERMINAL", "WATERHEATER", _EXHAUST_FAN)
#: The columns that give a component's class and its name, at each depth.
_PART_COLUMNS = [
    (f"{depth}componenttype", f"{depth}componentname") for depth in ("", "sub", "subsub")
]
_MONTHS = 12
_WARMEST = "siteoutdoorairdrybulbtemperaturemax"
_NO_ECONOMIZER = Economizer("NoEconomizer")


class _Part(NamedTuple):
    """One component, whose class is in capitals."""

    class_name: str
    name: str


class _Catalog(NamedTuple):
    """What the other tables say of the components, by their names."""

    coils: Mapping[str, Row]
    coil_sizes: Mapping[str, Row]
    fans: Mapping[str, Row]
    #: The coils that a district's water serves.
    purchased: frozenset[str]
    #: By each outdoor air system's name. None if the run does not say which has an economizer.
    economizers: Mapping[str, Economizer] | None


def read_systems(tables: Tables, loops: Sequence[PlantLoop]) -> tuple[System, ...] | None:
    """Return each air loop and each zone's own equipment, or None if the run lists neither."""
    zone_rows = rows_of(tables, titles.ZONE_EQUIPMENT)
    supply_rows = rows_of(tables, titles.AIR_SUPPLY)
    if not zone_rows:
        return None
    names = [part.name for part in _parts([*supply_rows, *zone_rows])]
    coil_rows = [row for table in titles.COILS for row in rows_of(tables, table)]
    size_rows = [row for table in titles.COIL_SIZES for row in rows_of(tables, table)]
    catalog = _Catalog(
        coil_sizes=rows_by_name(size_rows, names),
        coils=rows_by_name(coil_rows, names),
        fans=rows_by_name(rows_of(tables, titles.FANS), names),
        purchased=frozenset(name for loop in loops if loop.is_purchased for name in loop.served),
        economizers=_economizers(tables),
    )
    demand = grouped_by(rows_of(tables, titles.AIR_DEMAND), "airloopname")
    in_terminals = grouped_by(zone_rows, "subcomponentname")
    systems = [
        _air_loop(name, rows, demand.get(name, []), in_terminals, catalog)
        for name, rows in grouped_by(supply_rows, "airloopname").items()
    ]
    systems = [_with_warmest(system, tables) for system in systems]
    rows_by_zone = grouped_by(zone_rows, "zonename")
    for zone, rows in rows_by_zone.items():
        systems += _zone_units(zone, rows, catalog)
    return tuple(_with_exhaust_fans(systems, rows_by_zone, catalog))


def _parts(rows: Iterable[Row]) -> list[_Part]:
    """Return each component once, at whatever depth these rows hold it."""
    parts = []
    for row in rows:
        for class_column, name_column in _PART_COLUMNS:
            if class_name := text(row, class_column):
                parts.append(_Part(class_name.upper(), text(row, name_column)))
    return list(dict.fromkeys(parts))


def _air_loop(
    name: str,
    supply: Sequence[Row],
    demand: Sequence[Row],
    in_terminals: Mapping[str, Sequence[Row]],
    catalog: _Catalog,
) -> System:
    """Return an air loop from its two sides. `in_terminals` has each terminal's own parts."""
    outlets = [row for row in demand if text(row, "terminalunittype")]
    terminals = frozenset(
        _TERMINALS.get(text(row, "terminalunittype").upper(), "other") for row in outlets
    )
    terminal_rows = [
        part for row in outlets for part in in_terminals.get(text(row, "terminalunitname"), [])
    ]
    # With plain diffusers, only a unitary system's own controls can vary the flow.
    if terminals == {"constant"}:
        controlled = [row for row in supply if "UNITARY" in text(row, "componenttype").upper()]
    else:
        controlled = list(supply)
    zones = tuple(grouped_by(outlets, "zonename"))
    return _system(name, "air handler", zones, _parts(supply), catalog)._replace(
        reheat_coils=_coils(_parts(terminal_rows), _HEATING_SOURCES, catalog),
        terminals=terminals,
        is_variable_volume=any(_has_variable_speed(part, catalog) for part in _parts(controlled)),
    )


def _zone_units(zone: str, rows: Sequence[Row], catalog: _Catalog) -> list[System]:
    """Return each piece of a zone's own equipment as a system."""
    units: dict[_Part, list[Row]] = {}
    for row in rows:
        unit = _Part(text(row, "componenttype").upper(), text(row, "componentname"))
        if unit.class_name and not unit.class_name.startswith(_NOT_SYSTEMS):
            units.setdefault(unit, []).append(row)
    return [
        _system(unit.name, _HOUSINGS.get(unit.class_name, "other"), (zone,), _parts(own), catalog)
        for unit, own in units.items()
    ]


def _system(
    name: str, housing: Housing, zones: tuple[str, ...], parts: Sequence[_Part], catalog: _Catalog
) -> System:
    """Return a system with the coils, fans and economizer that are among its parts."""
    fans = [_fan(part, catalog) for part in parts if part.class_name.startswith("FAN:")]
    known_fans = tuple(fan for fan in fans if fan)
    return System(
        name=name,
        housing=housing,
        zones=zones,
        cooling_coils=_coils(parts, _COOLING_SOURCES, catalog),
        heating_coils=_coils(parts, _HEATING_SOURCES, catalog),
        is_variable_volume=any(part.class_name == "FAN:VARIABLEVOLUME" for part in parts),
        fans=known_fans if len(known_fans) == len(fans) else None,
        economizer=_economizer(parts, catalog),
    )


def _coils(
    parts: Iterable[_Part], sources: Mapping[str, Source], catalog: _Catalog
) -> tuple[Coil, ...]:
    """Return the parts that are coils with one of these sources."""
    coils = []
    for part in parts:
        matches = [source for start, source in sources.items() if part.class_name.startswith(start)]
        if not matches:
            continue
        source = matches[0]
        if part.name in catalog.purchased:
            source = _PURCHASED.get(source, source)
        row = catalog.coils.get(part.name)
        machine = machine_of(row, part.name) if row else Machine(part.name, part.class_name)
        # OpenStudio fills a slot that must have a coil with one of no capacity.
        is_placeholder = machine.watts == 0 and source in ("electric resistance", "furnace")
        if not is_placeholder:
            coils.append(Coil(source, machine, _entered_share(catalog.coil_sizes.get(part.name))))
    return tuple(coils)


def _entered_share(row: Row | None) -> float | None:
    """Return a coil's entered capacity over its design size, if its row gives both."""
    for key in row.cells if row else ():
        if key.startswith("userspecified") and "capacity" in key:
            entered = figure(row, key)
            sized = figure(row, key.replace("userspecified", "designsize"))
            if entered and sized:
                return entered / sized
    return None


def _fan(part: _Part, catalog: _Catalog) -> Mover | None:
    """Return a fan's power and flow, if the run has them."""
    row = catalog.fans.get(part.name)
    return mover_of(figure(row, "ratedelectric"), figure(row, "ratedpowerper"))


def _has_variable_speed(part: _Part, catalog: _Catalog) -> bool:
    """Return whether a part is a fan that can run at any speed."""
    if part.class_name == "FAN:SYSTEMMODEL":
        return text(catalog.fans.get(part.name), "speedcontrol") != "Discrete"
    return part.class_name in ("FAN:VARIABLEVOLUME", "FAN:COMPONENTMODEL")


def _economizers(tables: Tables) -> dict[str, Economizer] | None:
    """Return the economizers by their outdoor air systems, or None if the run does not say."""
    economizers = {
        text(row, "airloophvac"): Economizer(
            text(row, "highlimit"),
            least_air=figure(row, "minimumoutdoor"),
            most_air=figure(row, "maximumoutdoor"),
        )
        for row in rows_of(tables, titles.ECONOMIZERS)
        if text(row, "highlimit")
    }
    # XML leaves out an empty table, so another of its report shows that it was requested.
    is_reported = bool(rows_of(tables, titles.UNMET_HOURS))
    # Older versions do not name the outdoor air system.
    return economizers if is_reported and "" not in economizers else None


def _with_warmest(system: System, tables: Tables) -> System:
    """Return an air loop with the warmest outdoor air in which its economizer ran, if it shows."""
    report, table, _ = titles.ECONOMIZER_MONTHS
    # Where there is only one air loop, EnergyPlus names its table after the other variable's key.
    rows = tables.table(report, table, system.name) or tables.table(report, table, "Environment")
    # XML gives each column a set of rows of its own.
    hours = [figure(row, "airsystem") for row in rows if row.cell_starting_with("airsystem")]
    maxima = [figure(row, _WARMEST) for row in rows if row.cell_starting_with(_WARMEST)]
    # Names that differ only in punctuation share a table's key, and their rows are then mixed.
    if system.economizer is None or len(hours) >= 2 * _MONTHS:
        return system
    months = zip(hours[:_MONTHS], maxima, strict=False)
    warmest = max((celsius for ran, celsius in months if ran and celsius is not None), default=None)
    total = sum(ran for ran in hours[:_MONTHS] if ran) if hours else None
    return system._replace(economizer=system.economizer._replace(warmest=warmest, hours=total))


def _economizer(parts: Iterable[_Part], catalog: _Catalog) -> Economizer | None:
    """Return the economizer of a system with these parts, or None if that is unknown."""
    for part in parts:
        if part.class_name == "AIRLOOPHVAC:OUTDOORAIRSYSTEM":
            if catalog.economizers is None:
                return None
            return catalog.economizers.get(part.name, _NO_ECONOMIZER)
    return _NO_ECONOMIZER


def _with_exhaust_fans(
    systems: Sequence[System], rows_by_zone: Mapping[str, Sequence[Row]], catalog: _Catalog
) -> list[System]:
    """Return the systems, with each zone's exhaust fans given to its first system with a fan."""
    unclaimed = dict(rows_by_zone)
    completed = []
    for system in systems:
        zones = system.zones if system.fans else ()
        parts = _parts(row for zone in zones for row in unclaimed.pop(zone, ()))
        fans = [_fan(part, catalog) for part in parts if part.class_name == _EXHAUST_FAN]
        known = tuple(fan for fan in fans if fan)
        completed.append(system._replace(exhaust_fans=known) if known else system)
    return completed
