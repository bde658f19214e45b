"""The two measures: what they are called, what they take and what they give.

Installing needs only this, and so no package beyond the standard library.
"""

from typing import Final

from ..domain.quantities import POLLUTANTS, base_unit
from ..report.flat_row import INDEX_COLUMNS, TOTAL_COLUMNS
from .interface import Measure, OutputKind

#: The name of each pollutant's output, which ends in its unit, and the pollutant that it holds.
POLLUTANT_OUTPUTS: Final = {
    f"{pollutant}_{base_unit(pollutant).lower()}": pollutant for pollutant in POLLUTANTS
}

_FACTOR_ARGUMENTS = (
    "region",
    "factors",
    "factor_file",
    "gwp",
    "marginal",
    "grid_loss",
    "fill_from",
    "fuel",
)
_CHECK_ARGUMENTS = (
    "baseline",
    "standard",
    "standard_file",
    "also",
    "alteration",
    "building",
    "mixed_use",
    "climate",
    "floors",
    "rate",
    "offsite",
    "regulated",
    "unregulated",
    "without_renewables",
    "prescriptive_renewables",
    "accept",
    "strict",
)
_PROJECT_ARGUMENTS = ("name", "address", "prepared_by", "currency")
_INVENTORY_ARGUMENTS = (
    "green_power",
    "onsite_recs",
    "versus",
    "bill_year",
    "years",
    "start",
    "scalars",
    "trajectory",
)
_HOURLY_GRID_ARGUMENTS = (
    "hourly_factors",
    "grid_region",
    "grid_column",
    "grid_year",
    "grid_unit",
    "grid_scenario",
    "utc_offset",
)


def _report_outputs() -> dict[str, OutputKind]:
    """Return the name and type of each value that Fuel Cycle Report may register."""
    outputs: dict[str, OutputKind] = {"verdict": "String"}
    for name in INDEX_COLUMNS:
        outputs[name] = "Boolean" if name.endswith("_passes") else "Double"
    for name in (*TOTAL_COLUMNS, *POLLUTANT_OUTPUTS, "margin", "points"):
        outputs[name] = "Double"
    return outputs


APPLY_FUEL_FACTORS: Final = Measure(
    folder="apply_fuel_factors",
    class_name="ApplyFuelFactors",
    kind="ModelMeasure",
    title="Apply Fuel Factors",
    description=(
        "Makes EnergyPlus report emissions on the factors of ASHRAE 189.1, eGRID or another set."
    ),
    modeler_description=(
        "Replaces the model's FuelFactors and EnvironmentalImpactFactors, and adds "
        "Output:EnvironmentalImpactFactors, without which OpenStudio translates neither."
    ),
    tag="Whole Building.Whole Building Schedules",
    argument_names=(*_FACTOR_ARGUMENTS, "meter_basis", "keep_existing"),
)
FUEL_CYCLE_REPORT: Final = Measure(
    folder="fuel_cycle_report",
    class_name="FuelCycleReport",
    kind="ReportingMeasure",
    title="Fuel Cycle Report",
    description=(
        "Reports source energy and emissions. Given baseline results, it also checks ASHRAE 189.1 "
        "Section 7.5, or another standard."
    ),
    modeler_description=(
        "Reads the run's SQL file, writes report.html, and registers the totals, indexes, targets "
        "and verdict. A figure that is unknown is not registered."
    ),
    tag="Reporting.QAQC",
    argument_names=(
        *_FACTOR_ARGUMENTS,
        "units",
        "exports",
        "run_period",
        *_CHECK_ARGUMENTS,
        *_PROJECT_ARGUMENTS,
        *_INVENTORY_ARGUMENTS,
        *_HOURLY_GRID_ARGUMENTS,
    ),
    outputs=_report_outputs(),
)
MEASURES: Final = (APPLY_FUEL_FACTORS, FUEL_CYCLE_REPORT)
