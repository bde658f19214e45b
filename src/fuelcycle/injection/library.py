"""IDF text to paste into a model."""

from .document import NewObject
from .formats.idf import comment_lines, object_text
from .layouts import IMPACT_OUTPUT, Version, version_text
from .objects import InjectionPlan


def library_text(plan: InjectionPlan, version: Version) -> str:
    """Return the plan's objects as IDF text, under comments that give advice and its findings."""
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
    header = "\n".join(line for note in notes for line in comment_lines(note))
    object_texts = [object_text(new, version) for new in objects]
    return "\n\n".join([header, *object_texts]) + "\n"
