"""The End Uses tables, against the meters and the other tables. The exact figure is kept."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import ELECTRICITY, FUELS, NATURAL_GAS, UNASSIGNED
from ....domain.names import normalized_name
from ....domain.units import KWH, TABLE_ENERGY
from ...energy_use import EnergyUse, Generation, Line
from ..figures.end_uses import rounding_of
from ..figures.meter_energy import facility_totals, lines_from_meters
from ..formats.meters import BOUGHT, CONSUMED, NET
from ..formats.tables import ANNUAL, Tables

#: Beside the rounding: the tables' conversions of units have only so many digits.
_SLACK = 0.001
#: In the old layouts, only these have a column of their own.
_ALWAYS_APART = (ELECTRICITY, NATURAL_GAS, "district_cooling")


def _differs(use: EnergyUse, what: str, tabled: float, where: str, other: float) -> Finding:
    return Finding(
        "energy-disagrees",
        f"{use.name}: {what} is {tabled / KWH:,.0f} kWh in End Uses, but {other / KWH:,.0f} kWh "
        f"{where}. The file was edited or is damaged, or the model leaves energy out of its end "
        "uses: read the .err file, and simulate again.",
    )


def other_table_findings(use: EnergyUse, tables: Tables) -> list[Finding]:
    findings = []
    electricity = use.by_fuel.get(ELECTRICITY, 0.0)
    for what, tabled, title, row, column in (
        (
            "site energy",
            sum(use.by_fuel.values()),
            "Site and Source Energy",
            "totalsiteenergy",
            "totalenergy",
        ),
        (
            "electricity",
            electricity,
            "Electric Loads Satisfied",
            "totalelectricityenduses",
            "electricity",
        ),
    ):
        cell = tables.cell(ANNUAL, normalized_name(title), row, column)
        if cell and cell.unit in TABLE_ENERGY:
            other = cell.converted(TABLE_ENERGY)
            if abs(other - tabled) > len(FUELS) * rounding_of(cell) + 10 * _SLACK * abs(tabled):
                findings.append(_differs(use, what, tabled, f"in {title}", other))
    return findings


def refined_by_meters(
    use: EnergyUse, metered: Mapping[str, float], rounding: Mapping[str, float], *, old: bool
) -> EnergyUse:
    """The use with each figure that the meters give exactly, and what rounding is left."""
    totals = facility_totals(metered)
    step = max(rounding.values(), default=5e6)
    try:
        exact = lines_from_meters(metered)
    except InputError:  # a custom meter can have a name like an end use's
        exact = []
    lines, findings, error = [], list(use.findings), 0.0
    for fuel in FUELS:
        own = [line for line in use.lines if line.fuel == fuel]
        tabled, slack = use.by_fuel.get(fuel, 0.0), 1.01 * rounding.get(fuel, step)
        differs = fuel in totals and abs(totals[fuel] - tabled) > slack + _SLACK * abs(tabled)
        if fuel not in totals or (differs and old and fuel not in _ALWAYS_APART):
            error += rounding.get(fuel, 0.0)
        elif differs:
            findings.append(_differs(use, fuel, tabled, "on its facility meter", totals[fuel]))
        elif (detail := [e for e in exact if e.fuel == fuel]) and _refines(detail, own, slack):
            own = detail
        elif tabled:
            own = [line._replace(joules=line.joules * totals[fuel] / tabled) for line in own]
            error += slack if len(own) > 1 else 0.0
        elif totals[fuel]:
            own = detail or [Line(fuel, UNASSIGNED, "", totals[fuel])]
        lines += own
    whole = sum(abs(line.joules) for line in lines)
    return replace(
        use,
        lines=tuple(lines),
        generation=_exact_generation(use.generation, metered, step),
        rounding=error / whole if whole else 0.0,
        findings=tuple(findings),
    )


def _refines(metered: Sequence[Line], tabled: Sequence[Line], slack: float) -> bool:
    """Whether the meters have every subcategory, and give each end use as the table does."""
    gaps: dict[str, float] = {}
    for sign, lines in ((1, metered), (-1, tabled)):
        for line in lines:
            gaps[line.end_use] = gaps.get(line.end_use, 0.0) + sign * line.joules
    most = slack * (len(metered) + 1) + _SLACK * sum(abs(line.joules) for line in tabled)
    return all(line.subcategory for line in metered) and all(abs(g) <= most for g in gaps.values())


def _exact_generation(
    tabled: Generation | None, metered: Mapping[str, float], step: float
) -> Generation | None:
    if tabled is None or not metered.keys() >= {CONSUMED, BOUGHT, NET}:
        return tabled
    produced = metered[CONSUMED] - metered[NET]
    if not tabled.produced or abs(produced - tabled.produced) > 2 * step + _SLACK * abs(produced):
        return tabled
    renewable = produced if tabled.renewable == tabled.produced else min(tabled.renewable, produced)
    return Generation(
        produced, renewable, metered[BOUGHT], max(0.0, metered[BOUGHT] - metered[NET])
    )
