"""The sections that a check and an inventory both have."""

from collections.abc import Collection, Iterable
from pathlib import Path

from ...domain.fuels import display_name
from ...domain.quantities import CO2E, LABELS, SOURCE
from ...domain.units import MWH
from ...factors.factor_set import FactorSet
from ...files.archives import archive_of
from ...files.disk import sha256
from ...results.energy_use import EnergyUse
from .blocks import Cell, Figure, Section, Table, Text, Units


def factor_table(factors: FactorSet, fuels: Collection[str], units: Units) -> Table:
    """The cells used. They are always given in kg/MWh, as the standard prints them."""
    converted = units.is_ip
    rows: list[list[Cell]] = []
    for fuel, factor in factors.fuels.items():
        if fuel in fuels and CO2E in factor.values:
            co2e, origin = factor.values[CO2E], factor.provenance[CO2E]
            source = factor.provenance.get(SOURCE)
            cited = f"{origin} ({origin.boundary})"
            if source and str(source) != str(origin):
                same = source.publication == origin.publication
                cited += f"; source factor: {source.table if same else source}"
            also = [units.factor(co2e)] if converted else []
            ratio = Figure(factor.values.get(SOURCE), 3)
            rows.append([display_name(fuel), Figure(co2e * MWH), *also, ratio, cited])
    headers = ["Fuel", "kg CO2e/MWh", *[units.factor.name] * converted, "Source factor", "From"]
    return Table(f"Factors: {factors}", headers, rows)


def provenance_table(factors: FactorSet, fuels: Collection[str]) -> Table:
    rows = [
        [display_name(fuel), ", ".join(LABELS[quantity] for quantity in quantities), citation]
        for fuel, factor in factors.fuels.items()
        if fuel in fuels
        for citation, quantities in factor.citations().items()
    ]
    return Table("Where each factor is from", ["Fuel", "Quantities", "From"], rows)


def inputs_section(
    runs: Iterable[tuple[str, EnergyUse]], files: Iterable[Path], command: str
) -> Section:
    listed = [(role, use.path, use.energyplus_version) for role, use in runs]
    listed += [("Input", path, None) for path in files]
    rows = [
        [
            role,
            str(path or "typed in"),
            version or "",
            sha256(file)
            if (file := path and (archive_of(path) or path)) and file.is_file()
            else "",
        ]
        for role, path, version in listed
    ]
    table = Table("", ["Role", "File", "EnergyPlus", "SHA-256"], rows)
    return Section("inputs", "Inputs", [table, Text("To repeat this:"), Text(command, "command")])
