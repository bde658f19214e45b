"""Standards, as tables."""

from collections.abc import Iterable, Iterator

from ...compliance.building import BUILDING_TYPES
from ...compliance.index import METRICS
from ...compliance.standards.standard import BpfTable, Check, Standard
from ...domain.fuels import display_name
from .blocks import Block, Cell, Section, Table, Text
from .equations import table_figure


def standards_section(standards: Iterable[Standard]) -> Section:
    """Return the table of standards that `fuelcycle standards list` prints."""
    rows = []
    for standard in standards:
        indexes = ", ".join(check.title for check in standard.checks.values())
        rows.append([standard.name, standard.title, indexes])
    return Section("standards", "", [Table("", ["Name", "Standard", "Indexes"], rows)])


def standard_sections(standard: Standard) -> list[Section]:
    """Return a section of a standard's source and assumptions, and one for each of its checks."""
    notes = (standard.source, standard.scope, standard.secondary_source, *standard.assumptions)
    sections = [Section("standard", "", [Text(note) for note in notes if note])]
    for name, check in standard.checks.items():
        blocks: list[Block] = [Text(rule, "item") for rule in _rules(check)]
        if isinstance(check.bpf, BpfTable):
            blocks.append(_bpf_table(check.table, check.bpf))
        sections.append(Section(name, f"{check.title} [checks.{name}]", blocks))
    return sections


def _rules(check: Check) -> Iterator[str]:
    """Yield a sentence for each rule that the standard's file sets for a check."""
    yield f"It is on {METRICS[check.metric]}. {check.clause}".strip()
    if not isinstance(check.bpf, BpfTable):
        yield f"BPF is {check.bpf}."
    if check.rf is not None:
        yield f"RF is {check.rf}."
    if check.renewables_cap is not None:
        yield f"On-site renewables earn at most {100 * check.renewables_cap:zg}% of the baseline."
    if check.renewables_unknown:
        yield "Renewables earn nothing, since the rule for them is not known."
    if check.prescriptive_renewables:
        yield "The target loses the prescriptive renewables' value."
    if check.offsite:
        yield "Off-site renewables count."
    if check.informative:
        yield "It is informative, and does not decide the verdict."
    for building_type, percents in check.points.items():
        thresholds = ", ".join(f"{percent:g}%" for percent in percents)
        yield f"Points, {building_type}: one at each of {thresholds} better."


def _bpf_table(caption: str, table: BpfTable) -> Table:
    """Return the BPFs with climate zones down and building types across, and any row of RFs."""
    # Zones that share a printed row have the same label, so that row is listed once.
    rows_by_label = dict(table.rows.values())
    if table.fractions:
        rows_by_label["RF"] = table.fractions
    building_types = [
        building_type
        for building_type in BUILDING_TYPES
        if any(building_type in row for row in rows_by_label.values())
    ]
    rows: list[list[Cell]] = []
    for label, row in rows_by_label.items():
        figures = [table_figure(row.get(building_type)) for building_type in building_types]
        rows.append([label, *figures])
    return Table(caption, ["Zone", *map(display_name, building_types)], rows)
