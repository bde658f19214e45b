"""A standard, as its file defines it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Final, NamedTuple

from ...domain.errors import InputError
from ..building import Building, TableCell
from ..index import Metric

#: The improvement over the target that each point takes, in percent and in rising order.
PointScale = tuple[float, ...]
#: The name of the scale for any building type that has none of its own.
GENERAL_SCALE: Final = "general"


class BpfRow(NamedTuple):
    """This is one row of a table of building performance factors."""

    #: The row's label as it is printed, which may name several climate zones.
    label: str
    #: The row's figure for each building type.
    by_type: Mapping[str, float]


class BpfTable(NamedTuple):
    """This table gives a building performance factor (BPF) by climate zone and building type."""

    #: The row of each climate zone.
    rows: Mapping[str, BpfRow]
    #: The renewable fraction (RF) of each building type. It is empty if the table has no such row.
    fractions: Mapping[str, float]
    file: Path


class Check(NamedTuple):
    """A check is one index that a standard asks for. Its fields are the keys of [checks.KEY]."""

    #: What the index is called, such as "PCI".
    title: str
    #: Where the standard defines it, such as "Section 7.5.1".
    clause: str
    metric: Metric
    #: What the table of BPFs is called where it is printed.
    table: str
    #: One building performance factor for every building, or a table of them.
    bpf: float | BpfTable
    #: One renewable fraction for every building. If it is None, the table's own are used.
    rf: float | None
    #: The share of the baseline that on-site renewables may save. None if there is no cap.
    renewables_cap: float | None
    #: Whether we lack the standard's rule for renewables, which then earn nothing.
    renewables_unknown: bool
    #: Whether the cost of the prescriptive renewable energy (PRE) comes off the target.
    prescriptive_renewables: bool
    #: Whether off-site renewables lower the index.
    offsite: bool
    #: Whether the index is only shown, and has no part in the verdict.
    informative: bool
    #: The scales of points, by building type or under `GENERAL_SCALE`.
    points: Mapping[str, PointScale]

    def cells(self, building: Building) -> tuple[TableCell, ...]:
        """Return the BPF and RF of each of a building's types, in its climate zone."""
        return tuple(
            self._cell(building_type, weight, building.climate)
            for building_type, weight in building.weights.items()
        )

    def _cell(self, building_type: str, weight: float, climate: str) -> TableCell:
        """Return the cell of one building type, which has the share `weight` of the floor area."""
        if not isinstance(self.bpf, BpfTable):
            return TableCell(self.table, building_type, climate, weight, bpf=self.bpf, rf=self.rf)

        table = self.bpf
        row = table.rows.get(climate)
        if row is None or building_type not in row.by_type:
            cause = f"The table has no BPF for {building_type} in zone {climate}."
            raise InputError(cause, "Fill it in.", table.file)
        rf = self.rf
        if rf is None and table.fractions:
            if building_type not in table.fractions:
                cause = f"The table has no RF for {building_type}."
                raise InputError(cause, "Fill it in.", table.file)
            rf = table.fractions[building_type]
        bpf = row.by_type[building_type]
        return TableCell(self.table, building_type, row.label, weight, bpf=bpf, rf=rf)


class Standard(NamedTuple):
    """A standard holds the checks that a building must pass, and what a report says of them."""

    #: Its short name, such as "90.1-2019".
    name: str
    title: str
    #: The citation of its rules and tables.
    source: str
    #: What the verdict covers.
    scope: str
    #: The checks by their keys, such as "pci".
    checks: Mapping[str, Check]
    assumptions: tuple[str, ...]
    #: What to say if a rule or a table is not from the standard's own text.
    secondary_source: str | None
    #: The GWP horizon in years, if the standard fixes it.
    gwp: int | None
    #: The name of the factor set that the standard prints, if it prints one.
    own_factors: str | None
    #: What any other set counts as, in words.
    other_factors: str
    #: What multiplies the BPF for a major alteration, if the standard has that rule.
    major_alteration_factor: float | None
    #: What takes the place of the BPF for a minor alteration, if the standard has that rule.
    minor_alteration_bpf: float | None
    #: A user's file and its tables. A built-in standard has none.
    files: tuple[Path, ...]

    @property
    def needs_factors(self) -> bool:
        """Return whether any check is on CO2e or source energy, and so needs a factor set."""
        return any(check.metric in ("co2e", "source") for check in self.checks.values())

    def takes(self, option: str) -> bool:
        """Return whether an option that only some standards have means anything in this one.

        `option` is "offsite" or "prescriptive_renewables", or for an alteration "major" or "minor".
        """
        checks = self.checks.values()
        is_taken = {
            "offsite": any(check.offsite or check.renewables_unknown for check in checks),
            "prescriptive_renewables": any(check.prescriptive_renewables for check in checks),
            "major": self.major_alteration_factor is not None,
            "minor": self.minor_alteration_bpf is not None,
        }
        return is_taken[option]
