"""The Verdict sheet: a row for each index, then the table cells, then any off-site renewables.

The formulas name these columns of an index's row:

    B, C   the baseline's U and R      H   the value        L   the margin
    D      the proposed amount         I   the target       M   the amount to cut
    E      AE, or the excess           J   the result       N   the findings that hold it back
    F, G   BPF and RF                  K   PRE              O   the points

In a table cell's row, D is the share of the floor area, E is BPF and F is RF. In a row of off-site
renewables, B is the MWh and C is the procurement factor. `sections/equations.py` explains the
symbols.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...compliance.assessment import Assessment
from ...compliance.case import OffsitePurchase
from ...compliance.index import Index
from ...domain.fuels import ELECTRICITY, display_name
from ...domain.units import MWH
from ..sections.blocks import Units
from ..sections.equations import HELD_BACK, NOT_EVALUATED, outcome, shown_indexes
from .fuels_sheet import ACCOUNT_COLUMNS, SAVED_COLUMNS, flat_rate_formula, fuel_row, fuels_range
from .sheet import Formula, Input, Sheet, SheetCell, or_unknown, sum_if_complete

#: Four rows of text and a row of headings come first.
_FIRST_INDEX_ROW = 6
#: A blank row and a row of headings.
_ROWS_BETWEEN_TABLES = 2
_INDEX_DECIMALS = 4
#: An index that equals its target passes, and one that equals a point's threshold earns it,
#: whatever the last digits of the arithmetic say.
_INDEX_TOLERANCE = "1E-12"
_PERCENT_TOLERANCE = "1E-9"
_INDEX_HEADINGS = (
    "Index",
    "Baseline U",
    "Baseline R",
    "Proposed",
    "AE, or renewables over the cap",
    "BPF",
    "RF",
    "Value",
    "Target",
    "Result",
    "PRE",
    "Margin",
    "Amount to cut",
    "Held back by",
)


class _Rows(NamedTuple):
    """A run of rows on this sheet, from `first` to `last` inclusive."""

    first: int
    last: int

    def in_column(self, column: str) -> str:
        """Return the range of these rows in one column, such as "D11:D12"."""
        return f"{column}{self.first}:{column}{self.last}"


class _Layout(NamedTuple):
    """Where the cells that one index's formulas refer to are."""

    #: The index's own row.
    row: int
    #: The rows of its BPF and RF, one for each building type.
    table_rows: _Rows
    offsite_rows: _Rows
    #: The fuels, in the order of the Fuels sheet's rows.
    fuels: Sequence[str]


def write_verdict_sheet(
    sheet: Sheet, assessment: Assessment, fuels: Sequence[str], units: Units
) -> None:
    """Write the verdict and the three tables that it follows. `fuels` are the Fuels sheet's."""
    indexes = shown_indexes(assessment)
    purchases = assessment.case.offsite
    sheet.write_row(assessment.standard.title, bold=True)
    sheet.write_row("Verdict", _verdict_formula(assessment), bold=True)
    sheet.write_row(f"{assessment.scope} Shaded cells, on any sheet, can be changed.")
    sheet.write_row(
        "Value = (proposed - AE + excess) / (U + R). "
        "Target = ((U + R x BPF) x (1 - RF) - PRE) / (U + R)."
    )
    points_heading = ["Points"] if assessment.scores else []
    sheet.write_header(*_INDEX_HEADINGS, *points_heading)
    for index, layout in zip(indexes, _layouts(indexes, purchases, fuels), strict=True):
        decides = index in assessment.checks.values()
        sheet.write_row(
            *_index_cells(index, layout, units, decides=decides),
            *_points_cell(assessment, index, layout.row),
        )
    _write_table_cells(sheet, indexes)
    if any(index.counts_offsite for index in indexes):
        _write_offsite_purchases(sheet, purchases)


def _layouts(
    indexes: Sequence[Index], purchases: Sequence[OffsitePurchase], fuels: Sequence[str]
) -> list[_Layout]:
    """Return each index's layout, which is needed before the rows under it are written."""
    table_row = _FIRST_INDEX_ROW + len(indexes) + _ROWS_BETWEEN_TABLES
    table_row_count = sum(len(index.cells) for index in indexes)
    first_offsite_row = table_row + table_row_count + _ROWS_BETWEEN_TABLES
    # The last of these is a spare row.
    offsite_rows = _Rows(first_offsite_row, first_offsite_row + len(purchases))
    layouts = []
    for row, index in enumerate(indexes, start=_FIRST_INDEX_ROW):
        table_rows = _Rows(table_row, table_row + len(index.cells) - 1)
        layouts.append(_Layout(row, table_rows, offsite_rows, fuels))
        table_row += len(index.cells)
    return layouts


