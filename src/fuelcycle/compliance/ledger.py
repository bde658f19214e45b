"""The baseline's and the proposed building's energy, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.fuels import ELECTRICITY, END_USES, FUELS, UNASSIGNED
from ..domain.units import KWH
from ..results.energy_use import EnergyUse, Exports, Line
from ..results.energyplus.formats.meters import REQUEST_OUTPUTS
from .regulated import Class, Overrides

#: A share of a baseline's energy whose class cannot move an index's fourth digit.
_NEGLIGIBLE = 5e-5


class Row(NamedTuple):
    """Consumption in J. Only a row of the proposed building can be of unknown class."""

    fuel: str
    end_use: str
    subcategory: str
    regulated: bool | None
    reason: str
    baseline: float
    proposed: float
    is_judgement: bool = False


@dataclass(frozen=True, slots=True)
class Account:
    """One fuel's energy, cost, CO2e or source energy, as the equations take it."""

    unregulated: float = 0.0
    regulated: float = 0.0
    #: After on-site generation.
    proposed: float = 0.0
    #: What on-site renewables took off `proposed`.
    renewables: float = 0.0

    @property
    def baseline(self) -> float:
        return self.unregulated + self.regulated

    def times(self, rate: float) -> "Account":
        parts = self.unregulated, self.regulated, self.proposed, self.renewables
        return Account(*(part * rate for part in parts))

    def __add__(self, other: "Account") -> "Account":
        return Account(
            self.unregulated + other.unregulated,
            self.regulated + other.regulated,
            self.proposed + other.proposed,
            self.renewables + other.renewables,
        )


Accounts = Mapping[str, Account]


def total(accounts: Accounts) -> Account:
    return sum(accounts.values(), Account())


def ledger_rows(
    baselines: Sequence[EnergyUse], proposed: EnergyUse, overrides: Overrides
) -> tuple[Row, ...]:
    """A row for each fuel, end use and subcategory. The baseline is the mean of its runs."""
    first: dict[object, tuple[Line, Class]] = {}
    sums: dict[object, list[float]] = {}
    for side, uses in enumerate((baselines, [proposed])):
        for use in uses:
            for line in (line for line in use.lines if line.joules):
                found = overrides.classify(line)
                if found.regulated is None and side == 0:
                    if abs(line.joules) > _NEGLIGIBLE * sum(use.by_fuel.values()):
                        raise _unclassified(use, line)
                    found = Class(True, "too small for the tables to show")
                name = line.fuel, line.end_use, line.subcategory.casefold(), found.regulated
                first.setdefault(name, (line, found))
                sums.setdefault(name, [0.0, 0.0])[side] += line.joules / len(uses)
    rows = [
        Row(
            line.fuel,
            line.end_use,
            line.subcategory,
            found.regulated,
            found.reason,
            sums[name][0],
            sums[name][1],
            found.is_judgement,
        )
        for name, (line, found) in first.items()
    ]
    order = {name: place for place, name in enumerate(END_USES.values())}
    rows.sort(key=lambda row: (order.get(row.end_use, len(order)), FUELS.index(row.fuel)))
    return tuple(rows)


def _unclassified(use: EnergyUse, line: Line) -> InputError:
    amount = f"{line.joules / KWH:,.0f} kWh of the baseline's {line.fuel}"
    where = "no end use" if line.end_use == UNASSIGNED else f"the unknown end use {line.end_use!r}"
    return InputError(
        f"{amount} are in {where}, so the regulated split is unknown.",
        f"Give the row a regulated column, or one of: {', '.join(END_USES.values())}."
        if use.basis == "typed"
        else f"It needs end-use meters such as InteriorEquipment:Electricity. {REQUEST_OUTPUTS}",
        use.path,
    )


def energy_accounts(
    rows: Sequence[Row],
    baselines: Sequence[EnergyUse],
    proposed: EnergyUse,
    exports: Exports,
    saved: Mapping[str, float],
) -> dict[str, Account]:
    """Energy by fuel. The baseline's generators lower its electricity, but not its renewables."""
    counted = proposed.counted(exports)
    accounts = {}
    for fuel in FUELS:
        own = [row for row in rows if row.fuel == fuel]
        if not own and fuel not in counted and not saved.get(fuel):
            continue
        unregulated = sum(row.baseline for row in own if not row.regulated)
        regulated = sum(row.baseline for row in own if row.regulated)
        share, renewables = 1.0, saved.get(fuel, 0.0)
        if (
            fuel == ELECTRICITY
            and any(use.generation for use in baselines)
            and unregulated + regulated
        ):
            drawn = sum(_without_renewables(use, exports) for use in baselines)
            share = drawn / len(baselines) / (unregulated + regulated)
        accounts[fuel] = Account(
            unregulated * share, regulated * share, counted.get(fuel, 0.0), renewables
        )
    return accounts


def _without_renewables(use: EnergyUse, exports: Exports) -> float:
    if use.generation is None or use.renewable == use.generation.produced:
        return use.by_fuel.get(ELECTRICITY, 0.0)
    return use.counted(exports)[ELECTRICITY] + use.renewable_credit(exports)
