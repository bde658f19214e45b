"""A verdict, with everything that it rests on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.frames import data_frame
from ..domain.names import choose
from ..domain.quantities import CO2E, SOURCE
from ..domain.summaries import Summarized, Summary, number_text
from ..domain.units import KWH, MWH
from ..domain.version import SCHEMA
from ..files.disk import sha256
from ..results.left_out import LeftOut
from .acceptance import AcceptedFindings
from .case import Case
from .evaluation import Evaluation, evaluate_indexes
from .index import Index, Verdict, verdict_of
from .ledger import Account, Accounts, LedgerRow
from .points import Score, scores_of
from .renewables import why_not_without_renewables
from .review.differences import differences_of
from .review.item import Item
from .review.rules import REVIEW_SCOPE, review_findings, review_models
from .review.system_types import systems_list
from .run_findings import run_findings
from .split_sensitivity import split_findings
from .standards.standard import Standard

if TYPE_CHECKING:
    from pandas import DataFrame

#: The keys of an index's JSON that hold more than one value, and so fit no cell of a table.
_NESTED_KEYS = ("cells", "shortfall", "blocked_by", "range")


class ProjectDetails(NamedTuple):
    """This holds what a submitted report says of its project, as the user gave it."""

    name: str | None = None
    address: str | None = None
    prepared_by: str | None = None
    #: The label of costs. Nothing is converted.
    currency: str | None = None


@dataclass(frozen=True)
class Assessment(Summarized):
    """An assessment is the result of checking a proposed building against its baseline.

    `fuelcycle.check` returns one. `to_dict()` gives its JSON, and `to_frame()` a pandas table.

    Attributes:
        verdict: "fail" if any check fails, else "incomplete" if any is undecided, and else "pass".
        checks: The `Index` of each check that decides the verdict, by its key in the standard,
            such as "pci" and "zcef".
        findings: What was assumed, and what a reviewer would send back, the most serious first.
        review: The items of the review of the two models. Each says what was compared, and
            whether it agrees, differs or was not checked.
        points: The points that each check earns, by its key, with their sum under "total". One
            that is unknown is None. The whole is None if the standard has no points.
        also: An `Assessment` of the same runs under each further standard.
    """

    standard: Standard = field(repr=False)
    case: Case = field(repr=False)
    checks: Mapping[str, Index]
    #: The standard's informative index, which is shown but not judged.
    source_index: Index | None = field(repr=False)
    #: What the verdict covers.
    scope: str
    findings: tuple[Finding, ...]
    #: The rules that are ours, and not the standard's.
    assumptions: tuple[str, ...] = field(repr=False)
    review: tuple[Item, ...] = field(default=(), repr=False)
    #: The score of each check that has points, by its key.
    scores: Mapping[str, Score] = field(default_factory=dict, repr=False)
    #: Whether a warning holds back the verdict too.
    strict: bool = False
    project: ProjectDetails = field(default=ProjectDetails(), repr=False)
    also: tuple["Assessment", ...] = field(default=(), repr=False)

    @property
    def verdict(self) -> Verdict:
        """Return "pass", "fail" or "incomplete", from all the checks together."""
        return verdict_of([index.passes for index in self.checks.values()])

    @property
    def points(self) -> dict[str, int | None] | None:
        """Return each check's points and their "total", or None if the standard has no points."""
        if not self.scores:
            return None
        points = {key: score.points for key, score in self.scores.items()}
        known = [earned for earned in points.values() if earned is not None]
        total = sum(known) if len(known) == len(points) else None
        return {**points, "total": total}

    def _summary(self) -> Summary:
        """Return the verdict under each standard, and the first one's indexes and targets."""
        outcomes = {True: "passes", False: "fails", None: "undecided"}
        rows = [
            [
                index.label,
                number_text(index.value, 4),
                number_text(index.target, 4),
                outcomes[index.passes],
            ]
            for index in self.checks.values()
        ]
        headline = ". Also ".join(each._verdict_text() for each in (self, *self.also))
        return Summary(headline, ["Index", "Proposed", "Target", "Result"], rows, self.findings)

    def _verdict_text(self) -> str:
        """Return the verdict and the standard, with the points if it has any that are known."""
        text = f"{self.verdict.upper()}: {self.standard.title}"
        total = self.points["total"] if self.points else None
        return text if total is None else f"{text} (points: {total})"

    def to_dict(self) -> dict[str, object]:
        """Return the JSON of `fuelcycle check`, which docs/api.md describes."""
        case = self.case
        baseline_design, proposed_design = case.designs
        return {
            "schema": SCHEMA,
            "verdict": self.verdict,
            "standard": self.standard.name,
            "scope": self.scope,
            "findings": [finding.to_dict() for finding in self.findings],
            "left_out": [item.to_dict() for item in case.left_out],
            "checks": {key: index.to_dict() for key, index in self.checks.items()},
            "source_index": self._source_index_dict(),
            "building": case.building.weights,
            "climate": case.building.climate,
            "exports": case.exports,
            "rates_per_kwh": {fuel: rate * KWH for fuel, rate in case.costs.rates.items()},
            "offsite": [
                {"mwh": purchase.joules / MWH, "factor": purchase.factor}
                for purchase in case.offsite
            ],
            "fuels": _fuels_dict(case),
            "classification": [_row_dict(row) for row in case.rows],
            "baseline": [run.to_dict() for run in case.baselines],
            "proposed": case.proposed.to_dict(),
            "factors": case.factors.to_dict(case.energy) if case.factors else None,
            "assumptions": list(self.assumptions),
            "review": [item.to_dict() for item in self.review],
            "systems": {
                "baseline": systems_list(baseline_design),
                "proposed": systems_list(proposed_design),
            },
            "differences": [difference._asdict() for difference in differences_of(case)],
            "points": self.points,
            "next_points": {key: self._next_point_dict(key) for key in self.scores} or None,
            "alteration": case.alteration,
            "strict": self.strict,
            "project": self.project._asdict(),
            "standard_files": [
                {"file": str(file), "sha256": sha256(file)} for file in self.standard.files
            ],
            "also": [assessment.to_dict() for assessment in self.also],
        }

    def _source_index_dict(self) -> dict[str, object] | None:
        """Return the JSON of the informative index, which neither passes nor falls short."""
        if self.source_index is None:
            return None
        return self.source_index.to_dict() | {"passes": None, "shortfall": None}

    def _next_point_dict(self, key: str) -> dict[str, float] | None:
        """Return the JSON of what a check's next point would take, if it has a next point."""
        score = self.scores[key]
        if score.next_percent is None or score.next_amount is None:
            return None
        return {
            "percent": score.next_percent,
            "amount": score.next_amount / self.checks[key].json_unit,
        }

    def to_frame(self, table: str = "checks") -> "DataFrame":
        """Return a pandas table: checks, classification or review."""
        tables = {
            "checks": [_check_row(key, index) for key, index in self.checks.items()],
            "classification": [_row_dict(row) for row in self.case.rows],
            "review": [item.to_dict() for item in self.review],
        }
        return data_frame(choose(table, tables, "table"))


