"""Which of Appendix G's thirteen systems a system is, from its components (Table G3.1.1-4)."""

from collections.abc import Iterable
from typing import Final, Literal, NamedTuple

from ...results.design import Design
from ...results.hvac import Coil, Source, System

Layout = Literal[
    "packaged terminal",
    "single zone",
    "single-zone VAV",
    "VAV with reheat",
    "VAV with fan-powered boxes",
    "heating and ventilation",
    "fan coil",
    "other",
]


class Traits(NamedTuple):
    """The traits of a system are what tell the thirteen apart."""

    layout: Layout
    #: None if it does not cool, or does not heat.
    cooling: Source | None
    heating: Source | None

    def __str__(self) -> str:
        """Return the traits in words."""
        if self.layout == "other" and not (self.cooling or self.heating):
            return "equipment of another kind, such as ideal loads"
        return f"{self.layout}, {self.cooling or 'no cooling'}, {self.heating or 'no heating'}"


#: Each system's number, with its traits. System 11 has two forms.
BASELINE_SYSTEMS: Final = (
    (1, Traits("packaged terminal", "direct expansion", "hot water")),
    (2, Traits("packaged terminal", "direct expansion", "heat pump")),
    (3, Traits("single zone", "direct expansion", "furnace")),
    (4, Traits("single zone", "direct expansion", "heat pump")),
    (5, Traits("VAV with reheat", "direct expansion", "hot water")),
    (6, Traits("VAV with fan-powered boxes", "direct expansion", "electric resistance")),
    (7, Traits("VAV with reheat", "chilled water", "hot water")),
    (8, Traits("VAV with fan-powered boxes", "chilled water", "electric resistance")),
    (9, Traits("heating and ventilation", None, "furnace")),
    (10, Traits("heating and ventilation", None, "electric resistance")),
    (11, Traits("single-zone VAV", "chilled water", "hot water")),
    (11, Traits("single-zone VAV", "chilled water", "electric resistance")),
    (12, Traits("single zone", "chilled water", "hot water")),
    (13, Traits("single zone", "chilled water", "electric resistance")),
)


def traits_of(system: System) -> Traits:
    """Return a system's layout, and what it cools and heats with."""
    return Traits(_layout(system), _one_source(system.cooling_coils), _heating_source(system))


def system_number(system: System) -> int | None:
    """Return which of the thirteen systems this is, or None if it is none of them."""
    traits = traits_of(system)
    if traits.cooling == "purchased chilled water":
        traits = traits._replace(cooling="chilled water")
    forms = [traits]
    if traits.heating == "purchased heat":
        # It stands in for a boiler or a furnace.
        forms = [traits._replace(heating="hot water"), traits._replace(heating="furnace")]
    return next((number for number, own in BASELINE_SYSTEMS if own in forms), None)


def can_stand_for(system: System, number: int) -> bool:
    """Return whether a system is this one of the thirteen, with any purchased heat or cooling."""
    actual = traits_of(system)
    forms = [own for own_number, own in BASELINE_SYSTEMS if own_number == number]
    return actual in [_with_purchases(form, actual) for form in forms]


def _with_purchases(wanted: Traits, actual: Traits) -> Traits:
    """Return what a baseline system becomes with the heat and cooling that `actual` purchases."""
    if actual.heating == "purchased heat":
        wanted = wanted._replace(heating=actual.heating)
    if actual.cooling == "purchased chilled water" and wanted.cooling:
        wanted = wanted._replace(cooling=actual.cooling)
        if wanted.layout == "packaged terminal":
            wanted = wanted._replace(layout="fan coil")
    return wanted


def nearest_number(system: System) -> int | None:
    """Return the first of the thirteen with this system's layout, whatever heats or cools it.

    The rules on fans and economizers are the same for all the systems of one layout.
    """
    layout = _layout(system)
    if layout == "fan coil" and traits_of(system).cooling == "purchased chilled water":
        layout = "packaged terminal"
    return next((number for number, own in BASELINE_SYSTEMS if own.layout == layout), None)


def systems_list(design: Design) -> list[dict[str, object]]:
    """Return a model's systems as they stand in the JSON."""
    return [
        {"name": system.name, "type": system_number(system), "zones": list(system.zones)}
        for system in design.systems or ()
    ]


def _layout(system: System) -> Layout:
    """Return how a system moves its air."""
    if system.housing == "other" or "other" in system.terminals or system.fans == ():
        return "other"
    if system.housing == "fan coil":
        return "fan coil"
    if system.terminals - {"constant"}:
        return _variable_layout(system)
    if system.reheat_coils:
        return "other"
    if system.is_variable_volume:
        is_single_zone = system.housing == "air handler" and len(system.zones) == 1
        return "single-zone VAV" if is_single_zone else "other"
    if not system.cooling_coils:
        return "heating and ventilation" if system.heating_coils else "other"
    if system.housing == "packaged terminal":
        return "packaged terminal"
    is_single_zone = system.housing == "air handler" and len(system.zones) == 1
    return "single zone" if is_single_zone else "other"


def _variable_layout(system: System) -> Layout:
    """Return the layout of an air loop whose terminals vary the flow."""
    if not system.is_variable_volume:
        return "other"
    if "parallel fan-powered" in system.terminals:
        return "VAV with fan-powered boxes"
    if system.reheat_coils:
        return "VAV with reheat"
    return "single-zone VAV" if len(system.zones) == 1 else "other"


def _heating_source(system: System) -> Source | None:
    """Return what a system heats with. An electric coil beside another is only its backup."""
    main_coils = [coil for coil in system.heating_coils if coil.source != "electric resistance"]
    return _one_source([*(main_coils or system.heating_coils), *system.reheat_coils])


def _one_source(coils: Iterable[Coil]) -> Source | None:
    """Return the source that all the coils share, "other" if they differ, or None for no coils."""
    sources = {coil.source for coil in coils}
    if len(sources) > 1:
        return "other"
    return sources.pop() if sources else None
