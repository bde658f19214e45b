"""The table that compliance forms ask for: energy, peak demand and cost, for every run."""

from collections.abc import Sequence
from typing import NamedTuple

from ...compliance.case import Case
from ...compliance.costs.bills import yearly_bill
from ...compliance.ledger import LedgerRow, counted_in_baseline, sum_accounts
from ...domain.fuels import UNASSIGNED, display_name
from .blocks import CLASS_NAMES, Block, Cell, Figure, Section, Table, Text, Unit, Units

PEAK_NOTE = (
    "Each peak is that row's own, from the LEED Summary, so the peaks do not add up. A blank is a "
    "peak that the run does not give."
)
#: Generation under this share of a fuel's use is only the rounding of a sum.
_NEGLIGIBLE_SHARE = 1e-9


class FormRow(NamedTuple):
    """One row of the table. Its figures are each baseline run's, their mean and the proposed."""

    end_use: str
    subcategory: str
    fuel: str
    regulated: str
    unit: str
    amounts: Sequence[Cell]
    #: Only a row of one subcategory has peaks.
    peak_unit: str = ""
    peaks: Sequence[Cell] = ()


def run_headings(case: Case) -> list[str]:
    """Return the heading of each column of figures: the rotations, their mean and the proposed."""
    angles = [run.rotation for run in case.baselines]
    if len(angles) == 1:
        return ["Baseline", "Proposed"]
    if None in angles or len(set(angles)) < len(angles):
        names = [f"Baseline {number}" for number, _ in enumerate(angles, start=1)]
    else:
        names = [f"Baseline {angle:g}°" for angle in angles]
    return [*names, "Baseline mean", "Proposed"]


def end_use_rows(case: Case, units: Units) -> list[FormRow]:
    """Return a row for each fuel, end use and subcategory, with its energy and its peaks."""
    return [_with_unknowns_blank(_end_use_row(row, units), row, case.rows) for row in case.rows]


def _with_unknowns_blank(shown: FormRow, row: LedgerRow, rows: Sequence[LedgerRow]) -> FormRow:
    """Return the row with a blank in place of 0 for a building that divides its energy otherwise.

    A run with no subcategories, or with no end uses, has this row's energy in another row.
    """
    overlapping = [other for other in rows if _overlap(row, other)]
    *baseline, proposed = shown.amounts
    if not row.baseline and any(other.baseline for other in overlapping):
        baseline = [""] * len(baseline)
    if not row.proposed and any(other.proposed for other in overlapping):
        proposed = ""
    subcategory = shown.subcategory
    if not subcategory and any(other.end_use == row.end_use for other in overlapping):
        subcategory = "not divided"
    return shown._replace(subcategory=subcategory, amounts=[*baseline, proposed])


def _overlap(row: LedgerRow, other: LedgerRow) -> bool:
    """Return whether one of two rows is an undivided whole, of which the other can be a part."""
    if row.fuel != other.fuel:
        return False
    if row.end_use != other.end_use:
        return UNASSIGNED in (row.end_use, other.end_use)
    return bool(row.subcategory) != bool(other.subcategory)


def _end_use_row(row: LedgerRow, units: Units) -> FormRow:
    """Return one subcategory's energy and peak demand in each run."""
    unit, peak_unit = units.of_fuel(row.fuel), units.of_demand(row.fuel)
    peaks = [*row.baseline_peaks, row.proposed_peak]
    if len(row.baseline_peaks) > 1:
        peaks.insert(-1, row.baseline_peak)
    return FormRow(
        end_use=row.end_use,
        subcategory=row.subcategory,
        fuel=display_name(row.fuel),
        regulated=CLASS_NAMES[row.regulated],
        unit=unit.name,
        amounts=_figures([*row.baseline_runs, row.proposed], unit, _energy_decimals(unit)),
        peak_unit=peak_unit.name,
        peaks=["" if watts is None else peak_unit.figure(watts, decimals=2) for watts in peaks],
    )


def fuel_total_rows(case: Case, units: Units) -> list[FormRow]:
    """Return each fuel's total as the indexes count it, after a row for any on-site generation."""
    form_rows = []
    for fuel, account in case.energy.items():
        rows = [row for row in case.rows if row.fuel == fuel]
        consumed = [sum(row.baseline_runs[n] for row in rows) for n in range(len(case.baselines))]
        consumed.append(sum(row.proposed for row in rows))
        counted = [counted_in_baseline(run, fuel, case.exports) for run in case.baselines]
        counted.append(account.proposed)
        generated = [after - before for before, after in zip(consumed, counted, strict=True)]
        unit = units.of_fuel(fuel)
        labelled = {"Total": counted}
        if max(map(abs, generated)) > _NEGLIGIBLE_SHARE * max(consumed):
            labelled = {"On-site generation": generated, "Total, net": counted}
        for label, joules in labelled.items():
            figures = _figures(joules, unit, _energy_decimals(unit))
            form_rows.append(FormRow(label, "", display_name(fuel), "", unit.name, figures))
    return form_rows