def _check_row(key: str, index: Index) -> dict[str, object]:
    """Return a check's row of the table of checks: its key, and the single values of its JSON."""
    columns = {name: value for name, value in index.to_dict().items() if name not in _NESTED_KEYS}
    return {"check": key, **columns}


def _fuels_dict(case: Case) -> dict[str, object]:
    """Return the JSON of each fuel that is used or billed: its energy, cost, CO2e and source."""
    energy = _in_kwh(case.energy)
    cost = case.costs.accounts
    co2e = case.accounts(CO2E)
    source = _in_kwh(case.accounts(SOURCE))
    return {
        fuel: {
            "energy_kwh": _account_dict(energy.get(fuel)),
            "cost": _account_dict(cost.get(fuel)),
            "baseline_runs_cost": case.costs.by_run(fuel)[:-1] if fuel in cost else None,
            "co2e_kg": _account_dict(co2e.get(fuel)),
            "source_kwh": _account_dict(source.get(fuel)),
        }
        for fuel in dict.fromkeys([*energy, *cost])
    }


def _in_kwh(accounts: Accounts) -> Accounts:
    """Return accounts of energy in kWh, from J."""
    return {fuel: account.times(1 / KWH) for fuel, account in accounts.items()}


def _account_dict(account: Account | None) -> dict[str, float] | None:
    """Return the JSON of one fuel's account, or None if it is unknown."""
    if account is None:
        return None
    return {
        "baseline_unregulated": account.unregulated,
        "baseline_regulated": account.regulated,
        "proposed": account.proposed,
        "onsite_renewables": account.renewables,
    }


