"""A measure's README, made from its arguments and outputs."""

from .arguments import argument
from .interface import Measure, output_name

_MOST_CHOICES = 20


def readme(measure: Measure) -> bytes:
    lines = [f"# {measure.title}", "", measure.description, "", measure.modeler_description, ""]
    lines += ["It is part of fuelcycle, and needs OpenStudio 3.9 or later.", "", "## Arguments", ""]
    lines += [
        "| Argument | Name in a workflow | Type | Default | Meaning |",
        "|---|---|---|---|---|",
    ]
    for own in map(argument, measure.argument_names):
        listed = 0 < len(own.choices) <= _MOST_CHOICES
        choices = f" One of: {', '.join(own.choices)}." if listed else ""
        cells = (own.title, f"`{own.name}`", own.kind, own.default or "", own.description + choices)
        lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
    if measure.outputs:
        lines += ["", "## Outputs", "", ", ".join(f"`{output_name(n)}`" for n in measure.outputs)]
    return "\n".join([*lines, ""]).encode()
