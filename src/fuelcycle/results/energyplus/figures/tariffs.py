"""The tariffs that a run lists in its Tariff Summary, and the meter and unit of each."""

import re
from typing import NamedTuple

from ....domain.errors import InputError
from ....domain.fuels import ELECTRICITY, MODEL_NAMES, NATURAL_GAS, find_fuel
from ....domain.names import normalized_name
from ....domain.units import BTU, KWH, MJ, MMBTU
from ...tariffs import MeterKind, Months
from ..formats.tables import ECONOMICS, LEED, TARIFF, Row, Tables
from .tariff_report import monthly_row

_KIND_BY_ELECTRIC_METER: dict[str, MeterKind] = {
    "electricitypurchased": "bought",
    "electricitynet": "net",
    "electricitysurplussold": "sold",
    "electricityproduced": "sold",
}
_WATER_METERS = {"water", "mainswater", "rainwater", "wellwater", "onsitewater", "condensate"}
#: The version in which a fuel's meters were renamed, with their new and their old name.
_RENAMED_METERS = (
    ((9, 4), "naturalgas", "gas"),
    ((9, 4), "fueloilno1", "fueloil1"),
    ((9, 4), "fueloilno2", "fueloil2"),
    ((23, 2), "districtheatingwater", "districtheating"),
    ((23, 2), "districtheatingsteam", "steam"),
)
#: The J in each unit whose size EnergyPlus fixes. It takes a cubic foot of gas as 1,000 Btu.
_UNIT_JOULES = {
    "kwh": KWH,
    "mj": MJ,
    "kbtu": 1e3 * BTU,
    "therm": 1e5 * BTU,
    "ccf": 1e5 * BTU,
    "mmbtu": MMBTU,
    "mcf": MMBTU,
}
#: The warning with which EnergyPlus bills kWh in place of a unit that does not suit the fuel.
_UNIT_REPLACED = re.compile(
    r'GetInputEconomicsTariff: [^=\n]*= ?"?(?P<tariff>[^"\n]+?)"?(?: invalid data)?\s+'
    r"(?:\*\* +~~~ +\*\* +)?"
    r'Conversion Factor Choice ?= ?"?(?P<unit>\w+)"?,[^\n]*(?:will be used|Defaulting)'
)


class TariffSummaryRow(NamedTuple):
    """A tariff as the run lists it, whether or not it was selected."""

    name: str
    meter_name: str
    #: None for water, and for a meter whose name does not give a fuel.
    fuel: str | None
    kind: MeterKind
    #: Whether its meter holds all of the fuel, and not one end use or one zone.
    is_whole: bool
    cost: float
    #: The most that the printed cost can be off.
    cost_rounding: float
    selected: bool
    qualified: bool
    #: Empty if it has no group name.
    group: str
    #: Its unit of energy as the results name it, or None if they do not.
    unit: str | None
    #: Each month's energy in that unit, and the most that their sum can be off. There are no
    #: months without the Tariff Report.
    months: Months
    months_rounding: float

    @property
    def is_water(self) -> bool:
        """Return whether it bills water."""
        return not _WATER_METERS.isdisjoint(_parts_of(self.meter_name))

    @property
    def unit_joules(self) -> float | None:
        """Return the J in its unit, or None if the unit's name does not fix that."""
        return _UNIT_JOULES.get(normalized_name(self.unit or ""))


def listed_tariffs(tables: Tables) -> list[TariffSummaryRow]:
    """Return every row of the Tariff Summary."""
    return [_summary_row(tables, row) for row in tables.table(ECONOMICS, "tariffsummary")]


def replaced_units(warnings: str) -> dict[str, str]:
    """Return, by the key of a tariff's name, each unit that the warnings say was replaced."""
    matches = _UNIT_REPLACED.finditer(warnings)
    return {normalized_name(match["tariff"]): match["unit"] for match in matches}


