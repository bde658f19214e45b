"""The sections that a check and an inventory both have."""

from collections.abc import Collection, Iterable, Sequence
from itertools import takewhile
from pathlib import Path

from ...domain import CO2E, LABELS, MWH, SOURCE, label
from ...factors import FactorSet
from ...files import archive_of, sha256
from ...results import EnergyUse, LoadComponent, peak_loads
from .blocks import Block, Cell, Figure, Section, Table, Text, Units
from .charts import paired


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
            rows.append([label(fuel), Figure(co2e * MWH), *also, ratio, cited])
    headers = ["Fuel", "kg CO2e/MWh", *[units.factor.name] * converted, "Source factor", "From"]
    return Table(f"Factors: {factors}", headers, rows)


def provenance_table(factors: FactorSet, fuels: Collection[str]) -> Table:
    rows = [
        [label(fuel), ", ".join(LABELS[quantity] for quantity in quantities), citation]
        for fuel, factor in factors.fuels.items()
        if fuel in fuels
        for citation, quantities in factor.citations().items()
    ]
    return Table("Where each factor is from", ["Fuel", "Quantities", "From"], rows)


def loads_section(
    base: Sequence[EnergyUse], other: EnergyUse, names: Sequence[str], units: Units
) -> Section:
    """Peak load components, where every run has them. Those of `base` are its runs' mean."""
    runs = list(takewhile(bool, map(peak_loads, (*base, other))))
    if len(runs) <= len(base):
        return Section("loads", "", [])
    blocks: list[Block] = [
        Text("The zones' peaks are added up, each at its own time. Heat loss is negative.")
    ]
    for peak in ("cooling", "heating"):
        sides = [_mean_loads(side, peak) for side in (runs[:-1], runs[-1:])]
        parts = sorted({*sides[0], *sides[1]}, key=lambda c: -abs(sum(sides[0].get(c, [0.0]))))
        watts = {part: [side.get(part, [0.0] * 4) for side in sides] for part in parts}
        watts = {p: w for p, w in watts.items() if any(round(x) for side in w for x in side)}
        bars = []
        for part, (first, second) in watts.items():
            text = f"{units.power(sum(first), 0)} → {units.power(sum(second), 0)}"
            bars.append((part, sum(first), sum(second), text))
        watts["Total"] = [
            [sum(c) for c in zip(*s.values(), strict=True)] or [0.0] * 4 for s in sides
        ]
        rows: list[list[Cell]] = [
            [part, name, *(units.power(amount, 0) for amount in (*side, sum(side)))]
            for part, pair in watts.items()
            for name, side in zip(names, pair, strict=True)
        ]
        headers = ["Component", "Run", "Instant", "Delayed", "Return air", "Latent", "Total"]
        caption = f"Peak {peak}, {units.power.name}"
        blocks += (paired(caption, bars, names), Table(f"{caption}, by kind", headers, rows))
    return Section("loads", "What drives the loads", blocks)


def _mean_loads(runs: Sequence[Sequence[LoadComponent]], peak: str) -> dict[str, list[float]]:
    def kinds(load: LoadComponent) -> tuple[float, ...]:
        return load.instant, load.delayed, load.return_air, load.latent

    sums: dict[str, list[float]] = {}
    for load in (load for run in runs for load in run if load.peak == peak):
        so_far = sums.get(load.component, [0.0] * 4)
        sums[load.component] = [a + b / len(runs) for a, b in zip(so_far, kinds(load), strict=True)]
    return sums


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
