"""The tariffs of a run: what each cost, and how its monthly bills were made up."""

from collections.abc import Mapping
from typing import Final, Literal, NamedTuple

#: What a tariff bills: consumption, purchases, the net, or sales.
MeterKind = Literal["gross", "bought", "net", "sold"]
#: Twelve figures, from January to December.
Months = tuple[float, ...]
#: A tariff with no time-of-use schedule has all its energy in the period "peak".
TIME_OF_USE_PERIODS: Final = ("peak", "shoulder", "offpeak", "midpeak")

ChargeKind = Literal[
    # One price for each joule, in some or all periods of the day.
    "energy",
    # A charge that follows the demand.
    "demand",
    # A share of other charges.
    "tax",
    # One that the results do not explain, such as a block rate or a price that changes by month.
    "other",
    # The part of a bill that no charge accounts for, such as real-time prices.
    "unlisted",
]


def periods_of(source: str) -> tuple[str, ...]:
    """Return the periods of the day whose energy a source adds up, or none if it is not energy."""
    if source == "totalenergy":
        return TIME_OF_USE_PERIODS
    # Such as "peakandshoulderenergy".
    periods = tuple(source.removesuffix("energy").split("and"))
    is_energy = source.endswith("energy") and set(periods) <= set(TIME_OF_USE_PERIODS)
    return periods if is_energy else ()


class PrintedMonths(NamedTuple):
    """A row of twelve figures, and the most that the printing can have put each one off."""

    figures: Months
    rounding: Months


class Charge(NamedTuple):
    """One line of a tariff's monthly bills."""

    name: str
    kind: ChargeKind
    amounts: Months
    #: Where it is shown to be one price times one quantity: the key of that quantity, and the price
    #: of a joule, of a watt or of a unit of money.
    source: str | None = None
    price: float | None = None
    #: The most that the printed digits can put the price off, in the same unit.
    price_rounding: float = 0.0
    #: Where it is in proportion to several quantities, and so has no `source`: the key of each.
    possible_sources: tuple[str, ...] = ()


class MonthlyBills(NamedTuple):
    """A tariff's bills, as EnergyPlus's Tariff Report gives them."""

    #: The energy that was billed, in J. On a net meter it can be negative.
    joules: Months
    #: For each period of the day that is in use, its energy in J and its peak in W.
    joules_by_period: Mapping[str, Months]
    watts_by_period: Mapping[str, Months]
    #: The tariff's own monthly charge, before tax.
    fixed: Months
    charges: tuple[Charge, ...]
    #: Each month's whole bill.
    totals: Months
    #: Whether a minimum charge raised any month's bill.
    has_minimum: bool
    #: For each month that was raised to a minimum which is a plain number, that number, or else 0.
    minimums: Months
    #: By key, each energy, demand, ratchet and variable that a charge could be on. The figures are
    #: multiplied by the J in the tariff's unit, so that they compare between units.
    quantities: Mapping[str, PrintedMonths]

    @property
    def tax_factor(self) -> float:
        """Return what the taxes on the whole bill multiply it by."""
        whole_bill = ("basis", "subtotal")
        factor = 1.0
        for base in whole_bill:
            factor *= 1 + sum(c.price or 0.0 for c in self.charges if c.source == base)
        return factor


class Tariff(NamedTuple):
    """A tariff that EnergyPlus selected, or the cost in a table of bills."""

    name: str
    fuel: str
    #: Over the run period, in the currency of the model or the bills.
    cost: float
    meter: MeterKind = "gross"
    #: The part of the cost that is a fixed charge, where that is known.
    fixed: float | None = None
    #: The most that the printed cost can be off.
    rounding: float = 0.0
    #: None where the results lack the Tariff Report.
    bills: MonthlyBills | None = None


WhyUnused = Literal[
    "water",
    # Its meter cannot be shown to hold any one fuel.
    "unknown-meter",
    # It is for sales and would earn nothing, so EnergyPlus takes it that nothing is sold under it.
    "no-earnings",
    # Another tariff of its named group applies in its place.
    "alternative",
    # It lost to a cheaper tariff, with which it competed only because neither has a group.
    "ungrouped",
    # EnergyPlus chose another way to meter electricity: net, or with separate purchases and sales.
    "other-metering",
    # The building does not qualify for it, and no tariff of a named group stands in for it.
    "unqualified",
]


class UnusedTariff(NamedTuple):
    """A tariff that the run lists, and whose cost is in no fuel's bill."""

    name: str
    fuel: str | None
    #: What it costs, or would have cost, over the run period.
    cost: float
    why: WhyUnused
    meter_name: str
    meter: MeterKind = "gross"
