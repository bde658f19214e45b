"""The measure Fuel Cycle Report.

Throughout, `runner` and `user_arguments` are the OSRunner and OSArgumentMap that OpenStudio passes.
"""

from pathlib import Path
from typing import Any

from ..api.check import run_check, try_baseline
from ..api.check_plan import plan_check
from ..api.emissions import plan_inventory, run_emissions
from ..api.reports import origin_of
from ..compliance.assessment import Assessment
from ..compliance.building import building_type_mentioned_in, building_type_of_column
from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.problems import Problems
from ..files.disk import write_atomically
from ..inventory.inventory import Inventory
from ..options.commands import CheckSettings, EmissionsSettings
from ..report.flat_row import TOTAL_COLUMNS, FlatRow, check_row, inventory_row
from ..report.html.page import render_page
from ..report.sections.blocks import Section
from ..report.write import report_headline, report_sections, with_page_title
from ..results.energy_use import EnergyUse
from .arguments import MeasureSettings
from .definitions import FUEL_CYCLE_REPORT, POLLUTANT_OUTPUTS
from .messages import register_error, register_findings
from .requests import request_results


def output_requests(runner: Any, user_arguments: Any) -> Any:
    """Return the IdfObjectVector of outputs that the report needs EnergyPlus to write.

    This comes before the simulation, so wrong arguments halt the workflow here, and waste no run.
    """
    hourly = False
    try:
        settings = FUEL_CYCLE_REPORT.settings(runner, user_arguments)
        hourly = settings.has("hourly_factors")
        _require_usable_settings(runner, settings)
    except (InputError, OSError) as error:
        register_error(runner, error)
        # An error that is registered in this phase does not stop the workflow by itself.
        runner.haltWorkflow("Fail")
    return request_results(runner, hourly=hourly)


def _require_usable_settings(runner: Any, settings: MeasureSettings) -> None:
    """Raise one InputError for all that can be seen to be wrong before there are results."""
    problems = Problems()
    # The run's own time zone is not known yet, and any will do for trying the hourly factors.
    empty_run = EnergyUse((), utc_offset=0.0)
    plan_inventory(settings.narrowed_to(EmissionsSettings), empty_run, problems)
    if settings.baseline:
        check_settings = settings.narrowed_to(CheckSettings)
        try:
            check_settings, _assumptions = _completed_from_model(runner, check_settings)
        except InputError as error:
            problems.add("climate", error)
        plan_check(check_settings, problems)
        try_baseline(check_settings, problems)
    problems.require_none()


def write_report(runner: Any, user_arguments: Any) -> bool:
    """Write report.html, register its figures and findings, and return whether that succeeded.

    The report is the run's inventory. If a baseline is given, a check comes before the inventory.
    """
    try:
        settings = FUEL_CYCLE_REPORT.settings(runner, user_arguments)
        sql_path = _sql_path(runner)
        units = settings.units or "si"

        inventory_settings = settings.narrowed_to(EmissionsSettings).changed(results=sql_path)
        inventory = run_emissions(inventory_settings)
        headline = report_headline(inventory, units)
        sections = report_sections(inventory, units, origin_of("emissions", inventory_settings))

        assessment = None
        if settings.baseline:
            check_settings = settings.narrowed_to(CheckSettings).changed(proposed=sql_path)
            check_settings, assumptions = _completed_from_model(runner, check_settings)
            assessment = run_check(check_settings, assumed=assumptions)
            check_sections = report_sections(assessment, units, origin_of("check", check_settings))
            sections = [*check_sections, *_titled_as_inventory(sections, headline)]
            headline = report_headline(assessment, units)

        verdict = assessment.verdict if assessment else ""
        name = assessment.project.name if assessment else None
        # The Application's Results Summary tab lists each report by its page's title.
        page = render_page(headline, verdict, sections, name)
        page = with_page_title(page, "Fuel Cycle Report")
        write_atomically(Path("report.html"), page)
    except (InputError, OSError) as error:
        register_error(runner, error)
        return False
    _register_outputs(runner, _output_values(inventory, assessment))
    register_findings(runner, _combined_findings(inventory, assessment))
    runner.registerFinalCondition(headline)
    return True


