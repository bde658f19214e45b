"""A picture of the building that a run simulated: its zones, surfaces, systems and plant.

Figures are in SI units. None is a figure whose table the run lacks.
"""

from collections.abc import Mapping
from typing import Final, Literal, NamedTuple

from .hvac import Machine, PlantLoop, System

Mode = Literal["heating", "cooling"]
MODES: Final[tuple[Mode, Mode]] = ("heating", "cooling")
SurfaceKind = Literal["wall", "roof", "floor", "window", "skylight"]


class Setpoint(NamedTuple):
    """A thermostat's schedule as EnergyPlus samples it, on one Wednesday of its season."""

    mode: Mode
    #: In °C, at 11 am and at 11 pm.
    day: float
    night: float
    #: The days of the year that have the same value at each of those hours.
    days: float
    nights: float


class Conditioning(NamedTuple):
    """How one zone is heated, or how it is cooled."""

    setpoint: Setpoint | None = None
    #: The mean setpoint over every hour of each month, in °C. Empty if it was not requested.
    monthly_setpoints: tuple[float, ...] = ()
    #: The setpoint at the design day's peak load in °C, and when that peak was.
    peak_setpoint: float | None = None
    peak_time: str = ""
    #: The load that the equipment is sized for, over the calculated load.
    sizing_factor: float | None = None
    #: The hours with the setpoint not met: all of them, and those when the zone is occupied.
    unmet_hours: float | None = None
    occupied_unmet_hours: float | None = None


class Light(NamedTuple):
    """One Lights object. Hours are for each week."""

    watts: float
    scheduled_hours: float
    #: Its energy over its power, which shows daylighting and any program that overrides it.
    full_load_hours: float | None


class Load(NamedTuple):
    """One object of plug or process equipment."""

    subcategory: str
    watts: float
    #: The least and most that it draws on weekdays, and then at weekends, in W. Empty is unknown.
    scheduled_watts: tuple[float, ...]
    #: The name of its schedule.
    schedule: str = ""


class Zone(NamedTuple):
    """One thermal zone. Every amount is that of all its copies, and so includes `multiplier`."""

    name: str
    multiplier: float
    #: In m2, as are the three areas that follow.
    area: float
    wall_area: float = 0.0
    underground_wall_area: float = 0.0
    window_area: float = 0.0
    is_conditioned: bool = True
    #: Whether the model counts it in the building's floor area.
    is_floor_area: bool = True
    #: Whether it is a low, empty space over the rooms, and so lies inside their envelope.
    is_plenum: bool = False
    #: The heights of its lowest and highest points, in m.
    bottom: float | None = None
    top: float | None = None
    occupants: float = 0.0
    #: The mean over the hours when anyone is there.
    mean_occupants: float | None = None
    lighting_watts: float = 0.0
    lights: tuple[Light, ...] = ()
    has_daylighting: bool = False
    equipment_watts: float = 0.0
    #: The parts of `equipment_watts`, or None if the run does not list them.
    loads: tuple[Load, ...] | None = None
    #: The design flows, in m3/s.
    outdoor_air: float | None = None
    leakage: float | None = None
    supply_air: float | None = None
    #: The mean infiltration while it is occupied, in m3/s.
    mean_leakage: float | None = None
    heating: Conditioning = Conditioning()
    cooling: Conditioning = Conditioning()

    @property
    def is_room(self) -> bool:
        """Return whether the zone is conditioned floor area."""
        return self.is_conditioned and self.is_floor_area and not self.is_plenum

    @property
    def is_inside_envelope(self) -> bool:
        """Return whether the zone's outer surfaces are the envelope, as an attic's are not."""
        return self.is_conditioned or self.is_plenum

    def conditioning(self, mode: Mode) -> Conditioning:
        """Return how the zone is heated, or how it is cooled."""
        return self.heating if mode == "heating" else self.cooling


class Surface(NamedTuple):
    """One outer surface of a zone, or one window or skylight."""

    name: str
    kind: SurfaceKind
    #: None in older results, whose tables do not name it.
    zone: str | None
    #: In m2, with every multiplier. That of a wall or a roof includes its openings.
    area: float
    #: In W/m2K, with air films.
    u_factor: float | None
    shgc: float | None = None
    #: Whether it faces the outdoor air and not the ground. Only an SQL file says.
    is_outdoors: bool | None = None


class Design(NamedTuple):
    """How a building was modeled. An empty collection is a table that the run lacks."""

    name: str | None = None
    #: By each zone's exact name.
    zones: Mapping[str, Zone] = {}
    surfaces: tuple[Surface, ...] = ()
    #: The windows' share of the walls above ground, over the zones inside the envelope.
    window_ratio: float | None = None
    #: Every thermostat's schedule, whichever zones have it.
    setpoints: tuple[Setpoint, ...] = ()
    #: The sizing factors that the run states. They leave out a zone's own factor of 1.
    stated_sizing_factors: Mapping[Mode, tuple[float, ...]] = {}
    #: None if the run lacks the HVAC Topology report, and empty if the building has no system.
    systems: tuple[System, ...] | None = None
    loops: tuple[PlantLoop, ...] = ()
    #: Every coil, boiler, chiller and tower, whatever it serves.
    machines: tuple[Machine, ...] = ()
    #: None if the run lacks the Equipment Summary.
    water_heaters: tuple[Machine, ...] | None = None
    #: The climate zone that the weather's statistics file estimates, such as "5A".
    weather_zone: str | None = None
    #: The mean outdoor temperature of each month, in °C.
    monthly_temperatures: tuple[float, ...] = ()

    @property
    def rooms(self) -> list[Zone]:
        """Return the zones that are conditioned floor area."""
        return [zone for zone in self.zones.values() if zone.is_room]

    @property
    def conditioned_area(self) -> float:
        """Return the conditioned floor area in m2."""
        return sum(zone.area for zone in self.rooms)

    @property
    def lighting_density(self) -> float | None:
        """Return the interior lighting power over the floor area, in W/m2."""
        zones = [zone for zone in self.zones.values() if zone.is_floor_area]
        area = sum(zone.area for zone in zones)
        return sum(zone.lighting_watts for zone in zones) / area if area else None

    def envelope(self, kind: SurfaceKind) -> list[Surface]:
        """Return the envelope's surfaces of one kind that are known to face the outdoor air."""
        zones = self.zones.values()
        # Where a surface's zone is unknown, it is judged only if every zone would give that answer.
        all_inside = bool(zones) and all(zone.is_inside_envelope for zone in zones)
        any_basement = any(zone.underground_wall_area for zone in zones)
        surfaces = []
        for surface in self.surfaces:
            if surface.kind != kind:
                continue
            zone = self.zones.get(surface.zone or "")
            is_inside = zone.is_inside_envelope if zone else all_inside
            has_basement = bool(zone.underground_wall_area) if zone else any_basement
            if is_inside and _faces_outdoors(surface, has_basement):
                surfaces.append(surface)
        return surfaces


def _faces_outdoors(surface: Surface, zone_has_basement_walls: bool) -> bool:
    """Return whether a surface is sure to face the outdoor air."""
    if surface.is_outdoors is not None:
        return surface.is_outdoors
    if surface.kind == "wall":
        return not zone_has_basement_walls
    return surface.kind != "floor"
