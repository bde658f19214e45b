"""The measures' arguments, made from the options that the commands take."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Final, Literal, NamedTuple

from ..options.choices import choices_of
from ..options.commands import InjectSettings, ProjectSettings
from ..options.option import Option

#: The types of argument that OpenStudio has, as measure.xml spells them.
ArgumentKind = Literal["Choice", "Boolean", "Integer", "Double", "String"]


class MeasureSettings(ProjectSettings, InjectSettings):
    """A record of every option that a measure may have as an argument."""


class _FreeTextArgument(NamedTuple):
    """A text argument that stands in for a choice list, for what the list cannot hold."""

    #: The name of the option that it sets.
    option: str
    description: str


_FROM_MODEL = "from the model"
#: A choice list must have a value, so each of these has an entry for leaving its option out.
UNSET_CHOICES: Final = {
    "gwp": "the set's own",
    "alteration": "not an alteration",
    "fill_from": "no other set",
    "exports": "by the method",
    "onsite_recs": "not stated",
    "building": _FROM_MODEL,
    "climate": _FROM_MODEL,
}
#: The entry that each of the other choice lists starts on.
_DEFAULT_CHOICES = {
    "factors": "ashrae189",
    "standard": "189.1-2020m",
    "units": "si",
    "meter_basis": "carbon",
}
_UNITS = {"years": "years", "gwp": "years", "prescriptive_renewables": "cost a year"}
#: The options that are text on the command line, but numbers in a measure.
_NUMBER_KINDS: Final[Mapping[str, ArgumentKind]] = {
    "gwp": "Integer",
    "prescriptive_renewables": "Double",
    "utc_offset": "Double",
}
#: The titles that are more than the option's name with capitals.
_TITLES = {
    "name": "Project Name",
    "utc_offset": "UTC Offset",
    "gwp": "GWP Horizon",
    "onsite_recs": "On-Site RECs",
    "offsite": "Off-Site Renewables",
}
_FREE_TEXT_ARGUMENTS = {
    "factor_file": _FreeTextArgument("factors", "A factor file of your own, in place of the set."),
    "standard_file": _FreeTextArgument(
        "standard", "A standard file of your own, in place of the standard."
    ),
    "mixed_use": _FreeTextArgument(
        "building", "Types and areas in place of one type: office=300m2; retail=90m2."
    ),
}


@dataclass(frozen=True, slots=True)
class Argument:
    """One argument of a measure, as measure.xml, the README and OpenStudio's forms show it."""

    #: The name by which a workflow gives it.
    name: str
    #: The name that a person sees.
    title: str
    description: str
    kind: ArgumentKind
    #: The default, as measure.xml spells it.
    default: str | None = None
    #: Each value of a choice list, with the words that show it.
    choices: Mapping[str, str] = field(default_factory=dict)
    units: str | None = None

    @property
    def required(self) -> bool:
        """Return whether the argument must have a value, as a choice list and a check box must."""
        return self.kind in ("Choice", "Boolean")


def option_set_by(argument_name: str) -> Option[object]:
    """Return the option that an argument sets, which most often has the same name."""
    if argument_name in _FREE_TEXT_ARGUMENTS:
        return MeasureSettings.options[_FREE_TEXT_ARGUMENTS[argument_name].option]
    return MeasureSettings.options[argument_name]


def argument_named(name: str) -> Argument:
    """Return the argument of this name, whose type and description follow from its option."""
    title = _TITLES.get(name, name.replace("_", " ").title())
    if name in _FREE_TEXT_ARGUMENTS:
        return Argument(name, title, _FREE_TEXT_ARGUMENTS[name].description, kind="String")
    option = MeasureSettings.options[name]
    units = _UNITS.get(name)
    if option.kind == "flag":
        return Argument(name, title, option.help, kind="Boolean", default="false")
    if name in _NUMBER_KINDS:
        # A number has no list to show the GWP horizons, so the description names them.
        description = option.help.replace("horizon", "horizon, 20 or 100")
        return Argument(name, title, description, kind=_NUMBER_KINDS[name], units=units)
    choices = choices_of(name) or {choice: choice for choice in option.choices}
    # `also` may name several standards, and a choice list gives only one.
    if choices and name != "also":
        return _choice_argument(option, title, choices)
    description = option.help
    if option.repeatable:
        description += " Separate several values with semicolons."
    kind: ArgumentKind = "Integer" if option.kind == "integer" else "String"
    return Argument(name, title, description, kind=kind, units=units)


def _choice_argument(option: Option[object], title: str, choices: Mapping[str, str]) -> Argument:
    """Return a choice list, which starts on its entry for leaving the option out if it has one."""
    name = option.name
    default = _DEFAULT_CHOICES.get(name)
    if name in UNSET_CHOICES:
        default = UNSET_CHOICES[name]
        choices = {default: default, **choices}
    # The list holds one type, while the option's help speaks of mixed use too.
    description = "The type in Tables 7.5.1 and 7.5.2." if name == "building" else option.help
    return Argument(
        name,
        title,
        description,
        kind="Choice",
        default=default,
        choices=choices,
        units=_UNITS.get(name),
    )


def retyped_for_workflow(argument: Argument, given_type: type | None) -> Argument:
    """Return the argument, with a type that lets OpenStudio accept the workflow's value for it.

    OpenStudio refuses a JSON number for text or a choice, and words for a number.

    Args:
        given_type: The Python type of the value in the workflow file, or None if it gives none.
    """
    if given_type in (int, float) and argument.kind in ("Choice", "String", "Boolean"):
        return replace(argument, kind="Integer" if given_type is int else "Double", default=None)
    if given_type is str and argument.name in _NUMBER_KINDS:
        return replace(argument, kind="String")
    return argument
