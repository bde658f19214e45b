"""Each thing that the results leave open, as the other ways in which the amounts could stand."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..domain.estimates import Estimate, exactly
from ..domain.fuels import ELECTRICITY
from .case import Case
from .costs.bills import counted_tariffs
from .index import Metric
from .ledger import Account
from .regulated import may_hide_other_class
from .renewables import estimated_savings

WITHOUT_RENEWABLES = (
    "Simulate the proposed building without its renewables, and give that run as "
    "--without-renewables PATH."
)


class Uncertainty(NamedTuple):
    """One thing that the results leave open about the amounts of one metric."""

    #: The code of the finding that holds an index back if this could change its verdict.
    code: str
    #: A noun phrase, and a sentence on what would settle it.
    subject: str
    remedy: str
    #: For each other way that it could be, what that would add to the amounts.
    shifts: tuple[Account, ...]
    #: Whether it is the estimate that a run without renewables would replace.
    is_estimate: bool = False


def uncertainties_of(case: Case, metric: Metric) -> list[Uncertainty]:
    """Return all that is open about a case's amounts in a metric, whose total must be known."""
    candidates = [
        _renewable_savings(case, metric),
        _baseline_renewables(case, metric),
        _table_rounding(case, metric),
        *_cumulative_meters(case, metric),
        _guessed_classes(case, metric),
        _unseen_subcategories(case, metric),
    ]
    if metric == "cost":
        candidates += [*_tariff_readings(case), _netted_exports(case)]
    no_change = Account()
    return [each for each in candidates if any(shift != no_change for shift in each.shifts)]


def _rate_by_fuel(case: Case, metric: Metric) -> Mapping[str, float]:
    """Return what a joule of each fuel adds to a metric. A fuel on a tariff has no such rate."""
    if metric == "cost":
        return case.costs.rates
    if metric == "site":
        return dict.fromkeys(case.energy, 1.0)
    return {fuel: case.rate(fuel, metric) or 0.0 for fuel in case.energy}


def _renewable_savings(case: Case, metric: Metric) -> Uncertainty:
    """Return the least and the most that the proposed building's renewables may save."""
    if metric == "cost":
        by_fuel = list(case.costs.saved.values())
    else:
        rates = _rate_by_fuel(case, metric)
        by_fuel = [
            joules.times(exactly(rates.get(fuel, 0.0)))
            for fuel, joules in case.renewable_savings.items()
        ]
    saved = sum(by_fuel, Estimate())
    ends = [saved.low, saved.high]
    remedy = WITHOUT_RENEWABLES
    if case.proposed.has_unmetered_renewables and case.without_renewables is None:
        if case.proposed.basis == "typed":
            remedy = "Add a row or a column of on-site generation to the bills."
        amounts = case.total(metric)
        assert amounts
        # No meter bounds them, so they may save as much as the whole baseline uses.
        ends.append(saved.high + amounts.baseline)
    shifts = tuple(Account(renewables=end - saved.likely) for end in ends)
    if case.doubted_run:
        shifts += _shift_to(replace(case, without_renewables=case.doubted_run), case, metric)
    return Uncertainty(
        "renewables-decide",
        "what the renewables saved",
        remedy,
        shifts,
        is_estimate=True,
    )


def _baseline_renewables(case: Case, metric: Metric) -> Uncertainty:
    """Return how the baseline could stand once the credit for its own renewables is taken out."""
    added_back = Estimate()
    for run in case.baselines:
        savings = estimated_savings(run, run)
        electricity = savings.net_electricity
        if case.exports == "none":
            electricity = savings.purchased_electricity
        added_back += electricity.times(exactly(1 / len(case.baselines)))
    used = case.energy.get(ELECTRICITY, Account())
    rate = _rate_by_fuel(case, metric).get(ELECTRICITY, 0.0)
    shifts = []
    if used.baseline:
        as_split = Account(used.unregulated, used.regulated).times(rate / used.baseline)
        ends = (added_back.low, added_back.high)
        shifts = [as_split.times(end - added_back.likely) for end in ends]
    return Uncertainty(
        "renewables-decide",
        "what the baseline would use without its renewables",
        "Take them out of the baseline model, and simulate again.",
        tuple(shifts),
    )


