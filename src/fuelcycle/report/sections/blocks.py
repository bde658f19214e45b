"""The parts of a report. The terminal, the page and the workbook all draw on them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Final, Literal, NamedTuple

from ...domain.findings import Finding
from ...domain.fuels import ELECTRICITY, NATURAL_GAS, display_name
from ...domain.quantities import SOURCE, base_unit
from ...domain.units import BTU, FOOT, GALLON, KWH, MMBTU, MWH, POUND
from .charts import Bars, Columns, HeatMap
from .designs import Designs, Link

_SIGNIFICANT_DIGITS = 4
#: A number that would need more decimals than this is easier to read with an exponent.
_MOST_PLAIN_DECIMALS = 7


class Figure(NamedTuple):
    """A number as it is shown."""

    #: In the unit that it is shown in. None is shown as "unknown".
    value: float | None
    #: None gives as many as four significant digits need.
    decimals: int | None = None

    @property
    def shown_decimals(self) -> int:
        """Return the number of decimals that were asked for, or else that the value needs."""
        if self.decimals is not None:
            return self.decimals
        if not self.value:
            return 0
        whole_digits = math.floor(math.log10(abs(self.value))) + 1
        return max(0, _SIGNIFICANT_DIGITS - whole_digits)

    def __str__(self) -> str:
        """Return the number with thousands separators, and never as a negative zero."""
        if self.value is None:
            return "unknown"
        if self.decimals is None and self.shown_decimals > _MOST_PLAIN_DECIMALS:
            return f"{self.value:.3e}"
        return f"{self.value:z,.{self.shown_decimals}f}"


Cell = str | Figure | Link


class Table(NamedTuple):
    """Rows of cells under headers, with a caption that may be empty."""

    caption: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    #: Whether the last row is a total, which is set apart.
    has_total: bool = False

    @property
    def numeric(self) -> list[bool]:
        """Return, for each column, whether it holds any number, and so is aligned on the right."""
        return [
            any(isinstance(row[column], Figure) for row in self.rows)
            for column in range(len(self.headers))
        ]


class Text(NamedTuple):
    """A paragraph, or a line in another style. An "item" is one entry of a list."""

    text: str
    style: Literal["plain", "heading", "equation", "item", "command"] = "plain"


class Facts(NamedTuple):
    """A few named facts, such as a project's."""

    items: Mapping[str, str]


Block = Table | Text | Facts | Bars | Columns | HeatMap | Designs
#: The headings of the two buildings of a check.
SIDES: Final = ("Baseline", "Proposed")
#: What an end use's class is called, by whether it is regulated.
CLASS_NAMES: Final = {True: "regulated", False: "unregulated", None: "unknown"}


class Section(NamedTuple):
    """A part of a report, with a title that may be empty. One that has no blocks is not shown."""

    #: What the terminal and the workbook select it by, and its CSS class on the page.
    key: str
    title: str
    blocks: Sequence[Block]


def findings_section(findings: Iterable[Finding]) -> Section:
    """Return a section that lists the findings, or says that there are none."""
    items = [Text(str(finding), "item") for finding in findings]
    return Section("findings", "Findings", items or [Text("None.")])


def comma_separated(*parts: str) -> str:
    """Return the parts that are not empty, with commas between them."""
    return ", ".join(part for part in parts if part)


class Unit(NamedTuple):
    """A unit that amounts are shown in."""

    #: Empty for money whose currency was not given.
    name: str
    #: One of it, in the unit that amounts are held in: 3.6e6 for a kWh, since energy is in J.
    size: float

    def figure(self, amount: float | None, decimals: int | None = None) -> Figure:
        """Return an amount that is held in SI, such as J or kg, as a figure in this unit."""
        return Figure(None if amount is None else amount / self.size, decimals)

    def heading(self, measure: str) -> str:
        """Return what is measured, and then this unit if it has a name, as in "CO2e, kg"."""
        return f"{measure}, {self.name}".rstrip(", ")


_BILLED_IN_THE_US = {ELECTRICITY: Unit("kWh", KWH), NATURAL_GAS: Unit("therm", 1e5 * BTU)}


class Units(NamedTuple):
    """The units that a report is shown in."""

    energy: Unit
    mass: Unit
    area: Unit
    power: Unit
    water: Unit
    #: Of an emission factor, which is held in kg/J.
    factor: Unit
    cost: Unit = Unit("", 1.0)

    @property
    def is_ip(self) -> bool:
        """Return whether these are inch-pound units."""
        return self.energy.name != "kWh"

    def in_currency(self, currency: str | None) -> "Units":
        """Return these units with costs labelled in a currency. No cost is converted."""
        return self._replace(cost=Unit(currency or "", 1.0))

    def of_fuel(self, fuel: str) -> Unit:
        """Return the unit of one fuel's energy. A US bill has kWh for power and therms for gas."""
        if self.is_ip and fuel in _BILLED_IN_THE_US:
            return _BILLED_IN_THE_US[fuel]
        return self.energy

    def fuel_label(self, fuel: str) -> str:
        """Return a fuel's name for a row, with its unit where the fuels have different ones."""
        name = display_name(fuel)
        return self.of_fuel(fuel).heading(name) if self.is_ip else name

    def caption(self, text: str) -> str:
        """Return the caption of a table of fuels' energy, with its unit if they all share one."""
        return text if self.is_ip else self.energy.heading(text)

    def of_demand(self, fuel: str) -> Unit:
        """Return the unit of one fuel's peak demand."""
        if self.is_ip and fuel != ELECTRICITY:
            return Unit("kBtu/h", 1000 * BTU / 3600)
        return Unit("kW", 1000.0)

    def of(self, quantity: str) -> Unit:
        """Return the unit of a metric or a pollutant, such as "site", "cost" or "nox"."""
        if quantity in (SOURCE, "site"):
            return self.energy
        if quantity == "cost":
            return self.cost
        held_in = base_unit(quantity)
        if held_in == "kg":
            return self.mass
        if held_in == "L":
            return self.water
        return Unit("m3", 1.0)


#: By the value of the `units` option.
UNITS: Final = {
    "si": Units(
        energy=Unit("kWh", KWH),
        mass=Unit("kg", 1.0),
        area=Unit("m2", 1.0),
        power=Unit("W", 1.0),
        water=Unit("L", 1.0),
        factor=Unit("kg/MWh", 1 / MWH),
    ),
    "ip": Units(
        energy=Unit("kBtu", 1000 * BTU),
        mass=Unit("lb", POUND),
        area=Unit("ft2", FOOT**2),
        power=Unit("Btu/h", BTU / 3600),
        water=Unit("gal", GALLON),
        factor=Unit("lb/MMBtu", POUND / MMBTU),
    ),
}
