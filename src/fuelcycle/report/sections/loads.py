"""What drives the peak loads, where the runs report their components."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import takewhile

from ...results.energy_use import EnergyUse
from ...results.energyplus.figures.peak_loads import LoadComponent, Peak, peak_loads
from .blocks import Block, Cell, Section, Table, Text, Unit, Units
from .charts import BarPair, Bars, paired_bars

_PEAKS: tuple[Peak, ...] = ("cooling", "heating")
_KINDS = ("Instant", "Delayed", "Return air", "Latent")
#: A load's watts of each of the `_KINDS`.
_Load = Sequence[float]
_NO_LOAD: _Load = (0.0, 0.0, 0.0, 0.0)
#: The base building's load and the other building's, by component, such as "People".
_LoadPairs = Mapping[str, tuple[_Load, _Load]]


def loads_section(
    base_runs: Sequence[EnergyUse], other_run: EnergyUse, names: Sequence[str], units: Units
) -> Section:
    """Return two buildings' peak load components side by side, if every run has them.

    Args:
        base_runs: The runs of the first building, whose mean is shown.
        other_run: The run of the building that is compared with it.
        names: What to call the two buildings.
        units: The report's units.
    """
    runs = (*base_runs, other_run)
    # Reading is slow, so it stops at the first run that lacks the components.
    components_by_run = list(takewhile(bool, map(peak_loads, runs)))
    if len(components_by_run) < len(runs):
        return Section("loads", "", [])
    *base_components, other_components = components_by_run

    blocks: list[Block] = [
        Text("The zones' peaks are added up, each at its own time. Heat loss is negative.")
    ]
    for peak in _PEAKS:
        base = _mean_loads(base_components, peak)
        other = _mean_loads([other_components], peak)
        pairs = _paired_loads(base, other)
        totals = (_total_load(base.values()), _total_load(other.values()))
        caption = f"Peak {peak}, {units.power.name}"
        blocks.append(_chart(caption, pairs, names, units.power))
        blocks.append(_table(caption, {**pairs, "Total": totals}, names, units.power))
    return Section("loads", "What drives the loads", blocks)


def _mean_loads(runs: Sequence[Sequence[LoadComponent]], peak: Peak) -> dict[str, _Load]:
    """Return each component's load at the cooling or the heating peak, as the runs' mean."""
    means: dict[str, _Load] = {}
    for run in runs:
        for load in run:
            if load.peak != peak:
                continue
            by_kind = (load.instant, load.delayed, load.return_air, load.latent)
            means[load.component] = [
                so_far + watts / len(runs)
                for so_far, watts in zip(means.get(load.component, _NO_LOAD), by_kind, strict=True)
            ]
    return means


def _paired_loads(base: Mapping[str, _Load], other: Mapping[str, _Load]) -> _LoadPairs:
    """Return the components that do not round to 0 W, with the base building's largest first."""
    components = sorted({**base, **other}, key=lambda name: -abs(sum(base.get(name, _NO_LOAD))))
    pairs = {}
    for component in components:
        base_load = base.get(component, _NO_LOAD)
        other_load = other.get(component, _NO_LOAD)
        if any(round(watts) for watts in (*base_load, *other_load)):
            pairs[component] = (base_load, other_load)
    return pairs


def _total_load(loads: Iterable[_Load]) -> _Load:
    """Return the sum of the loads, kind by kind."""
    return [sum(of_one_kind) for of_one_kind in zip(*loads, strict=True)] or _NO_LOAD


def _chart(caption: str, pairs: _LoadPairs, names: Sequence[str], unit: Unit) -> Bars:
    """Return a chart of each component's whole load in the two buildings."""
    bars = []
    for component, (base_load, other_load) in pairs.items():
        base, other = sum(base_load), sum(other_load)
        values = f"{unit.figure(base, decimals=0)} → {unit.figure(other, decimals=0)}"
        bars.append(BarPair(component, base, other, values))
    return paired_bars(caption, bars, names)


def _table(caption: str, pairs: _LoadPairs, names: Sequence[str], unit: Unit) -> Table:
    """Return a table of the loads by kind, with a row for each component in each building."""
    rows: list[list[Cell]] = []
    for component, pair in pairs.items():
        for name, load in zip(names, pair, strict=True):
            figures = [unit.figure(watts, decimals=0) for watts in (*load, sum(load))]
            rows.append([component, name, *figures])
    return Table(f"{caption}, by kind", ["Component", "Run", *_KINDS, "Total"], rows)
