"""The systems and the plant of the building that a run simulated, in SI units."""

from typing import Literal, NamedTuple

#: What a coil heats or cools with. Purchased water comes from a district, and no plant on site.
Source = Literal[
    "direct expansion",
    "chilled water",
    "purchased chilled water",
    "heat pump",
    "furnace",
    "hot water",
    "purchased heat",
    "electric resistance",
    "other",
]
#: What holds a system's parts. All but an air handler stand in the zone that they serve.
Housing = Literal["air handler", "packaged terminal", "unit heater", "fan coil", "other"]
Terminal = Literal["constant", "VAV", "parallel fan-powered", "other"]
#: A secondary loop has the chilled-water coils, where another loop has the chillers.
LoopRole = Literal["hot water", "chilled water", "secondary chilled water", "condenser", "other"]


class Machine(NamedTuple):
    """A coil, a boiler, a chiller, a cooling tower or a water heater."""

    name: str
    #: EnergyPlus's class, such as Boiler:HotWater.
    class_name: str
    #: Its capacity, or a water heater's input, in W.
    watts: float | None = None
    #: Its efficiency or COP. That of a direct-expansion coil leaves out the fan.
    efficiency: float | None = None
    #: One of our fuels, such as "natural_gas", where the run says.
    fuel: str | None = None

    def is_a(self, class_prefix: str) -> bool:
        """Return whether its class starts with a prefix such as "Boiler", whatever the case."""
        return self.class_name.upper().startswith(class_prefix.upper())


class Coil(NamedTuple):
    """A coil of a system, with what it heats or cools with."""

    source: Source
    machine: Machine
    #: A capacity that was entered by hand, over the one that the sizing run gave.
    entered_share: float | None = None


class Mover(NamedTuple):
    """A fan or a pump at its design point."""

    watts: float
    #: In m3/s.
    flow: float


class Economizer(NamedTuple):
    """The control of a system's air economizer."""

    #: EnergyPlus's name for it, such as FixedDryBulb or NoEconomizer.
    control: str
    #: The warmest outdoor air in which it ran, in °C. No table states its limit.
    warmest: float | None = None
    #: The hours in which it ran.
    hours: float | None = None
    #: The least and the most outdoor air that its controller lets in, in m3/s.
    least_air: float | None = None
    most_air: float | None = None


class System(NamedTuple):
    """An air loop with its terminals, or one piece of a zone's own equipment."""

    name: str
    housing: Housing
    zones: tuple[str, ...]
    cooling_coils: tuple[Coil, ...] = ()
    #: Without the coils in its terminals, which are `reheat_coils`.
    heating_coils: tuple[Coil, ...] = ()
    reheat_coils: tuple[Coil, ...] = ()
    terminals: frozenset[Terminal] = frozenset()
    is_variable_volume: bool = False
    #: Its supply, return and relief fans, without its terminals'. None if any is unknown.
    fans: tuple[Mover, ...] | None = None
    #: The exhaust fans of its zones.
    exhaust_fans: tuple[Mover, ...] = ()
    #: None if the run does not say whether it has one.
    economizer: Economizer | None = None


class PlantLoop(NamedTuple):
    """A water loop, with what heats or cools it and what pumps it."""

    name: str
    role: LoopRole
    #: Whether a district heats or cools it.
    is_purchased: bool
    #: The boilers, chillers, towers and the like on its supply side.
    machines: tuple[Machine, ...]
    #: The names of the coils and chillers that it serves.
    served: frozenset[str]
    supply_pumps: tuple[Mover, ...]
    demand_pumps: tuple[Mover, ...]
