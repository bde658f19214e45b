"""Factor sets, as tables."""

from collections.abc import Iterable, Sequence

from ...domain.findings import without_repeats
from ...domain.fuels import FUELS, display_name
from ...domain.quantities import LABELS
from ...factors.factor_set import FactorSet, per_mwh, shown_unit
from ...factors.registry import Source
from .blocks import Block, Cell, Figure, Section, Table, Text, findings_section


def registry_section(sources: Iterable[Source]) -> Section:
    rows = [
        [s.name, s.boundary, ", ".join(str(gwp.horizon) for gwp in s.gwps), s.summary]
        for s in sources
    ]
    return Section("sets", "", [Table("", ["Set", "Boundary", "GWP", "Holds"], rows)])


def factor_sections(sets: Sequence[FactorSet]) -> list[Section]:
    """A column for each set. Each figure has the number of its citation."""
    citations: dict[str, int] = {}
    rows: list[list[Cell]] = []
    for fuel in FUELS:
        columns = [factors.fuels.get(fuel) for factors in sets]
        for quantity in (q for q in LABELS if any(f and q in f.values for f in columns)):
            row: list[Cell] = [display_name(fuel), LABELS[quantity], shown_unit(quantity)]
            for factor in columns:
                if factor and quantity in factor.values:
                    origin = factor.provenance[quantity]
                    cited = f"{origin.publication}, {origin.table} ({origin.boundary})"
                    number = citations.setdefault(cited.replace(",  ", " "), len(citations) + 1)
                    row += (Figure(per_mwh(factor.values[quantity], quantity)), f"[{number}]")
                else:
                    row += (Figure(None), "")
            rows.append(row)
    headers = [
        "Fuel",
        "Quantity",
        "Unit",
        *(cell for factors in sets for cell in (factors.name, "")),
    ]
    notes: list[Block] = [Text(f"[{number}] {cited}") for cited, number in citations.items()]
    for factors in sets:
        if lacking := [fuel for fuel in FUELS if fuel not in factors.fuels]:
            notes.append(Text(f"{factors.name} has nothing for {', '.join(lacking)}."))
    findings = without_repeats(found for factors in sets for found in factors.findings_for(FUELS))
    return [
        Section("factors", "", [Table("", headers, rows)]),
        Section("citations", "Sources", notes),
        *([findings_section(findings)] if findings else []),
    ]
