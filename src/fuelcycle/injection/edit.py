"""Putting a plan into a model, whatever its format."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY, find_fuel
from ..domain.names import normalized_name
from ..domain.quantities import POLLUTANTS
from ..results.energyplus.formats.meters import BOUGHT, NET
from . import layouts
from .document import Document, Found, NewObject
from .formats.osm import OsmDocument
from .objects import HOURLY_SCHEDULE, Plan

#: Names that FuelFactors took before 9.3.
_OLD_FUELS = {"distillateoil": "fuel_oil_1", "residualoil": "fuel_oil_2"}
#: The reports that a check and its review read, none of which needs a sizing run.
REPORTS = (
    "AnnualBuildingUtilityPerformanceSummary",
    "InputVerificationandResultsSummary",
    "LEEDSummary",
    "EconomicResultSummary",
    "TariffReport",
    "InitializationSummary",
    "EnvelopeSummary",
    "LightingSummary",
    "EquipmentSummary",
    "OutdoorAirSummary",
    "OutdoorAirDetails",
    "HVACSizingSummary",
)


@dataclass
class Log:
    """What an edit did, in words."""

    changes: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def put_factors(document: Document, plan: Plan, log: Log, *, keep_existing: bool = False) -> None:
    existing: dict[str, list[Found]] = {}
    for old in document.find(layouts.FUEL_FACTORS):
        name = old[layouts.FUEL_FIELD]
        existing.setdefault(
            find_fuel(name) or _OLD_FUELS.get(normalized_name(name), name), []
        ).append(old)
    impacts = document.find(layouts.IMPACT_FACTORS)
    new = plan.fuel_factors(document.version)
    if keep_existing:
        log.findings += _kept(existing, impacts)
        for old in (old for olds in existing.values() for old in olds):
            _look_over(document, old, log)
        new = {fuel: item for fuel, item in new.items() if fuel not in existing}
        existing = {}
    for fuel in dict.fromkeys((*new, *existing)):
        olds = existing.get(fuel, [])
        log.dropped += filter(None, (_dropped(document, old, new.get(fuel)) for old in olds))
        _put(document, olds, new.get(fuel))
    if new:
        log.changes.append(f"wrote FuelFactors for {', '.join(new)}")
    if new and document.needs_every_number:
        log.findings += _zeros_written(plan, new)
    if count := sum(map(len, existing.values())):
        log.changes.append(f"replaced {count} existing FuelFactors")
    if not (keep_existing and impacts):
        _put(document, impacts, plan.impact_factors(document.version))
        log.changes.append(f"{'replaced' if impacts else 'added'} {layouts.IMPACT_FACTORS}")
    if not document.find(layouts.IMPACT_OUTPUT):
        document.add(NewObject(layouts.IMPACT_OUTPUT, {"Reporting Frequency": "Monthly"}))
        log.changes.append(f"added {layouts.IMPACT_OUTPUT}")
    scheduled = any(old[layouts.schedule_field("co2")] for old in existing.get(ELECTRICITY, ()))
    if ELECTRICITY in new and (plan.hourly or scheduled):
        _put_schedule(document, plan, log)


def _put(document: Document, olds: list[Found], new: NewObject | None) -> None:
    """The new object takes the place of the first old one, and the others go."""
    for old in olds[1:] if new else olds:
        document.remove(old)
    if new and olds:
        document.replace(olds[0], new)
    elif new:
        document.add(new)


def _put_schedule(document: Document, plan: Plan, log: Log) -> None:
    schedules = document.find(layouts.SCHEDULE_FILE)
    schedule = plan.hourly_schedule()
    _put(document, [old for old in schedules if old["Name"] == HOURLY_SCHEDULE], schedule)
    if schedule:
        log.changes.append(f"wrote the hourly schedule, which reads {schedule.fields['File Name']}")
        if document.version < (22, 1):
            message = (
                "Before 22.1, EnergyPlus shifts a schedule under daylight saving, so the hourly "
                "factors will be an hour early in summer if the model has it."
            )
            log.findings.append(Finding("daylight-saving", message))


def _kept(existing: dict[str, list[Found]], impacts: list[Found]) -> list[Finding]:
    kept = [*existing, *([layouts.IMPACT_FACTORS] if impacts else [])]
    message = f"The model's own factors are kept, and may not match the set: {', '.join(kept)}."
    findings = [Finding("kept-existing", message)] if kept else []
    if twice := [fuel for fuel, olds in existing.items() if len(olds) > 1]:
        message = f"The model has several FuelFactors for {', '.join(twice)}, which count twice."
        findings.append(Finding("duplicate-factors", message))
    return findings


def _look_over(document: Document, kept: Found, log: Log) -> None:
    """A kept object may have another version's fields, or blanks that OpenStudio cannot take."""
    fuel = kept[layouts.FUEL_FIELD]
    blank = [label for label in layouts.NUMBER_FIELDS if not kept[label]]
    if document.needs_every_number and blank:
        document.set_fields(kept, dict.fromkeys(blank, 0))
        log.changes.append(f"wrote 0 in the blank numbers of the FuelFactors for {fuel}")
        message = (
            f"Some factors of {fuel} were blank, which OpenStudio misreads. They are now 0, which "
            "here means unknown."
        )
        log.findings.append(Finding("missing-pollutant", message))
    elif _is_shifted(kept):
        message = (
            f"The FuelFactors for {fuel} has the fields of another version than "
            f"{layouts.version_text(document.version)}, so EnergyPlus will take its figures for "
            "other pollutants, such as CO2 for CO. Leave out --keep-existing to replace it."
        )
        log.findings.append(Finding("wrong-layout", message))


