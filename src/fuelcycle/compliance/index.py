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
METRICS: Final[Mapping[Metric, str]] = {
    "cost": "cost",
    "co2e": "CO2e",
    "source": "source energy",
    "site": "site energy",
}
Verdict = Literal["pass", "fail", "incomplete"]


def verdict_of(outcomes: Collection[bool | None]) -> Verdict:
    return "fail" if False in outcomes else "incomplete" if None in outcomes else "pass"


def renewables_over_cap(amounts: Account, cap: float, prescriptive: float) -> float:
    """What on-site renewables saved beyond their cap (Standard 90.1, Section 4.2.1.1).

    From 2022, the cap is measured from a building that has the prescriptive system.
    """
    return max(0.0, amounts.renewables - prescriptive - cap * amounts.baseline)


def performance_target(amounts: Account, bpf: float, renewable_fraction: float) -> float:
    """Highest index that complies (Standard 189.1, Sections 7.5.1 and 7.5.2)."""
    allowance = amounts.unregulated + amounts.regulated * bpf
    return allowance * (1 - renewable_fraction) / amounts.baseline


def complies(value: float, target: float) -> bool:
    """Equal passes, and the last digits of floating-point arithmetic do not decide."""
    return value <= target or math.isclose(value, target, rel_tol=1e-12)


class Shortfall(NamedTuple):
    """What would close the gap, each on its own. Energy is in J; None is unknown or impossible."""

    amount: float
    onsite: float | None
    onsite_is_estimate: bool
    #: Off-site energy after its procurement factor, and the user's factor.
    offsite_credited: float | None = None
    procurement_factor: float | None = None

    @property
    def offsite(self) -> float | None:
        if self.offsite_credited is None or not self.procurement_factor:
            return None
        return self.offsite_credited / self.procurement_factor

    def to_dict(self, amount_unit: float) -> dict[str, object]:
        def scaled(joules: float | None, unit: float) -> float | None:
            return None if joules is None else joules / unit

        return {
            "amount": self.amount / amount_unit,
            "onsite_kwh": scaled(self.onsite, KWH),
            "onsite_is_estimate": self.onsite_is_estimate,
            "offsite_mwh": scaled(self.offsite, MWH),
            "offsite_credited_mwh": scaled(self.offsite_credited, MWH),
            "procurement_factor": self.procurement_factor,
        }


@dataclass(frozen=True)
class Index:
    """A ratio of proposed to baseline cost, CO2e (kg), or source or site energy (J).

    `amounts` is None where it could not be evaluated.
    """

    label: str
    clause: str
    metric: Metric
    cells: tuple[TableCell, ...]
    amounts: Account | None
    #: What off-site renewables take off, where they count.
    avoided: float = 0.0
    counts_offsite: bool = False
    #: The share of the baseline that on-site renewables may earn, where that is capped.
    renewables_cap: float | None = None
    #: What comes off the target's allowance. None is a deduction that is due, but not known.
    deduction: float | None = 0.0
    #: What a joule of on-site electricity takes off `amounts`, and whether that is an estimate.
    onsite_rate: float | None = None
    onsite_is_estimate: bool = False
    procurement_factor: float | None = None
    #: Whether the standard's rule for renewables is unknown, so that they cannot make it fail.
    renewables_unknown: bool = False
    #: For an alteration: what multiplies the table's BPF, or takes its place.
    bpf_factor: float = 1.0
    fixed_bpf: float | None = None
    #: The codes of the findings that hold back its verdict.
    blocked_by: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.amounts and self.amounts.baseline <= 0:
            raise InputError(
                f"The baseline's {self.measure} is zero or less, so {self.label} has no meaning.",
                "Check the baseline's results, and its rates or factors.",
            )

    @property
    def measure(self) -> str:
        return METRICS[self.metric]

    @property
    def json_unit(self) -> float:
        return KWH if self.metric in ("source", "site") else 1.0

    @property
    def bpf(self) -> float:
        return self.fixed_bpf or self.bpf_factor * sum(c.weight * c.bpf for c in self.cells)

    @property
    def rf(self) -> float | None:
        fractions = [cell.weight * cell.rf for cell in self.cells if cell.rf is not None]
        return sum(fractions) if fractions else None

    @property
    def excess(self) -> float:
        """The renewables over their cap, which are added back."""
        if self.amounts is None or self.renewables_cap is None:
            return 0.0
        return renewables_over_cap(self.amounts, self.renewables_cap, self.deduction or 0.0)

    @property
    def value(self) -> float | None:
        amounts = self.amounts
        if amounts is None:
            return None
        return (amounts.proposed + self.excess - self.avoided) / amounts.baseline

    @property
    def target(self) -> float | None:
        if self.amounts is None:
            return None
        whole = performance_target(self.amounts, self.bpf, self.rf or 0.0)
        return whole - (self.deduction or 0.0) / self.amounts.baseline

    @property
    def passes(self) -> bool | None:
        if self.value is None or self.target is None or self.blocked_by:
            return None
        within = complies(self.value, self.target)
        if not within and self.renewables_unknown and self.excess:
            return None if replace(self, renewables_cap=None).passes else False
        return None if within and self.deduction is None else within

    @property
    def margin(self) -> float | None:
        """The target less the index: below zero where it fails."""
        return None if self.value is None or self.target is None else self.target - self.value

    @property
    def improvement(self) -> float | None:
        """The margin as a percentage of the target."""
        return 100 * self.margin / self.target if self.margin is not None and self.target else None

    @property
    def shortfall(self) -> Shortfall | None:
        if self.passes is not False or self.amounts is None or self.margin is None:
            return None
        amount = -self.margin * self.amounts.baseline
        joules = amount / self.onsite_rate if self.onsite_rate else None
        room = math.inf
        if self.renewables_cap is not None:
            cap = self.renewables_cap * self.amounts.baseline + (self.deduction or 0.0)
            room = cap - self.amounts.renewables
        return Shortfall(
            amount,
            joules if amount <= room else None,
            self.onsite_is_estimate,
            joules if self.counts_offsite else None,
            self.procurement_factor,
        )

    def to_dict(self) -> dict[str, object]:
        amounts, shortfall = self.amounts, self.shortfall
        unit = self.json_unit

        def part(name: str) -> float | None:
            return getattr(amounts, name) / unit if amounts else None

        return {
            "value": self.value,
            "target": self.target,
            "passes": self.passes,
            "bpf": self.bpf,
            "rf": self.rf,
            "baseline_regulated": part("regulated"),
            "baseline_unregulated": part("unregulated"),
            "proposed": part("proposed"),
            **({"avoided": self.avoided / unit} if self.counts_offsite else {}),
            "onsite_renewables": part("renewables"),
            "renewables_over_cap": None if self.renewables_cap is None else self.excess / unit,
            "prescriptive_renewables": self.deduction or None,
            "margin": self.margin,
            "improvement_percent": self.improvement,
            "shortfall": shortfall and shortfall.to_dict(unit),
            "title": self.label,
            "metric": self.metric,
            "blocked_by": list(self.blocked_by),
            "clause": self.clause,
            "cells": [cell._asdict() for cell in self.cells],
        }