def _table_rounding(case: Case, metric: Metric) -> Uncertainty:
    """Return the amounts with every rounded figure at its worst end, and at its best."""
    rates = _rate_by_fuel(case, metric)
    worst = Account()
    for fuel, amounts in case.accounts(metric).items():
        if fuel in rates:
            errors = [run.rounding_of(fuel).total * rates[fuel] for run in case.all_runs]
        else:
            errors = [
                sum(tariff.rounding for tariff in counted_tariffs(run, fuel, case.exports))
                for run in case.all_runs
            ]
        count = len(case.baselines)
        baseline_error = sum(errors[:count]) / count
        # The run without renewables, if there is one, is the last.
        worst += Account(proposed=errors[count], renewables=sum(errors[count + 1 :]))
        baseline_joules = case.energy.get(fuel, Account()).baseline
        if amounts.baseline and baseline_joules:
            baseline = Account(amounts.unregulated, amounts.regulated)
            worst += baseline.times(-baseline_error / amounts.baseline)
            division = sum(run.rounding_of(fuel).division for run in case.baselines) / count
            misplaced = amounts.baseline * division / baseline_joules
            worst += Account(unregulated=-misplaced, regulated=misplaced)
    return Uncertainty(
        "rounding-decides",
        "the tables' rounding",
        "Request every meter, or tables in kWh, and simulate again.",
        (worst, worst.times(-1)),
    )


def _shift_to(other: Case, case: Case, metric: Metric) -> tuple[Account, ...]:
    """Return what turns one case's amounts into another's, or nothing if those are unknown."""
    before, after = case.total(metric), other.total(metric)
    if before is None or after is None:
        return ()
    return (after + before.times(-1),)


def _cumulative_meters(case: Case, metric: Metric) -> Iterator[Uncertainty]:
    """Yield, for each building, its amounts if the meters that only rise are running totals."""
    others = []
    if any(run.other_reading for run in case.baselines):
        baselines = tuple(run.other_reading or run for run in case.baselines)
        others.append(replace(case, baselines=baselines))
    if case.proposed.other_reading:
        others.append(replace(case, proposed=case.proposed.other_reading))
    for other in others:
        yield Uncertainty(
            "reading-decides",
            "whether a meter is cumulative",
            "Give the run's SQL, ESO or MTR file, which says so.",
            _shift_to(other, case, metric),
        )


def _guessed_classes(case: Case, metric: Metric) -> Uncertainty:
    """Return the amounts if the names that may or may not negate a keyword are read otherwise."""
    guessed = [row for row in case.rows if row.is_guess and row.baseline]
    shifts: list[Account] = []
    # The target moves furthest where all the rows of one class change together.
    for regulated in (True, False):
        names = [f"{r.end_use}:{r.subcategory}" for r in guessed if r.regulated is regulated]
        if names:
            overrides = case.overrides.with_class(names, regulated=not regulated)
            shifts += _shift_to(replace(case, overrides=overrides), case, metric)
    quoted = " and ".join(dict.fromkeys(repr(row.subcategory) for row in guessed))
    return Uncertainty(
        "reading-decides",
        f"whether {quoted} is regulated",
        "Settle it with --regulated or --unregulated.",
        tuple(shifts),
    )


def _unseen_subcategories(case: Case, metric: Metric) -> Uncertainty:
    """Return the amounts if the baseline's energy that has no subcategory is all of one class."""
    end_uses = dict.fromkeys(
        line.end_use
        for run in case.baselines
        for line in run.lines
        if may_hide_other_class(line, run) and not case.overrides.settles(line)
    )
    shifts: list[Account] = []
    if end_uses:
        # With nothing after its colon, a name matches only the energy in no subcategory.
        names = [f"{end_use}:" for end_use in end_uses]
        for regulated in (True, False):
            overrides = case.overrides.with_class(names, regulated=regulated)
            shifts += _shift_to(replace(case, overrides=overrides), case, metric)
    return Uncertainty(
        "reading-decides",
        f"how much of the baseline's {', '.join(end_uses)} is regulated",
        "Its results lack the subcategories that would show an elevator or a process load. Keep "
        "the run's .mtd file beside them, or request every meter. If the model has no such load, "
        "say so with --regulated and --unregulated, each with the name of an end use.",
        tuple(shifts),
    )


def _netted_exports(case: Case) -> Uncertainty:
    """Return the costs without what a net meter credits for exports, under --exports none."""
    credit = case.costs.unwanted_export_credit
    return Uncertainty(
        "tariffs-decide",
        "what the net meter credits for exports",
        "Put the tariff on ElectricityPurchased:Facility, or give --rate.",
        (Account(proposed=credit, renewables=-credit),),
    )


def _tariff_readings(case: Case) -> list[Uncertainty]:
    """Return the costs under each other reading of which tariffs apply."""
    return [
        Uncertainty(
            "tariffs-decide",
            "which tariffs apply",
            "Keep in both models only the tariffs that apply, each with a Group Name of its own, "
            "or give --rate.",
            tuple(shifts),
        )
        for shifts in case.costs.other_readings()
    ]
