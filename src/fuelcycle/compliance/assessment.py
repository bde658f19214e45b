"""A verdict, with everything that it rests on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ..domain import CO2E, KWH, MWH, SCHEMA, SOURCE, Finding, InputError, choose, distinct, frame
from .case import Case, Standard
from .index import Index
from .ledger import Account, Row
from .run_findings import review

if TYPE_CHECKING:
    from pandas import DataFrame

Verdict = Literal["pass", "fail", "incomplete"]


@dataclass(frozen=True)
class Assessment:
    """The result of a check. `checks` holds "pci" and, under Standard 189.1, "zcef"."""

    standard: Standard = field(repr=False)
    case: Case = field(repr=False)
    checks: Mapping[str, Index]
    source_index: Index | None = field(repr=False)
    scope: str
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...] = field(repr=False)

    @property
    def verdict(self) -> Verdict:
        results = [index.passes for index in self.checks.values()]
        return "fail" if False in results else "incomplete" if None in results else "pass"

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
        }

    def to_frame(self, table: str = "checks") -> "DataFrame":
        """One of the tables checks and classification."""
        checks = [
            {"check": name}
            | {k: v for k, v in index.to_dict().items() if k not in ("cells", "shortfall")}
            for name, index in self.checks.items()
        ]
        tables = {"checks": checks, "classification": [_row_dict(row) for row in self.case.rows]}
        return frame(choose(table, tables, "table"))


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


def assess(case: Case, standard: Standard) -> Assessment:
    for use in (*case.runs, *filter(None, [case.without_renewables])):
        use.require_year("a check")
        if not use.by_fuel:
            raise InputError(
                "The building's energy use is zero, so no index has a meaning.",
                "Check that these are the right results.",
                use.path,
            )
    judgement = standard.judge(case)
    findings = [
        *case.costs.gaps,
        *judgement.findings,
        *review(case),
        *case.costs.findings,
        *case.findings,
        *(case.factors.findings_for(case.energy) if case.factors else ()),
        *(finding for use in case.runs for finding in use.findings),
    ]
    return Assessment(
        standard,
        case,
        judgement.checks,
        judgement.informative,
        judgement.scope,
        distinct(findings),
        (*_assumptions(case), *judgement.assumptions),
    )


def _assumptions(case: Case) -> list[str]:
    """The rules that are ours, and not a standard's."""
    generation = {
        "credit": "On-site generation is netted over the year, exports included.",
        "none": "Only purchased electricity counts: exports earn nothing.",
    }
    return [
        "Whether the baseline model follows Appendix G is not checked.",
        "Interior Equipment, Exterior Equipment and Generators are unregulated, and other end uses "
        "regulated, unless a subcategory's name or your own rule says otherwise.",
        "A fuel's cost is split between unregulated and regulated use as its energy is.",
        f"{generation[case.exports]} The baseline gets no credit for renewables.",
        "Indexes are compared unrounded, and equal passes.",
    ]