def _sql_path(runner: Any) -> Path:
    """Return the path of the SQL file that the workflow's simulation wrote."""
    sql = runner.lastEnergyPlusSqlFile()
    if not sql.is_initialized():
        raise InputError(
            "The workflow has no SQL results.",
            "Check that EnergyPlus ran, and that the model leaves SQLite on.",
        )
    # On Windows, the bindings' own path() crashes if the path has an accent, so SQLite is asked.
    return Path(sql.get().execAndReturnFirstString("SELECT file FROM pragma_database_list").get())


def _titled_as_inventory(sections: list[Section], headline: str) -> list[Section]:
    """Return an inventory's sections, retitled to follow a check's. `headline` fills a blank."""
    return [
        section._replace(title=f"Inventory: {section.title.lower() or headline}")
        for section in sections
    ]


def _completed_from_model(
    runner: Any, settings: CheckSettings
) -> tuple[CheckSettings, list[Finding]]:
    """Return the settings with the model's climate zone and building type where they lack them.

    With the settings comes a finding for each value that was taken from the model.
    """
    optional_model = runner.lastOpenStudioModel()
    model = optional_model.get() if optional_model.is_initialized() else None
    messages = []
    if not settings.climate:
        climate_zone = _model_climate_zone(model)
        settings = settings.changed(climate=climate_zone)
        messages.append(f"The climate zone, {climate_zone}, is the model's own.")
    if not settings.building:
        stated_type = _standards_building_type(model)
        building_type = building_type_of_column(stated_type) or building_type_mentioned_in(
            stated_type
        )
        if building_type is None:
            raise InputError(
                f"The model's standards building type, {stated_type!r}, is none of the standard's.",
                "Choose one in this measure.",
            )
        settings = settings.changed(building=(building_type,))
        messages.append(
            f"The building type, {building_type}, is from the model's own, {stated_type}."
        )
    return settings, [Finding("from-model", message) for message in messages]


def _model_climate_zone(model: Any) -> str:
    """Return the first ASHRAE climate zone of an OpenStudio Model, or raise an InputError."""
    zones = model.getClimateZones().getClimateZones("ASHRAE") if model else ()
    for zone in zones:
        if zone.value():
            return str(zone.value())
    raise InputError("The model has no ASHRAE climate zone.", "Choose one in this measure.")


def _standards_building_type(model: Any) -> str:
    """Return the Standards Building Type of an OpenStudio Model, or "" if there is none."""
    if not model:
        return ""
    optional_type = model.getBuilding().standardsBuildingType()
    return optional_type.get() if optional_type.is_initialized() else ""


def _output_values(inventory: Inventory, assessment: Assessment | None) -> FlatRow:
    """Return the measure's outputs by name, with None for each figure that is unknown."""
    values: FlatRow = {
        name: inventory.total.get(pollutant) for name, pollutant in POLLUTANT_OUTPUTS.items()
    }
    values |= inventory_row(inventory)
    if assessment:
        for name, value in check_row(assessment).items():
            # The totals stay those of the inventory, and the standard's name is no output.
            if name not in (*TOTAL_COLUMNS, "standard"):
                values[name] = value
        values["verdict"] = assessment.verdict
    # The status is a batch's column. A measure gives the verdict instead.
    del values["status"]
    return values


def _register_outputs(runner: Any, values: FlatRow) -> None:
    """Register each known value on the runner. Every number is a float, as measure.xml declares."""
    for name, value in values.items():
        if isinstance(value, str | bool):
            runner.registerValue(name, value)
        elif value is not None:
            runner.registerValue(name, float(value))


def _combined_findings(inventory: Inventory, assessment: Assessment | None) -> list[Finding]:
    """Return the check's findings, and then those of the inventory that do not repeat them."""
    check_findings = assessment.findings if assessment else ()
    check_messages = {finding.message for finding in check_findings}
    others = [finding for finding in inventory.findings if finding.message not in check_messages]
    return [*check_findings, *others]
