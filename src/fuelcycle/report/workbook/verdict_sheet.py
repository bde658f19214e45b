"""The Verdict sheet."""

from dataclasses import replace

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Index
from ...domain.fuels import ELECTRICITY, display_name
from ...domain.units import MWH
from ..sections.blocks import Units
from ..sections.equations import HELD_BACK, outcome, unit_of
from .fuels_sheet import _COLUMNS, _SAVED
from .sheet import Formula, Input, Sheet, SheetCell

_NO_VERDICT = "not evaluated"


def _verdict(sheet: Sheet, assessment: Assessment, fuels: list[str], units: Units) -> None:
    case, checks = assessment.case, list(assessment.checks.values())
    indexes = [*checks, *filter(None, [assessment.source_index])]
    results = f"J6:J{5 + len(checks)}"
    verdict = (
        f'IF(COUNTIF({results},"fails")>0,"FAIL",'
        f'IF(COUNTIF({results},"passes")<{len(checks)},"INCOMPLETE","PASS"))'
    )
    sheet.row(assessment.standard.title, bold=True)
    sheet.row("Verdict", Formula(verdict, assessment.verdict.upper()), bold=True)
    sheet.row(f"{assessment.scope} Shaded cells, on any sheet, can be changed.")
    sheet.row(
        "Value = (proposed - AE + excess) / (U + R). "
        "Target = ((U + R x BPF) x (1 - RF) - PRE) / (U + R)."
    )
    sheet.header(
        *("Index", "Baseline U", "Baseline R", "Proposed", "AE, or renewables over the cap"),
        *("BPF", "RF", "Value", "Target", "Result", "PRE", "Margin", "Amount to cut"),
        *("Held back by", *["Points"] * bool(assessment.scores)),
    )
    first_cell = sheet.next + len(indexes) + 2
    offsite_row = first_cell + sum(len(index.cells) for index in indexes) + 2
    for index in indexes:
        cells = first_cell, first_cell + len(index.cells) - 1
        extra = _adjustment(index, case, fuels, units, sheet.next, offsite_row)
        figures = _index_row(index, sheet.next, cells, extra, len(fuels), units, index in checks)
        sheet.row(*figures, *_points(assessment, index, sheet.next))
        first_cell += len(index.cells)
    sheet.row()
    sheet.header("Table", "Type", "Zone", "Share of area", "BPF", "RF")
    for cell in (cell for index in indexes for cell in index.cells):
        inputs = map(Input, (cell.weight, cell.bpf, cell.rf or 0.0))
        sheet.row(cell.table, display_name(cell.building), cell.zone, *inputs)
    if any(index.counts_offsite for index in indexes):
        sheet.row()
        sheet.header("Off-site renewables", "MWh", "Procurement factor")
        for bought in case.offsite:
            sheet.row("", Input(bought.joules / MWH), Input(bought.factor))
        sheet.row("", Input(0), Input(0))


def _adjustment(
    index: Index, case: Case, fuels: list[str], units: Units, row: int, offsite: int
) -> SheetCell:
    """AE, or the renewables over their cap, less AE where a check has both."""
    unit, parts = unit_of(index, units), []
    if index.amounts is None:
        return 0.0
    if index.renewables_cap is not None:
        saved = f"SUM(Fuels!{_SAVED[index.metric]}2:{_SAVED[index.metric]}{1 + len(fuels)})"
        parts.append(f"MAX(0,{saved}-N(K{row})-{index.renewables_cap}*(B{row}+C{row}))")
    if index.counts_offsite and ELECTRICITY in fuels:
        grid, per_mwh = 2 + fuels.index(ELECTRICITY), MWH / units.energy.size
        tariff = (index.onsite_rate or 0) * MWH
        rates = {
            "co2e": f"Fuels!I{grid}/{units.mass.size!r}",
            "source": f"Fuels!J{grid}*{per_mwh!r}",
            "site": repr(per_mwh),
            "cost": f"IF(ISNUMBER(Fuels!F{grid}),Fuels!F{grid}*{per_mwh!r},{tariff!r})",
        }
        last = offsite + len(case.offsite)
        parts.append(f"SUMPRODUCT(B{offsite}:B{last},C{offsite}:C{last})*{rates[index.metric]}")
    value = index.avoided if index.renewables_cap is None else index.excess - index.avoided
    return Formula("-".join(parts), value / unit.size) if parts else 0.0


