"""The End Uses tables, against the meters and the other tables. The exact figure is kept."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import ELECTRICITY, FUELS, NATURAL_GAS, UNASSIGNED
from ....domain.names import normalized_name
from ....domain.units import KWH, TABLE_ENERGY
from ...energy_use import EnergyUse, Generation, Line, Rounding
from ..figures.end_uses import rounding_of
from ..figures.meter_energy import MeterTotals, facility_totals, lines_from_meters
from ..formats.meters import CONSUMPTION_METER, NET_METER, PURCHASED_METER
from ..formats.tables import ANNUAL, Tables

#: A share that is allowed beside the rounding: the tables convert units with only so many digits.
_RELATIVE_SLACK = 0.001
#: The share by which two tables may differ.
_SLACK_BETWEEN_TABLES = 10 * _RELATIVE_SLACK
#: The rounding in J of a table in GJ, which is assumed where no cell shows its own.
_DEFAULT_ROUNDING = 5e6
#: This lets a figure that lies just on the edge of its rounding agree.
_ROUNDING_MARGIN = 1.01
#: In the old layouts, only these have a column of their own.
_FUELS_WITH_OWN_COLUMN = (ELECTRICITY, NATURAL_GAS, "district_cooling")


class _SecondStatement(NamedTuple):
    """The cell in which another table of the annual summary repeats a total of End Uses."""

    what: str
    title: str
    row: str
    column: str


_SITE_ENERGY = _SecondStatement(
    "site energy", title="Site and Source Energy", row="totalsiteenergy", column="totalenergy"
)
_ELECTRICITY_USED = _SecondStatement(
    "electricity",
    title="Electric Loads Satisfied",
    row="totalelectricityenduses",
    column="electricity",
)


def other_table_findings(use: EnergyUse, tables: Tables) -> list[Finding]:
    """Return a finding for each total of End Uses that another table contradicts."""
    end_use_totals = {
        _SITE_ENERGY: sum(use.by_fuel.values()),
        _ELECTRICITY_USED: use.by_fuel.get(ELECTRICITY, 0.0),
    }
    findings = []
    for statement, in_end_uses in end_use_totals.items():
        what, title, row, column = statement
        cell = tables.cell(ANNUAL, normalized_name(title), row, column)
        if not cell or cell.unit not in TABLE_ENERGY:
            continue
        elsewhere = cell.converted(TABLE_ENERGY)
        slack = len(FUELS) * rounding_of(cell) + _SLACK_BETWEEN_TABLES * abs(in_end_uses)
        if abs(elsewhere - in_end_uses) > slack:
            findings.append(_disagreement(use, what, in_end_uses, elsewhere, where=f"in {title}"))
    return findings


def refined_by_meters(
    use: EnergyUse, meters: MeterTotals, rounding: Mapping[str, float], *, has_old_columns: bool
) -> EnergyUse:
    """Return the use with the meters' exact figures in place of the tables' rounded ones.

    A fuel whose meter contradicts the tables keeps their figures, and draws a finding. The
    result's `fuel_rounding` is what the meters could not remove.

    Args:
        use: The use that the tables state.
        meters: The meters that were requested, which may be none.
        rounding: By fuel, the most that one cell of End Uses can be off, in J.
        has_old_columns: Whether a column can hold several fuels, and so differ from one's meter.
    """
    facility = facility_totals(meters)
    coarsest_rounding = max(rounding.values(), default=_DEFAULT_ROUNDING)
    all_meter_lines = _meter_lines(meters)
    lines: list[Line] = []
    findings = list(use.findings)
    rounding_left: dict[str, Rounding] = {}
    for fuel in FUELS:
        table_lines = [line for line in use.lines if line.fuel == fuel]
        # Every line and the total are rounded, and so may one be that shows as zero.
        division = rounding.get(fuel, 0.0) * (len(table_lines) + 1) if table_lines[1:] else 0.0
        as_printed = Rounding(rounding.get(fuel, 0.0), division)
        if fuel not in facility:
            lines += table_lines
            if table_lines:
                rounding_left[fuel] = as_printed
            continue
        in_table, on_meter = use.by_fuel.get(fuel, 0.0), facility[fuel]
        meter_lines = [line for line in all_meter_lines if line.fuel == fuel]
        slack = _ROUNDING_MARGIN * rounding.get(fuel, coarsest_rounding)
        if abs(on_meter - in_table) > slack + _RELATIVE_SLACK * abs(in_table):
            lines += table_lines
            if has_old_columns and fuel not in _FUELS_WITH_OWN_COLUMN:
                if table_lines:
                    rounding_left[fuel] = as_printed
            else:
                where = "on its facility meter"
                findings.append(_disagreement(use, fuel, in_table, on_meter, where=where))
        elif meter_lines and _can_replace(meter_lines, table_lines, slack):
            lines += meter_lines
        elif in_table:
            # The total is now exact, but its division among several lines is still rounded.
            lines += (
                line._replace(joules=line.joules * on_meter / in_table) for line in table_lines
            )
            if division:
                rounding_left[fuel] = as_printed._replace(total=0.0)
        elif on_meter:
            # So little was used that the table rounds it to zero.
            lines += meter_lines or [Line(fuel, UNASSIGNED, "", on_meter)]
        else:
            lines += table_lines
    return replace(
        use,
        lines=tuple(lines),
        generation=_exact_generation(use.generation, meters, coarsest_rounding),
        fuel_rounding=tuple(rounding_left.items()),
        findings=tuple(findings),
    )


def _disagreement(
    use: EnergyUse, what: str, in_end_uses: float, elsewhere: float, *, where: str
) -> Finding:
    """Return the finding that End Uses and another place give different energy, both in J."""
    return Finding(
        "energy-disagrees",
        f"{use.name}: {what} is {in_end_uses / KWH:,.0f} kWh in End Uses, but "
        f"{elsewhere / KWH:,.0f} kWh {where}. The file was edited or is damaged, or the model "
        "leaves energy out of its end uses: read the .err file, and simulate again.",
    )


def _meter_lines(meters: MeterTotals) -> list[Line]:
    """Return the meters' lines, or none if their parts exceed their totals."""
    try:
        return lines_from_meters(meters)
    except InputError:  # A custom meter can have a name like an end use's.
        return []


