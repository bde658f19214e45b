"""Energy from bills or from another simulator, typed in or in a table."""

import re
from collections.abc import Iterable
from pathlib import Path

from ...domain import (
    ELECTRICITY,
    UNASSIGNED,
    Finding,
    InputError,
    distinct,
    energy_unit,
    find_end_use,
    key,
    parse_energy,
    parse_fuel,
    split_pair,
)
from ...files import NOTES, Record, headings, parse_yes_no, records
from ..energy_use import EnergyUse, Generation, Line, Tariff

_COLUMNS = {
    "fuel": ("fuel type", "energy type"),
    "end_use": (),
    "subcategory": (),
    "amount": ("quantity", "consumption"),
    "unit": ("units",),
    "cost": ("annual cost",),
    "regulated": (),
    "note": (*NOTES, "month", "date", "period"),
}
#: End uses that are not consumption: renewable electricity made on site, and the part sold.
_GENERATED, _EXPORTED = "onsitegeneration", "exported"
_GENERATION_WORDS = ("generation", "generated", "produced", "photovoltaic", "export", "sold")
#: As whole words only, since a window unit is not wind.
_GENERATION_NAMES = {"pv", "solar", "solarpv", "wind", "renewable", "renewables"}
_TOTALS = {"total", "totals", "subtotal", "subtotals", "sum"}


def use_from_amounts(amounts: Iterable[str]) -> EnergyUse:
    """Use from options such as ``electricity=3331kWh``. Amounts of one fuel add up."""
    lines: list[Line] = []
    findings: list[Finding] = []
    for text in amounts:
        name, amount = split_pair(text, "=", "electricity=3331kWh")
        fuel = parse_fuel(name)
        joules, assumed = parse_energy(amount, fuel)
        lines.append(Line(fuel, UNASSIGNED, "", joules))
        findings += assumed
    return EnergyUse(tuple(lines), findings=distinct(findings))


def read_use_table(path: Path) -> EnergyUse:
    expected = (
        "to be an EnergyPlus result, or a use table with the columns fuel, end use, amount and unit"
    )
    lines: list[Line] = []
    findings: list[Finding] = []
    costs: dict[str, list[float | None]] = {}
    made = {_GENERATED: 0.0, _EXPORTED: 0.0}
    required = {"fuel", "amount", "unit"}
    for record in records(path, headings(_COLUMNS), required.issubset, expected, only=_COLUMNS):
        with record.located():
            line, assumed = _line(record)
            findings += assumed
            if key(line.end_use) in made:
                made[key(line.end_use)] += line.joules
                continue
            lines.append(line)
            if line.joules or record["cost"]:
                cost = record.number("cost") if record["cost"] else None
                costs.setdefault(line.fuel, []).append(cost)
    if not lines:
        raise InputError("The use table has no rows.", "Add a row for each fuel.", path)
    exports_given = made[_EXPORTED] > 0
    produced, sold = made[_GENERATED], made[_EXPORTED]
    used = sum(line.joules for line in lines if line.fuel == ELECTRICITY)
    if sold > produced or (exports_given and produced - sold > used):
        raise InputError(
            "The electricity generated, exported and used do not balance.",
            "List all consumption, before generation; Exported is part of On-site generation.",
            path,
        )
    if produced and not exports_given:
        sold = max(0.0, produced - used)
        findings.append(
            Finding(
                "generation-assumed",
                f"{path} has no Exported row, so generation is taken as used on site, "
                "up to the year's consumption.",
            )
        )
    generation = Generation(produced, produced, used - produced + sold, sold) if produced else None
    return EnergyUse(
        tuple(lines),
        path,
        generation=generation,
        tariffs=_bills(costs, path),
        findings=distinct(findings),
    )


def _line(record: Record) -> tuple[Line, tuple[Finding, ...]]:
    fuel = parse_fuel(record["fuel"])
    joules, assumed = energy_unit(record["unit"], fuel)
    name, _, subcategory = (part.strip() for part in record["end_use"].partition(":"))
    words = {key(name), *re.findall("[a-z]+", name.lower())}
    if key(name) in (_GENERATED, _EXPORTED):
        if fuel != ELECTRICITY or record["cost"]:
            raise InputError(
                f"A row of {name} must be electricity, and have no cost.",
                "Put the year's net cost on the rows of consumption.",
            )
    elif words & _GENERATION_NAMES or any(w in key(name) for w in _GENERATION_WORDS):
        raise InputError(
            f"{name!r} looks like generation, and would be counted as consumption.",
            "Name it On-site generation or Exported, or rename it if it is consumption.",
        )
    elif words & _TOTALS:
        raise InputError(
            f"A row named {name} could repeat the others.",
            "Delete it, or leave its end use blank if it is the fuel's only row.",
        )
    stated = {"regulated": "yes", "unregulated": "no"}.get(key(record["regulated"]))
    regulated = parse_yes_no(stated or record["regulated"]) if record["regulated"] else None
    end_use = find_end_use(name) or name or UNASSIGNED
    amount = record.number("amount") * joules
    return Line(fuel, end_use, record["subcategory"] or subcategory, amount, regulated), assumed


def _bills(costs: dict[str, list[float | None]], path: Path) -> tuple[Tariff, ...]:
    bills = []
    for fuel, listed in costs.items():
        known = [cost for cost in listed if cost is not None]
        if known and len(known) < len(listed):
            raise InputError(
                f"Only some rows of {fuel} have a cost.",
                "Give every row its cost. To price the fuel on one row, put 0 on the others.",
                path,
            )
        if known:
            bills.append(Tariff("cost column", fuel, sum(known), "net"))
    return tuple(bills)
