"""How each zone is heated and cooled: its setpoints, its sizing and its unmet hours."""

from collections.abc import Sequence

from ....design import Conditioning, Mode, Setpoint
from ...formats import design_tables as titles
from ...formats.sql_design import COOLING_SETPOINT, HEATING_SETPOINT
from ...formats.tables import INPUTS, Row, Tables
from .cells import figure, pure_number, rows_by_name, rows_of, text

#: In W. The ratio of two smaller loads is mostly their rounding.
_LEAST_LOAD = 10.0
_SETPOINT_VARIABLES = {"heating": HEATING_SETPOINT, "cooling": COOLING_SETPOINT}


def read_conditioning(tables: Tables, zones: Sequence[str], mode: Mode) -> dict[str, Conditioning]:
    """Return how each of the named zones is heated, or how it is cooled."""
    thermostats = rows_by_name(rows_of(tables, titles.THERMOSTATS), zones, same_order=True)
    sizing = rows_by_name(rows_of(tables, titles.ZONE_SIZING[mode]), zones, same_order=True)
    unmet = rows_by_name(rows_of(tables, titles.UNMET_HOURS), zones, same_order=True)
    schedules = {zone: text(row, f"{mode}schedule") for zone, row in thermostats.items()}
    samples = rows_by_name(rows_of(tables, titles.SETPOINTS), schedules.values())
    setpoints = {schedule: _setpoint(row, mode) for schedule, row in samples.items()}

    conditioning = {}
    for zone in zones:
        calculated_load = figure(sizing.get(zone), "calculateddesignload") or 0.0
        sized_load = figure(sizing.get(zone), "userdesignload")
        found = Conditioning(
            setpoint=setpoints.get(schedules.get(zone, "")),
            monthly_setpoints=tables.monthly_means.get((_SETPOINT_VARIABLES[mode], zone), ()),
            unmet_hours=figure(unmet.get(zone), f"during{mode}"),
            occupied_unmet_hours=figure(unmet.get(zone), f"duringoccupied{mode}"),
        )
        if sized_load is not None and calculated_load > _LEAST_LOAD:
            found = found._replace(
                peak_setpoint=figure(sizing[zone], "thermostatsetpoint"),
                peak_time=text(sizing[zone], "datetimeofpeak"),
                sizing_factor=sized_load / calculated_load,
            )
        conditioning[zone] = found
    return conditioning


def read_setpoints(tables: Tables) -> tuple[Setpoint, ...]:
    """Return every thermostat's schedule once. Those sampled in winter are for heating."""
    latitude = figure(tables.row(INPUTS, "general", "latitude"), "value")
    winter = "July" if (latitude or 0.0) < 0 else "January"
    setpoints = {
        _setpoint(row, "heating" if text(row, "monthassumed") == winter else "cooling")
        for row in rows_of(tables, titles.SETPOINTS)
    }
    return tuple(sorted(setpoint for setpoint in setpoints if setpoint))


def _setpoint(row: Row, mode: Mode) -> Setpoint | None:
    """Return a row of the LEED Summary's table of setpoints, if it has both temperatures."""
    day, night = _temperature_at(row, "11am"), _temperature_at(row, "11pm")
    if day is None or night is None:
        return None
    days = pure_number(row, "dayswithsame11am") or 0.0
    nights = pure_number(row, "dayswithsame11pm") or 0.0
    return Setpoint(mode, day, night, days, nights)


def _temperature_at(row: Row, hour: str) -> float | None:
    """Return the setpoint at an hour in °C. In XML, the column's name has a t before it."""
    temperature = figure(row, hour)
    return figure(row, f"t{hour}") if temperature is None else temperature


def stated_sizing_factors(tables: Tables, mode: Mode) -> tuple[float, ...]:
    """Return the zones' own sizing factors, which replace the global one, or else that one."""
    rows = rows_of(tables, titles.SIZING_FACTORS[mode])
    zone_rows = [row for row in rows if text(row, "sizingfactorid") != "Global"]
    factors = {figure(row, "value") for row in zone_rows or rows}
    return tuple(sorted(factor for factor in factors if factor))
