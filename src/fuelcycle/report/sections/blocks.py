"""The parts of a report. The terminal, the page and the workbook all draw on them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Final, Literal, NamedTuple

from ...domain.findings import Finding
from ...domain.quantities import SOURCE, base_unit
from ...domain.units import BTU, FOOT, GALLON, KWH, MMBTU, MWH, POUND
from .charts import Bars, Columns, HeatMap, Scatter


class Figure(NamedTuple):
    """A number as it is shown. With no `decimals`, it gets at least four significant digits."""

    value: float | None
    decimals: int | None = None

    @property
    def places(self) -> int:
        if self.decimals is not None or not self.value:
            return self.decimals or 0
        return max(0, 3 - math.floor(math.log10(abs(self.value))))

    def __str__(self) -> str:
        if self.value is None:
            return "unknown"
        if self.decimals is None and self.places > 7:
            return f"{self.value:.3e}"
        return f"{self.value:z,.{self.places}f}"


Cell = str | Figure


class Table(NamedTuple):
    caption: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    has_total: bool = False

    @property
    def numeric(self) -> list[bool]:
        return [
            any(isinstance(row[column], Figure) for row in self.rows)
            for column in range(len(self.headers))
        ]


class Text(NamedTuple):
    text: str
    style: Literal["plain", "heading", "equation", "item", "command"] = "plain"


class Facts(NamedTuple):
    """A few named facts, such as a project's."""

    items: Mapping[str, str]


Block = Table | Text | Facts | Bars | Columns | HeatMap | Scatter
SIDES: Final = ("Baseline", "Proposed")
CLASSES: Final = {True: "regulated", False: "unregulated", None: "unknown"}


class Section(NamedTuple):
    key: str
    title: str
    blocks: Sequence[Block]


def findings_section(findings: Iterable[Finding]) -> Section:
    items = [Text(str(finding), "item") for finding in findings]
    return Section("findings", "Findings", items or [Text("None.")])


class Unit(NamedTuple):
    name: str
    size: float

    def __call__(self, amount: float | None, decimals: int | None = None) -> Figure:
        return Figure(None if amount is None else amount / self.size, decimals)


class Units(NamedTuple):
    """The units that a report is shown in."""

    energy: Unit
    mass: Unit
    area: Unit
    power: Unit
    water: Unit
    factor: Unit
    cost: Unit = Unit("", 1.0)

    @property
    def is_ip(self) -> bool:
        return self.energy.name != "kWh"

    def in_currency(self, currency: str | None) -> "Units":
        return self._replace(cost=Unit(currency or "", 1.0))

    def of(self, quantity: str) -> Unit:
        if quantity in (SOURCE, "site"):
            return self.energy
        if quantity == "cost":
            return self.cost
        return {"kg": self.mass, "L": self.water}.get(base_unit(quantity), Unit("m3", 1.0))


UNITS: Final = {
    "si": Units(
        Unit("kWh", KWH),
        Unit("kg", 1.0),
        Unit("m2", 1.0),
        Unit("W", 1.0),
        Unit("L", 1.0),
        Unit("kg/MWh", 1 / MWH),
    ),
    "ip": Units(
        Unit("kBtu", 1000 * BTU),
        Unit("lb", POUND),
        Unit("ft2", FOOT**2),
        Unit("Btu/h", BTU / 3600),
        Unit("gal", GALLON),
        Unit("lb/MMBtu", POUND / MMBTU),
    ),
}
