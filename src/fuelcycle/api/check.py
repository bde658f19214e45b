"""`check`: from settings to an `Assessment`."""

from typing import TYPE_CHECKING

from ..options import (
    CheckSettings,
    FactorSettings,
    ReadingSettings,
    StrPath,
    VerdictSettings,
    needed,
    pairs,
    with_project,
)
from .energy_uses import RunReader, reading_choices, use_at, use_of
from .factor_sets import factors_of

if TYPE_CHECKING:
    from .keywords import CheckKeywords

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Unpack

from ..compliance import (
    DEFAULT_STANDARD,
    STANDARDS,
    Assessment,
    Case,
    Offsite,
    Overrides,
    Standard,
    assess,
    parse_building,
)
from ..domain import (
    ELECTRICITY,
    Finding,
    InputError,
    choose,
    parse_energy,
    parse_fuel,
    parse_number,
    parse_price,
    split_pair,
)
from ..factors import FactorSet
from ..results import EnergyUse, find_runs, read_best
from .reports import report, require_report_names

Judge = Callable[[Sequence[EnergyUse], EnergyUse], Assessment]


def check(project: StrPath | None = None, **options: "Unpack[CheckKeywords]") -> Assessment:
    """Check a proposed building against its baseline. Options win over the project file's keys."""
    return check_with_settings(project, options)[0]


def check_with_settings(
    project: StrPath | None, options: object
) -> tuple[Assessment, CheckSettings]:
    given = CheckSettings.parse(options)
    settings = with_project(project, given)
    try:
        return run_check(settings), settings
    except InputError as error:
        # With no other options, a wrong value can only be the project file's.
        if project and given.given.keys() <= {"report", "units"}:
            raise error.at(project) from None
        raise


def run_check(settings: CheckSettings, read_baseline: RunReader = read_best) -> Assessment:
    sources = needed(settings.baseline, "baseline", "PATH")
    if not settings.use:
        needed(settings.proposed, "proposed", "PATH")
    judge = prepare_check(settings)
    choices = reading_choices(settings)
    baselines: list[EnergyUse] = []
    for source in sources:
        if isinstance(source, Path):
            baselines += (read_baseline(tuple(files), *choices) for files in find_runs(source))
        else:
            baselines.append(source)
    proposed = use_of(settings.proposed, settings.use, settings)
    assert proposed
    assessment = judge(baselines, proposed)
    report(assessment, "check", settings)
    return assessment


def prepare_check(settings: VerdictSettings) -> Judge:
    """Read every option but the runs, so that a wrong one is found before any long work."""
    require_report_names(settings)
    standard = _standard(settings)
    building = parse_building(
        needed(settings.building, "building", "office"), needed(settings.climate, "climate", "5A")
    )
    rates, findings = {}, list[Finding]()
    for fuel, text in pairs(settings.rate, "electricity=0.12/kWh", parse_fuel).items():
        rates[fuel], assumed = parse_price(text, fuel)
        findings += assumed
    without = settings.without_renewables
    prescribed = settings.prescriptive_renewables
    case = partial(
        Case,
        building=building,
        factors=check_factors(settings),
        rates=rates,
        offsite=tuple(map(_offsite, settings.offsite)),
        exports=settings.exports or "credit",
        overrides=Overrides(settings.regulated, settings.unregulated),
        without_renewables=use_at(without, settings.only(ReadingSettings)) if without else None,
        prescriptive_renewables=parse_number(prescribed) if prescribed else None,
        findings=tuple(findings),
    )
    return lambda baselines, proposed: assess(case(tuple(baselines), proposed), standard)


def _standard(settings: VerdictSettings) -> Standard:
    return choose(settings.standard or DEFAULT_STANDARD, STANDARDS, "standard")


def check_factors(settings: VerdictSettings) -> FactorSet | None:
    """Standard 189.1 is on GWP20. Another standard needs no factors, but may show them."""
    chosen = settings.only(FactorSettings)
    if not _standard(settings).needs_factors:
        return factors_of(chosen) if settings.has("region", "zip", "factors") else None
    return factors_of(chosen if isinstance(chosen.factors, FactorSet) else chosen.changed(gwp="20"))


def _offsite(text: str) -> Offsite:
    amount, factor = split_pair(text, ":", "50MWh:0.75, with the factor from Table 7.4.1.2")
    bought = Offsite(parse_energy(amount, ELECTRICITY)[0], parse_number(factor))
    if bought.factor > 1:
        raise InputError(f"The procurement factor {factor} is over 1.", "Give one from 0 to 1.")
    return bought
