"""The sections that a check and an inventory both have."""

from collections.abc import Collection, Iterable
from pathlib import Path

from ...domain.fuels import display_name
from ...domain.quantities import CO2E, LABELS, SOURCE
from ...domain.units import MWH
from ...factors.factor import Factor
from ...factors.factor_set import FactorSet
from ...files.archives import archive_of
from ...files.disk import sha256
from ...results.energy_use import EnergyUse
from .blocks import Cell, Figure, Section, Table, Text, Units


def factor_table(factors: FactorSet, fuels: Collection[str], units: Units) -> Table:
    """Return the CO2e and source factors of the given fuels, with their citations.

    CO2e is always given in kg/MWh, as the standard prints it. IP units add a column.
    """
    headers = ["Fuel", "kg CO2e/MWh"]
    if units.is_ip:
        headers.append(units.factor.name)
    headers += ["Source factor", "From"]

    rows: list[list[Cell]] = []
    for fuel, factor in factors.fuels.items():
        if fuel not in fuels or CO2E not in factor.values:
            continue
        kg_per_joule = factor.values[CO2E]
        row: list[Cell] = [display_name(fuel), Figure(kg_per_joule * MWH)]
        if units.is_ip:
            row.append(units.factor.figure(kg_per_joule))
        row += [Figure(factor.values.get(SOURCE), decimals=3), _citation(factor)]
        rows.append(row)
    return Table(f"Factors: {factors}", headers, rows)


def _citation(factor: Factor) -> str:
    """Return where a fuel's CO2e factor is from, and its source factor too if that differs."""
    co2e_origin = factor.provenance[CO2E]
    source_origin = factor.provenance.get(SOURCE)
    citation = f"{co2e_origin} ({co2e_origin.boundary})"
    if source_origin is None or str(source_origin) == str(co2e_origin):
        return citation
    if source_origin.publication == co2e_origin.publication:
        return f"{citation}; source factor: {source_origin.table}"
    return f"{citation}; source factor: {source_origin}"


def provenance_table(factors: FactorSet, fuels: Collection[str]) -> Table:
    """Return a table of the given fuels' citations, with the quantities that each one covers."""
    rows = []
    for fuel, factor in factors.fuels.items():
        if fuel in fuels:
            for citation, quantities in factor.citations().items():
                labels = ", ".join(LABELS[quantity] for quantity in quantities)
                rows.append([display_name(fuel), labels, citation])
    return Table("Where each factor is from", ["Fuel", "Quantities", "From"], rows)


def assumptions_section(assumptions: Iterable[str]) -> Section:
    """Return a section that lists the assumptions."""
    return Section("assumptions", "Assumptions", [Text(text, "item") for text in assumptions])


def inputs_section(
    runs: Iterable[tuple[str, EnergyUse]], files: Iterable[Path], command: str
) -> Section:
    """Return the section that lets a reviewer identify the inputs and repeat the result.

    Args:
        runs: Each run, after its role, such as "Baseline 1".
        files: The other input files.
        command: The command line that gives the same result.
    """
    inputs = [(role, run.path, run.energyplus_version or "") for role, run in runs]
    inputs += [("Input", path, "") for path in files]
    checksums = _checksums([path for _, path, _ in inputs])
    rows = [
        [role, str(path or "typed in"), version, checksum]
        for (role, path, version), checksum in zip(inputs, checksums, strict=True)
    ]
    table = Table("", ["Role", "File", "EnergyPlus", "SHA-256"], rows)
    return Section("inputs", "Inputs", [table, Text("To repeat this:"), Text(command, "command")])


def _checksums(paths: Iterable[Path | None]) -> list[str]:
    """Return each file's checksum. They are hashed at once, and the first one's error is raised."""
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor() as pool:
        return list(pool.map(_checksum, paths))


def _checksum(path: Path | None) -> str:
    """Return the SHA-256 of a file, or of the zip that holds it. It is empty if there is none."""
    if path is None:
        return ""
    file = archive_of(path) or path
    return sha256(file) if file.is_file() else ""
