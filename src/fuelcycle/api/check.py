"""`check`: from settings to an `Assessment`."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple, Unpack

from ..compliance.assessment import Assessment
from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.problems import Problems
from ..options.commands import CheckSettings
from ..options.project import with_project
from ..options.settings import required
from ..options.shell import shell_quoted
from ..options.values import StrPath
from ..results.choices import ReadChoices
from ..results.energy_use import EnergyUse
from ..results.energyplus.runs.folders import proposed_beside
from ..results.read import read_runs
from .baseline_runs import without_proposed_runs
from .check_plan import CheckPlan, plan_check
from .documentation import lists_options
from .energy_uses import read_building, reading_choices
from .keywords import CheckKeywords
from .reports import write_requested_reports

#: Reads the runs in a path. A batch passes one that caches.
RunsReader = Callable[[Path, ReadChoices], Sequence[EnergyUse]]


class _Inputs(NamedTuple):
    """All that a check has read. A side is None if it could not be read."""

    plan: CheckPlan
    baselines: Sequence[EnergyUse] | None
    proposed: EnergyUse | None
    #: What choosing the runs assumed.
    findings: Sequence[Finding]


@lists_options(CheckSettings)
def check(project: StrPath | None = None, **options: Unpack[CheckKeywords]) -> Assessment:
    """Check a proposed building against its baseline, and return the verdict with its evidence.

    Example:
        >>> result = fuelcycle.check("examples/office.toml", standard="90.1-2019")
        >>> result.verdict
        'pass'
        >>> result.checks["pci"].bpf
        0.51

    Args:
        project: A project file, whose keys are these same options. An option given here wins.

    Keyword Args:
        {options}

    Raises:
        InputError: An option or a file cannot give a right answer. It names all that is wrong.
    """
    assessment, _ = check_with_settings(project, options)
    return assessment


def check_with_settings(
    project: StrPath | None, options: object
) -> tuple[Assessment, CheckSettings]:
    """Return the assessment, and the settings that the project file and `options` came to.

    `options` are flags or keyword arguments, as the user gave them. If any is wrong, the error
    offers a command to run in their place.
    """
    problems = Problems()
    given = CheckSettings.parse(options, problems=problems)
    settings = with_project(project, given)
    try:
        inputs = _read_inputs(settings, problems, read_runs)
        if problems.recorded:
            raise _error_with_advice(problems, given, settings, project, inputs)
        return _assess_and_report(inputs, settings), settings
    except InputError as error:
        # With no other options, a wrong value can only be the project file's.
        only_project_given = given.given.keys() <= {"report", "units"}
        if project and only_project_given and len(problems.recorded) < 2:
            raise error.at(project) from None
        raise


def run_check(
    settings: CheckSettings, read_baseline: RunsReader = read_runs, assumed: Sequence[Finding] = ()
) -> Assessment:
    """Return the assessment of settings that are parsed already, as a batch's or a measure's are.

    Args:
        settings: The options of the check.
        read_baseline: What reads the baseline's runs, so that a batch can share them among rows.
        assumed: Findings about how the caller chose the settings.
    """
    problems = Problems()
    inputs = _read_inputs(settings, problems, read_baseline)
    problems.require_none()
    return _assess_and_report(inputs._replace(findings=(*assumed, *inputs.findings)), settings)


def try_baseline(settings: CheckSettings, problems: Problems) -> None:
    """Add to `problems` what is wrong with a baseline's results, before anything is simulated."""
    if not settings.baseline:
        return
    baselines = problems.attempt("baseline", lambda: _read_baselines(settings, read_runs))
    for baseline in baselines or ():
        problems.attempt("baseline", partial(baseline.require_year, "a check"))


def _error_with_advice(
    problems: Problems,
    given: CheckSettings,
    settings: CheckSettings,
    project: StrPath | None,
    inputs: _Inputs,
) -> InputError:
    """Return one error for all the problems, with the values that the runs suggest."""
    from .advice import error_with_command

    # A run's weather station suggests a region and a climate zone.
    located = None
    if inputs.proposed and inputs.proposed.location:
        located = inputs.proposed
    elif inputs.baselines:
        located = inputs.baselines[0]
    likely = {}
    if proposed := _proposed_beside_baseline(settings):
        likely["proposed"] = str(proposed)
    return error_with_command(problems, "check", given, settings, project, located, likely)


def _assess_and_report(inputs: _Inputs, settings: CheckSettings) -> Assessment:
    """Return the assessment of inputs that were read without a problem, and write its reports."""
    assert inputs.baselines
    assert inputs.proposed
    assessment = inputs.plan.assess(inputs.baselines, inputs.proposed, inputs.findings)
    write_requested_reports(assessment, "check", settings)
    return assessment


def _read_inputs(settings: CheckSettings, problems: Problems, read_baseline: RunsReader) -> _Inputs:
    """Return the runs and the plan that `settings` name. What is wrong goes into `problems`."""
    baselines = problems.attempt("baseline", lambda: _read_baselines(settings, read_baseline))
    proposed = problems.attempt("proposed", lambda: _read_proposed(settings))
    plan = plan_check(settings, problems)
    findings: list[Finding] = []
    if baselines and proposed:
        proposed_runs = [proposed]
        if plan.without_renewables:
            proposed_runs.append(plan.without_renewables)
        baselines, findings = without_proposed_runs(baselines, proposed_runs, settings)
    return _Inputs(plan, baselines, proposed, findings)


def _read_baselines(settings: CheckSettings, read: RunsReader) -> list[EnergyUse]:
    """Return every run that the option `baseline` names. Only the first has its design read."""
    choices = reading_choices(settings)
    baselines: list[EnergyUse] = []
    for source in required(settings.baseline, "baseline", "PATH"):
        if isinstance(source, Path):
            baselines += read(source, choices._replace(design=not baselines))
        else:
            baselines.append(source)
    return baselines


def _proposed_beside_baseline(settings: CheckSettings) -> Path | None:
    """Return the proposed run that openstudio-standards left in the baseline's folder, if any."""
    for source in settings.baseline:
        if isinstance(source, Path) and (proposed := proposed_beside(source)):
            return proposed
    return None


def _read_proposed(settings: CheckSettings) -> EnergyUse | None:
    """Return the proposed building, from the option `proposed` or the typed amounts of `use`."""
    if not settings.has("proposed", "use") and (beside := _proposed_beside_baseline(settings)):
        raise InputError(
            "proposed is not given.",
            "The baseline's folder also holds openstudio-standards' proposed run: add --proposed "
            f"{shell_quoted(beside)}.",
        )
    if not settings.use:
        required(settings.proposed, "proposed", "PATH")
    return read_building(settings.proposed, settings.use, settings)
