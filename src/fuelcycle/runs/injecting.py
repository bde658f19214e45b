"""`inject`: from settings to changed models, one or many."""

import glob
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Unpack

from ..errors import InputError
from ..files import beside
from ..injection.models import MODEL_SUFFIXES, Injection, Switches, inject_file, inject_object
from ..injection.objects import Plan
from .grid_files import hourly_factors_of
from .loading import factors_of
from .manifest import manifest_rows
from .options import InjectAllOptions, InjectOptions, StrPath, table_of
from .project import merged
from .settings import Settings, settle

_DESTINATIONS = ("output", "in_place", "dry_run")
_PER_MODEL = {n: o for n, o in table_of(InjectOptions).items() if n not in _DESTINATIONS}


def inject(model: StrPath | object, **options: Unpack[InjectOptions]) -> Injection:
    """Write factors into one model: a file, or (in place) an eppy IDF or an OpenStudio Model."""
    settings = settle(options, table_of(InjectOptions))
    if not isinstance(model, str | os.PathLike):
        if settings.get("output") or settings.get("dry_run"):
            raise InputError("A model in memory is changed in place.", "Save it yourself after.")
        return inject_object(model, plan_of(settings), _switches(settings))
    _require_destination(settings)
    path = Path(model)
    output = _output_of(path, Path(path.name), settings, alone=True)
    return inject_file(path, output, plan_of(settings), _switches(settings))


def inject_all(
    models: StrPath | Sequence[StrPath] = (), **options: Unpack[InjectAllOptions]
) -> list[Injection]:
    """Inject into files, folders and globs. A model that fails has its `error` set."""
    listed = [models] if isinstance(models, str | os.PathLike) else models
    return list(run_injections(listed, settle(options, table_of(InjectAllOptions))))


def plan_of(settings: Settings) -> Plan:
    basis = settings.get("meter_basis", "carbon")
    return Plan(factors_of(settings), basis, hourly_factors_of(settings))


def _switches(settings: Settings) -> Switches:
    flags = (settings.get(name, False) for name in ("keep_existing", "request_outputs", "upgrade"))
    keep, request, upgrade = flags
    return Switches(keep, request, upgrade, settings.get("energyplus_version"))


def _require_destination(settings: Settings) -> None:
    chosen = [name for name in _DESTINATIONS if settings.get(name)]
    if not chosen or {"output", "in_place"} <= set(chosen):
        raise InputError("Where to write is not clear.", "Give -o PATH, --in-place or --dry-run.")


def _output_of(path: Path, relative: Path, settings: Settings, *, alone: bool) -> Path | None:
    if settings.get("dry_run"):
        return None
    output: Path = settings.get("output", path)
    if settings.get("in_place") or (alone and output.suffix and not output.is_dir()):
        return output
    return output / relative


def run_injections(models: Sequence[StrPath], settings: Settings) -> Iterator[Injection]:
    _require_destination(settings)
    listed = _manifest(settings)
    shared = None if listed else plan_of(settings)
    found, unmatched = _expand([os.fspath(model) for model in models], settings.get("output"))
    yield from (Injection(Path(error.file or ""), error=str(error)) for error in unmatched)
    if not models:
        found = {path: _common_folder(list(listed)) for path in listed}
    if not found and not unmatched:
        raise InputError("No model is given.", "Name files, folders or globs, or a --manifest.")
    alone = len(models) == 1 and list(found) == [Path(models[0])]
    root = _common_folder(list(found.values()), of_files=False) if found else Path()
    own = {path.resolve(): row for path, row in listed.items()}
    sources = {path.resolve() for path in found}
    plans: dict[str, Plan] = {}
    for path in found:
        try:
            row = own.get(path.resolve(), {}) if own else {}
            if isinstance(row, InputError):
                raise row
            chosen = merged(settings, row)
            if shared is None and str(row) not in plans:
                plans[str(row)] = plan_of(chosen)
            relative = Path(os.path.abspath(path)).relative_to(root)
            output = _output_of(path, relative, settings, alone=alone)
            if output and output.resolve() in sources and output.resolve() != path.resolve():
                raise InputError(
                    f"Its copy would replace the model {output}.", "Choose another -o."
                )
            yield inject_file(path, output, shared or plans[str(row)], _switches(chosen))
        except InputError as error:
            named = str(error) if error.file == str(path) else f"{path}: {error}"
            yield Injection(path, error=named)


def _common_folder(paths: Sequence[Path], *, of_files: bool = True) -> Path:
    try:
        return Path(
            os.path.commonpath([os.path.abspath(p.parent if of_files else p) for p in paths])
        )
    except ValueError as error:
        raise InputError(
            "The models are on several drives.", "Inject a drive at a time."
        ) from error


def _manifest(settings: Settings) -> dict[Path, Settings | InputError]:
    """Each listed model's own settings, or what is wrong with them."""
    rows: dict[Path, Settings | InputError] = {}
    if manifest := settings.get("manifest"):
        for row in manifest_rows(manifest, _PER_MODEL, {"model": ("file", "path")}, {"model"}):
            path = beside(manifest.parent, row.extra("model"))
            if path in rows:
                raise InputError(f"{path} is listed twice.", "Keep one row.", manifest, row.line)
            try:
                rows[path] = row.settings()
            except InputError as error:
                rows[path] = error
    return rows


def _expand(names: list[str], output: Path | None) -> tuple[dict[Path, Path], list[InputError]]:
    """Each model, with the folder that its copy's place is counted from. Windows has no globs."""
    found: dict[Path, Path] = {}
    seen: set[Path] = set()
    unmatched = []
    for name in names:
        path = Path(name)
        if path.is_file() or not (path.is_dir() or glob.has_magic(name)):
            base, files = path.parent, [path]
        else:
            base = next(p for p in (path, *path.parents) if p.is_dir() or p == p.parent)
            matches = [path] if path.is_dir() else map(Path, glob.glob(name, recursive=True))
            files = [file for match in sorted(matches) for file in _models_in(match)]
            # An earlier run's copies are not injected again.
            if output and output.resolve() != base.resolve():
                inside = base.resolve().is_relative_to(output.resolve())
                files = [
                    f for f in files if inside or not f.resolve().is_relative_to(output.resolve())
                ]
        if not files:
            unmatched.append(InputError("No model is found here.", "Check the path.", name))
        for file in files:
            if file.resolve() not in seen:
                seen.add(file.resolve())
                found[file] = base
    return found, unmatched


def _models_in(path: Path) -> list[Path]:
    """Hidden folders, such as an environment's or a repository's own, are passed over."""
    inside = (f for f in path.rglob("*") if "/." not in f"/{f.relative_to(path).as_posix()}")
    files = sorted(inside) if path.is_dir() else [path]
    return [file for file in files if file.suffix.lower() in MODEL_SUFFIXES and file.is_file()]