def tariff_fuel(meter_name: str, version: str | None) -> str | None:
    """Return the fuel that a tariff on this meter buys, or None if this version has no such meter.

    `version` is that of EnergyPlus, such as "25.2.0". With None, a name of any version will do.
    """
    fuel, kind = _fuel_and_kind(meter_name)
    if kind == "sold":
        return None
    resource, _, scope = (normalized_name(part) for part in meter_name.partition(":"))
    if kind != "gross" or scope != "facility":
        return fuel
    for renamed_in, new_name, old_name in _RENAMED_METERS:
        if resource in (new_name, old_name):
            if version is None:
                return fuel
            is_renamed = tuple(int(part) for part in version.split(".")[:2]) >= renamed_in
            return fuel if resource == (new_name if is_renamed else old_name) else None
    current_names = [normalized_name(name) for name in (*MODEL_NAMES.values(), "DistrictCooling")]
    return fuel if resource in current_names else None


def _summary_row(tables: Tables, row: Row) -> TariffSummaryRow:
    """Return one row of the Tariff Summary, with the energy and the unit from its own report."""
    cost = row.cell_starting_with("annualcost")
    if cost is None or not {"selected", "qualified", "meter"} <= row.cells.keys():
        raise InputError(
            f"The Tariff Summary's row for {row.name} is cut off, so its cost is unknown.",
            "Give the whole file, as EnergyPlus wrote it.",
        )
    meter_name = row.cells["meter"].text
    fuel, kind = _fuel_and_kind(meter_name)
    group = row.cells["group"].text if "group" in row.cells else ""
    energy = monthly_row(tables, row.name, "nativevariables", "totalenergy")
    return TariffSummaryRow(
        name=row.name,
        meter_name=meter_name,
        fuel=fuel,
        kind=kind,
        is_whole=_parts_of(meter_name)[1:] == ["facility"],
        cost=cost.number(),
        cost_rounding=cost.rounding(),
        selected=normalized_name(row.cells["selected"].text) == "yes",
        qualified=normalized_name(row.cells["qualified"].text) != "no",
        group="" if group.lower() == "(none)" else group,
        unit=_unit_of(tables, row.name, fuel),
        months=energy.figures if energy else (),
        months_rounding=sum(energy.rounding) if energy else 0.0,
    )


def _unit_of(tables: Tables, tariff: str, fuel: str | None) -> str | None:
    """Return a tariff's unit of energy, from its own report or else from the LEED Summary."""
    if cell := tables.cell(TARIFF, "general", "units", "parameter", tariff):
        # EnergyPlus leaves this cell blank for cubic metres.
        return cell.text or "m3"
    if fuel == NATURAL_GAS and (row := tables.row(LEED, "eap23energytypesummary", "naturalgas")):
        tariffs, unit = row.cells.get("utilityrate"), row.cells.get("unitsofenergy")
        if tariffs and unit and tariff.upper() in tariffs.text.upper():
            return unit.text or None
    return None


def _parts_of(meter_name: str) -> list[str]:
    """Return the key of each part of a meter's name, between its colons."""
    return [normalized_name(part) for part in meter_name.split(":")]


def _fuel_and_kind(meter_name: str) -> tuple[str | None, MeterKind]:
    """Return the fuel that a meter's name gives, if any, and what the meter counts of it."""
    parts = _parts_of(meter_name)
    # A name with no colon is a custom meter's, and says nothing of what it holds.
    if len(parts) == 1 or not _WATER_METERS.isdisjoint(parts):
        return None, "gross"
    for part in parts:
        if part in _KIND_BY_ELECTRIC_METER:
            return ELECTRICITY, _KIND_BY_ELECTRIC_METER[part]
    # A subcategory, which comes first, may be named after any fuel.
    fuels = [fuel for part in parts[-2:] if (fuel := find_fuel(part))]
    if not fuels:
        return find_fuel(parts[0]), "gross"
    return fuels[-1], "gross"
