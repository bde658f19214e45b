"""What a pair asks EnergyPlus to write: files, tables, units, time stamps and meters."""

from dataclasses import dataclass
from random import Random
from typing import Literal

from support.pairs.loads import KINDS, Load
from support.pairs.schema import choices, fields, idf

STYLE, FILES, STAMPS = "OutputControl:Table:Style", "OutputControl:Files", "OutputControl:Timestamp"
DRAWN = {STYLE, FILES, STAMPS}
_ENERGY = ("AnnualBuildingUtilityPerformanceSummary", "InputVerificationandResultsSummary")
REPORTS = {
    "all": ("AllSummary",),
    "tariffs": (*_ENERGY, "EconomicResultSummary", "TariffReport"),
    "costs": (*_ENERGY, "EconomicResultSummary"),
    "energy": _ENERGY,
    "none": (),
}
_GENERATION_METERS = ["SolarWater:Facility"] + [
    f"Electricity{flow}:Facility" for flow in ("Produced", "Purchased", "SurplusSold", "Net")
]
_EVERY_HOUR = ("Detailed", "Timestep", "Hourly")


@dataclass(frozen=True)
class Outputs:
    reports: str
    meters: Literal["all", "none", "totals", "end uses", "all but a fuel"]
    #: The fuel that has no meter, under "all but a fuel".
    unmetered: str
    frequency: str
    sql_has_tables: bool
    json_has_tables: bool
    objects: tuple[str, ...]


def _drawn(draw: Random, kind: str) -> dict[str, str]:
    """Return one of the schema's choices for each field of an object."""
    return {field: draw.choice(choices(kind, field)) for field in fields(kind)}


def _usually(draw: Random, usual: str, other: str) -> str:
    """Return the usual value four times in five."""
    return usual if draw.random() < 0.8 else other


def draw_outputs(draw: Random, loads: tuple[Load, ...], fuels: list[str], coarse: bool) -> Outputs:
    """Return the output requests of both models. Coarse tables are in GJ."""
    style, files = _drawn(draw, STYLE), _drawn(draw, FILES)
    sql, json = _drawn(draw, "Output:SQLite"), _drawn(draw, "Output:JSON")
    if draw.random() < 0.35:
        style["column_separator"] = "All"
    for name in ("csv", "mtr", "eso", "tabular", "sqlite", "json", "mtd", "end"):
        files[f"output_{name}"] = _usually(draw, "Yes", files[f"output_{name}"])
    if files["output_sqlite"] == "No":
        files["output_eso"] = "Yes"  # The oracle reads its variables from one of the two.
    sql["option_type"] = _usually(draw, "SimpleAndTabular", sql["option_type"])
    json["option_type"] = _usually(draw, "TimeSeriesAndTabular", json["option_type"])
    json.update(output_json="Yes", output_cbor="No", output_messagepack="No")
    if coarse:
        style.update(unit_conversion=draw.choice(["None", "JtoGJ"]), format_numeric_values="Yes")

    reports = draw.choice([*["all"] * 4, *["tariffs"] * 12, "costs", "costs", "energy", "none"])
    meters = draw.choice([*["all"] * 6, "none", "none", "totals", "end uses", "all but a fuel"])
    unmetered = fuels[-1] if meters == "all but a fuel" else ""
    frequencies = choices("Output:Meter", "reporting_frequency")
    slow = [frequency for frequency in frequencies if frequency not in _EVERY_HOUR]
    frequency = draw.choice([*["Monthly"] * 5, *slow])
    if frequency == "Annual":
        files["output_csv"] = "No"  # EnergyPlus crashes if it must write annual meters as CSV.
    names = _meter_names(meters, loads, [fuel for fuel in fuels if fuel != unmetered])
    request = _usually(draw, "Output:Meter", "Output:Meter:MeterFileOnly")
    lines = [idf(request, name, frequency) for name in names]
    if draw.random() < 0.25:
        often = draw.choice([frequency, "Monthly", "Daily"])
        lines += [idf("Output:Meter:Cumulative", name, often) for name in names]
    if draw.random() < 0.1:
        lines += [idf("Output:Meter", "Electricity:Facility", draw.choice(_EVERY_HOUR))]

    lines += [idf(STYLE, **style), idf(FILES, **files), idf(STAMPS, **_drawn(draw, STAMPS))]
    lines += [idf("Output:SQLite", **sql), idf("Output:JSON", **json)]
    if REPORTS[reports]:
        lines += [idf("Output:Table:SummaryReports", *REPORTS[reports])]
    tabular = [request["option_type"].endswith("Tabular") for request in (sql, json)]
    return Outputs(reports, meters, unmetered, frequency, *tabular, tuple(lines))


def _meter_names(meters: str, loads: tuple[Load, ...], fuels: list[str]) -> list[str]:
    """Return the names of the meters to request, for those fuels."""
    totals = [f"{fuel}:Facility" for fuel in fuels] + _GENERATION_METERS
    uses = [use for use, _ in KINDS.values()] + ["WaterSystems", "Pumps", "Cogeneration"]
    end_uses = [f"{use}:{fuel}" for use in uses for fuel in fuels]
    parts = {
        f"{load.subcategory}:{KINDS[load.kind][0]}:{load.fuel}"
        for load in loads
        if load.fuel in fuels
    }
    return {
        "all": ["*"],
        "none": [],
        "totals": totals,
        "end uses": totals + end_uses,
        "all but a fuel": totals + end_uses + sorted(parts),
    }[meters]
