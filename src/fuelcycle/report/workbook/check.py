"""A check as a workbook, whose verdict follows its rates, factors, classes and table cells."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Index
from ...compliance.ledger import Account
from ...domain.fuels import ELECTRICITY, display_name
from ...domain.quantities import CO2E, SOURCE
from ...domain.units import MWH
from ..sections.blocks import CLASSES, Section, Units
from ..sections.equations import HELD_BACK, outcome, unit_of
from .sheet import Formula, Input, Sheet, SheetCell, workbook

#: On the Fuels sheet, the first of each metric's three columns: U, R and proposed.
_COLUMNS = {"cost": "KLM", "co2e": "NOP", "source": "QRS", "site": "BCD"}
#: And the column of what the renewables saved.
_SAVED = {"site": "U", "cost": "V", "co2e": "W", "source": "X"}
_NO_VERDICT = "not evaluated"
_STATIC = ("findings", "also", "monthly", "runs", "loads", "assumptions", "inputs")


def write_check_workbook(
    path: Path, assessment: Assessment, units: Units, sections: Sequence[Section]
) -> None:
    case = assessment.case
    fuels = list(dict.fromkeys((*case.energy, *case.costs.accounts)))
    if case.offsite and ELECTRICITY not in fuels:
        fuels.append(ELECTRICITY)
    with workbook(path) as book:
        _verdict(Sheet(book, "Verdict", [30]), assessment, fuels, units)
        _fuels(Sheet(book, "Fuels", [20]), case, fuels, units)
        _end_uses(Sheet(book, "End uses", [22, 22, 20, 14, 28]), case, fuels, units)
        Sheet(book, "Review", [44, 30, 30, 20, 16, 30]).sections(
            s for s in sections if s.key == "review"
        )
        notes = Sheet(book, "Notes", [24, 40])
        notes.row("This sheet is as computed, and does not follow changes to the others.")
        notes.sections([Section("project", "Project", sections[0].blocks[:2])])
        notes.sections(s for s in sections if s.key in _STATIC)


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


def _fuels(sheet: Sheet, case: Case, fuels: list[str], units: Units) -> None:
    energy, mass = units.energy, units.mass
    measures = ("Cost", f"CO2e, {mass.name}", f"Source, {energy.name}")
    sheet.header(
        "Fuel",
        *(f"{name}, {energy.name}" for name in ("Baseline U", "Baseline R", "Proposed")),
        f"On-site renewables in proposed, {energy.name}",
        f"Flat rate per {energy.name} (replaces the tariff)",
        *("Baseline tariff cost", "Proposed tariff cost", "kg CO2e/MWh", "Source factor"),
        *(f"{measure}: {part}" for measure in measures for part in ("U", "R", "proposed")),
        "Factors from",
        *(f"Saved by renewables: {measure}" for measure in (energy.name, *measures)),
    )
    for fuel in fuels:
        r, used = sheet.next, case.energy.get(fuel, Account())
        rate, cost = case.costs.rates.get(fuel), case.costs.accounts.get(fuel)
        billed = cost if rate is None else None
        co2e, source = case.rate(fuel, CO2E), case.rate(fuel, SOURCE)
        if fuel not in case.energy and case.factors:
            co2e, source = co2e or 0.0, source or 0.0
        share = f"IF(B{r}+C{r}=0,0,B{r}/(B{r}+C{r}))"
        tariffs = (f"G{r}*{share}", f"G{r}*(1-{share})", f"H{r}")
        costs = [
            f'IF(ISNUMBER(F{r}),{c}{r}*F{r},IF(COUNT(G{r}:H{r})=2,{tariff},"unknown"))'
            for c, tariff in zip("BCD", tariffs, strict=True)
        ]
        per_unit = energy.size / MWH / mass.size
        emitted = [f'IF(ISNUMBER(I{r}),{c}{r}*I{r}*{per_unit!r},"unknown")' for c in "BCD"]
        sourced = [f'IF(ISNUMBER(J{r}),{c}{r}*J{r},"unknown")' for c in "BCD"]
        factor = case.factors.fuels.get(fuel) if case.factors else None
        sheet.row(
            display_name(fuel),
            *_energy(case, fuel, r, units),
            Input(None if rate is None else rate * energy.size),
            Input(billed.baseline if billed else None if fuel in case.energy else 0.0),
            Input(billed.proposed if billed else None if fuel in case.energy else 0.0),
            Input(None if co2e is None else co2e * MWH),
            Input(source),
            *_three(costs, cost if fuel in case.energy else cost or Account()),
            *_three(emitted, None if co2e is None else used.times(co2e / mass.size)),
            *_three(sourced, None if source is None else used.times(source / energy.size)),
            str(factor.provenance.get(CO2E, "")) if factor else "",
            *_saved(case, fuel, r, units),
        )


def _saved(case: Case, fuel: str, row: int, units: Units) -> list[SheetCell]:
    """In energy, cost, CO2e and source energy. Under a tariff, the cost is as it was computed."""
    saved = {m: case.accounts(m).get(fuel, Account()).renewables / units.of(m).size for m in _SAVED}
    generated = (
        case.proposed.renewable_credit(case.exports) / units.energy.size * (fuel == ELECTRICITY)
    )
    per_unit = units.energy.size / MWH / units.mass.size
    return [
        Formula(f"E{row}+{saved['site'] - generated!r}", saved["site"]),
        Formula(f"IF(ISNUMBER(F{row}),U{row}*F{row},{saved['cost']!r})", saved["cost"]),
        Formula(f"U{row}*N(I{row})*{per_unit!r}", saved["co2e"]),
        Formula(f"U{row}*N(J{row})", saved["source"]),
    ]


def _points(assessment: Assessment, index: Index, row: int) -> list[SheetCell]:
    for name, score in assessment.scores.items():
        if assessment.checks[name] is index and score.points is not None:
            table = assessment.standard.checks[name].points
            percents = table.get(next(iter(assessment.case.building.weights))) or table["general"]
            reached = "+".join(f"(100*L{row}/I{row}>={percent!r}-1E-9)" for percent in percents)
            return [Formula(f"0+{reached}", score.points, 0)]
    return []


def _three(formulas: list[str], account: Account | None) -> list[Formula]:
    values: Sequence[float | str] = ["unknown"] * 3
    if account:
        values = account.unregulated, account.regulated, account.proposed
    return [Formula(text, value) for text, value in zip(formulas, values, strict=True)]


def _energy(case: Case, fuel: str, row: int, units: Units) -> list[SheetCell]:
    """Sums of the end uses, with what generation takes off them."""
    used = case.energy.get(fuel, Account()).times(1 / units.energy.size)
    rows = [r for r in case.rows if r.fuel == fuel]
    baseline = sum(r.baseline for r in rows) / units.energy.size
    proposed = sum(r.proposed for r in rows) / units.energy.size
    share = used.baseline / baseline if baseline else 1.0
    netted = "" if abs(share - 1) < 1e-12 else f"*{share!r}"
    netted_off = (
        case.proposed.renewable_credit(case.exports) / units.energy.size * (fuel == ELECTRICITY)
    )
    generators = proposed - used.proposed - netted_off
    fired = f"-{generators!r}" if abs(generators) > 1e-9 * proposed else ""
    of_fuel = f"'End uses'!C:C,A{row}"
    before = f"SUMIFS('End uses'!F:F,{of_fuel},'End uses'!D:D"
    return [
        Formula(f'{before},"unregulated"){netted}', used.unregulated),
        Formula(f'{before},"<>unregulated"){netted}', used.regulated),
        Formula(f"SUMIFS('End uses'!G:G,{of_fuel})-E{row}{fired}", used.proposed),
        Input(netted_off) if fuel == ELECTRICITY else 0.0,
    ]


def _end_uses(sheet: Sheet, case: Case, fuels: list[str], units: Units) -> None:
    energy, mass = units.energy, units.mass
    measures = (f"Energy, {energy.name}", "Cost", f"CO2e, {mass.name}", f"Source, {energy.name}")
    sides = (f"{measure}: {side}" for measure in measures for side in ("baseline", "proposed"))
    sheet.header("End use", "Subcategory", "Fuel", "Class", "Reason", *sides)
    metrics = [
        (case.costs.accounts, 1.0, _COLUMNS["cost"]),
        (case.accounts(CO2E), mass.size, _COLUMNS["co2e"]),
        (case.accounts(SOURCE), energy.size, _COLUMNS["source"]),
    ]
    for row in case.rows:
        r, f = sheet.next, 2 + fuels.index(row.fuel)
        same = [other for other in case.rows if other.fuel == row.fuel]
        wholes = sum(other.baseline for other in same), sum(other.proposed for other in same)
        shares = []
        for accounts, size, columns in metrics:
            account = accounts.get(row.fuel)
            u, regulated, proposed = (f"Fuels!{column}{f}" for column in columns)
            totals = f"{u}+{regulated}", proposed
            amounts = (account.baseline, account.proposed) if account else (None, None)
            for column, joules, whole, total, amount in zip(
                "FG", (row.baseline, row.proposed), wholes, totals, amounts, strict=True
            ):
                share = f"IF({column}{r}=0,0,{column}{r}/SUMIFS({column}:{column},C:C,C{r}))"
                value = "unknown" if amount is None else amount * joules / (whole or 1.0) / size
                shares.append(Formula(f'IFERROR(({total})*{share},"unknown")', value))
        sheet.row(
            *(row.end_use, row.subcategory, display_name(row.fuel)),
            Input(CLASSES[row.regulated]),
            row.reason,
            energy(row.baseline, 1),
            energy(row.proposed, 1),
            *shares,
        )
    sheet.row()
    sheet.row(
        "Each fuel's cost, CO2e and source energy, after generation, is shared as its energy is."
    )
