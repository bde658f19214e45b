"""A standard, as its file defines it."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ...domain.errors import InputError
from ..building import Building, TableCell
from ..index import Metric

#: For each climate zone, the label of its row and the BPF of each building type.
BpfRows = Mapping[str, tuple[str, Mapping[str, float]]]


class BpfTable(NamedTuple):
    rows: BpfRows
    #: The RF of each building type, if the table has that row.
    fractions: Mapping[str, float]
    file: Path


class Check(NamedTuple):
    """One index that the standard asks for."""

    title: str
    clause: str
    metric: Metric
    #: What the table of BPFs is called where it is printed.
    table: str
    bpf: float | BpfTable
    rf: float | None
    renewables_cap: float | None
    #: Whether we lack the standard's rule for renewables, which then earn nothing.
    renewables_unknown: bool
    prescriptive_renewables: bool
    offsite: bool
    informative: bool
    #: The percentages that earn each point, by building type or under "general".
    points: Mapping[str, tuple[float, ...]]

    def cells(self, building: Building) -> tuple[TableCell, ...]:
        return tuple(
            self._cell(kind, weight, building.climate) for kind, weight in building.weights.items()
        )

    def _cell(self, kind: str, weight: float, climate: str) -> TableCell:
        if not isinstance(self.bpf, BpfTable):
            return TableCell(self.table, kind, climate, weight, self.bpf, self.rf)
        zone, row = self.bpf.rows.get(climate, ("", {}))
        fractions = self.bpf.fractions
        if kind not in row or (self.rf is None and fractions and kind not in fractions):
            lacking = f"BPF for {kind} in zone {climate}" if kind not in row else f"RF for {kind}"
            raise InputError(f"The table has no {lacking}.", "Fill it in.", self.bpf.file)
        rf = fractions.get(kind) if self.rf is None else self.rf
        return TableCell(self.table, kind, zone, weight, row[kind], rf)


class Standard(NamedTuple):
    name: str
    title: str
    source: str
    #: What the verdict covers.
    scope: str
    checks: Mapping[str, Check]
    assumptions: tuple[str, ...]
    #: What to say if a rule or a table is not from the standard's own text.
    secondary_source: str | None
    gwp: int | None
    #: The factor set that the standard prints, and what any other counts as.
    own_factors: str | None
    other_factors: str
    major_alteration_factor: float | None
    minor_alteration_bpf: float | None
    #: A user's file and its tables. A built-in standard has none.
    files: tuple[Path, ...]

    @property
    def needs_factors(self) -> bool:
        return any(check.metric in ("co2e", "source") for check in self.checks.values())

    def takes(self, option: str) -> bool:
        """Whether an option that only some standards have means anything in this one."""
        checks = self.checks.values()
        return {
            "offsite": any(check.offsite or check.renewables_unknown for check in checks),
            "prescriptive_renewables": any(check.prescriptive_renewables for check in checks),
            "major": self.major_alteration_factor is not None,
            "minor": self.minor_alteration_bpf is not None,
        }[option]
