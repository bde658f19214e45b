"""`inject`: from settings to changed models, one or many."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Unpack

from ..domain.errors import InputError
from ..files.disk import path_in_folder, require_replaceable
from ..files.outputs import Outputs, is_same_file
from ..injection.model_paths import common_folder, find_models
from ..injection.models import EditOptions, Injection, inject_file, inject_object
from ..injection.objects import InjectionPlan
from ..options.commands import InjectAllSettings, InjectSettings
from ..options.manifest import manifest_rows
from ..options.values import StrPath
from .documentation import lists_options
from .factor_sets import factors_of
from .grid_factors import hourly_factors_of
from .input_files import input_files
from .keywords import InjectAllKeywords, InjectKeywords

#: The options that say where to write, which all models share, and those that a manifest can vary.
_DESTINATIONS = ("output", "in_place", "dry_run")
_PER_MODEL = [name for name in InjectSettings.options if name not in _DESTINATIONS]


@lists_options(InjectSettings)
def inject(model: StrPath | object, **options: Unpack[InjectKeywords]) -> Injection:
    """Write emission factors into one model, and return what changed.

    Example:
        >>> first = fuelcycle.inject("examples/proposed.idf", region="RFCW", output="new.idf")
        >>> first.changed
        True
        >>> fuelcycle.inject("new.idf", region="RFCW", in_place=True).changed
        False

    Args:
        model: An IDF, epJSON or OSM file, which needs one of `output`, `in_place` and `dry_run`.
            An eppy `IDF` or an OpenStudio `Model` is changed in place.

    Keyword Args:
        {options}

    Raises:
        InputError: An option or the model is wrong. Nothing has been written.
    """
    return inject_one(model, InjectSettings.parse(options))


def inject_one(model: StrPath | object, settings: InjectSettings) -> Injection:
    """Inject into one file or one model in memory, by settings that are parsed already."""
    if not isinstance(model, str | os.PathLike):
        if settings.output or settings.dry_run:
            raise InputError("A model in memory is changed in place.", "Save it yourself after.")
        return inject_object(model, plan_injection(settings), _switches(settings))
    _require_destination(settings)
    path = Path(model)
    output = _output_of(path, Path(path.name), settings, alone=True)
    _claim_output(Outputs(input_files(settings)), path, output)
    return inject_file(path, output, plan_injection(settings), _switches(settings))


@lists_options(InjectAllSettings)
def inject_all(
    models: StrPath | Sequence[StrPath] = (), **options: Unpack[InjectAllKeywords]
) -> list[Injection]:
    """Write emission factors into many models, and return what changed in each.

    A model that fails has its `error` set, and does not stop the others.

    Example:
        >>> results = fuelcycle.inject_all("examples/*.idf", region="RFCW", output="injected")
        >>> [(result.model.name, result.error) for result in results]
        [('baseline.idf', None), ('proposed.idf', None)]

    Args:
        models: Files, folders or globs. Leave it out to take every model of the `manifest`.

    Keyword Args:
        {options}

    Raises:
        InputError: An option that all the models share is wrong.
    """
    if isinstance(models, str | os.PathLike):
        models = [models]
    return list(run_injections(models, InjectAllSettings.parse(options)))


def plan_injection(settings: InjectSettings) -> InjectionPlan:
    """Return what is to be written into a model: the factors, and their hourly schedule if any."""
    meter_basis = settings.meter_basis or "carbon"
    return InjectionPlan(factors_of(settings), meter_basis, hourly_factors_of(settings))


def _switches(settings: InjectSettings) -> EditOptions:
    """Return the options that say how a model is edited, as `injection/` takes them."""
    return EditOptions(
        settings.keep_existing,
        settings.request_outputs,
        settings.upgrade,
        settings.energyplus_version,
    )


def _require_destination(settings: InjectSettings) -> None:
    """Raise an error unless the options say, in one way, where the changed model goes."""
    has_destination = settings.output or settings.in_place or settings.dry_run
    if not has_destination or (settings.output and settings.in_place):
        raise InputError("Where to write is not clear.", "Give -o PATH, --in-place or --dry-run.")


def _output_of(path: Path, relative: Path, settings: InjectSettings, *, alone: bool) -> Path | None:
    """Return the file that the changed model is written to, or None in a dry run.

    Args:
        path: The model.
        relative: Its place inside the output, if that is a folder.
        settings: The options, of which `output`, `in_place` and `dry_run` count.
        alone: Whether it is the only model, so that the output may be a file's name.
    """
    if settings.dry_run:
        return None
    output = settings.output or path
    names_a_file = alone and output.suffix and not output.is_dir()
    if settings.in_place or names_a_file:
        return output
    return output / relative


def _claim_output(outputs: Outputs, model: Path, output: Path | None) -> None:
    """Note where a model's copy goes, or raise an error if that would lose a file.

    A model may be its own output, since a backup is then kept.
    """
    if output and is_same_file(output, model):
        require_replaceable(output)
    elif output:
        outputs.add(output, f"the copy of {model.name}")


def run_injections(models: Sequence[StrPath], settings: InjectAllSettings) -> Iterator[Injection]:
    """Yield each model's injection as it ends, for the files, folders and globs in `models`."""
    _require_destination(settings)
    manifest = _read_manifest(settings.manifest) if settings.manifest else {}
    if not models and not manifest:
        raise InputError("No model is given.", "Name files, folders or globs, or a --manifest.")
    # Plans are shared among the models whose manifest rows are alike, by the row's text.
    plans: dict[str, InjectionPlan] = {}
    if not manifest:
        # Options that every model shares are wrong for all of them at once, or for none.
        plans[str(InjectSettings())] = plan_injection(settings)
    expanded = {name: find_models(os.fspath(name), settings.output) for name in models or manifest}
    root = common_folder(folder for folder, _ in expanded.values())
    model_by_real_path = {path.resolve(): path for _, files in expanded.values() for path in files}
    row_by_real_path = {path.resolve(): row for path, row in manifest.items()}
    alone = len(models) == 1 and list(model_by_real_path.values()) == [Path(models[0])]
    inputs = [*model_by_real_path.values(), *input_files(settings)]
    for row in manifest.values():
        if not isinstance(row, InputError):
            inputs += input_files(row)
    outputs = Outputs(inputs)
    for name, (_, files) in expanded.items():
        if not files:
            yield Injection(Path(name), error=f"{name}: No model is found here. Check the path.")
    for real_path, path in model_by_real_path.items():
        try:
            row = row_by_real_path.get(real_path, InjectSettings())
            if isinstance(row, InputError):
                raise row
            model_settings = row.filled_from(settings.narrowed_to(InjectSettings))
            if str(row) not in plans:
                plans[str(row)] = plan_injection(model_settings)
            relative = Path(os.path.abspath(path)).relative_to(root)
            output = _output_of(path, relative, settings, alone=alone)
            _claim_output(outputs, path, output)
            yield inject_file(path, output, plans[str(row)], _switches(model_settings))
        except InputError as error:
            message = str(error) if error.file == str(path) else f"{path}: {error}"
            yield Injection(path, error=message)


def _read_manifest(manifest: Path) -> dict[Path, InjectSettings | InputError]:
    """Return, by model, the settings of its row in the manifest, or what is wrong with them."""
    rows: dict[Path, InjectSettings | InputError] = {}
    for row in manifest_rows(manifest, _PER_MODEL, {"model": ("file", "path")}, {"model"}):
        if not row.cell("model"):
            raise InputError("The row names no model.", "Fill it in.", manifest, row.line)
        path = path_in_folder(manifest.parent, row.cell("model"))
        if path in rows:
            raise InputError(f"{path} is listed twice.", "Keep one row.", manifest, row.line)
        try:
            rows[path] = row.settings(InjectSettings)
        except InputError as error:
            rows[path] = error
    return rows
