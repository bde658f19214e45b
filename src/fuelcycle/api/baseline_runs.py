"""Which of the runs in a baseline's folder are the baseline's."""

from collections.abc import Sequence
from pathlib import Path

from ..domain.findings import Finding
from ..options.commands import CheckSettings
from ..results.energy_use import EnergyUse
from ..results.energyplus.runs.folders import other_files_of_run, standards_folder_of
from .energy_uses import read_source


def without_proposed_runs(
    baselines: Sequence[EnergyUse], proposed_runs: Sequence[EnergyUse], settings: CheckSettings
) -> tuple[list[EnergyUse], list[Finding]]:
    """Return the baseline's runs, less any proposed one in their folder, and findings on that.

    Args:
        baselines: Every run that the option `baseline` named.
        proposed_runs: The proposed building's run, and its run without renewables if it has one.
        settings: The check's options, by which a run is read again.
    """
    proposed_files = _files_of(proposed_runs)
    kept, strays = [], []
    for run in baselines:
        if run.path and run.path.resolve() in proposed_files:
            strays.append(run)
        else:
            kept.append(run)
    if not kept:
        # The same run is on both sides, which the check itself reports.
        kept, strays = strays, []
    findings = _stray_findings(strays, baselines)
    # Only the first run had its design read, and that may be the one that was left out.
    if strays and kept[0].design is None and kept[0].path:
        kept[0] = read_source(kept[0].path, settings)
    if _are_from_a_standards_folder(kept, settings):
        listed = ", ".join(run.name for run in kept)
        message = f"Of the runs that openstudio-standards left, the baseline is {listed}."
        findings.append(Finding("baseline-chosen", message))
    return kept, findings


def _files_of(runs: Sequence[EnergyUse]) -> set[Path]:
    """Return the real path of each result file of these runs, whether or not it was read."""
    files = set()
    for run in runs:
        if run.path:
            files |= {file.resolve() for file in (run.path, *other_files_of_run(run.path))}
    return files


def _stray_findings(strays: Sequence[EnergyUse], baselines: Sequence[EnergyUse]) -> list[Finding]:
    """Return what to say of proposed runs, the `strays`, that lay among all the `baselines`."""
    findings = [
        Finding(
            "proposed-in-baseline",
            f"{run.name} is a run of the proposed building, so it is left out of the baseline.",
        )
        for run in strays
    ]
    angles = {run.rotation for run in baselines} - {None}
    each_faces_its_own_way = len(angles) == len(baselines) > 2
    if strays and each_faces_its_own_way:
        findings.append(
            Finding("same-run", "The proposed building is one of the baseline's rotations.")
        )
    return findings


def _are_from_a_standards_folder(runs: Sequence[EnergyUse], settings: CheckSettings) -> bool:
    """Return whether the user named an openstudio-standards folder, and these were picked in it."""
    folders = {standards_folder_of(run.path) if run.path else None for run in runs}
    named = {source for source in settings.baseline if isinstance(source, Path)}
    return len(folders) == 1 and folders <= named
