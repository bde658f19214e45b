"""A verdict, with everything that it rests on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.frames import data_frame
from ..domain.names import choose
from ..domain.quantities import CO2E, SOURCE
from ..domain.units import KWH, MWH
from ..domain.version import SCHEMA
from ..files.disk import sha256
from .acceptance import AcceptedFindings
from .case import Case
from .evaluation import evaluate_indexes
from .index import Index, Verdict, verdict_of
from .ledger import Account, Row
from .points import Score, scores_of
from .review.differences import differences_of
from .review.rules import REVIEW_SCOPE, review_findings, review_models
from .run_findings import run_findings
from .sensitivity import sensitivity_findings
from .standards.standard import Standard

if TYPE_CHECKING:
    from pandas import DataFrame


from .review.item import Item


class Project(NamedTuple):
    """What a submitted report says of itself."""

    name: str | None = None
    address: str | None = None
    prepared_by: str | None = None
    currency: str | None = None


@dataclass(frozen=True)
class Assessment:
    """The result of a check. `checks` holds the standard's indexes by their keys."""

    standard: Standard = field(repr=False)
    case: Case = field(repr=False)
    checks: Mapping[str, Index]
    source_index: Index | None = field(repr=False)
    scope: str
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...] = field(repr=False)
    review: tuple[Item, ...] = field(default=(), repr=False)
    scores: Mapping[str, Score] = field(default_factory=dict, repr=False)
    strict: bool = False
    project: Project = field(default=Project(), repr=False)
    #: The same runs under further standards.
    also: tuple["Assessment", ...] = field(default=(), repr=False)

    @property
    def verdict(self) -> Verdict:
        return verdict_of([index.passes for index in self.checks.values()])

    @property
    def points(self) -> dict[str, int | None] | None:
        """By each check's key, with their total. None where the standard has no points."""
        points = {name: score.points for name, score in self.scores.items()}
        known = [own for own in points.values() if own is not None]
        return (
            {**points, "total": sum(known) if len(known) == len(points) else None}
            if points
            else None
        )

    def to_dict(self) -> dict[str, object]:
        """The JSON of `fuelcycle check`."""
        case, source = self.case, self.source_index
        metrics = {
            "energy_kwh": {fuel: account.times(1 / KWH) for fuel, account in case.energy.items()},
            "cost": case.costs.accounts,
            "co2e_kg": case.accounts(CO2E),
            "source_kwh": {fuel: a.times(1 / KWH) for fuel, a in case.accounts(SOURCE).items()},
        }
        return {
            "schema": SCHEMA,
            "verdict": self.verdict,
            "standard": self.standard.name,
            "scope": self.scope,
            "findings": [finding.to_dict() for finding in self.findings],
            "checks": {name: index.to_dict() for name, index in self.checks.items()},
            "source_index": source and source.to_dict() | {"passes": None, "shortfall": None},
            "building": case.building.weights,
            "climate": case.building.climate,
            "exports": case.exports,
            "rates_per_kwh": {fuel: rate * KWH for fuel, rate in case.costs.rates.items()},
            "offsite": [{"mwh": o.joules / MWH, "factor": o.factor} for o in case.offsite],
            "fuels": {
                fuel: {name: _account_dict(found.get(fuel)) for name, found in metrics.items()}
                for fuel in dict.fromkeys((*case.energy, *case.costs.accounts))
            },
            "classification": [_row_dict(row) for row in case.rows],
            "baseline": [use.to_dict() for use in case.baselines],
            "proposed": case.proposed.to_dict(),
            "factors": case.factors and case.factors.to_dict(case.energy),
            "assumptions": list(self.assumptions),
            "review": [item.to_dict() for item in self.review],
            "differences": [row._asdict() for row in differences_of(case)],
            "points": self.points,
            "next_points": {name: self._next_point(name) for name in self.scores} or None,
            "alteration": case.alteration,
            "strict": self.strict,
            "project": self.project._asdict(),
            "standard_files": [{"file": str(f), "sha256": sha256(f)} for f in self.standard.files],
            "also": [other.to_dict() for other in self.also],
        }

    def _next_point(self, name: str) -> dict[str, float] | None:
        score = self.scores[name]
        if score.next_percent is None or score.next_amount is None:
            return None
        return {
            "percent": score.next_percent,
            "amount": score.next_amount / self.checks[name].json_unit,
        }

    def to_frame(self, table: str = "checks") -> "DataFrame":
        """One of the tables checks, classification and review."""
        checks = [
            {"check": name}
            | {
                k: v
                for k, v in index.to_dict().items()
                if k not in ("cells", "shortfall", "blocked_by")
            }
            for name, index in self.checks.items()
        ]
        tables = {
            "checks": checks,
            "classification": [_row_dict(row) for row in self.case.rows],
            "review": [item.to_dict() for item in self.review],
        }
        return data_frame(choose(table, tables, "table"))


def _account_dict(account: Account | None) -> dict[str, float] | None:
    if account is None:
        return None
    return {
        "baseline_unregulated": account.unregulated,
        "baseline_regulated": account.regulated,
        "proposed": account.proposed,
        "onsite_renewables": account.renewables,
    }


def _row_dict(row: Row) -> dict[str, object]:
    return {
        "fuel": row.fuel,
        "end_use": row.end_use,
        "subcategory": row.subcategory,
        "regulated": row.regulated,
        "reason": row.reason,
        "baseline_kwh": row.baseline / KWH,
        "proposed_kwh": row.proposed / KWH,
    }


def assess(case: Case, standard: Standard, ruling: AcceptedFindings) -> Assessment:
    for use in (*case.runs, *filter(None, [case.without_renewables])):
        use.require_year("a check")
        if not use.by_fuel:
            raise InputError(
                "The building's energy use is zero, so no index has a meaning.",
                "Check that these are the right results.",
                use.path,
            )
    judgement, reviewed = evaluate_indexes(standard, case), review_models(case)
    priced = any(index.metric == "cost" for index in judgement.checks.values())
    runs = (*case.runs, *filter(None, [case.without_renewables]))
    found = [
        *((*case.costs.gaps, *case.costs.findings) if priced else ()),
        *judgement.findings,
        *run_findings(case),
        *sensitivity_findings(standard, case, judgement.checks),
        *review_findings(reviewed),
        *case.findings,
        *case.building.findings,
        *(case.factors.findings_for(case.energy) if case.factors else ()),
        *(finding for use in runs for finding in use.findings),
    ]
    findings = ruling.applied(found)
    checks = {name: ruling.held_back(index, findings) for name, index in judgement.checks.items()}
    scores, withheld = scores_of(standard, checks, case)
    return Assessment(
        standard,
        case,
        checks,
        judgement.informative,
        judgement.scope,
        ruling.applied([*found, *withheld]),
        (*_assumptions(case), *judgement.assumptions),
        reviewed,
        scores,
        ruling.strict,
    )


def _assumptions(case: Case) -> list[str]:
    """The rules that are ours, and not a standard's."""
    generation = {
        "credit": "On-site generation is netted over the year, exports included.",
        "none": "Only purchased electricity counts: exports earn nothing.",
    }
    return [
        REVIEW_SCOPE,
        "Interior Equipment, Exterior Equipment and Generators are unregulated, and other end uses "
        "regulated, unless a subcategory's name or your own rule says otherwise.",
        "A fuel's cost is split between unregulated and regulated use as its energy is.",
        f"{generation[case.exports]} The baseline gets no credit for renewables.",
        "Indexes are compared unrounded, and equal passes.",
    ]
