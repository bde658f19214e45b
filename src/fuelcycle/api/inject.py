"""`inject`: from settings to changed models, one or many."""

from typing import TYPE_CHECKING

from ..options.commands import InjectAllSettings, InjectSettings
from ..options.manifest import manifest_rows
from ..options.values import StrPath
from .factor_sets import factors_of

if TYPE_CHECKING:
    from .keywords import InjectAllKeywords, InjectKeywords

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Unpack

from ..domain.errors import InputError
from ..files.disk import path_in_folder
from ..injection.model_paths import common_folder, expand
from ..injection.models import Injection, Switches, inject_file, inject_object
from ..injection.objects import Plan
from .grid_factors import hourly_factors_of

_DESTINATIONS = ("output", "in_place", "dry_run")
_PER_MODEL = [name for name in InjectSettings.options if name not in _DESTINATIONS]


def inject(model: StrPath | object, **options: "Unpack[InjectKeywords]") -> Injection:
    """Write factors into one model: a file, or (in place) an eppy IDF or an OpenStudio Model."""
    return inject_one(model, InjectSettings.parse(options))


def inject_one(model: StrPath | object, settings: InjectSettings) -> Injection:
    if not isinstance(model, str | os.PathLike):
        if settings.output or settings.dry_run:
            raise InputError("A model in memory is changed in place.", "Save it yourself after.")
        return inject_object(model, plan_of(settings), _switches(settings))
    _require_destination(settings)
    path = Path(model)
    output = _output_of(path, Path(path.name), settings, alone=True)
    return inject_file(path, output, plan_of(settings), _switches(settings))


def inject_all(
    models: StrPath | Sequence[StrPath] = (), **options: "Unpack[InjectAllKeywords]"
) -> list[Injection]:
    """Inject into files, folders and globs. A model that fails has its `error` set."""
    listed = [models] if isinstance(models, str | os.PathLike) else models
    return list(run_injections(listed, InjectAllSettings.parse(options)))


def plan_of(settings: InjectSettings) -> Plan:
    basis = settings.meter_basis or "carbon"
    return Plan(factors_of(settings), basis, hourly_factors_of(settings))


def _switches(settings: InjectSettings) -> Switches:
    return Switches(
        settings.keep_existing,
        settings.request_outputs,
        settings.upgrade,
        settings.energyplus_version,
    )


def _require_destination(settings: InjectSettings) -> None:
    chosen = [name for name in _DESTINATIONS if settings.given.get(name)]
    if not chosen or {"output", "in_place"} <= set(chosen):
        raise InputError("Where to write is not clear.", "Give -o PATH, --in-place or --dry-run.")


def _output_of(path: Path, relative: Path, settings: InjectSettings, *, alone: bool) -> Path | None:
    if settings.dry_run:
        return None
    output = settings.output or path
    if settings.in_place or (alone and output.suffix and not output.is_dir()):
        return output
    return output / relative


def run_injections(models: Sequence[StrPath], settings: InjectAllSettings) -> Iterator[Injection]:
    _require_destination(settings)
    listed = _manifest(settings)
    if not models and not listed:
        raise InputError("No model is given.", "Name files, folders or globs, or a --manifest.")
    # Options that every model shares are wrong for all of them at once, or for none.
    plans = {} if listed else {str(InjectSettings()): plan_of(settings)}
    expanded = {name: expand(os.fspath(name), settings.output) for name in models or listed}
    root = common_folder(base for base, _ in expanded.values())
    found = {path.resolve(): path for _, files in expanded.values() for path in files}
    rows = {path.resolve(): row for path, row in listed.items()}
    alone = len(models) == 1 and list(found.values()) == [Path(models[0])]
    for name in (name for name, (_, files) in expanded.items() if not files):
        yield Injection(Path(name), error=f"{name}: No model is found here. Check the path.")
    for real, path in found.items():
        try:
            row = rows.get(real, InjectSettings())
            if isinstance(row, InputError):
                raise row
            chosen = row.over(settings.only(InjectSettings))
            if str(row) not in plans:
                plans[str(row)] = plan_of(chosen)
            relative = Path(os.path.abspath(path)).relative_to(root)
            output = _output_of(path, relative, settings, alone=alone)
            if output and output.exists() and found.get(output.resolve(), path) != path:
                raise InputError(f"Its copy would replace the model {output}.", "Change -o.")
            yield inject_file(path, output, plans[str(row)], _switches(chosen))
        except InputError as error:
            named = str(error) if error.file == str(path) else f"{path}: {error}"
            yield Injection(path, error=named)


def _manifest(settings: InjectAllSettings) -> dict[Path, InjectSettings | InputError]:
    """Each listed model's own settings, or what is wrong with them."""
    rows: dict[Path, InjectSettings | InputError] = {}
    if manifest := settings.manifest:
        for row in manifest_rows(manifest, _PER_MODEL, {"model": ("file", "path")}, {"model"}):
            if not row.extra("model"):
                raise InputError("The row names no model.", "Fill it in.", manifest, row.line)
            path = path_in_folder(manifest.parent, row.extra("model"))
            if path in rows:
                raise InputError(f"{path} is listed twice.", "Keep one row.", manifest, row.line)
            try:
                rows[path] = row.settings(InjectSettings)
            except InputError as error:
                rows[path] = error
    return rows
