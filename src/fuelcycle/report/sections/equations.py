"""An index in words and in its own numbers.

The symbols are those of the standards:

    U, R     the baseline's unregulated and regulated parts
    BPF      the building performance factor
    RF       the renewable fraction
    AE       what off-site renewables avoid
    PRE      the value of the prescriptive renewables
    excess   what on-site renewables saved beyond their cap
"""

from typing import Final, Literal

from ...compliance.assessment import Assessment
from ...compliance.building import TableCell
from ...compliance.index import Index
from ...compliance.ledger import Account
from ...domain.findings import count_with_noun, open_findings
from ...domain.fuels import display_name
from .blocks import Block, Figure, Text, Units

Outcome = Literal["passes", "fails", "held back", "not evaluated"]
HELD_BACK: Final = "held back"
NOT_EVALUATED: Final = "not evaluated"
_USUAL_DECIMALS = 4
#: An index that is closer to its target than this shows counts as equal to it, and passes.
_MOST_DECIMALS = 12


def shown_indexes(assessment: Assessment) -> list[Index]:
    """Return the indexes that decide the verdict, and then any informative one."""
    indexes = list(assessment.checks.values())
    if assessment.source_index:
        indexes.append(assessment.source_index)
    return indexes


def index_decimals(index: Index) -> int:
    """Return four, or as many decimals as show that a failing index is over its target."""
    if index.passes is not False:
        return _USUAL_DECIMALS
    for decimals in range(_USUAL_DECIMALS, _MOST_DECIMALS):
        if f"{index.value:.{decimals}f}" != f"{index.target:.{decimals}f}":
            return decimals
    return _MOST_DECIMALS


def outcome(index: Index) -> Outcome:
    """Return an index's result. It is held back if it has a value that a finding puts in doubt."""
    if index.blocked_by and index.amounts:
        return HELD_BACK
    if index.passes is None:
        return NOT_EVALUATED
    return "passes" if index.passes else "fails"


def check_headline(assessment: Assessment) -> str:
    """Return the verdict, the standard's title, and how many findings the reader should see."""
    findings = assessment.findings
    counts = {
        "blocking finding": len(open_findings(findings, "blocking")),
        "warning": len(open_findings(findings, "warning")),
        "accepted finding": sum(1 for finding in findings if finding.accepted),
    }
    tally = ", ".join(count_with_noun(count, noun) for noun, count in counts.items() if count)
    verdict = f"{assessment.verdict.upper()}: {assessment.standard.title}"
    if assessment.standard.files:
        # A user's file can carry a built-in standard's title.
        verdict += f", as given in {assessment.standard.files[0].name}"
    return f"{verdict} ({tally})" if tally else verdict


def equation_blocks(index: Index, units: Units) -> list[Block]:
    """Return an index's heading, its equations, and where its BPF and RF come from."""
    measure = units.of(index.metric).heading(index.measure)
    subject = f"{index.clause}; {measure}" if index.clause else measure
    blocks: list[Block] = [Text(f"{index.label} ({subject})", "heading")]

    amounts = index.amounts
    if amounts is None:
        blocks.append(Text("Not evaluated: see the findings."))
    else:
        blocks.append(Text(_index_equation(index, amounts, units), "equation"))
        blocks.append(Text(_target_equation(index, amounts, units), "equation"))
        if index.excess_renewables:
            blocks.append(Text(_excess_equation(index, amounts, units), "equation"))

    for cell in index.cells:
        blocks.append(Text(_table_cell_text(cell, mixed_use=len(index.cells) > 1), "item"))
    if index.fixed_bpf:
        blocks.append(Text(f"For this alteration, BPF is {index.fixed_bpf:g}.", "item"))
    elif index.bpf_factor != 1:
        note = f"For this alteration, BPF is multiplied by {index.bpf_factor:g}."
        blocks.append(Text(note, "item"))
    return blocks


def table_figure(value: float | None) -> Figure:
    """Return a BPF or an RF with two decimals, or with as many more as its table gives it."""
    decimals = 2
    while value and round(value, decimals) != value and decimals < _MOST_DECIMALS:
        decimals += 1
    return Figure(value, decimals)


def _table_cell_text(cell: TableCell, *, mixed_use: bool) -> str:
    """Return a building type's BPF and RF, with their place in the standard's table."""
    building = display_name(cell.building)
    if mixed_use:
        building += f" ({cell.weight:.1%} of the floor area)"
    text = f"{cell.table}, {building}, zone {cell.zone}: BPF {table_figure(cell.bpf)}"
    if cell.rf is not None:
        text += f", RF {table_figure(cell.rf)}"
    return text


def _term(amount: float, index: Index, units: Units) -> str:
    """Return an amount of the index's metric as its equations show it. Money has two decimals."""
    decimals = 2 if index.metric == "cost" else 1
    return str(units.of(index.metric).figure(amount, decimals))


def _index_equation(index: Index, amounts: Account, units: Units) -> str:
    """Return the equation of the index, in symbols and then in numbers."""
    symbols = "proposed"
    numbers = _term(amounts.proposed, index, units)
    if index.excess_renewables:
        symbols += " + excess"
        numbers += f" + {_term(index.excess_renewables, index, units)}"
    if index.counts_offsite:
        symbols += " - AE"
        numbers += f" - {_term(index.avoided, index, units)}"
    if index.excess_renewables or index.counts_offsite:
        symbols = f"({symbols})"
        numbers = f"({numbers})"
    baseline = _term(amounts.baseline, index, units)
    value = Figure(index.value, index_decimals(index))
    return f"index  = {symbols} / (U + R)\n       = {numbers} / {baseline} = {value}"


def _target_equation(index: Index, amounts: Account, units: Units) -> str:
    """Return the equation of the target, in symbols and then in numbers."""
    unregulated = _term(amounts.unregulated, index, units)
    regulated = _term(amounts.regulated, index, units)
    symbols = "U + R x BPF"
    numbers = f"{unregulated} + {regulated} x {index.bpf:.5g}"
    if index.rf is not None:
        symbols = f"({symbols}) x (1 - RF)"
        numbers = f"({numbers}) x (1 - {index.rf:.5g})"
    # A deduction that is due but not known is None. The target is then the most that it can be.
    if index.prescriptive_renewables != 0:
        symbols += " - PRE"
        numbers += f" - {_term(index.prescriptive_renewables or 0.0, index, units)}"
        if index.prescriptive_renewables is None:
            numbers += " [PRE not given]"
    if index.rf is None or index.prescriptive_renewables != 0:
        symbols = f"({symbols})"
        numbers = f"({numbers})"
    baseline = _term(amounts.baseline, index, units)
    target = Figure(index.target, index_decimals(index))
    return f"target = {symbols} / (U + R)\n       = {numbers} / {baseline} = {target}"


def _excess_equation(index: Index, amounts: Account, units: Units) -> str:
    """Return the equation of the renewables over their cap, in symbols and then in numbers."""
    symbols = "renewables"
    numbers = _term(amounts.renewables, index, units)
    if index.prescriptive_renewables:
        symbols += " - PRE"
        numbers += f" - {_term(index.prescriptive_renewables, index, units)}"
    cap = f"{index.renewables_cap:g}"
    baseline = _term(amounts.baseline, index, units)
    excess = _term(index.excess_renewables, index, units)
    return (
        f"excess = {symbols} - {cap} x (U + R)\n       = {numbers} - {cap} x {baseline} = {excess}"
    )
