"""The measure Fuel Cycle Report."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from ..api import origin_of, run_check, run_emissions
from ..compliance import Assessment
from ..domain import POLLUTANTS, Finding, InputError, base_unit, distinct, key, require
from ..files import write_atomically
from ..injection import REPORTS
from ..inventory import Inventory
from ..options import CheckSettings, EmissionsSettings
from ..report import (
    INDEXES,
    TOTALS,
    Section,
    check_row,
    headline_of,
    inventory_row,
    page,
    sections_of,
)
from ..results import BOUGHT, CONSUMED, NET
from .arguments import Measure, report_error

_POLLUTANTS = {f"{q}_{base_unit(q).lower()}": q for q in POLLUTANTS}
_INDEXES = {name: "Boolean" if name.endswith("_passes") else "Double" for name in INDEXES}
MEASURE = Measure(
    "fuel_cycle_report",
    "FuelCycleReport",
    "ReportingMeasure",
    "Fuel Cycle Report",
    "Reports source energy and emissions. Given baseline results, it also checks ASHRAE 189.1 "
    "Section 7.5.",
    "Reads the run's SQL file, writes report.html, and registers the totals, indexes, targets "
    "and verdict. A figure that is unknown is not registered.",
    "Reporting.QAQC",
    (
        *("region", "factors", "factor_file", "gwp", "marginal", "grid_loss", "fill_from", "fuel"),
        *("units", "exports", "run_period", "baseline", "standard", "building", "mixed_use"),
        *("climate", "rate", "offsite", "regulated", "unregulated", "without_renewables"),
        *("prescriptive_renewables", "green_power", "onsite_recs", "versus", "years", "start"),
        *("scalars", "trajectory", "hourly_factors", "grid_region", "grid_column", "grid_year"),
        "grid_unit",
    ),
    {"verdict": "String", **_INDEXES, **dict.fromkeys((*TOTALS, *_POLLUTANTS), "Double")},
)
#: Words in OpenStudio's standards building types. The matches are ours.
_TYPE_WORDS = {
    **{name: name for name in ("multifamily", "hotel", "office", "restaurant")},
    **{name: name for name in ("retail", "school", "warehouse")},
    "apartment": "multifamily",
    "hospital": "healthcare",
    "outpatient": "healthcare",
    "motel": "hotel",
    "stripmall": "retail",
}


def output_requests(user_arguments: Any) -> Any:
    """Only reports and meters: OpenStudio would drop or double factors that were added here."""
    openstudio = require("openstudio", "A measure", "openstudio")
    texts = [f"Output:Table:SummaryReports, {', '.join(REPORTS)};", "Output:Meter, *, Monthly;"]
    if "hourly_factors" in user_arguments and user_arguments["hourly_factors"].hasValue():
        texts += (f"Output:Meter, {meter}, Hourly;" for meter in (CONSUMED, BOUGHT, NET))
    requests = openstudio.IdfObjectVector()
    for text in texts:
        requests.append(openstudio.IdfObject.load(text).get())
    return requests


def run(runner: Any, user_arguments: Any) -> bool:
    try:
        settings = MEASURE.settings(runner, user_arguments)
        results = _results(runner)
        counted = settings.only(EmissionsSettings).changed(results=results)
        inventory = run_emissions(counted)
        units = settings.units or "si"
        headline, status = headline_of(inventory, units), ""
        sections = sections_of(inventory, units, origin_of("emissions", counted))
        assessment = None
        if settings.baseline:
            checked = settings.only(CheckSettings).changed(proposed=results)
            checked, assumed = _from_model(runner, checked)
            assessment = run_check(checked)
            assessment = replace(assessment, findings=(*assumed, *assessment.findings))
            first = sections_of(assessment, units, origin_of("check", checked))
            sections = [*first, *_as_second_part(headline, sections)]
            headline, status = headline_of(assessment, units), assessment.verdict
        write_atomically(Path("report.html"), page(headline, status, sections))
    except (InputError, OSError) as error:
        return report_error(runner, error)
    _register(runner, inventory, assessment)
    runner.registerFinalCondition(headline)
    return True


def _results(runner: Any) -> Path:
    sql = runner.lastEnergyPlusSqlFile()
    if not sql.is_initialized():
        raise InputError("The workflow has no SQL results.", "Check that EnergyPlus ran.")
    return Path(str(sql.get().path()))


def _as_second_part(headline: str, sections: list[Section]) -> list[Section]:
    return [
        replace(section, title=f"Inventory: {section.title.lower() or headline}")
        for section in sections
    ]


def _from_model(runner: Any, settings: CheckSettings) -> tuple[CheckSettings, list[Finding]]:
    """Fill in the climate zone and building type, and say so."""
    loaded = runner.lastOpenStudioModel()
    model = loaded.get() if loaded.is_initialized() else None
    taken = []
    if not settings.climate:
        zones = model.getClimateZones().getClimateZones("ASHRAE") if model else ()
        values = [zone.value() for zone in zones if zone.value()]
        if not values:
            raise InputError("The model has no ASHRAE climate zone.", "Choose one in this measure.")
        settings = settings.changed(climate=values[0])
        taken.append(f"The climate zone, {values[0]}, is the model's own.")
    if not settings.building:
        stated = model.getBuilding().standardsBuildingType() if model else None
        name = stated.get() if stated is not None and stated.is_initialized() else ""
        kinds = {kind for word, kind in _TYPE_WORDS.items() if word in key(name)}
        if len(kinds) != 1:
            raise InputError(
                f"The model's standards building type, {name!r}, is none of the standard's.",
                "Choose one in this measure.",
            )
        settings = settings.changed(building=tuple(kinds))
        taken.append(f"The building type, {kinds.pop()}, is from the model's own, {name}.")
    return settings, [Finding("from-model", message) for message in taken]


def _register(runner: Any, inventory: Inventory, assessment: Assessment | None) -> None:
    values = {name: inventory.total.get(quantity) for name, quantity in _POLLUTANTS.items()}
    row = {**values, **inventory_row(inventory)}
    if assessment:
        checked = check_row(assessment)
        row |= {name: checked.get(name) for name in _INDEXES} | {"verdict": assessment.verdict}
    for name in MEASURE.outputs:
        if row.get(name) is not None:
            value = float(row[name]) if MEASURE.outputs[name] == "Double" else row[name]
            runner.registerValue(name, value)
    for finding in distinct((*(assessment.findings if assessment else ()), *inventory.findings)):
        runner.registerWarning(f"{finding.message} [{finding.code}]")
