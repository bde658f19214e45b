"""Every option of a check but its runs, read before any long work, with all that is wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..compliance.acceptance import AcceptedFindings, parse_accepted
from ..compliance.assessment import Assessment, Project, assess
from ..compliance.building import Building, parse_climate, parse_types
from ..compliance.case import Case, Offsite
from ..compliance.regulated import Overrides
from ..compliance.standards.built_in import DEFAULT_STANDARD, find_standard
from ..compliance.standards.standard import Standard
from ..domain.errors import InputError, NotWanted
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY, find_fuel, parse_fuel
from ..domain.names import split_pair
from ..domain.numerals import parse_number
from ..domain.problems import Problems
from ..domain.units import parse_energy, parse_price
from ..factors.factor_set import FactorSet
from ..options.commands import FactorSettings, ReadingSettings, VerdictSettings
from ..options.option import flag_of
from ..options.settings import required
from ..options.values import parse_pairs
from ..results.energy_use import EnergyUse
from .energy_uses import use_at
from .factor_sets import factor_option, factors_of
from .reports import require_report_names


class CheckPlan(NamedTuple):
    #: The standard of the verdict, then each further one, with the factors that it takes.
    standards: Sequence[tuple[Standard, FactorSet | None]]
    settings: VerdictSettings
    building: Building
    rates: Mapping[str, float]
    offsite: tuple[Offsite, ...]
    without_renewables: EnergyUse | None
    prescriptive_renewables: float | None
    ruling: AcceptedFindings
    findings: tuple[Finding, ...]

    def assess(
        self, baselines: Sequence[EnergyUse], proposed: EnergyUse, findings: Sequence[Finding] = ()
    ) -> Assessment:
        settings = self.settings
        project = Project(settings.name, settings.address, settings.prepared_by, settings.currency)
        assessments = []
        for standard, factors in self.standards:
            altered = settings.alteration and standard.takes(settings.alteration)
            case = Case(
                tuple(baselines),
                proposed,
                self.building,
                factors,
                self.rates,
                self.offsite if standard.takes("offsite") else (),
                settings.exports or "credit",
                Overrides(settings.regulated, settings.unregulated),
                self.without_renewables,
                self.prescriptive_renewables,
                settings.alteration if altered else None,
                findings=(*findings, *self.findings),
            )
            assessments.append(replace(assess(case, standard, self.ruling), project=project))
        return replace(assessments[0], also=tuple(assessments[1:]))


def plan_check(settings: VerdictSettings, problems: Problems) -> CheckPlan:
    """The plan is of no use if this adds to `problems`."""
    problems.attempt("report", lambda: require_report_names(settings))
    standards = [
        *problems.each("standard", [settings.standard or DEFAULT_STANDARD], find_standard),
        *problems.each("also", settings.also, find_standard),
    ]
    types = problems.attempt(
        "building", lambda: parse_types(required(settings.building, "building", "office"))
    )
    climate = problems.attempt(
        "climate", lambda: parse_climate(required(settings.climate, "climate", "5A"))
    )
    factors = [
        problems.attempt(factor_option(settings), partial(_factors, settings, s)) for s in standards
    ]
    prices = problems.each("rate", settings.rate, _rate)
    problems.attempt(
        "rate",
        lambda: parse_pairs(
            [t for t in settings.rate if "=" in t], "", lambda n: find_fuel(n) or n
        ),
    )
    without, prescribed = settings.without_renewables, settings.prescriptive_renewables
    if not {"standard", "also"} & {problem.option for problem in problems.found}:
        _refuse_unused(settings, standards, problems)
    reading = settings.only(ReadingSettings)
    return CheckPlan(
        list(zip(standards, factors, strict=True)),
        settings,
        (types or Building((), ""))._replace(climate=climate or ""),
        {fuel: price for fuel, price, _ in prices},
        tuple(problems.each("offsite", settings.offsite, _offsite)),
        problems.attempt("without_renewables", lambda: use_at(without, reading))
        if without
        else None,
        problems.attempt("prescriptive_renewables", lambda: parse_number(prescribed))
        if prescribed
        else None,
        problems.attempt("accept", lambda: parse_accepted(settings.accept, strict=settings.strict))
        or AcceptedFindings(),
        tuple(finding for _, _, assumed in prices for finding in assumed),
    )


def _refuse_unused(
    settings: VerdictSettings, standards: Sequence[Standard], problems: Problems
) -> None:
    """An option that no standard in the run takes would look as if it had counted."""
    names = " or ".join(standard.name for standard in standards)
    for option in ("offsite", "prescriptive_renewables", "alteration"):
        asked = settings.alteration or option if option == "alteration" else option
        if settings.has(option) and not any(standard.takes(asked) for standard in standards):
            problems.add(
                option,
                NotWanted(f"{flag_of(option)} has no meaning under {names}.", "Leave it out."),
            )


def _factors(settings: VerdictSettings, standard: Standard) -> FactorSet | None:
    """A standard that needs no factors may still show them."""
    chosen = settings.only(FactorSettings)
    if not standard.needs_factors and not settings.has("region", "zip", "factors"):
        return None
    fixed = standard.gwp and not isinstance(chosen.factors, FactorSet)
    return factors_of(chosen.changed(gwp=str(standard.gwp)) if fixed else chosen)


def _rate(text: str) -> tuple[str, float, tuple[Finding, ...]]:
    name, price = split_pair(text, "=", "electricity=0.12/kWh")
    return parse_fuel(name), *parse_price(price, parse_fuel(name))


def _offsite(text: str) -> Offsite:
    amount, factor = split_pair(text, ":", "50MWh:0.75, with the factor from Table 7.4.1.2")
    bought = Offsite(parse_energy(amount, ELECTRICITY)[0], parse_number(factor))
    if bought.factor > 1:
        raise InputError(f"The procurement factor {factor} is over 1.", "Give one from 0 to 1.")
    return bought