def _index_row(
    index: Index,
    row: int,
    cells: tuple[int, int],
    adjustment: SheetCell,
    fuels: int,
    units: Units,
    decides: bool,
) -> list[SheetCell]:
    unit, amounts = unit_of(index, units), index.amounts
    parts = (amounts.unregulated, amounts.regulated, amounts.proposed) if amounts else (None,) * 3
    sums = []
    for column, part in zip(_COLUMNS[index.metric], parts, strict=True):
        span = f"Fuels!{column}2:{column}{1 + fuels}"
        value = "unknown" if part is None else part / unit.size
        sums.append(Formula(f'IF(COUNT({span})={fuels},SUM({span}),"unknown")', value))

    def weighted(column: str, value: float) -> Formula:
        shares = f"D{cells[0]}:D{cells[1]}"
        span = f"{column}{cells[0]}:{column}{cells[1]}"
        return Formula(f"SUMPRODUCT({shares},{span})/SUM({shares})", value, 4)

    def if_known(text: str, value: float | None, decimals: int) -> Formula:
        guarded = f'IF(COUNT(B{row}:D{row})=3,{text},"unknown")'
        return Formula(guarded, "unknown" if value is None else value, decimals)

    def ratio(top: str, value: float | None) -> Formula:
        return if_known(f"({top})/(B{row}+C{row})", value, 4)

    cut = max(0.0, -(index.margin or 0.0)) * amounts.baseline / unit.size if amounts else None
    sign = "-" if index.counts_offsite and index.renewables_cap is None else "+"
    within = f'IF(ISNUMBER(K{row}),"passes","{_NO_VERDICT}")'
    over = '"fails"'
    if index.renewables_unknown:
        over = f'IF(D{row}/(B{row}+C{row})<=I{row}+1E-12,"{_NO_VERDICT}",{over})'
    judged = f'IF(N{row}<>"","{HELD_BACK}",IF(H{row}<=I{row}+1E-12,{within},{over}))'
    result = f'IF(ISNUMBER(H{row}),{judged},"{_NO_VERDICT}")'
    bpf = weighted("E", index.bpf)
    if index.bpf_factor != 1:
        bpf = replace(bpf, text=f"{index.bpf_factor!r}*{bpf.text}")
    return [
        f"{index.label}: {index.measure}, {unit.name}".rstrip(", "),
        *sums,
        adjustment,
        Input(index.fixed_bpf) if index.fixed_bpf else bpf,
        weighted("F", index.rf or 0.0),
        ratio(f"D{row}{sign}E{row}", index.value),
        ratio(f"(B{row}+C{row}*F{row})*(1-G{row})-N(K{row})", index.target),
        Formula(result, outcome(index)) if decides else "informative",
        0.0 if index.deduction == 0 else Input(index.deduction),
        if_known(f"I{row}-H{row}", index.margin, 4),
        if_known(f"MAX(0,-L{row})*(B{row}+C{row})", cut, 2) if decides else None,
        ", ".join(index.blocked_by),
    ]


def _points(assessment: Assessment, index: Index, row: int) -> list[SheetCell]:
    for name, score in assessment.scores.items():
        if assessment.checks[name] is index and score.points is not None:
            table = assessment.standard.checks[name].points
            percents = table.get(next(iter(assessment.case.building.weights))) or table["general"]
            reached = "+".join(f"(100*L{row}/I{row}>={percent!r}-1E-9)" for percent in percents)
            return [Formula(f"0+{reached}", score.points, 0)]
    return []
