"""`check`: from settings to an `Assessment`."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Unpack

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
from ..results.energyplus.runs.folders import companions, proposed_beside, standards_folder_of
from ..results.read import read_runs
from .check_plan import CheckPlan, plan_check
from .energy_uses import reading_choices, use_at, use_of
from .reports import write_requested_reports

if TYPE_CHECKING:
    from .keywords import CheckKeywords

#: Reads the runs in a path. A batch passes one that caches.
RunsReader = Callable[[Path, ReadChoices], Sequence[EnergyUse]]


class _Inputs(NamedTuple):
    plan: CheckPlan
    baselines: Sequence[EnergyUse] | None
    proposed: EnergyUse | None
    findings: Sequence[Finding]


def check(project: StrPath | None = None, **options: "Unpack[CheckKeywords]") -> Assessment:
    """Check a proposed building against its baseline. Options win over the project file's keys."""
    return check_with_settings(project, options)[0]


def check_with_settings(
    project: StrPath | None, options: object
) -> tuple[Assessment, CheckSettings]:
    problems = Problems()
    given = CheckSettings.parse(options, problems=problems)
    settings = with_project(project, given)
    try:
        inputs = _read(settings, problems, read_runs)
        if problems.found:
            from .advice import advised

            use = (
                inputs.proposed
                if inputs.proposed and inputs.proposed.location
                else next(iter(inputs.baselines or ()), None)
            )
            beside = _proposed_beside(settings)
            raise advised(
                problems, "check", given, project, use, {"proposed": str(beside)} if beside else {}
            )
        return _assess(inputs, settings), settings
    except InputError as error:
        # With no other options, a wrong value can only be the project file's.
        if project and given.given.keys() <= {"report", "units"} and len(problems.found) < 2:
            raise error.at(project) from None
        raise


def run_check(
    settings: CheckSettings, read_baseline: RunsReader = read_runs, assumed: Sequence[Finding] = ()
) -> Assessment:
    problems = Problems()
    inputs = _read(settings, problems, read_baseline)
    problems.require_none()
    return _assess(inputs._replace(findings=(*assumed, *inputs.findings)), settings)


def try_baseline(settings: CheckSettings, problems: Problems) -> None:
    """Find what is wrong with a baseline's results, before the proposed building is simulated."""
    if settings.baseline:
        for use in problems.attempt("baseline", lambda: _baselines(settings, read_runs)) or ():
            problems.attempt("baseline", partial(use.require_year, "a check"))


def _assess(inputs: _Inputs, settings: CheckSettings) -> Assessment:
    assert inputs.baselines
    assert inputs.proposed
    assessment = inputs.plan.assess(inputs.baselines, inputs.proposed, inputs.findings)
    write_requested_reports(assessment, "check", settings)
    return assessment


def _read(settings: CheckSettings, problems: Problems, read_baseline: RunsReader) -> _Inputs:
    baselines = problems.attempt("baseline", lambda: _baselines(settings, read_baseline))
    proposed = problems.attempt("proposed", lambda: _proposed(settings))
    plan = plan_check(settings, problems)
    findings: list[Finding] = []
    if baselines and proposed:
        baselines, findings = _without_strays(
            baselines, [proposed, plan.without_renewables], settings
        )
    return _Inputs(plan, baselines, proposed, findings)


def _baselines(settings: CheckSettings, read: RunsReader) -> list[EnergyUse]:
    choices = reading_choices(settings)
    baselines: list[EnergyUse] = []
    for source in required(settings.baseline, "baseline", "PATH"):
        own = choices._replace(design=not baselines)
        baselines += read(source, own) if isinstance(source, Path) else [source]
    return baselines


def _proposed_beside(settings: CheckSettings) -> Path | None:
    folders = (proposed_beside(path) for path in settings.baseline if isinstance(path, Path))
    return next(filter(None, folders), None)


def _proposed(settings: CheckSettings) -> EnergyUse | None:
    if not settings.has("proposed", "use") and (beside := _proposed_beside(settings)):
        raise InputError(
            "proposed is not given.",
            "The baseline's folder also holds openstudio-standards' proposed run: add --proposed "
            f"{shell_quoted(beside)}.",
        )
    source = settings.proposed if settings.use else required(settings.proposed, "proposed", "PATH")
    return use_of(source, settings.use, settings)


def _without_strays(
    baselines: list[EnergyUse], others: Sequence[EnergyUse | None], settings: CheckSettings
) -> tuple[list[EnergyUse], list[Finding]]:
    """The baseline's runs, less a proposed one that lies in their folder."""
    own = {file for use in others if use and use.path for file in _same_run(use.path)}
    kept = [use for use in baselines if not (use.path and use.path.resolve() in own)] or baselines
    findings = [
        Finding(
            "proposed-in-baseline",
            f"{use.name} is a run of the proposed building, so it is left out of the baseline.",
        )
        for use in baselines
        if all(use is not other for other in kept)
    ]
    if findings and len({use.rotation for use in baselines} - {None}) == len(baselines) > 2:
        findings.append(
            Finding("same-run", "The proposed building is one of the baseline's rotations.")
        )
    if findings and kept[0].design is None and kept[0].path:
        kept[0] = use_at(kept[0].path, settings)
    folders = {use.path and standards_folder_of(use.path) for use in kept}
    if len(folders) == 1 and folders <= {s for s in settings.baseline if isinstance(s, Path)}:
        listed = ", ".join(use.name for use in kept)
        message = f"Of the runs that openstudio-standards left, the baseline is {listed}."
        findings.append(Finding("baseline-chosen", message))
    return kept, findings


def _same_run(path: Path) -> list[Path]:
    return [file.resolve() for file in (path, *companions(path))]