def _is_shifted(old: Found) -> bool:
    """Two fields before the source factor were dropped in 22.2."""

    def number(label: str) -> float | None:
        try:
            return float(old[label])
        except ValueError:
            return None

    if "Units of Measure" in old.fields:
        return number("Units of Measure") is not None
    co2, co = (number(layouts.factor_field(gas)) or 0.0 for gas in ("co2", "co"))
    names_unit = bool(old[layouts.SOURCE_FIELD]) and number(layouts.SOURCE_FIELD) is None
    return names_unit or (number("Source Energy Schedule Name") or 0) > 1 or co > max(co2, 10)


def _zeros_written(plan: Plan, new: Mapping[str, NewObject]) -> list[Finding]:
    lacking = [
        label
        for pollutant, label in POLLUTANTS.items()
        if any(layouts.factor_field(pollutant) not in item.fields for item in new.values())
    ]
    message = (
        f"{plan.factors.name} lacks {', '.join(lacking)} for some or all fuels. OpenStudio needs a "
        "number in each field, so 0 is written, and those meters will be too low. --fill-from "
        "SET adds them."
    )
    return [Finding("missing-pollutant", message)] if lacking else []


def _dropped(document: Document, old: Found, new: NewObject | None) -> str:
    """What the old object had that the new one has not."""
    fields = new.fields if new else {}
    lost = []
    for pollutant, label in POLLUTANTS.items():
        text = old[layouts.factor_field(pollutant)]
        if text.lower().partition("e")[0].strip("0.+") and (
            layouts.factor_field(pollutant) not in fields
        ):
            lost.append(f"{label} {text}")
    for label, name in old.fields.items():
        if name and label.endswith("Schedule Name"):
            shown = document.schedule_name(name) if isinstance(document, OsmDocument) else name
            if shown != fields.get(label):
                lost.append(f"the schedule {shown} on {label.split()[0]}")
    return f"{old[layouts.FUEL_FIELD]}: {', '.join(lost)}" if lost else ""


def request_outputs(document: Document, log: Log, *, hourly: bool = False) -> None:
    """The SQL file, the summary reports and the meters that a check or an inventory reads."""
    sqlite = document.find(layouts.SQLITE)
    if not sqlite and layouts.SQLITE not in document.implied:
        document.add(NewObject(layouts.SQLITE, {"Option Type": "SimpleAndTabular"}))
        log.changes.append(f"added {layouts.SQLITE}")
    elif sqlite and normalized_name(sqlite[0]["Option Type"]) != "simpleandtabular":
        document.set_fields(sqlite[0], {"Option Type": "SimpleAndTabular"})
        log.changes.append(f"set {layouts.SQLITE} to SimpleAndTabular")
    _request_reports(document, log)
    present = [tuple(map(str.casefold, m.fields.values())) for m in document.find(layouts.METER)]
    for request in [("*", "Monthly"), *([(BOUGHT, "Hourly"), (NET, "Hourly")] if hourly else [])]:
        if tuple(map(str.casefold, request)) not in present:
            fields = dict(
                zip(layouts.labels(layouts.METER, document.version), request, strict=True)
            )
            document.add(NewObject(layouts.METER, fields))
            log.changes.append(f"added {layouts.METER}, {', '.join(request)}")


def _request_reports(document: Document, log: Log) -> None:
    kind = layouts.SUMMARY_REPORTS
    existing = document.find(kind)
    listed = [normalized_name(name) for old in existing for name in old.fields.values()]
    implied = not existing and kind in document.implied
    if implied or any(name.startswith("allsummary") for name in listed):
        return
    # Older versions reject some of the names, but all of them know this one.
    wanted = REPORTS if document.version >= (22, 1) else ("AllSummary",)
    if missing := [name for name in wanted if normalized_name(name) not in listed]:
        free = layouts.labels(kind, document.version)[len(existing[0].fields) if existing else 0 :]
        fields = dict(zip(free, missing, strict=False))
        if existing:
            document.set_fields(existing[0], fields)
        else:
            document.add(NewObject(kind, fields))
        log.changes.append(f"requested the reports {', '.join(missing)}")
