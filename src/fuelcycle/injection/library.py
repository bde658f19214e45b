"""IDF text to paste into a model."""

from .document import NewObject
from .formats.idf import comment_lines, object_text
from .layouts import IMPACT_OUTPUT, Version, version_text
from .objects import Plan


def library_text(plan: Plan, version: Version) -> str:
    """A set's objects on their own, under its findings."""
    notes = [
        f"{plan.factors}, in the layout of EnergyPlus {version_text(version)}.",
        "Delete the model's own FuelFactors and EnvironmentalImpactFactors first: duplicates count "
        "twice. The layout changed in 9.3 and in 22.2, and the wrong one fails silently.",
        *(finding.message for finding in plan.findings),
    ]
    objects = [
        *plan.fuel_factors(version).values(),
        plan.impact_factors(version),
        NewObject(IMPACT_OUTPUT, {"Reporting Frequency": "Monthly"}),
    ]
    head = "\n".join(line for note in notes for line in comment_lines(note))
    return "\n\n".join((head, *(object_text(item, version) for item in objects))) + "\n"
