"""A measure's README, made from its arguments and outputs."""

from .arguments import Argument, argument_named
from .interface import Measure, output_name

#: A longer list of choices, such as the regions, would swamp the table, and is left out.
_MOST_CHOICES = 20


def readme(measure: Measure) -> bytes:
    """Return the contents of the measure's README.md."""
    paragraphs = [
        f"# {measure.title}",
        measure.description,
        measure.modeler_description,
        "It is part of fuelcycle, and needs OpenStudio 3.9 or later.",
        "## Arguments",
        _argument_table(measure),
    ]
    if measure.outputs:
        paragraphs.append("## Outputs")
        paragraphs.append(", ".join(f"`{output_name(name)}`" for name in measure.outputs))
    return ("\n\n".join(paragraphs) + "\n").encode()


def _argument_table(measure: Measure) -> str:
    """Return a Markdown table that has a row for each of the measure's arguments."""
    lines = [
        "| Argument | Name in a workflow | Type | Default | Meaning |",
        "|---|---|---|---|---|",
    ]
    lines += [_argument_row(argument_named(name)) for name in measure.argument_names]
    return "\n".join(lines)


def _argument_row(argument: Argument) -> str:
    """Return one argument's row of the Markdown table."""
    meaning = argument.description
    if 0 < len(argument.choices) <= _MOST_CHOICES:
        meaning += f" One of: {', '.join(argument.choices)}."
    cells = (argument.title, f"`{argument.name}`", argument.kind, argument.default or "", meaning)
    escaped_cells = [cell.replace("|", "\\|") for cell in cells]
    return f"| {' | '.join(escaped_cells)} |"
