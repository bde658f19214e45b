"""The tariffs of a run, from the Tariff Summary and each one's own Tariff Report."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ....domain.findings import Finding
from ....domain.fuels import ELECTRICITY, MODEL_NAMES, find_fuel
from ....domain.hours import MONTH_NAMES
from ....domain.names import normalized_name
from ....domain.units import BTU, KWH, MJ, MMBTU
from ...energy_use import MeterKind, Tariff
from ..formats.tables import ECONOMICS, TARIFF, Row, Tables

_ELECTRIC_METERS: dict[str, MeterKind] = {
    "electricitypurchased": "bought",
    "electricitynet": "net",
    "electricitysurplussold": "sold",
    "electricityproduced": "sold",
}
_WATER = {"water", "mainswater", "rainwater", "wellwater", "onsitewater", "condensate"}
#: Each fuel's name on its meters, from and before a version.
_RENAMED = (
    ((9, 4), "naturalgas", "gas"),
    ((9, 4), "fueloilno1", "fueloil1"),
    ((9, 4), "fueloilno2", "fueloil2"),
    ((23, 2), "districtheatingwater", "districtheating"),
    ((23, 2), "districtheatingsteam", "steam"),
)
#: Joules in each unit of a tariff. EnergyPlus takes a cubic foot of gas as 1,000 Btu.
_UNITS = {
    "kwh": KWH,
    "mj": MJ,
    "kbtu": 1e3 * BTU,
    **dict.fromkeys(("therm", "ccf"), 1e5 * BTU),
    **dict.fromkeys(("mmbtu", "mcf"), MMBTU),
}


class TariffSummaryRow(NamedTuple):
    """A tariff as the run lists it. What only a Tariff Report gives may be None or empty."""

    name: str
    meter: str
    fuel: str | None
    kind: MeterKind
    cost: float
    selected: bool
    qualified: bool
    grouped: bool
    #: The energy of each month in the tariff's own unit, and their sum in J.
    months: tuple[float, ...]
    billed: float | None
    #: The yearly total again, and its fixed part.
    reported: float | None
    fixed: float | None
    has_price: bool | None

    @property
    def is_whole(self) -> bool:
        return self.meter.lower().partition(":")[2] == "facility"

    @property
    def is_water(self) -> bool:
        return not _WATER.isdisjoint(map(normalized_name, self.meter.split(":")))


def _billed_by(meter: str) -> tuple[str | None, MeterKind]:
    parts = [normalized_name(part) for part in meter.split(":")]
    kind = next((_ELECTRIC_METERS[part] for part in parts if part in _ELECTRIC_METERS), None)
    fuel = ELECTRICITY if kind else next(filter(None, map(find_fuel, parts)), None)
    return fuel if _WATER.isdisjoint(parts) else None, kind or "gross"


def tariff_fuel(meter: str, version: str | None) -> str | None:
    """The fuel that a tariff on this meter buys, unless this EnergyPlus has no such meter."""
    fuel, kind = _billed_by(meter)
    name, _, scope = map(normalized_name, meter.partition(":"))
    if kind != "gross" or scope != "facility":
        return None if kind == "sold" else fuel
    for since, new, old in _RENAMED:
        if name in (new, old):
            is_new = version is None or tuple(map(int, version.split(".")[:2])) >= since
            return fuel if version is None or (name == new) == is_new else None
    return (
        fuel if name in map(normalized_name, (*MODEL_NAMES.values(), "DistrictCooling")) else None
    )


def listed_tariffs(tables: Tables) -> list[TariffSummaryRow]:
    return [
        _listed(tables, row, cost.number())
        for row in tables.table(ECONOMICS, "tariffsummary")
        if (cost := row.cell_starting_with("annualcost"))
        and {"selected", "meter"} <= row.cells.keys()
    ]


def _listed(tables: Tables, row: Row, cost: float) -> TariffSummaryRow:
    def says(column: str) -> str:
        return normalized_name(row.cells[column].text) if column in row.cells else ""

    def monthly(table: str, name: str) -> tuple[float, ...]:
        found = (
            r
            for r in tables.table(TARIFF, table, row.name)
            if normalized_name(r.name).startswith(name)
        )
        cells = next(found, Row("", {})).cells
        return tuple(cells[month].number() for month in MONTH_NAMES if month in cells)

    meter = row.cells["meter"].text
    months = monthly("nativevariables", "totalenergy")
    units = tables.cell(TARIFF, "general", "units", "parameter", row.name)
    size = _UNITS.get(normalized_name(units.text)) if units else None
    energy, demand, fixed, total = (
        monthly("categories", name) for name in ("energych", "demandch", "servicech", "total")
    )
    return TariffSummaryRow(
        row.name,
        meter,
        *_billed_by(meter),
        cost,
        says("selected") == "yes",
        says("qualified") != "no",
        says("group") not in ("", "none"),
        months,
        sum(months) * size if months and size else None,
        # Each month is rounded on its own, so their sum can miss the total by a few cents.
        (cost if abs(sum(total) - cost) < 0.07 else sum(total)) if total else None,
        sum(fixed) if fixed else None,
        _has_price(energy, demand, total) if energy and demand and total else cost != 0 and None,
    )


def _has_price(energy: Sequence[float], demand: Sequence[float], total: Sequence[float]) -> bool:
    """A charge can be in any category, so look for one that follows the months' energy."""
    rest = [whole - peak for whole, peak in zip(total, demand, strict=True)]
    too_small_to_vary = 0 < abs(sum(energy)) < 12
    return too_small_to_vary or any(max(months) - min(months) > 0.025 for months in (energy, rest))


def read_tariffs(
    listed: Sequence[TariffSummaryRow], path: Path
) -> tuple[tuple[Tariff, ...], list[Finding]]:
    """The selected energy tariffs. The summary also lists those that lost within a group."""
    tariffs, findings = [], []
    for own in (t for t in listed if t.selected and not t.is_water):
        if own.fuel:
            tariffs.append(Tariff(own.name, own.fuel, own.cost, own.kind, own.fixed))
        if not own.fuel or not own.is_whole:
            findings.append(
                Finding(
                    "tariff-meter",
                    f"{path}: the tariff {own.name} is on the meter {own.meter}, which is not a "
                    f"fuel's facility meter. Its cost of {own.cost:,.2f} is "
                    f"{f'counted as {own.fuel}' if own.fuel else 'left out'}.",
                )
            )
    return tuple(tariffs), findings
