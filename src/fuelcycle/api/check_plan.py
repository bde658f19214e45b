"""Every option of a check but its runs, read before any long work, with all that is wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..compliance.acceptance import AcceptedFindings, parse_accepted
from ..compliance.assessment import Assessment, ProjectDetails, assess
from ..compliance.building import Building, parse_building_types, parse_climate
from ..compliance.case import Case, OffsitePurchase
from ..compliance.regulated import RegulatedOverrides
from ..compliance.standards.built_in import DEFAULT_STANDARD, find_standard
from ..compliance.standards.standard import Standard
from ..domain.errors import InputError, UnwantedOption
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
from .energy_uses import read_source
from .factor_sets import attempt_factors, factors_of
from .reports import require_report_names


class _FlatRate(NamedTuple):
    """One value of the option `rate`."""

    fuel: str
    price_per_joule: float
    #: What converting its unit assumed, such as a heat content.
    findings: tuple[Finding, ...]


class CheckPlan(NamedTuple):
    """A check that lacks only its runs."""

    #: The standard of the verdict, then each further one, with the factors that it takes.
    standards: Sequence[tuple[Standard, FactorSet | None]]
    settings: VerdictSettings
    building: Building
    #: By fuel, the flat price of a joule.
    rates: Mapping[str, float]
    offsite: tuple[OffsitePurchase, ...]
    without_renewables: EnergyUse | None
    prescriptive_renewables: float | None
    accepted_findings: AcceptedFindings
    #: What reading the options assumed.
    findings: tuple[Finding, ...]

    def assess(
        self, baselines: Sequence[EnergyUse], proposed: EnergyUse, findings: Sequence[Finding] = ()
    ) -> Assessment:
        """Return the runs' assessment under the first standard, with the others in its `also`.

        `findings` are the caller's own, such as how the runs were chosen or simulated.
        """
        settings = self.settings
        project = ProjectDetails(
            settings.name, settings.address, settings.prepared_by, settings.currency
        )
        assessments = []
        for standard, factors in self.standards:
            takes_alteration = settings.alteration and standard.takes(settings.alteration)
            case = Case(
                baselines=tuple(baselines),
                proposed=proposed,
                building=self.building,
                factors=factors,
                rates=self.rates,
                offsite=self.offsite if standard.takes("offsite") else (),
                exports=settings.exports or "credit",
                overrides=RegulatedOverrides(settings.regulated, settings.unregulated),
                without_renewables=self.without_renewables,
                prescriptive_renewables=self.prescriptive_renewables,
                alteration=settings.alteration if takes_alteration else None,
                findings=(*findings, *self.findings),
            )
            assessment = assess(case, standard, self.accepted_findings)
            assessments.append(replace(assessment, project=project))
        main, *further = assessments
        return replace(main, also=tuple(further))


def plan_check(settings: VerdictSettings, problems: Problems) -> CheckPlan:
    """Return the plan that `settings` describe. It is of no use if this adds to `problems`."""
    problems.attempt("report", lambda: require_report_names(settings))
    standards = [
        *problems.parse_each("standard", [settings.standard or DEFAULT_STANDARD], find_standard),
        *problems.parse_each("also", settings.also, find_standard),
    ]
    building = _parse_building(settings, problems)
    factors = [
        attempt_factors(partial(_factors_for, standard, settings), settings, problems)
        for standard in standards
    ]
    rates = problems.parse_each("rate", settings.rate, _parse_rate)
    problems.attempt("rate", lambda: _require_one_rate_a_fuel(settings.rate))
    standards_are_known = all(p.option not in ("standard", "also") for p in problems.recorded)
    if standards_are_known:
        _refuse_unused_options(settings, standards, problems)
    offsite = problems.parse_each("offsite", settings.offsite, _parse_offsite)
    without_renewables = prescriptive_renewables = None
    if settings.without_renewables:
        read = partial(
            read_source, settings.without_renewables, settings.narrowed_to(ReadingSettings)
        )
        without_renewables = problems.attempt("without_renewables", read)
    if settings.prescriptive_renewables:
        parse = partial(parse_number, settings.prescriptive_renewables)
        prescriptive_renewables = problems.attempt("prescriptive_renewables", parse)
    accepted = problems.attempt(
        "accept", lambda: parse_accepted(settings.accept, strict=settings.strict)
    )
    return CheckPlan(
        standards=list(zip(standards, factors, strict=True)),
        settings=settings,
        building=building,
        rates={rate.fuel: rate.price_per_joule for rate in rates},
        offsite=tuple(offsite),
        without_renewables=without_renewables,
        prescriptive_renewables=prescriptive_renewables,
        accepted_findings=accepted or AcceptedFindings(),
        findings=tuple(finding for rate in rates for finding in rate.findings),
    )


def _parse_building(settings: VerdictSettings, problems: Problems) -> Building:
    """Return the building's types, climate zone and floors. A part that is wrong is left empty."""
    building = problems.attempt(
        "building", lambda: parse_building_types(required(settings.building, "building", "office"))
    )
    climate = problems.attempt(
        "climate", lambda: parse_climate(required(settings.climate, "climate", "5A"))
    )
    return (building or Building((), ""))._replace(climate=climate or "", floors=settings.floors)


def _refuse_unused_options(
    settings: VerdictSettings, standards: Sequence[Standard], problems: Problems
) -> None:
    """Add a problem for each option that no standard takes, since it would seem to have counted."""
    names = " or ".join(standard.name for standard in standards)
    # For each option, what a standard must take for it to count.
    provisions = {
        "offsite": "offsite",
        "prescriptive_renewables": "prescriptive_renewables",
        "alteration": settings.alteration or "alteration",
    }
    for option, provision in provisions.items():
        if settings.has(option) and not any(standard.takes(provision) for standard in standards):
            error = UnwantedOption(
                f"{flag_of(option)} has no meaning under {names}.", "Leave it out."
            )
            problems.add(option, error)


def _factors_for(standard: Standard, settings: VerdictSettings) -> FactorSet | None:
    """Return the factors that `settings` name, on the standard's GWP horizon if it fixes one.

    A standard that needs no factors gets them only if the user named some, to be shown.
    """
    if not standard.needs_factors and not settings.has("region", "zip", "factors"):
        return None
    chosen = settings.narrowed_to(FactorSettings)
    if standard.gwp and not isinstance(chosen.factors, FactorSet):
        chosen = chosen.changed(gwp=str(standard.gwp))
    return factors_of(chosen)


def _parse_rate(text: str) -> _FlatRate:
    """Return the flat rate in a text such as ``electricity=0.12/kWh``."""
    name, price = split_pair(text, "=", "electricity=0.12/kWh")
    fuel = parse_fuel(name)
    price_per_joule, findings = parse_price(price, fuel)
    return _FlatRate(fuel, price_per_joule, findings)


def _require_one_rate_a_fuel(texts: Sequence[str]) -> None:
    """Raise an error if two values of `rate` give one fuel different prices."""
    well_formed = [text for text in texts if "=" in text]
    parse_pairs(well_formed, "", lambda name: find_fuel(name) or name)


def _parse_offsite(text: str) -> OffsitePurchase:
    """Return the purchase of off-site renewables in a text such as ``50MWh:0.75``."""
    amount, factor = split_pair(text, ":", "50MWh:0.75, with the factor from Table 7.4.1.2")
    joules, _ = parse_energy(amount, ELECTRICITY)
    purchase = OffsitePurchase(joules, parse_number(factor))
    if purchase.factor > 1:
        raise InputError(f"The procurement factor {factor} is over 1.", "Give one from 0 to 1.")
    return purchase
