"""Writing factors into a model, whatever its format."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY, find_fuel
from ..domain.names import normalized_name
from ..domain.quantities import POLLUTANTS
from . import layouts
from .document import Document, ExistingObject, NewObject
from .formats.osm import OsmDocument
from .objects import HOURLY_SCHEDULE, InjectionPlan

#: Names that FuelFactors took before 9.3.
_OLD_FUEL_NAMES = {"distillateoil": "fuel_oil_1", "residualoil": "fuel_oil_2"}
#: In g/MJ. A CO factor above this, and above the CO2 factor, is taken for a misplaced CO2 factor.
_MOST_PLAUSIBLE_CO = 10
#: The verbs that the changes in an `EditLog` start with, and how each reads in a dry run.
_DRY_RUN_VERBS = {
    "added": "would add",
    "dropped": "would drop",
    "replaced": "would replace",
    "requested": "would request",
    "set": "would set",
    "wrote": "would write",
}

#: A model's FuelFactors by fuel. A model may have several for one fuel.
_FactorsByFuel = dict[str, list[ExistingObject]]


@dataclass
class EditLog:
    """What an edit did, in words for the user."""

    changes: list[str] = field(default_factory=list)
    #: Pollutant values and schedules that the replaced objects had, and the new ones have not.
    dropped: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def in_dry_run_words(change: str) -> str:
    """Return a change as one that is not made, so that "wrote X" becomes "would write X"."""
    verb, _, rest = change.partition(" ")
    return f"{_DRY_RUN_VERBS.get(verb, verb)} {rest}"


def put_factors(
    document: Document, plan: InjectionPlan, log: EditLog, *, keep_existing: bool = False
) -> None:
    """Write the plan's factors into the model, and record in `log` what that changed.

    The model's own factors are all removed, unless `keep_existing` is set. In that case they
    stay, and only the objects that the model lacks are added.
    """
    old_factors = _fuel_factors_in(document)
    old_impacts = document.find(layouts.IMPACT_FACTORS)
    new_factors = plan.fuel_factors(document.version)
    if keep_existing:
        _review_kept_factors(document, old_factors, old_impacts, log)
        new_factors = {fuel: new for fuel, new in new_factors.items() if fuel not in old_factors}
        outgoing_factors = {}
    else:
        outgoing_factors = old_factors

    _put_fuel_factors(document, outgoing_factors, new_factors, log)
    if new_factors and document.needs_every_number:
        log.findings += _zero_filled_findings(plan, new_factors)

    if not (keep_existing and old_impacts):
        _replace_objects(document, old_impacts, plan.impact_factors(document.version))
        verb = "replaced" if old_impacts else "added"
        log.changes.append(f"{verb} {layouts.IMPACT_FACTORS}")
    if not document.find(layouts.IMPACT_OUTPUT):
        document.add(NewObject(layouts.IMPACT_OUTPUT, {"Reporting Frequency": "Monthly"}))
        log.changes.append(f"added {layouts.IMPACT_OUTPUT}")

    outgoing_electricity = outgoing_factors.get(ELECTRICITY, [])
    had_schedule = any(old[layouts.schedule_field("co2")] for old in outgoing_electricity)
    if ELECTRICITY in new_factors and (plan.hourly or had_schedule):
        _put_hourly_schedule(document, plan, log)


def _fuel_factors_in(document: Document) -> _FactorsByFuel:
    """Return the model's FuelFactors by fuel. An unknown fuel keeps the model's name for it."""
    by_fuel: _FactorsByFuel = {}
    for factors in document.find(layouts.FUEL_FACTORS):
        name = factors[layouts.FUEL_FIELD]
        fuel = find_fuel(name) or _OLD_FUEL_NAMES.get(normalized_name(name), name)
        by_fuel.setdefault(fuel, []).append(factors)
    return by_fuel


def _put_fuel_factors(
    document: Document,
    old_factors: _FactorsByFuel,
    new_factors: Mapping[str, NewObject],
    log: EditLog,
) -> None:
    """Replace the old FuelFactors with the new. A fuel that has no new one is left with none."""
    for fuel in dict.fromkeys((*new_factors, *old_factors)):
        old_objects = old_factors.get(fuel, [])
        new = new_factors.get(fuel)
        for old in old_objects:
            lost = [*_lost_pollutants(old, new), *_lost_schedules(document, old, new)]
            if lost:
                log.dropped.append(f"{old[layouts.FUEL_FIELD]}: {', '.join(lost)}")
        _replace_objects(document, old_objects, new)
    if new_factors:
        log.changes.append(f"wrote FuelFactors for {', '.join(new_factors)}")
    replaced_count = sum(len(objects) for objects in old_factors.values())
    if replaced_count:
        log.changes.append(f"replaced {replaced_count} existing FuelFactors")


def _replace_objects(
    document: Document, old_objects: list[ExistingObject], new: NewObject | None
) -> None:
    """Remove the old objects. The new one, if there is one, takes the place of the first."""
    if new is None:
        for old in old_objects:
            document.remove(old)
    elif old_objects:
        first, *duplicates = old_objects
        for duplicate in duplicates:
            document.remove(duplicate)
        document.replace(first, new)
    else:
        document.add(new)


def _put_hourly_schedule(document: Document, plan: InjectionPlan, log: EditLog) -> None:
    """Write the plan's hourly schedule, if it has one, and remove any from an earlier injection."""
    schedules = document.find(layouts.SCHEDULE_FILE)
    earlier = [schedule for schedule in schedules if schedule["Name"] == HOURLY_SCHEDULE]
    new = plan.hourly_schedule()
    _replace_objects(document, earlier, new)
    if new is None:
        return
    log.changes.append(f"wrote the hourly schedule, which reads {new.fields['File Name']}")
    if document.version < layouts.DAYLIGHT_FIELD_ADDED:
        message = (
            "Before 22.1, EnergyPlus shifts a schedule under daylight saving, so the hourly "
            "factors will be an hour early in summer if the model has it."
        )
        log.findings.append(Finding("daylight-saving", message))