def _can_replace(meter_lines: Sequence[Line], table_lines: Sequence[Line], slack: float) -> bool:
    """Return whether one fuel's meters have every subcategory, and match each of its end uses.

    `slack` is how far one cell of the table can be off, in J.
    """
    if not all(line.subcategory for line in meter_lines):
        return False
    gaps: dict[str, float] = {}
    for line in meter_lines:
        gaps[line.end_use] = gaps.get(line.end_use, 0.0) + line.joules
    for line in table_lines:
        gaps[line.end_use] = gaps.get(line.end_use, 0.0) - line.joules
    table_energy = sum(abs(line.joules) for line in table_lines)
    allowed = slack * (len(meter_lines) + 1) + _RELATIVE_SLACK * table_energy
    return all(abs(gap) <= allowed for gap in gaps.values())


def _exact_generation(
    in_table: Generation | None, meters: MeterTotals, rounding: float
) -> Generation | None:
    """Return the generation that the meters give if it is the table's, and else the table's.

    `rounding` is the most that one cell can be off, in J.
    """
    if in_table is None or not (in_table.produced or in_table.has_storage):
        return in_table
    if not all(name in meters for name in (CONSUMPTION_METER, PURCHASED_METER, NET_METER)):
        return in_table
    produced = meters[CONSUMPTION_METER] - meters[NET_METER]
    if abs(produced - in_table.produced) > 2 * rounding + _RELATIVE_SLACK * abs(produced):
        return in_table
    is_all_renewable = in_table.renewable > 0 and not in_table.renewable_range
    renewable_range = None
    if in_table.renewable_range:
        # Its ends are still the table's figures, so they keep the table's rounding.
        least, most = in_table.renewable_range
        renewable_range = (least - in_table.rounding, most + in_table.rounding)
    return in_table._replace(
        produced=produced,
        renewable_range=renewable_range,
        renewable=produced if is_all_renewable else in_table.renewable,
        bought=meters[PURCHASED_METER],
        sold=max(0.0, meters[PURCHASED_METER] - meters[NET_METER]),
        rounding=0.0,
    )
