"""Factor sets, as tables."""

from collections.abc import Iterable, Sequence

from ...domain.findings import without_repeats
from ...domain.fuels import FUELS, display_name
from ...domain.quantities import LABELS
from ...factors.factor import Factor
from ...factors.factor_set import FactorSet, shown_unit, shown_value
from ...factors.registry import FactorSource
from .blocks import Cell, Figure, Section, Table, Text, findings_section


def registry_section(sources: Iterable[FactorSource]) -> Section:
    """Return the table of factor sets that `fuelcycle factors list` prints."""
    rows = []
    for source in sources:
        horizons = ", ".join(str(gwp.horizon) for gwp in source.gwps)
        rows.append([source.name, source.boundary, horizons, source.summary])
    return Section("sets", "", [Table("", ["Set", "Boundary", "GWP", "Holds"], rows)])


def factor_sections(sets: Sequence[FactorSet]) -> list[Section]:
    """Return the sets' factors side by side, then their sources, and then any findings."""
    table, citation_numbers = _cited_table(sets)
    notes = [Text(f"[{number}] {citation}") for citation, number in citation_numbers.items()]
    for factors in sets:
        missing_fuels = [fuel for fuel in FUELS if fuel not in factors.fuels]
        if missing_fuels:
            notes.append(Text(f"{factors.name} has nothing for {', '.join(missing_fuels)}."))
    sections = [Section("factors", "", [table]), Section("citations", "Sources", notes)]

    findings = without_repeats(
        finding for factors in sets for finding in factors.findings_for(FUELS)
    )
    if findings:
        sections.append(findings_section(findings))
    return sections


def _cited_table(sets: Sequence[FactorSet]) -> tuple[Table, dict[str, int]]:
    """Return a table with a figure and a citation's number for each set, and those numbers."""
    citation_numbers: dict[str, int] = {}

    def cited_figure(factor: Factor | None, quantity: str) -> list[Cell]:
        """Return a figure and its citation's number. A new citation takes the next number."""
        if not factor or quantity not in factor.values:
            return [Figure(None), ""]
        citation = _citation(factor, quantity)
        number = citation_numbers.setdefault(citation, len(citation_numbers) + 1)
        return [Figure(shown_value(factor.values[quantity], quantity)), f"[{number}]"]

    headers = ["Fuel", "Quantity", "Unit"]
    for factors in sets:
        headers += (factors.name, "")
    rows: list[list[Cell]] = []
    for fuel in FUELS:
        fuel_factors = [factors.fuels.get(fuel) for factors in sets]
        for quantity, label in LABELS.items():
            if any(factor and quantity in factor.values for factor in fuel_factors):
                row: list[Cell] = [display_name(fuel), label, shown_unit(quantity)]
                for factor in fuel_factors:
                    row += cited_figure(factor, quantity)
                rows.append(row)
    return Table("", headers, rows), citation_numbers


def _citation(factor: Factor, quantity: str) -> str:
    """Return the publication, table and boundary that one figure comes from."""
    provenance = factor.provenance[quantity]
    citation = f"{provenance.publication}, {provenance.table} ({provenance.boundary})"
    # A publication that names no table leaves a stray comma.
    return citation.replace(",  ", " ")
