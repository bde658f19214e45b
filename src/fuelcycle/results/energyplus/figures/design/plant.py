"""The machines of a building, and the water loops that join them."""

from collections.abc import Iterable, Sequence

from .....domain.fuels import find_fuel
from ....hvac import LoopRole, Machine, Mover, PlantLoop
from ...formats import design_tables as titles
from ...formats.tables import Row, Tables
from .cells import figure, grouped_by, rows_by_name, rows_of, text

_PUMPS = ("PUMP:", "HEADEREDPUMPS:")
#: The parts of a loop's supply side that neither heat nor cool it.
_PASSIVE = (*_PUMPS, "PIPE:", "TEMPERINGVALVE")


def machine_of(row: Row, name: str) -> Machine:
    """Return the machine in a row of the Equipment Summary. The headings vary with the version."""
    return Machine(
        name=name,
        class_name=text(row, "type"),
        watts=_first_figure(row, "nominaltotalcap", "referencecap", "nominalcap", "input"),
        efficiency=_first_figure(row, "nominaleff", "referenceeff"),
        fuel=find_fuel(text(row, "fueltype")),
    )


def _first_figure(row: Row, *columns: str) -> float | None:
    """Return the first figure in these columns. EnergyPlus marks an unknown one as negative."""
    figures = (figure(row, column) for column in columns)
    return next((found for found in figures if found is not None and found >= 0), None)


def read_machines(tables: Tables) -> tuple[Machine, ...]:
    """Return every coil, and every machine of the central plant."""
    rows = [
        row for table in (*titles.COILS, titles.CENTRAL_PLANT) for row in rows_of(tables, table)
    ]
    return tuple(machine_of(row, row.name) for row in rows if text(row, "type"))


def read_water_heaters(tables: Tables) -> tuple[Machine, ...] | None:
    """Return the service water heaters, or None if the run lacks their table."""
    rows = rows_of(tables, titles.WATER_HEATERS)
    if not rows:
        return None
    return tuple(machine_of(row, row.name) for row in rows if text(row, "type"))


def read_loops(tables: Tables) -> tuple[PlantLoop, ...]:
    """Return each plant and condenser loop of the HVAC Topology report."""
    rows = [row for row in rows_of(tables, titles.PLANT_LOOPS) if text(row, "componenttype")]
    machines = _plant_machines(tables, _names(_without(rows, _PASSIVE)))
    pumps = _pumps(tables, _names(_only(rows, _PUMPS)))

    def pumps_on(side: Sequence[Row]) -> tuple[Mover, ...]:
        """Return the pumps on one side of a loop."""
        return tuple(pumps[name] for name in _names(_only(side, _PUMPS)) if name in pumps)

    loops = []
    for name, loop_rows in grouped_by(rows, "loopname").items():
        sides = grouped_by(loop_rows, "side")
        supply, demand = sides.get("Supply", []), sides.get("Demand", [])
        sources = {text(row, "componentname"): row for row in _without(supply, _PASSIVE)}
        loop = PlantLoop(
            name=name,
            role=_role(supply, demand),
            is_purchased=bool(sources) and not _without(sources.values(), ("DISTRICT",)),
            machines=tuple(
                machines.get(source) or Machine(source, text(row, "componenttype"))
                for source, row in sources.items()
            ),
            served=frozenset(_names(_without(demand, _PASSIVE))),
            supply_pumps=pumps_on(supply),
            demand_pumps=pumps_on(demand),
        )
        loops.append(loop)
    return tuple(loops)


def _role(supply: Sequence[Row], demand: Sequence[Row]) -> LoopRole:
    """Return what a loop is for, from the components on its two sides."""
    if _only(supply, ("CHILLER", "DISTRICTCOOLING")):
        return "chilled water"
    if _only(demand, ("COIL:COOLING:WATER",)) and _only(supply, ("HEATEXCHANGER",)):
        return "secondary chilled water"
    if _only(demand, ("COIL:HEATING:WATER", "AIRTERMINAL", "ZONEHVAC:BASEBOARD")):
        return "hot water"
    return "condenser" if _only(demand, ("CHILLER",)) else "other"


def _only(rows: Iterable[Row], classes: tuple[str, ...]) -> list[Row]:
    """Return the components whose class starts with any of these."""
    return [row for row in rows if text(row, "componenttype").upper().startswith(classes)]


def _without(rows: Iterable[Row], classes: tuple[str, ...]) -> list[Row]:
    """Return the components whose class starts with none of these."""
    return [row for row in rows if not text(row, "componenttype").upper().startswith(classes)]


def _names(rows: Iterable[Row]) -> list[str]:
    """Return the name of each component once."""
    return list(dict.fromkeys(text(row, "componentname") for row in rows))


def _plant_machines(tables: Tables, names: Sequence[str]) -> dict[str, Machine]:
    """Return the named machines that the Central Plant table lists, with each boiler's fuel."""
    boilers = rows_by_name(rows_of(tables, titles.BOILERS), names)
    return {
        name: machine_of(row, name)._replace(fuel=find_fuel(text(boilers.get(name), "fueltype")))
        for name, row in rows_by_name(rows_of(tables, titles.CENTRAL_PLANT), names).items()
    }


def _pumps(tables: Tables, names: Sequence[str]) -> dict[str, Mover]:
    """Return the named pumps whose power and flow are known."""
    pumps = {}
    for name, row in rows_by_name(rows_of(tables, titles.PUMPS), names).items():
        if pump := mover_of(figure(row, "electric"), figure(row, "powerper")):
            pumps[name] = pump
    return pumps


def mover_of(watts: float | None, watts_per_flow: float | None) -> Mover | None:
    """Return a fan or a pump from its power in W and in W per m3/s, if both are known.

    The tables give the flow too, but to as little as one digit.
    """
    if watts is None or watts_per_flow is None:
        return None
    return Mover(watts, watts / watts_per_flow if watts_per_flow else 0.0)