def _lost_pollutants(old: ExistingObject, new: NewObject | None) -> list[str]:
    """Return each pollutant, with its value, that the old FuelFactors had and the new lacks."""
    new_fields = new.fields if new else {}
    lost = []
    for pollutant, pollutant_name in POLLUTANTS.items():
        label = layouts.factor_field(pollutant)
        if not _is_blank_or_zero(old[label]) and label not in new_fields:
            lost.append(f"{pollutant_name} {old[label]}")
    return lost


def _is_blank_or_zero(text: str) -> bool:
    """Return whether a field is empty, or is a zero such as 0, 0.0 or 0.00E+00."""
    mantissa = text.lower().partition("e")[0]
    return not mantissa.strip("0.+")


def _lost_schedules(document: Document, old: ExistingObject, new: NewObject | None) -> list[str]:
    """Return a phrase for each schedule that the old FuelFactors named and the new does not."""
    new_fields = new.fields if new else {}
    lost = []
    for label, reference in old.fields.items():
        if not (reference and label.endswith("Schedule Name")):
            continue
        # An OSM refers to a schedule by its handle.
        name = document.schedule_name(reference) if isinstance(document, OsmDocument) else reference
        if name != new_fields.get(label):
            quantity = label.split()[0]
            lost.append(f"the schedule {name} on {quantity}")
    return lost


def _zero_filled_findings(
    plan: InjectionPlan, new_factors: Mapping[str, NewObject]
) -> list[Finding]:
    """Return a finding if the set lacks pollutants, which OpenStudio needs written as zero."""
    lacking = []
    for pollutant, pollutant_name in POLLUTANTS.items():
        label = layouts.factor_field(pollutant)
        if any(label not in new.fields for new in new_factors.values()):
            lacking.append(pollutant_name)
    if not lacking:
        return []
    message = (
        f"{plan.factors.name} lacks {', '.join(lacking)} for some or all fuels. OpenStudio needs a "
        "number in each field, so 0 is written, and those meters will be too low. --fill-from "
        "SET adds them."
    )
    return [Finding("missing-pollutant", message)]


def _review_kept_factors(
    document: Document, factors: _FactorsByFuel, impacts: list[ExistingObject], log: EditLog
) -> None:
    """Log which of the model's own factors are kept, and what is wrong with them.

    Args:
        factors: The model's FuelFactors.
        impacts: The model's EnvironmentalImpactFactors.
    """
    kept = list(factors)
    if impacts:
        kept.append(layouts.IMPACT_FACTORS)
    if kept:
        message = f"The model's own factors are kept, and may not match the set: {', '.join(kept)}."
        log.findings.append(Finding("kept-existing", message))
    repeated = [fuel for fuel, objects in factors.items() if len(objects) > 1]
    if repeated:
        message = f"The model has several FuelFactors for {', '.join(repeated)}, which count twice."
        log.findings.append(Finding("duplicate-factors", message))
    for objects in factors.values():
        for kept_object in objects:
            _review_kept_object(document, kept_object, log)


def _review_kept_object(document: Document, kept: ExistingObject, log: EditLog) -> None:
    """Fill a kept FuelFactors' blanks if OpenStudio needs that, or else warn of a wrong layout."""
    fuel = kept[layouts.FUEL_FIELD]
    blank_labels = [label for label in layouts.NUMBER_FIELDS if not kept[label]]
    if document.needs_every_number and blank_labels:
        document.set_fields(kept, dict.fromkeys(blank_labels, 0))
        log.changes.append(f"wrote 0 in the blank numbers of the FuelFactors for {fuel}")
        message = (
            f"Some factors of {fuel} were blank, which OpenStudio misreads. They are now 0, which "
            "here means unknown."
        )
        log.findings.append(Finding("missing-pollutant", message))
    elif _has_wrong_layout(kept):
        message = (
            f"The FuelFactors for {fuel} has the fields of another version than "
            f"{layouts.version_text(document.version)}, so EnergyPlus will take its figures for "
            "other pollutants, such as CO2 for CO. Leave out --keep-existing to replace it."
        )
        log.findings.append(Finding("wrong-layout", message))


def _has_wrong_layout(factors: ExistingObject) -> bool:
    """Return whether a FuelFactors seems to have been pasted from the other side of version 22.2.

    That version dropped two fields before the source factor, Units of Measure and Energy per
    Unit Factor, so every value of such an object is two fields out of place.
    """
    model_has_old_layout = "Units of Measure" in factors.fields
    if model_has_old_layout:
        # A newer object has its source factor where the unit belongs.
        return _number_or_none(factors["Units of Measure"]) is not None

    # An older object has its unit where the source factor belongs, its energy per unit where
    # the schedule belongs, and its CO2 where CO belongs.
    source_text = factors[layouts.SOURCE_FIELD]
    source_is_a_word = bool(source_text) and _number_or_none(source_text) is None
    schedule_as_number = _number_or_none(factors["Source Energy Schedule Name"]) or 0
    co2 = _number_or_none(factors[layouts.factor_field("co2")]) or 0.0
    co = _number_or_none(factors[layouts.factor_field("co")]) or 0.0
    return source_is_a_word or schedule_as_number > 1 or co > max(co2, _MOST_PLAUSIBLE_CO)


def _number_or_none(text: str) -> float | None:
    """Return the number in a field, or None if it holds anything else."""
    try:
        return float(text)
    except ValueError:
        return None
