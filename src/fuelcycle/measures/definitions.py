"""The two measures: what they are called, what they take and what they give.

Installing needs only this, and so no package beyond the standard library.
"""

from typing import Final

from ..domain.quantities import POLLUTANTS, base_unit
from ..report.flat_row import INDEXES, TOTALS
from .interface import Measure

_FACTORS = ("region", "factors", "factor_file", "gwp", "marginal", "grid_loss", "fill_from", "fuel")
POLLUTANT_OUTPUTS: Final = {f"{q}_{base_unit(q).lower()}": q for q in POLLUTANTS}

APPLY_FUEL_FACTORS: Final = Measure(
    "apply_fuel_factors",
    "ApplyFuelFactors",
    "ModelMeasure",
    "Apply Fuel Factors",
    "Makes EnergyPlus report emissions on the factors of ASHRAE 189.1, eGRID or another set.",
    "Replaces the model's FuelFactors and EnvironmentalImpactFactors, and adds "
    "Output:EnvironmentalImpactFactors, without which OpenStudio translates neither.",
    "Whole Building.Whole Building Schedules",
    (*_FACTORS, "meter_basis", "keep_existing"),
)
FUEL_CYCLE_REPORT: Final = Measure(
    "fuel_cycle_report",
    "FuelCycleReport",
    "ReportingMeasure",
    "Fuel Cycle Report",
    "Reports source energy and emissions. Given baseline results, it also checks ASHRAE 189.1 "
    "Section 7.5, or another standard.",
    "Reads the run's SQL file, writes report.html, and registers the totals, indexes, targets "
    "and verdict. A figure that is unknown is not registered.",
    "Reporting.QAQC",
    (
        *_FACTORS,
        *("units", "exports", "run_period", "baseline", "standard", "standard_file", "also"),
        *("alteration", "building", "mixed_use", "climate", "rate", "offsite", "regulated"),
        *("unregulated", "without_renewables", "prescriptive_renewables", "accept", "strict"),
        *("name", "address", "prepared_by", "currency"),
        *(
            "green_power",
            "onsite_recs",
            "versus",
            "bill_year",
            "years",
            "start",
            "scalars",
            "trajectory",
        ),
        *("hourly_factors", "grid_region", "grid_column", "grid_year", "grid_unit"),
        *("grid_scenario", "utc_offset"),
    ),
    {
        "verdict": "String",
        **{name: "Boolean" if name.endswith("_passes") else "Double" for name in INDEXES},
        **dict.fromkeys((*TOTALS, *POLLUTANT_OUTPUTS, "margin", "points"), "Double"),
    },
)
MEASURES: Final = (APPLY_FUEL_FACTORS, FUEL_CYCLE_REPORT)
