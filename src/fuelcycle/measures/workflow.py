"""Reading the values that an OpenStudio workflow gives to a measure's arguments."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..files.disk import path_in_folder
from ..files.globs import is_pattern, pattern_matches
from ..options.option import Option
from ..options.value_lists import split_values
from ..options.values import file_named_by, without_path_quotes
from .arguments import UNSET_CHOICES, MeasureSettings, argument_named, option_set_by
from .bindings import import_openstudio

#: A workflow may have been written on Windows or elsewhere, so either slash parts its paths.
_PATH_SEPARATOR = re.compile(r"[/\\]")


def given_value_types(model: Any, measure_folder: str) -> dict[str, type]:
    """Return the Python type of each value that the model's workflow gives to one measure.

    Args:
        model: An OpenStudio Model, or None if the measure is being described without one.
        measure_folder: The name of the measure's folder, by which the workflow's steps call it.
    """
    if model is None:
        return {}
    workflow = json.loads(model.workflowJSON().string())
    value_types = {}
    for step in workflow.get("steps") or ():
        step_folder = _PATH_SEPARATOR.split(step.get("measure_dir_name", ""))[-1]
        if step_folder == measure_folder:
            for name, value in (step.get("arguments") or {}).items():
                value_types[name] = type(value)
    return value_types


def read_settings(
    argument_names: Iterable[str], runner: Any, user_arguments: Any
) -> MeasureSettings:
    """Return the settings that the arguments' values make, with their files looked up.

    Where two arguments set one option, as `factors` and `factor_file` do, the later one wins.

    Args:
        runner: The OSRunner that OpenStudio passes to the measure.
        user_arguments: The OSArgumentMap that it passes with the runner.
    """
    values_by_option: dict[str, object] = {}
    for name in argument_names:
        text = _value_as_text(user_arguments, name) or argument_named(name).default
        if not text or text == UNSET_CHOICES.get(name):
            continue
        option = option_set_by(name)
        values = [without_path_quotes(option, value) for value in split_values(option, text, ";")]
        values_by_option[option.name] = [_with_full_path(runner, option, value) for value in values]
    return MeasureSettings.parse(values_by_option, _workflow_folder(runner))


def _value_as_text(user_arguments: Any, name: str) -> str:
    """Return an argument's value as text, whatever its type, or "" if it has none."""
    if name not in user_arguments or not user_arguments[name].hasValue():
        return ""
    argument = user_arguments[name]
    getters_by_kind = {
        "Double": argument.valueAsDouble,
        "Integer": argument.valueAsInteger,
        "Boolean": argument.valueAsBool,
    }
    get_value = getters_by_kind.get(argument.type().valueName(), argument.valueAsString)
    return str(get_value()).strip()


def _with_full_path(runner: Any, option: Option[object], value: str) -> str:
    """Return the value with the file that it names looked up in the workflow's file paths.

    The file may be only the value's end, as in NAME=FILE. A value that names no file, or one
    that is in none of those folders, is returned as it is.
    """
    file_name = value if option.kind in ("path", "run") else file_named_by(option, value)
    if not file_name:
        return value
    for folder in runner.workflow().absoluteFilePaths():
        path = path_in_folder(Path(str(folder)), file_name)
        if _exists_or_matches(path):
            return value.removesuffix(file_name) + str(path)
    return value


def _exists_or_matches(path: Path) -> bool:
    """Return whether the path exists, or is a glob that matches something."""
    if os.path.exists(path):
        return True
    if not is_pattern(path):
        return False
    _base_folder, matches = pattern_matches(path)
    return bool(matches)


def _workflow_folder(runner: Any) -> Path:
    """Return the workflow's root folder, from which relative paths start."""
    # On Windows, the bindings crash on returning a lone path that has an accent, as
    # absoluteRootDir does. A list of paths is safe, so "." is resolved in a copy's list.
    workflow_copy = runner.workflow().clone()
    workflow_copy.resetFilePaths()
    workflow_copy.addFilePath(import_openstudio().path("."))
    return Path(str(workflow_copy.absoluteFilePaths()[0]))
