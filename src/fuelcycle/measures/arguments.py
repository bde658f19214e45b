"""The measures' arguments, made from the options that the commands take."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Final, Literal

from ..domain import InputError, require
from ..options import InjectSettings, ProjectSettings, choices_of


class MeasureSettings(ProjectSettings, InjectSettings):
    """Every option that a measure may have as an argument."""


OPTIONS: Final = MeasureSettings.options
FROM_MODEL: Final = "from the model"
#: What a choice list holds for an option that is left out.
_UNSET = {
    "gwp": "the set's own",
    "fill_from": "no other set",
    "exports": "by the method",
    "onsite_recs": "not stated",
    "building": FROM_MODEL,
    "climate": FROM_MODEL,
}
_DEFAULTS = {
    "factors": "ashrae189",
    "standard": "189.1-2020m",
    "units": "si",
    "meter_basis": "carbon",
}
_UNITS = {"years": "years", "gwp": "years", "prescriptive_renewables": "cost a year"}
_TITLES = {"gwp": "GWP Horizon", "onsite_recs": "On-Site RECs", "offsite": "Off-Site Renewables"}
#: Text arguments that stand in for a choice list, for what the list cannot hold.
_FREE_FORMS = {
    "factor_file": ("factors", "A factor file of your own, in place of the set."),
    "mixed_use": ("building", "Types and areas in place of one type: office=300m2; retail=90m2."),
}


@dataclass(frozen=True, slots=True)
class Argument:
    name: str
    title: str
    description: str
    kind: Literal["Choice", "Boolean", "Integer", "String"]
    default: str | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    units: str | None = None

    @property
    def required(self) -> bool:
        return self.kind in ("Choice", "Boolean")


def argument(name: str) -> Argument:
    title = _TITLES.get(name, name.replace("_", " ").title())
    if name in _FREE_FORMS:
        return Argument(name, title, _FREE_FORMS[name][1], "String")
    option = OPTIONS[name]
    choices = choices_of(name) or {choice: choice for choice in option.choices}
    if option.kind == "flag":
        return Argument(name, title, option.help, "Boolean", "false")
    if choices:
        unset = {_UNSET[name]: _UNSET[name]} if name in _UNSET else {}
        default = _UNSET.get(name) or _DEFAULTS.get(name)
        text = "The type in Tables 7.5.1 and 7.5.2." if name == "building" else option.help
        return Argument(name, title, text, "Choice", default, unset | choices, _UNITS.get(name))
    text = f"{option.help} Part several with a semicolon." if option.many else option.help
    kind: Literal["Integer", "String"] = "Integer" if option.kind == "integer" else "String"
    return Argument(name, title, text, kind, units=_UNITS.get(name))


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

    def arguments(self) -> Any:
        """As an OSArgumentVector."""
        api = require("openstudio", "A measure", "openstudio").measure
        vector = api.OSArgumentVector()
        for own in map(argument, self.argument_names):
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

    def declared_outputs(self) -> Any:
        """As an OSOutputVector."""
        api = require("openstudio", "A measure", "openstudio").measure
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
                is_file = option.kind in ("path", "run") or name == "factor_file"
                given[target] = [_located(runner, part) for part in parts] if is_file else parts
        return MeasureSettings.parse(given, _workflow_folder(runner))


def output_name(name: str) -> str:
    """As OpenStudio's runner respells it, which is how PAT must ask for it: co_2_e_kg."""
    return re.sub(r"(?<=[a-z])(?=\d)|(?<=\d)(?=[a-z])", "_", name)


def _text(user_arguments: Any, name: str) -> str:
    if name not in user_arguments or not user_arguments[name].hasValue():
        return ""
    return str(user_arguments[name].valueAsString()).strip()


def _workflow_folder(runner: Any) -> Path:
    return Path(str(runner.workflow().absoluteRootDir()))


def _located(runner: Any, name: str) -> str:
    """A file in the workflow's file paths, or else the name, to be taken from its folder."""
    found = runner.workflow().findFile(name)
    return str(found.get()) if found.is_initialized() else name


def report_error(runner: Any, error: InputError | OSError) -> bool:
    runner.registerError(str(error))
    return False
