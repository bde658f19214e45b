"""The measure Fuel Cycle Report."""

from pathlib import Path
from typing import Any

from ..api.check import run_check, try_baseline
from ..api.check_plan import plan_check
from ..api.emissions import plan_inventory, run_emissions
from ..api.reports import origin_of
from ..compliance.assessment import Assessment
from ..compliance.building import table_type, type_in_words
from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.problems import Problems
from ..files.disk import write_atomically
from ..inventory.inventory import Inventory
from ..options.commands import CheckSettings, EmissionsSettings
from ..report.flat_row import TOTALS, check_row, inventory_row
from ..report.html.page import page
from ..report.sections.blocks import Section
from ..report.write import headline_of, sections_of
from ..results.energy_use import EnergyUse
from .arguments import MeasureSettings
from .definitions import FUEL_CYCLE_REPORT, POLLUTANT_OUTPUTS
from .messages import register_findings, report_error
from .requests import request_results


def output_requests(runner: Any, user_arguments: Any) -> Any:
    """This comes before the simulation, so whatever is wrong with the arguments is found here."""
    hourly = False
    try:
        settings = FUEL_CYCLE_REPORT.settings(runner, user_arguments)
        hourly = settings.has("hourly_factors")
        _rehearse(runner, settings)
    except (InputError, OSError) as error:
        report_error(runner, error)
        # An error that is registered in this phase does not stop the workflow by itself.
        runner.haltWorkflow("Fail")
    return request_results(runner, hourly=hourly)


def _rehearse(runner: Any, settings: MeasureSettings) -> None:
    problems = Problems()
    # The run's own time zone is not known yet, and any will do for trying the file.
    plan_inventory(settings.only(EmissionsSettings), EnergyUse((), utc_offset=0.0), problems)
    if settings.baseline:
        checked = settings.only(CheckSettings)
        checked, _ = problems.attempt("climate", lambda: _from_model(runner, checked)) or (
            checked,
            [],
        )
        plan_check(checked, problems)
        try_baseline(checked, problems)
    problems.require_none()


def write_report(runner: Any, user_arguments: Any) -> bool:
    try:
        settings = FUEL_CYCLE_REPORT.settings(runner, user_arguments)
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
            assessment = run_check(checked, assumed=assumed)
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
        raise InputError(
            "The workflow has no SQL results.",
            "Check that EnergyPlus ran, and that the model leaves SQLite on.",
        )
    # On Windows, the bindings' own path() crashes if the path has an accent.
    return Path(sql.get().execAndReturnFirstString("SELECT file FROM pragma_database_list").get())


def _as_second_part(headline: str, sections: list[Section]) -> list[Section]:
    return [
        section._replace(title=f"Inventory: {section.title.lower() or headline}")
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
        kind = table_type(name) or type_in_words(name)
        if kind is None:
            raise InputError(
                f"The model's standards building type, {name!r}, is none of the standard's.",
                "Choose one in this measure.",
            )
        settings = settings.changed(building=(kind,))
        taken.append(f"The building type, {kind}, is from the model's own, {name}.")
    return settings, [Finding("from-model", message) for message in taken]


def _register(runner: Any, inventory: Inventory, assessment: Assessment | None) -> None:
    values = {name: inventory.total.get(quantity) for name, quantity in POLLUTANT_OUTPUTS.items()}
    row = {**values, **inventory_row(inventory)}
    if assessment:
        checked = check_row(assessment)
        row |= {name: v for name, v in checked.items() if name not in (*TOTALS, "standard")}
        row["verdict"] = assessment.verdict
    for name, value in row.items():
        if value is not None and name != "status":
            runner.registerValue(name, value if isinstance(value, str | bool) else float(value))
    findings = list(assessment.findings) if assessment else []
    said = {finding.message for finding in findings}
    register_findings(
        runner, [*findings, *(f for f in inventory.findings if f.message not in said)]
    )
