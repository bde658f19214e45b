"""What a measure declares to OpenStudio: its names, its arguments and its outputs."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from .arguments import Argument, MeasureSettings, argument_named, retyped_for_workflow
from .bindings import import_openstudio
from .workflow import given_value_types, read_settings

#: The types of output that the measures have, as measure.xml spells them.
OutputKind = Literal["Boolean", "Double", "String"]
#: This matches the gap between a letter and a digit, in either order.
_LETTER_DIGIT_BOUNDARY = re.compile(r"(?<=[a-z])(?=\d)|(?<=\d)(?=[a-z])")


@dataclass(frozen=True, slots=True)
class Measure:
    """One measure, as both its measure.py and its measure.xml describe it."""

    #: The name of its folder, by which a workflow calls it.
    folder: str
    #: The name of the class in its measure.py.
    class_name: str
    kind: Literal["ModelMeasure", "ReportingMeasure"]
    title: str
    #: What it does, for any reader.
    description: str
    #: How it does that, for a modeler.
    modeler_description: str
    #: Its category in the Building Component Library.
    tag: str
    #: Its arguments, in the order in which they are shown and read.
    argument_names: Sequence[str]
    #: The name of each value that it registers, with its type.
    outputs: Mapping[str, OutputKind] = field(default_factory=dict)

    def arguments(self, model: Any = None) -> Any:
        """Return an OSArgumentVector, in which each argument's type suits the model's workflow."""
        measure_api = import_openstudio().measure
        vector = measure_api.OSArgumentVector()
        given_types = given_value_types(model, self.folder)
        for name in self.argument_names:
            argument = retyped_for_workflow(argument_named(name), given_types.get(name))
            vector.append(_openstudio_argument(argument))
        return vector

    def declared_outputs(self) -> Any:
        """Return an OSOutputVector of the values that the measure may register."""
        measure_api = import_openstudio().measure
        makers_by_kind = {
            "Boolean": measure_api.OSOutput.makeBoolOutput,
            "Double": measure_api.OSOutput.makeDoubleOutput,
            "String": measure_api.OSOutput.makeStringOutput,
        }
        vector = measure_api.OSOutputVector()
        for name, kind in self.outputs.items():
            make_output = makers_by_kind[kind]
            vector.append(make_output(output_name(name)))
        return vector

    def settings(self, runner: Any, user_arguments: Any) -> MeasureSettings:
        """Return the user's settings, from the OSRunner and OSArgumentMap of the measure's run."""
        return read_settings(self.argument_names, runner, user_arguments)


def output_name(name: str) -> str:
    """Return the name as OpenStudio's runner respells it, so that co2e_kg becomes co_2_e_kg.

    The Parametric Analysis Tool must ask for an output by that spelling.
    """
    return _LETTER_DIGIT_BOUNDARY.sub("_", name)


def _openstudio_argument(argument: Argument) -> Any:
    """Return the argument as an OSArgument."""
    argument_class = import_openstudio().measure.OSArgument
    if argument.kind == "Choice":
        values = list(argument.choices)
        labels = list(argument.choices.values())
        os_argument = argument_class.makeChoiceArgument(
            argument.name, values, labels, argument.required
        )
    else:
        makers_by_kind = {
            "Boolean": argument_class.makeBoolArgument,
            "Integer": argument_class.makeIntegerArgument,
            "Double": argument_class.makeDoubleArgument,
            "String": argument_class.makeStringArgument,
        }
        make_argument = makers_by_kind[argument.kind]
        os_argument = make_argument(argument.name, argument.required)
    os_argument.setDisplayName(argument.title)
    os_argument.setDescription(argument.description)
    if argument.units:
        os_argument.setUnits(argument.units)
    if argument.default:
        # Every check box starts clear.
        os_argument.setDefaultValue(False if argument.kind == "Boolean" else argument.default)
    return os_argument