def _write_table_cells(sheet: Sheet, indexes: Iterable[Index]) -> None:
    """Write each index's BPF and RF for each building type, as inputs."""
    sheet.write_row()
    sheet.write_header("Table", "Type", "Zone", "Share of area", "BPF", "RF")
    for index in indexes:
        for cell in index.cells:
            inputs = (Input(cell.weight), Input(cell.bpf), Input(cell.rf or 0.0))
            sheet.write_row(cell.table, display_name(cell.building), cell.zone, *inputs)


def _write_offsite_purchases(sheet: Sheet, purchases: Iterable[OffsitePurchase]) -> None:
    """Write the off-site renewables as inputs, with a spare row in which to try one more."""
    sheet.write_row()
    sheet.write_header("Off-site renewables", "MWh", "Procurement factor")
    for purchase in purchases:
        sheet.write_row("", Input(purchase.joules / MWH), Input(purchase.factor))
    sheet.write_row("", Input(0), Input(0))


def _verdict_formula(assessment: Assessment) -> Formula:
    """Return the verdict: FAIL if any index fails, PASS if all pass, and otherwise INCOMPLETE."""
    check_count = len(assessment.checks)
    results = _Rows(_FIRST_INDEX_ROW, _FIRST_INDEX_ROW + check_count - 1).in_column("J")
    unless_failed = f'IF(COUNTIF({results},"passes")<{check_count},"INCOMPLETE","PASS")'
    text = f'IF(COUNTIF({results},"fails")>0,"FAIL",{unless_failed})'
    return Formula(text, assessment.verdict.upper())


def _index_cells(index: Index, layout: _Layout, units: Units, *, decides: bool) -> list[SheetCell]:
    """Return columns A to N of an index's row. `decides` is false for an informative index."""
    row = layout.row
    baseline = f"(B{row}+C{row})"
    # Column E holds AE, which comes off, unless there is a cap, when it holds what is added back.
    sign = "-" if index.counts_offsite and index.renewables_cap is None else "+"
    value = f"(D{row}{sign}E{row})/{baseline}"
    target = f"((B{row}+C{row}*F{row})*(1-G{row})-N(K{row}))/{baseline}"
    return [
        units.of(index.metric).heading(f"{index.label}: {index.measure}"),
        *_amount_cells(index, layout.fuels, units),
        _adjustment_cell(index, layout, units),
        _bpf_cell(index, layout.table_rows),
        Formula(_area_weighted("F", layout.table_rows), index.rf or 0.0, _INDEX_DECIMALS),
        _if_evaluated(value, index.value, row),
        _if_evaluated(target, index.target, row),
        _result_formula(index, row) if decides else "informative",
        0.0 if index.prescriptive_renewables == 0 else Input(index.prescriptive_renewables),
        _if_evaluated(f"I{row}-H{row}", index.margin, row),
        _cut_formula(index, row, units) if decides else None,
        ", ".join(index.blocked_by),
    ]


def _amount_cells(index: Index, fuels: Sequence[str], units: Units) -> list[Formula]:
    """Return U, R and the proposed amount, each as the sum of a column of the Fuels sheet."""
    account = index.amounts
    amounts: Sequence[float | None] = (None, None, None)
    if account:
        amounts = (account.unregulated, account.regulated, account.proposed)
    formulas = []
    for column, amount in zip(ACCOUNT_COLUMNS[index.metric], amounts, strict=True):
        text = sum_if_complete(fuels_range(column, fuels), len(fuels))
        shown = units.of(index.metric).figure(amount)
        formulas.append(Formula(text, or_unknown(shown.value)))
    return formulas


def _adjustment_cell(index: Index, layout: _Layout, units: Units) -> SheetCell:
    """Return column E: AE, or the renewables over their cap, less AE where a check has both."""
    if index.amounts is None:
        return 0.0
    row = layout.row
    terms = []
    if index.renewables_cap is not None:
        saved = f"SUM({fuels_range(SAVED_COLUMNS[index.metric], layout.fuels)})"
        terms.append(f"MAX(0,{saved}-N(K{row})-{index.renewables_cap}*(B{row}+C{row}))")
    if index.counts_offsite and ELECTRICITY in layout.fuels:
        mwh = layout.offsite_rows.in_column("B")
        procurement_factors = layout.offsite_rows.in_column("C")
        worth = _worth_of_one_mwh(index, fuel_row(ELECTRICITY, layout.fuels), units)
        terms.append(f"SUMPRODUCT({mwh},{procurement_factors})*{worth}")
    if not terms:
        return 0.0
    amount = (
        index.avoided if index.renewables_cap is None else index.excess_renewables - index.avoided
    )
    return Formula("-".join(terms), amount / units.of(index.metric).size)