def _row_dict(row: LedgerRow) -> dict[str, object]:
    """Return a row of the ledger as an item of the JSON list `classification`."""
    return {
        "fuel": row.fuel,
        "end_use": row.end_use,
        "subcategory": row.subcategory,
        "regulated": row.regulated,
        "reason": row.reason,
        "baseline_kwh": row.baseline / KWH,
        "proposed_kwh": row.proposed / KWH,
        "baseline_runs_kwh": [joules / KWH for joules in row.baseline_runs],
        "baseline_peak_kw": _in_kw(row.baseline_peak),
        "proposed_peak_kw": _in_kw(row.proposed_peak),
        "baseline_runs_peak_kw": [_in_kw(watts) for watts in row.baseline_peaks],
    }


def _in_kw(watts: float | None) -> float | None:
    """Return a demand in kW, or None if it is unknown."""
    return None if watts is None else watts / 1000


def assess(case: Case, standard: Standard, accepted: AcceptedFindings) -> Assessment:
    """Return the assessment of a case under a standard.

    It works out the indexes, reviews the models and gathers the findings. A blocking finding that
    is not `accepted` then holds back each index that it touches, and that index's points.
    """
    _require_a_year_of_energy(case)
    case = _without_a_wrong_third_run(case)
    evaluation = evaluate_indexes(standard, case)
    review = review_models(case)
    findings = list(_gather_findings(case, standard, evaluation, review))

    marked_findings = accepted.mark_accepted(findings)
    checks = {
        key: accepted.with_blocking_codes(index, marked_findings)
        for key, index in evaluation.checks.items()
    }
    scores, points_findings = scores_of(standard, checks, case)
    return Assessment(
        standard=standard,
        case=case,
        checks=checks,
        source_index=evaluation.informative,
        scope=evaluation.scope,
        findings=accepted.mark_accepted(findings + points_findings),
        assumptions=(*_general_assumptions(case), *evaluation.assumptions),
        review=review,
        scores=scores,
        strict=accepted.strict,
    )


def _require_a_year_of_energy(case: Case) -> None:
    """Raise unless every run uses energy over a whole year. Typed-in use is taken as a year."""
    for run in case.all_runs:
        run.require_year("a check")
        if not run.by_fuel:
            raise InputError(
                "The building's energy use is zero, so no index has a meaning.",
                "Check that these are the right results.",
                run.path,
            )


def _without_a_wrong_third_run(case: Case) -> Case:
    """Return the case, less a run given as --without-renewables that cannot be that run."""
    run = case.without_renewables
    fault = run and why_not_without_renewables(run, case.proposed, case.baselines[0])
    if run is None or not fault:
        return case
    message = (
        f"{run.name}, the run without renewables, {fault}. It is not used, and what the "
        "renewables saved is taken from the proposed run's own figures."
    )
    set_aside = LeftOut(run.name, "the run without renewables", f"It {fault}.", ground="in-range")
    # The proposed building may have renewables that no meter shows, so the range must hold them.
    saves_more = sum(run.by_fuel.values()) > sum(case.proposed.by_fuel.values())
    return replace(
        case,
        without_renewables=None,
        doubted_run=run if saves_more else None,
        findings=(*case.findings, Finding("without-renewables", message)),
        set_aside=(set_aside,),
    )


def _gather_findings(
    case: Case, standard: Standard, evaluation: Evaluation, review: Sequence[Item]
) -> Iterator[Finding]:
    """Yield every finding of a check but those on points, which depend on these."""
    if any(index.metric == "cost" for index in evaluation.checks.values()):
        yield from case.costs.gaps
        yield from case.costs.findings
    yield from evaluation.findings
    yield from run_findings(case)
    yield from split_findings(standard, case)
    yield from review_findings(review)
    yield from case.findings
    yield from case.building.findings
    if case.factors:
        yield from case.factors.findings_for(case.energy)
    for run in case.all_runs:
        yield from run.findings


def _general_assumptions(case: Case) -> list[str]:
    """Return the rules of our own that a check rests on, under any standard."""
    if case.exports == "credit":
        generation_rule = "On-site generation is netted over the year, exports included."
    else:
        generation_rule = "Only purchased electricity counts: exports earn nothing."
    return [
        REVIEW_SCOPE,
        "Interior Equipment, Exterior Equipment and Generators are unregulated, and other end uses "
        "regulated, unless a subcategory's name or your own rule says otherwise.",
        "A fuel's cost is split between unregulated and regulated use as its energy is.",
        f"{generation_rule} The baseline gets no credit for renewables.",
        "Indexes are compared unrounded, and equal passes.",
    ]
