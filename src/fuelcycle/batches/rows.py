"""A manifest's rows as settings, each laid over those of its project file."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ..api.input_files import zip_table_of_environment
from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.problems import Problems
from ..files.disk import path_in_folder
from ..options.commands import CheckSettings, EmissionsSettings, ModelSettings, ProjectSettings
from ..options.manifest import ManifestRow, manifest_rows
from ..options.project import read_project

_OPTION_COLUMNS = {**CheckSettings.options, **EmissionsSettings.options, **ModelSettings.options}
#: The columns that a batch reads for itself, each with the other headings that it may have.
_EXTRA_COLUMNS = {"name": ("id",), "project": (), "schema": ()}
#: The columns that can say which building a row is about. The header must have one of them.
_BUILDING_COLUMNS = {
    "baseline",
    "proposed",
    "results",
    "use",
    "project",
    "baseline_model",
    "proposed_model",
}


class ProjectRow(NamedTuple):
    """One row of a manifest, once its cells and its project file have been read."""

    #: The row's name, which is empty if the manifest gives none.
    name: str
    #: The row's settings, or the error that says what is wrong with the row.
    settings: ProjectSettings | InputError
    #: What a study has to say of how the row's models were simulated.
    findings: tuple[Finding, ...] = ()


class RowFiles(NamedTuple):
    """The files that one row names, even if something else is wrong with it."""

    line: int
    reports: tuple[Path, ...]
    #: The row's project file, if it has one.
    project_files: list[Path]
    #: Whatever can be read of its cells and of that file.
    settings: list[ProjectSettings]


def named_files(manifest: Path, *, only_with_reports: bool) -> Iterator[RowFiles]:
    """Yield the files that each row names. A wrong row's inputs must not be lost either."""
    read_project_once = lru_cache(maxsize=256)(_sound_part_of_project)
    for row in _read_manifest(manifest, simulate=True):
        if only_with_reports and not row.cell("report"):
            continue
        settings = _sound_cells(row)
        reports = tuple(report for part in settings for report in part.report)
        project_files = []
        if name := row.cell("project"):
            project_files.append(path_in_folder(manifest.absolute().parent, name))
            settings.append(read_project_once(project_files[0]))
        yield RowFiles(row.line, reports, project_files, settings)


def _sound_cells(row: ManifestRow) -> list[ProjectSettings]:
    """Return the row's settings, or if a cell is wrong, those of each cell that is not."""
    with suppress(InputError):
        return [row.settings(ProjectSettings, ignored=("name",))]
    settings = []
    for column in row.record.cells:
        with suppress(InputError):
            settings.append(row.settings(ProjectSettings, row.record.cells.keys() - {column}))
    return settings


def _sound_part_of_project(path: Path) -> ProjectSettings:
    """Return those of a project file's options that can be read."""
    try:
        return read_project(path, Problems())
    except InputError:
        return ProjectSettings()


def count_rows(manifest: Path, *, simulate: bool) -> int:
    """Return the number of rows in the manifest, without keeping them in memory."""
    return sum(1 for _ in _read_manifest(manifest, simulate=simulate))


def project_rows(manifest: Path, *, simulate: bool) -> Iterator[ProjectRow]:
    """Yield each row's name and settings. A wrong row holds its error, and stops no other."""
    read_project_once = lru_cache(maxsize=256)(read_project)
    for row in _read_manifest(manifest, simulate=simulate):
        settings: ProjectSettings | InputError
        try:
            project_file = row.cell("project")
            if project_file:
                project_path = path_in_folder(manifest.absolute().parent, project_file)
                project = read_project_once(project_path)
            else:
                project = ProjectSettings()
            settings = _row_over_project(row, project)
        except InputError as error:
            settings = error
        yield ProjectRow(row.cell("name"), settings)


def _read_manifest(manifest: Path, *, simulate: bool) -> Iterator[ManifestRow]:
    """Yield the manifest's rows. A column for simulating is an error unless `simulate` is set."""
    # Workers may start in another folder, so every path is made absolute.
    rows = manifest_rows(manifest.absolute(), _OPTION_COLUMNS, _EXTRA_COLUMNS, _BUILDING_COLUMNS)
    for row in rows:
        if not simulate:
            _refuse_model_columns(row, manifest)
        yield row


def _refuse_model_columns(row: ManifestRow, manifest: Path) -> None:
    """Raise an InputError if the row has a column that only a batch that simulates can use."""
    for column in ModelSettings.options:
        if column in row.record.cells:
            raise InputError(
                f"The column {column} is for a batch that simulates.",
                "Add --simulate, or delete it.",
                manifest,
            )


def _row_over_project(row: ManifestRow, project: ProjectSettings) -> ProjectSettings:
    """Return the settings in the row's cells, with those of its project file filling the gaps."""
    row_settings = row.settings(ProjectSettings, ignored=("name",))
    inherited = project.changed(**dict.fromkeys(_options_not_inherited(row_settings), None))
    settings = row_settings.filled_from(inherited)
    if settings.zip and not settings.zip_table:
        # A cluster's workers have environments of their own.
        settings = settings.changed(zip_table=zip_table_of_environment())
    if not settings.report:
        # A name changes only a report. Without it, rows that are otherwise alike are computed once.
        return settings.changed(name=None)
    row_name = " ".join(row.cell("name").split())
    return settings.changed(name=row_name or settings.name)


def _options_not_inherited(row_settings: ProjectSettings) -> list[str]:
    """Return the options of a project file that a row with these cells must not take from it."""
    # One project file may serve many rows, which must not all write its report.
    options = ["report"]
    # A row that gives results has no use for the models that would be simulated in their place.
    if row_settings.has("baseline", "results"):
        options.append("baseline_model")
    if row_settings.has("proposed", "results", "use"):
        options.append("proposed_model")
    return options
