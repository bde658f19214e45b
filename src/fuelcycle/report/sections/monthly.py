"""Energy by month and fuel, where the runs have it."""

from itertools import takewhile

from ...compliance.case import Case
from ...domain.fuels import FUELS, display_name
from ...domain.hours import MONTH_NAMES
from ...results.energyplus.figures.monthly import monthly_energy
from .blocks import SIDES, Block, Cell, Figure, Section, Table, Units
from .charts import Columns


def monthly_section(case: Case, units: Units) -> Section:
    runs = list(takewhile(bool, map(monthly_energy, case.runs)))
    blocks: list[Block] = []
    if len(runs) == len(case.runs):
        months = [name.capitalize() for name in MONTH_NAMES]
        columns: dict[str, list[float]] = {}
        for fuel in (fuel for fuel in FUELS if any(fuel in run for run in runs)):
            sides = [
                [
                    sum(run[fuel][m] for run in side if fuel in run) / len(side) / units.energy.size
                    for m in range(12)
                ]
                for side in (runs[:-1], runs[-1:])
            ]
            blocks.append(
                Columns(
                    f"{display_name(fuel)}, {units.energy.name}", months, sides[0], sides[1], SIDES
                )
            )
            columns |= {
                f"{display_name(fuel)}, {name.lower()}": side
                for name, side in zip(SIDES, sides, strict=True)
            }
        names = list(columns)
        for start in range(0, len(names), 6):
            shown = [[*columns[name], sum(columns[name])] for name in names[start : start + 6]]
            rows: list[list[Cell]] = [
                [m, *(Figure(c[n], 0) for c in shown)] for n, m in enumerate([*months, "Year"])
            ]
            caption = f"Consumption before on-site generation, {units.energy.name}"
            blocks.append(
                Table(caption, ["Month", *names[start : start + 6]], rows, has_total=True)
            )
    return Section("monthly", "Energy by month", blocks)
