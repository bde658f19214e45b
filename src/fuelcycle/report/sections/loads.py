"""What drives the peak loads, where the runs report their components."""

from collections.abc import Sequence
from itertools import takewhile

from ...results.energy_use import EnergyUse
from ...results.energyplus.figures.peak_loads import LoadComponent, peak_loads
from .blocks import Block, Cell, Section, Table, Text, Units
from .charts import paired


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
