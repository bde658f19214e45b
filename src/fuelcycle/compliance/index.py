"""One index against its target."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Final, Literal, NamedTuple

from ..domain.errors import InputError
from ..domain.units import KWH, MWH
from .building import TableCell
from .ledger import Account

Metric = Literal["cost", "co2e", "source", "site"]
#: What each metric is called in a sentence.
METRICS: Final[Mapping[Metric, str]] = {
    "cost": "cost",
    "co2e": "CO2e",
    "source": "source energy",
    "site": "site energy",
}
Verdict = Literal["pass", "fail", "incomplete"]

#: Two figures this close, as a share of either, differ only by floating-point arithmetic.
_ARITHMETIC_TOLERANCE = 1e-12


def verdict_of(outcomes: Collection[bool | None]) -> Verdict:
    """Return the verdict, given each index's `passes`. A failure outweighs an undecided index."""
    if False in outcomes:
        return "fail"
    if None in outcomes:
        return "incomplete"
    return "pass"


def renewables_over_cap(amounts: Account, cap: float, prescriptive: float) -> float:
    """Return what on-site renewables saved beyond their cap (Standard 90.1, Section 4.2.1.1).

    Args:
        amounts: The total of all fuels. The result is in the same unit.
        cap: The share of the baseline that renewables may save.
        prescriptive: What the prescriptive renewable energy system saves (PRE). From 2022, the
            cap is measured from a building that has that system.
    """
    return max(0.0, amounts.renewables - prescriptive - cap * amounts.baseline)


def performance_target(amounts: Account, bpf: float, renewable_fraction: float) -> float:
    """Return the highest index that complies (Standard 189.1, Sections 7.5.1 and 7.5.2)."""
    allowance = amounts.unregulated + amounts.regulated * bpf
    return allowance * (1 - renewable_fraction) / amounts.baseline


def complies(value: float, target: float) -> bool:
    """Return whether a value is at or under its target, floating-point error aside."""
    return value <= target or math.isclose(value, target, rel_tol=_ARITHMETIC_TOLERANCE)


def _in_unit(amount: float | None, unit: float) -> float | None:
    """Return an amount in a unit of the given size, or None if the amount is unknown."""
    return None if amount is None else amount / unit


class Shortfall(NamedTuple):
    """A shortfall lists the ways to bring a failing index to its target, each enough on its own.

    A way is None if its size is unknown, or if the standard does not allow it.
    """

    #: How much less the proposed building must have in a year: cost, kg of CO2e or J.
    amount: float
    #: The J of further on-site renewable electricity that would do it.
    onsite: float | None
    onsite_is_estimate: bool
    #: The J of further off-site renewables that would do it, after their procurement factor.
    offsite_credited: float | None = None
    #: The procurement factor of what the user already buys.
    procurement_factor: float | None = None

    @property
    def offsite(self) -> float | None:
        """Return the J of off-site renewables to buy, at the user's procurement factor."""
        if self.offsite_credited is None or not self.procurement_factor:
            return None
        return self.offsite_credited / self.procurement_factor

    def to_dict(self, amount_unit: float) -> dict[str, object]:
        """Return the `shortfall` of a check's JSON. `amount_unit` is its index's `json_unit`."""
        return {
            "amount": self.amount / amount_unit,
            "onsite_kwh": _in_unit(self.onsite, KWH),
            "onsite_is_estimate": self.onsite_is_estimate,
            "offsite_mwh": _in_unit(self.offsite, MWH),
            "offsite_credited_mwh": _in_unit(self.offsite_credited, MWH),
            "procurement_factor": self.procurement_factor,
        }


