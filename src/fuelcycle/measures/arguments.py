"""The measures' arguments, made from the options that the commands take."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Final, Literal

from ..options.choices import choices_of
from ..options.commands import InjectSettings, ProjectSettings


class MeasureSettings(ProjectSettings, InjectSettings):
    """Every option that a measure may have as an argument."""


OPTIONS: Final = MeasureSettings.options
FROM_MODEL: Final = "from the model"
#: What a choice list holds for an option that is left out.
_UNSET = {
    "gwp": "the set's own",
    "alteration": "not an alteration",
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
_NUMBERS: Final[Mapping[str, Literal["Integer", "Double"]]] = {
    "gwp": "Integer",
    "prescriptive_renewables": "Double",
    "utc_offset": "Double",
}
_TITLES = {
    "name": "Project Name",
    "utc_offset": "UTC Offset",
    "gwp": "GWP Horizon",
    "onsite_recs": "On-Site RECs",
    "offsite": "Off-Site Renewables",
}
#: Text arguments that stand in for a choice list, for what the list cannot hold.
_FREE_FORMS = {
    "factor_file": ("factors", "A factor file of your own, in place of the set."),
    "standard_file": ("standard", "A standard file of your own, in place of the standard."),
    "mixed_use": ("building", "Types and areas in place of one type: office=300m2; retail=90m2."),
}


@dataclass(frozen=True, slots=True)
class Argument:
    name: str
    title: str
    description: str
    kind: Literal["Choice", "Boolean", "Integer", "Double", "String"]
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
    if name in _NUMBERS:
        return Argument(
            name,
            title,
            option.help.replace("horizon", "horizon, 20 or 100"),
            _NUMBERS[name],
            units=_UNITS.get(name),
        )
    if choices and name != "also":
        unset = {_UNSET[name]: _UNSET[name]} if name in _UNSET else {}
        default = _UNSET.get(name) or _DEFAULTS.get(name)
        text = "The type in Tables 7.5.1 and 7.5.2." if name == "building" else option.help
        return Argument(name, title, text, "Choice", default, unset | choices, _UNITS.get(name))
    text = f"{option.help} Separate several values with semicolons." if option.many else option.help
    kind: Literal["Integer", "String"] = "Integer" if option.kind == "integer" else "String"
    return Argument(name, title, text, kind, units=_UNITS.get(name))
