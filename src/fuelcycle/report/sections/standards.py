"""Standards, as tables."""

from collections.abc import Iterable, Iterator

from ...compliance.building import BUILDING_TYPES
from ...compliance.index import METRICS
from ...compliance.standards.standard import BpfTable, Check, Standard
from ...domain.fuels import display_name
from .blocks import Block, Cell, Figure, Section, Table, Text


def standards_section(standards: Iterable[Standard]) -> Section:
    rows = [[s.name, s.title, ", ".join(c.title for c in s.checks.values())] for s in standards]
    return Section("standards", "", [Table("", ["Name", "Standard", "Indexes"], rows)])


def standard_sections(standard: Standard) -> list[Section]:
    notes = (standard.source, standard.scope, standard.secondary_source, *standard.assumptions)
    checks = (
        Section(name, f"{c.title} [checks.{name}]", list(_check(c)))
        for name, c in standard.checks.items()
    )
    return [Section("standard", "", [Text(note) for note in notes if note]), *checks]


def _check(check: Check) -> Iterator[Block]:
    cap = check.renewables_cap
    facts = {
        f"It is on {METRICS[check.metric]}. {check.clause}".strip(): True,
        f"BPF is {check.bpf}.": not isinstance(check.bpf, BpfTable),
        f"RF is {check.rf}.": check.rf is not None,
        f"On-site renewables earn at most {cap or 0:.0%} of the baseline.": cap is not None,
        "Renewables earn nothing, since the rule for them is not known.": check.renewables_unknown,
        "The target loses the prescriptive renewables' value.": check.prescriptive_renewables,
        "Off-site renewables count.": check.offsite,
        "It is informative, and does not decide the verdict.": check.informative,
    }
    yield from (Text(fact, "item") for fact, holds in facts.items() if holds)
    for kind, percents in check.points.items():
        yield Text(
            f"Points, {kind}: one at each of {', '.join(f'{p:g}%' for p in percents)} better.",
            "item",
        )
    if isinstance(check.bpf, BpfTable):
        listed = dict(check.bpf.rows.values()) | (
            {"RF": check.bpf.fractions} if check.bpf.fractions else {}
        )
        kinds = [kind for kind in BUILDING_TYPES if any(kind in row for row in listed.values())]
        rows: list[list[Cell]] = [
            [zone, *(Figure(row.get(k), 2) for k in kinds)] for zone, row in listed.items()
        ]
        yield Table(check.table, ["Zone", *map(display_name, kinds)], rows)