@dataclass(frozen=True)
class Index:
    """An index, such as PCI or zCEF, is the ratio of the proposed building to the baseline.

    It compares their cost, CO2e, source energy or site energy. `Assessment.checks` holds one for
    each check of a standard. The attributes below have no unit.

    Attributes:
        value: The index, of which lower is better. It is None if a price or a factor is missing.
        target: The highest value that complies. It is None if the value is.
        passes: True or False, or None if that is undecided, as when a finding holds it back.
            Test this, and not the figures, since an index that is held back keeps its value.
        margin: The target less the value, which is below zero where the value is too high. It is
            None if the value is.
        range: The least and the most that the value can be, where it rests on an estimate or on
            rounded tables. It is None where the value is exact to four decimals.
        bpf: The building performance factor, weighted by floor area.
        rf: The renewable fraction, weighted by floor area. It is None if the standard has none.
    """

    #: What the standard calls it, such as "PCI".
    label: str
    #: Where the standard defines it, such as "Section 7.5.1".
    clause: str
    metric: Metric
    #: The BPF and RF of each of the building's types.
    cells: tuple[TableCell, ...]
    #: The total of all fuels as a cost, in kg of CO2e or in J. None if it cannot be evaluated.
    amounts: Account | None
    #: What off-site renewables take off the proposed building's amount, in the same unit.
    avoided: float = 0.0
    #: Whether the standard lets off-site renewables lower this index.
    counts_offsite: bool = False
    #: The share of the baseline that on-site renewables may save. None if there is no cap.
    renewables_cap: float | None = None
    #: The cost of the prescriptive renewable energy (PRE), which comes off the target's allowance.
    #: None if the standard deducts it, but the user has not given it.
    prescriptive_renewables: float | None = 0.0
    #: What a joule of on-site electricity takes off `amounts`, and whether that is an estimate.
    onsite_rate: float | None = None
    onsite_is_estimate: bool = False
    #: The procurement factor of the off-site renewables that the user buys.
    procurement_factor: float | None = None
    #: Whether the standard's rule for renewables is unknown, so that they cannot make it fail.
    renewables_unknown: bool = False
    #: What multiplies the table's BPF, for a major alteration.
    bpf_factor: float = 1.0
    #: What takes the place of the table's BPF, for a minor alteration.
    fixed_bpf: float | None = None
    #: The codes of the findings that hold back its verdict.
    blocked_by: tuple[str, ...] = ()
    range: tuple[float, float] | None = None
    #: What gives it that range, each as a noun phrase.
    range_causes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        """Raise if the baseline, by which every figure is divided, is zero or less."""
        if self.amounts and self.amounts.baseline <= 0:
            raise InputError(
                f"The baseline's {self.measure} is zero or less, so {self.label} has no meaning.",
                "Check the baseline's results, and its rates or factors.",
            )

    def __repr__(self) -> str:
        """Return its label and the figures that a script tests, without all that they rest on."""
        shown = ("label", "value", "target", "passes", "range")
        return f"Index({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    @property
    def measure(self) -> str:
        """Return what its metric is called in a sentence, such as "source energy"."""
        return METRICS[self.metric]

    @property
    def json_unit(self) -> float:
        """Return what its amounts are divided by for JSON, which gives energy in kWh."""
        return KWH if self.metric in ("source", "site") else 1.0

    @property
    def bpf(self) -> float:
        """Return the building performance factor, weighted by area and set for any alteration."""
        if self.fixed_bpf:
            return self.fixed_bpf
        return self.bpf_factor * sum(cell.weight * cell.bpf for cell in self.cells)

    @property
    def rf(self) -> float | None:
        """Return the renewable fraction, weighted by area, or None if the standard has none."""
        fractions = [cell.weight * cell.rf for cell in self.cells if cell.rf is not None]
        return sum(fractions) if fractions else None

    @property
    def excess_renewables(self) -> float:
        """Return what on-site renewables saved beyond their cap, which `value` adds back."""
        if self.amounts is None or self.renewables_cap is None:
            return 0.0
        return renewables_over_cap(
            self.amounts, cap=self.renewables_cap, prescriptive=self.prescriptive_renewables or 0.0
        )

    def without_cap(self) -> "Index":
        """Return this index as it would be if on-site renewables counted in full."""
        return replace(self, renewables_cap=None)

    @property
    def value(self) -> float | None:
        """Return the proposed amount, with the renewables that count, over the baseline's."""
        if self.amounts is None:
            return None
        return (
            self.amounts.proposed + self.excess_renewables - self.avoided
        ) / self.amounts.baseline

    @property
    def target(self) -> float | None:
        """Return the highest value that complies. If PRE is not given, this is an upper bound."""
        if self.amounts is None:
            return None
        before_deduction = performance_target(self.amounts, self.bpf, self.rf or 0.0)
        return before_deduction - (self.prescriptive_renewables or 0.0) / self.amounts.baseline

    @property
    def passes(self) -> bool | None:
        """Return whether it complies, or None if that is unknown or a finding holds it back."""
        if self.value is None or self.target is None or self.blocked_by:
            return None
        if complies(self.value, self.target):
            if self.prescriptive_renewables is None:
                # The deduction that is missing could take the target below the value.
                return None
            return True
        return None if self.turns_on_unknown_rule else False

    @property
    def turns_on_unknown_rule(self) -> bool:
        """Return whether it fails only because renewables earn nothing, which may be no rule."""
        if self.value is None or self.target is None or complies(self.value, self.target):
            return False
        is_affected = self.renewables_unknown and self.excess_renewables > 0
        return is_affected and bool(self.without_cap().passes)

    @property
    def margin(self) -> float | None:
        """Return the target less the value, which is below zero where the value is too high."""
        if self.value is None or self.target is None:
            return None
        return self.target - self.value

    @property
    def improvement(self) -> float | None:
        """Return the margin as a percentage of the target, or None unless that is above zero."""
        if self.margin is None or self.target is None or self.target <= 0:
            return None
        return 100 * self.margin / self.target

    @property
    def shortfall(self) -> Shortfall | None:
        """Return what would bring the index to its target, or None unless it fails."""
        if self.passes is not False or self.amounts is None or self.margin is None:
            return None
        amount = -self.margin * self.amounts.baseline
        electricity_joules = amount / self.onsite_rate if self.onsite_rate else None
        fits_under_cap = amount <= self._room_under_cap(self.amounts)
        return Shortfall(
            amount=amount,
            onsite=electricity_joules if fits_under_cap else None,
            onsite_is_estimate=self.onsite_is_estimate,
            offsite_credited=electricity_joules if self.counts_offsite else None,
            procurement_factor=self.procurement_factor,
        )

    def _room_under_cap(self, amounts: Account) -> float:
        """Return how much more on-site renewables may save before they reach their cap."""
        if self.renewables_cap is None:
            return math.inf
        most_allowed = self.renewables_cap * amounts.baseline + (
            self.prescriptive_renewables or 0.0
        )
        return most_allowed - amounts.renewables

    def to_dict(self) -> dict[str, object]:
        """Return its entry under `checks` in the JSON, with amounts as a cost, in kg or in kWh."""
        shortfall = self.shortfall
        return {
            "value": self.value,
            "range": list(self.range) if self.range else None,
            "target": self.target,
            "passes": self.passes,
            "bpf": self.bpf,
            "rf": self.rf,
            **self._amounts_dict(),
            "prescriptive_renewables": self.prescriptive_renewables or None,
            "margin": self.margin,
            "improvement_percent": self.improvement,
            "shortfall": shortfall.to_dict(self.json_unit) if shortfall else None,
            "title": self.label,
            "metric": self.metric,
            "blocked_by": list(self.blocked_by),
            "clause": self.clause,
            "cells": [cell._asdict() for cell in self.cells],
        }

    def _amounts_dict(self) -> dict[str, float | None]:
        """Return the JSON of the amounts that the index is worked out from."""
        amounts, unit = self.amounts, self.json_unit
        terms = {
            "baseline_regulated": amounts.regulated if amounts else None,
            "baseline_unregulated": amounts.unregulated if amounts else None,
            "proposed": amounts.proposed if amounts else None,
        }
        if self.counts_offsite:
            terms["avoided"] = self.avoided
        terms["onsite_renewables"] = amounts.renewables if amounts else None
        terms["renewables_over_cap"] = (
            None if self.renewables_cap is None else self.excess_renewables
        )
        return {name: _in_unit(amount, unit) for name, amount in terms.items()}
