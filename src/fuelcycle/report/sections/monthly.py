"""Energy by month and fuel, where the runs have it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile

from ...compliance.case import Case
from ...domain.fuels import FUELS, display_name
from ...domain.hours import MONTH_NAMES
from ...results.energyplus.figures.monthly import monthly_energy
from .blocks import SIDES, Block, Cell, Figure, Section, Table, Unit, Units
from .charts import Columns

_TITLE = "Energy by month"
_MONTH_LABELS = [name.capitalize() for name in MONTH_NAMES]
#: Both buildings' columns for three fuels, which is as many as fit across a page.
_COLUMNS_IN_A_TABLE = 6
#: One run's twelve figures for each fuel, in J.
_MonthsByFuel = Mapping[str, Sequence[float]]


def monthly_section(case: Case, units: Units) -> Section:
    """Return a chart of each fuel's months and their tables, if every run has monthly figures."""
    # Reading stops at the first run that lacks them.
    runs = list(takewhile(bool, map(monthly_energy, case.runs)))
    if len(runs) < len(case.runs):
        return Section("monthly", _TITLE, [])
    *baseline_runs, proposed_run = runs

    blocks: list[Block] = []
    columns: dict[str, list[float]] = {}
    for fuel in FUELS:
        if not any(fuel in run for run in runs):
            continue
        unit = units.of_fuel(fuel)
        baseline = _mean_by_month(baseline_runs, fuel, unit)
        proposed = _mean_by_month([proposed_run], fuel, unit)
        caption = unit.heading(display_name(fuel))
        blocks.append(Columns(caption, _MONTH_LABELS, first=baseline, second=proposed, names=SIDES))
        columns[f"{units.fuel_label(fuel)}, baseline"] = baseline
        columns[f"{units.fuel_label(fuel)}, proposed"] = proposed
    blocks += _monthly_tables(columns, units.caption("Consumption before on-site generation"))
    return Section("monthly", _TITLE, blocks)


def _mean_by_month(runs: Sequence[_MonthsByFuel], fuel: str, unit: Unit) -> list[float]:
    """Return the runs' mean use of a fuel in each month, in `unit`."""
    return [
        sum(run[fuel][month] for run in runs if fuel in run) / len(runs) / unit.size
        for month in range(12)
    ]


def _monthly_tables(columns: Mapping[str, Sequence[float]], caption: str) -> Iterator[Table]:
    """Yield the columns, already in their units, a few to a table, with the year's totals."""
    all_headings = list(columns)
    for start in range(0, len(all_headings), _COLUMNS_IN_A_TABLE):
        headings = all_headings[start : start + _COLUMNS_IN_A_TABLE]
        rows: list[list[Cell]] = []
        for month, label in enumerate(_MONTH_LABELS):
            figures = [Figure(columns[heading][month], decimals=0) for heading in headings]
            rows.append([label, *figures])
        totals = [Figure(sum(columns[heading]), decimals=0) for heading in headings]
        rows.append(["Year", *totals])
        yield Table(caption, ["Month", *headings], rows, has_total=True)
