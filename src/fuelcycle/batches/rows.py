"""A manifest's rows as settings, each over its project file."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ..domain.errors import InputError
from ..files.disk import path_in_folder
from ..options.commands import CheckSettings, EmissionsSettings, ModelSettings, ProjectSettings
from ..options.manifest import ManifestRow, manifest_rows
from ..options.project import read_project

_CHECKED = {**CheckSettings.options, **EmissionsSettings.options}
_EXTRAS = {"name": ("id",), "project": (), "schema": ()}
_SOURCES = {"baseline", "proposed", "results", "use", "project"}


class Listing(NamedTuple):
    name: str
    #: Or what is wrong with them.
    settings: ProjectSettings | InputError


def _rows(manifest: Path, *, simulate: bool) -> Iterator[ManifestRow]:
    columns = {**_CHECKED, **ModelSettings.options}
    # Workers may start in another folder, so every path is made absolute.
    for row in manifest_rows(
        manifest.absolute(), columns, _EXTRAS, {*_SOURCES, "baseline_model", "proposed_model"}
    ):
        if not simulate and (
            models := [name for name in ModelSettings.options if name in row.record.cells]
        ):
            raise InputError(
                f"The column {models[0]} is for a batch that simulates.",
                "Add --simulate, or delete it.",
                manifest,
            )
        yield row


def count_rows(manifest: Path, *, simulate: bool) -> int:
    return sum(1 for _ in _rows(manifest, simulate=simulate))


def listings(manifest: Path, *, simulate: bool) -> Iterator[Listing]:
    project = lru_cache(maxsize=256)(read_project)
    for row in _rows(manifest, simulate=simulate):
        try:
            named = row.extra("project")
            shared = (
                project(path_in_folder(manifest.absolute().parent, named))
                if named
                else ProjectSettings()
            )
            yield Listing(row.extra("name"), _merged(row, shared))
        except InputError as error:
            yield Listing(row.extra("name"), error)


def _merged(row: ManifestRow, shared: ProjectSettings) -> ProjectSettings:
    own = row.settings(ProjectSettings, ignored=("name",))
    # One project file may serve many rows, which must not all write its report.
    dropped = ["report", *(f"{side}_model" for side in ("baseline", "proposed") if own.has(side))]
    dropped += ["baseline_model", "proposed_model"] * own.has("results") + [
        "proposed_model"
    ] * own.has("use")
    settings = own.over(shared.changed(**dict.fromkeys(dropped)))
    # A row's name changes only its report, so rows that are otherwise alike are computed once.
    return settings.changed(
        name=" ".join(row.extra("name").split()) or settings.name if settings.report else None
    )
