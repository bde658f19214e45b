"""Costs from the Tariff Summary."""

from pathlib import Path
from typing import Literal

from ...domain import ELECTRICITY, Finding, find_fuel, key
from ..energy_use import Tariff
from .tables import ECONOMICS, Tables

_ELECTRIC_METERS: dict[str, Literal["bought", "net", "sold"]] = {
    "electricitypurchased": "bought",
    "electricitynet": "net",
    "electricitysurplussold": "sold",
    "electricityproduced": "sold",
}
_WATER = {"water", "mainswater", "rainwater", "wellwater", "onsitewater", "condensate"}


def read_tariffs(tables: Tables, path: Path) -> tuple[tuple[Tariff, ...], list[Finding]]:
    """The selected energy tariffs. The summary also lists those that lost within a group."""
    tariffs, findings = [], []
    for name, cells in tables.table(ECONOMICS, "tariffsummary"):
        costs = [cell for column, cell in cells.items() if column.startswith("annualcost")]
        if not costs or not {"selected", "meter"} <= set(cells):
            continue
        meter = cells["meter"].text
        parts = [key(part) for part in meter.split(":")]
        if key(cells["selected"].text) != "yes" or _WATER.intersection(parts):
            continue
        kind = next((_ELECTRIC_METERS[part] for part in parts if part in _ELECTRIC_METERS), None)
        fuel = ELECTRICITY if kind else next(filter(None, map(find_fuel, parts)), None)
        if fuel:
            tariffs.append(Tariff(name, fuel, costs[0].number(), kind or "gross"))
        if not fuel or parts[1:] != ["facility"]:
            effect = f"counted as {fuel}, but may not cover all of it" if fuel else "left out"
            findings.append(
                Finding(
                    "tariff-meter",
                    f"{path}: the tariff {name} is on the meter {meter}, which is not a fuel's "
                    f"facility meter. Its cost of {costs[0].number():,.2f} is {effect}.",
                )
            )
    return tuple(tariffs), findings