def _worth_of_one_mwh(index: Index, electricity_row: int, units: Units) -> str:
    """Return a formula for what a MWh of electricity comes to in an index's metric and unit."""
    energy_per_mwh = MWH / units.energy.size
    if index.metric == "co2e":
        return f"Fuels!I{electricity_row}/{units.mass.size!r}"
    if index.metric == "source":
        return f"Fuels!J{electricity_row}*{energy_per_mwh!r}"
    if index.metric == "site":
        return repr(energy_per_mwh)
    flat_rate = f"Fuels!F{electricity_row}"
    tariff_per_mwh = (index.onsite_rate or 0) * MWH
    rate = flat_rate_formula(ELECTRICITY, flat_rate, units)
    return f"IF(ISNUMBER({flat_rate}),{rate}*{energy_per_mwh!r},{tariff_per_mwh!r})"


def _bpf_cell(index: Index, table_rows: _Rows) -> SheetCell:
    """Return the BPF: the table's, by floor area, unless an alteration scales or replaces it."""
    if index.fixed_bpf:
        return Input(index.fixed_bpf)
    text = _area_weighted("E", table_rows)
    if index.bpf_factor != 1:
        text = f"{index.bpf_factor!r}*{text}"
    return Formula(text, index.bpf, _INDEX_DECIMALS)


def _area_weighted(column: str, table_rows: _Rows) -> str:
    """Return a formula for the mean of a column of table cells, weighted by floor area."""
    shares = table_rows.in_column("D")
    return f"SUMPRODUCT({shares},{table_rows.in_column(column)})/SUM({shares})"


def _if_evaluated(
    text: str, value: float | None, row: int, decimals: int = _INDEX_DECIMALS
) -> Formula:
    """Return a formula that is "unknown" unless the row's U, R and proposed are all numbers."""
    return Formula(f'IF(COUNT(B{row}:D{row})=3,{text},"unknown")', or_unknown(value), decimals)


def _result_formula(index: Index, row: int) -> Formula:
    """Return an index's result in words, by the same rules as `Index.passes`."""
    target = f"I{row}+{_INDEX_TOLERANCE}"
    # An index cannot pass while the PRE that is due is not known.
    if_within = f'IF(ISNUMBER(K{row}),"passes","{NOT_EVALUATED}")'
    if_over = '"fails"'
    if index.renewables_unknown:
        # Nor can it fail where full credit for its renewables would pass it.
        if_over = f'IF(D{row}/(B{row}+C{row})<={target},"{NOT_EVALUATED}","fails")'
    compared = f"IF(H{row}<={target},{if_within},{if_over})"
    unless_held_back = f'IF(N{row}<>"","{HELD_BACK}",{compared})'
    return Formula(f'IF(ISNUMBER(H{row}),{unless_held_back},"{NOT_EVALUATED}")', outcome(index))


def _cut_formula(index: Index, row: int, units: Units) -> Formula:
    """Return the amount that the proposed building must cut to meet the target, or zero."""
    cut = None
    if index.amounts:
        over_target = max(0.0, -(index.margin or 0.0))
        cut = over_target * index.amounts.baseline / units.of(index.metric).size
    return _if_evaluated(f"MAX(0,-L{row})*(B{row}+C{row})", cut, row, decimals=2)


def _points_cell(assessment: Assessment, index: Index, row: int) -> list[Formula]:
    """Return a cell that counts the thresholds that an index reaches, if its points are known."""
    for name, score in assessment.scores.items():
        if assessment.checks[name] is index and score.points is not None:
            scales = assessment.standard.checks[name].points
            first_building_type = next(iter(assessment.case.building.weights))
            thresholds = scales.get(first_building_type) or scales["general"]
            percent_better = f"100*L{row}/I{row}"
            reached = "+".join(
                f"({percent_better}>={threshold!r}-{_PERCENT_TOLERANCE})"
                for threshold in thresholds
            )
            # Adding to 0 makes a number even of a single TRUE.
            return [Formula(f"0+{reached}", score.points, decimals=0)]
    return []