def cost_rows(case: Case, units: Units) -> list[FormRow]:
    """Return each fuel's cost, the baseline's two classes and the total, if all costs are known."""
    by_fuel = {fuel: case.costs.by_run(fuel) for fuel in case.costs.accounts}

    def row(label: str, fuel: str, regulated: str, figures: Sequence[Cell]) -> FormRow:
        """Return one row of money."""
        return FormRow(label, "", fuel, regulated, units.cost.name, figures)

    rows = [
        row("Cost", display_name(fuel), "", _figures(costs, units.cost, decimals=2))
        for fuel, costs in by_fuel.items()
    ]
    for fuel in case.costs.on_tariffs:
        if fuel not in by_fuel:
            rows.append(row("Cost", display_name(fuel), "", _known_bills(case, fuel, units.cost)))
    if case.costs.gaps or not rows:
        return rows
    total = sum_accounts(case.costs.accounts)
    # Only the mean of the baseline's runs is split.
    before_mean = [""] * (len(run_headings(case)) - 2)
    for regulated, cost in ((False, total.unregulated), (True, total.regulated)):
        figures: list[Cell] = [*before_mean, Figure(cost, decimals=2), ""]
        rows.append(row("Cost", "All fuels", CLASS_NAMES[regulated], figures))
    totals = [sum(costs) for costs in zip(*by_fuel.values(), strict=True)]
    rows.append(row("Total cost", "All fuels", "", _figures(totals, units.cost, decimals=2)))
    return rows


def _known_bills(case: Case, fuel: str, unit: Unit) -> list[Cell]:
    """Return a fuel's bill in each run, with blanks for a building that has no tariff for it."""
    bills = [yearly_bill(run, fuel, case.exports) for run in case.runs]
    *baseline, proposed = _figures([bill or 0.0 for bill in bills], unit, decimals=2)
    if None in bills[:-1]:
        baseline = [""] * len(baseline)
    return [*baseline, "" if bills[-1] is None else proposed]


def _energy_decimals(unit: Unit) -> int:
    """Return the decimals of a year's energy: one for therms, which are large, and else none."""
    return 1 if unit.name == "therm" else 0


def _figures(by_run: Sequence[float], unit: Unit, decimals: int) -> list[Cell]:
    """Return the baseline runs' amounts, their mean if there are several, and the proposed one."""
    *baselines, proposed = by_run
    amounts = list(baselines)
    if len(baselines) > 1:
        amounts.append(sum(baselines) / len(baselines))
    return [unit.figure(amount, decimals) for amount in (*amounts, proposed)]


def end_use_form_section(case: Case, units: Units) -> Section:
    """Return the table in three parts, each as wide as a page: energy, cost and peak demand."""
    runs = run_headings(case)
    end_uses = end_use_rows(case, units)
    energy = [
        [_name(row), f"{row.fuel}, {row.unit}", row.regulated, *row.amounts]
        for row in (*end_uses, *fuel_total_rows(case, units))
    ]
    blocks: list[Block] = [Table("Annual energy", ["End use", "Fuel", "Class", *runs], energy)]
    if costs := cost_rows(case, units):
        rows = [[row.fuel, row.regulated, *row.amounts] for row in costs]
        caption = units.cost.heading("Annual cost")
        blocks.append(Table(caption, ["Fuel", "Class", *runs], rows, has_total=not case.costs.gaps))
    if any(isinstance(peak, Figure) and peak.value for row in end_uses for peak in row.peaks):
        peaks = [[_name(row), f"{row.fuel}, {row.peak_unit}", *row.peaks] for row in end_uses]
        blocks += [Table("Peak demand", ["End use", "Fuel", *runs], peaks), Text(PEAK_NOTE)]
    else:
        blocks.append(
            Text(
                "The runs give no peak demands. EnergyPlus reports them where both LEEDSummary and "
                "DemandEndUseComponentsSummary are requested."
            )
        )
    return Section("form", "Energy, cost and peak demand by end use", blocks)


def _name(row: FormRow) -> str:
    """Return a row's end use, with its subcategory unless that is the usual one."""
    if row.subcategory in ("", "General"):
        return row.end_use
    return f"{row.end_use}: {row.subcategory}"
