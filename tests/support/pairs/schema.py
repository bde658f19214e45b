"""The choices that EnergyPlus's own schema offers, so that nobody has to think of them."""

import json
from functools import cache

from support.engine import ENERGYPLUS

FAMILIES = ("Generator:", "ElectricLoadCenter:", "SolarCollector:", "UtilityCost:")
FAMILIES += ("OutputControl:", "Meter:")
#: The objects of those families that no pair holds, each with its parts, and why.
LEFT_OUT = {
    "Generator:FuelCell": "It needs a water loop and fitted curves, and is metered as engines are.",
    "Generator:MicroCHP": "It needs a water loop and fitted curves, and is metered as engines are.",
    "Generator:FuelSupply": "It serves only the fuel cell and the micro-CHP unit.",
    "ElectricLoadCenter:Transformer": "It neither generates nor stores.",
    "SolarCollector:FlatPlate:PhotovoltaicThermal": "The flat plate stands for all collectors.",
    "SolarCollector:IntegralCollectorStorage": "The flat plate stands for all collectors.",
    "SolarCollector:UnglazedTranspired": "It needs an air system.",
    "UtilityCost:Computation": "A hand-written order of steps has no arithmetic to be checked by.",
    "OutputControl:IlluminanceMap:Style": "It changes no file of energy or cost.",
    "OutputControl:Sizing:Style": "It changes no file of energy or cost.",
    "OutputControl:SurfaceColorScheme": "It changes no file of energy or cost.",
    "OutputControl:ReportingTolerances": "It changes only unmet hours.",
    "OutputControl:ResilienceSummaries": "It changes only the heat index.",
}


@cache
def _objects() -> dict[str, dict]:
    """Return the fields of each kind of object, in the order of an IDF."""
    text = (ENERGYPLUS.parent / "Energy+.schema.epJSON").read_text("utf-8")
    objects = {}
    for kind, body in json.loads(text)["properties"].items():
        (instance,) = body["patternProperties"].values()
        properties = instance.get("properties", {})
        order = body["legacy_idd"]["fields"]
        objects[kind] = {name: properties.get(name, {}).get("enum", []) for name in order}
    return objects


def fields(kind: str) -> list[str]:
    """Return the names of an object's fields."""
    return list(_objects()[kind])


def choices(kind: str, field: str) -> list[str]:
    """Return the keys that a field takes, without the blank."""
    keys = [key for key in _objects()[kind][field] if key]
    assert keys, f"{kind} has no choices for {field}."
    return keys


def kinds(prefix: str) -> list[str]:
    """Return the kinds of object whose names start so, except those that are left out."""
    named = [kind for kind in _objects() if kind.startswith(prefix)]
    return [kind for kind in named if not kind.startswith(tuple(LEFT_OUT))]


def require_all_drawn(drawn: set[str]) -> None:
    """Fail if the schema has a kind of object that is neither drawn nor left out with a reason."""
    forgotten = [kind for family in FAMILIES for kind in kinds(family) if kind not in drawn]
    assert not forgotten, f"Draw these, or add them to LEFT_OUT with a reason: {forgotten}"


def idf(kind: str, *values: object, **named: object) -> str:
    """Return one object as IDF text, from its first values in order and the rest by name."""
    order = fields(kind)
    cells = list(values)
    for name, value in named.items():
        place = order.index(name)
        cells += [""] * (place + 1 - len(cells))
        cells[place] = value
    written = [f"{cell:.12g}" if isinstance(cell, float) else str(cell) for cell in cells]
    return f"{kind}, {', '.join(written)};"
