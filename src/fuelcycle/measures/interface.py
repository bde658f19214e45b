"""What a measure declares to OpenStudio."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..domain.errors import import_optional
from ..files.disk import path_in_folder
from ..files.globs import is_pattern, pattern_matches
from ..options.option import Option
from ..options.values import file_in
from .arguments import _FREE_FORMS, _NUMBERS, _UNSET, OPTIONS, Argument, MeasureSettings, argument


def _fitted(own: Argument, given: type | None) -> Argument:
    """OpenStudio refuses a JSON number for text or a choice, and words for a number."""
    if given in (int, float) and own.kind in ("Choice", "String", "Boolean"):
        return replace(own, kind="Integer" if given is int else "Double", default=None)
    if given is str and own.name in _NUMBERS:
        return replace(own, kind="String")
    return own


@dataclass(frozen=True, slots=True)
class Measure:
    """What measure.py and measure.xml both say of a measure."""

    folder: str
    class_name: str
    kind: str
    title: str
    description: str
    modeler_description: str
    tag: str
    argument_names: Sequence[str]
    #: Each registered value, with its type.
    outputs: Mapping[str, str] = field(default_factory=dict)

    def arguments(self, model: Any = None) -> Any:
        """As an OSArgumentVector, in which each takes the kind of value that the workflow gives."""
        api = import_optional("openstudio", "A measure", "openstudio").measure
        vector = api.OSArgumentVector()
        given = self._given_kinds(model)
        for own in (_fitted(argument(name), given.get(name)) for name in self.argument_names):
            if own.kind == "Choice":
                lists = list(own.choices), list(own.choices.values())
                made = api.OSArgument.makeChoiceArgument(own.name, *lists, own.required)
            else:
                maker = f"make{'Bool' if own.kind == 'Boolean' else own.kind}Argument"
                made = getattr(api.OSArgument, maker)(own.name, own.required)
            made.setDisplayName(own.title)
            made.setDescription(own.description)
            if own.units:
                made.setUnits(own.units)
            if own.default:
                made.setDefaultValue(False if own.kind == "Boolean" else own.default)
            vector.append(made)
        return vector

    def _given_kinds(self, model: Any) -> dict[str, type]:
        """The type of each value that the model's workflow has for this measure."""
        steps = json.loads(model.workflowJSON().string()).get("steps") if model is not None else ()
        return {
            name: type(value)
            for step in steps or ()
            if re.split(r"[/\\]", step.get("measure_dir_name", ""))[-1] == self.folder
            for name, value in (step.get("arguments") or {}).items()
        }

    def declared_outputs(self) -> Any:
        """As an OSOutputVector."""
        api = import_optional("openstudio", "A measure", "openstudio").measure
        vector = api.OSOutputVector()
        for name, kind in self.outputs.items():
            maker = f"make{'Bool' if kind == 'Boolean' else kind}Output"
            vector.append(getattr(api.OSOutput, maker)(output_name(name)))
        return vector

    def settings(self, runner: Any, user_arguments: Any) -> MeasureSettings:
        given: dict[str, object] = {}
        for name in self.argument_names:
            text = _text(user_arguments, name) or argument(name).default
            if text and text != _UNSET.get(name):
                target = _FREE_FORMS.get(name, (name,))[0]
                option = OPTIONS[target]
                parts = [p.strip() for p in text.split(";") if p.strip()] if option.many else [text]
                given[target] = [_located(runner, option, part) for part in parts]
        return MeasureSettings.parse(given, _workflow_folder(runner))


def output_name(name: str) -> str:
    """As OpenStudio's runner respells it, which is how PAT must ask for it: co_2_e_kg."""
    return re.sub(r"(?<=[a-z])(?=\d)|(?<=\d)(?=[a-z])", "_", name)


def _text(user_arguments: Any, name: str) -> str:
    if name not in user_arguments or not user_arguments[name].hasValue():
        return ""
    given = user_arguments[name]
    read = {
        "Double": given.valueAsDouble,
        "Integer": given.valueAsInteger,
        "Boolean": given.valueAsBool,
    }
    return str(read.get(given.type().valueName(), given.valueAsString)()).strip()


def _workflow_folder(runner: Any) -> Path:
    # On Windows, the bindings crash on returning a lone path that has an accent, as
    # absoluteRootDir does. A list of paths is safe.
    probe = runner.workflow().clone()
    probe.resetFilePaths()
    probe.addFilePath(import_optional("openstudio", "A measure", "openstudio").path("."))
    return Path(str(probe.absoluteFilePaths()[0]))


def _located(runner: Any, option: Option[object], text: str) -> str:
    """A file or a folder in the workflow's file paths, or else the name as it is."""
    name = text if option.kind in ("path", "run") else file_in(option, text)
    for folder in runner.workflow().absoluteFilePaths() if name else ():
        path = path_in_folder(Path(str(folder)), name or "")
        if os.path.exists(path) or (is_pattern(path) and pattern_matches(path)[1]):
            return text.removesuffix(name or "") + str(path)
    return text
