"""Every option, once. Flags, project keys, columns, keywords and arguments all read this."""

from typing import Literal

from .option import choice, factor_set, flag, integer, path, paths, run, runs, text, texts
from .settings import Settings

_EXPORTS: tuple[Literal["credit", "none"], ...] = ("credit", "none")
_RECS: tuple[Literal["kept", "sold"], ...] = ("kept", "sold")
_ALTERATIONS: tuple[Literal["major", "minor"], ...] = ("major", "minor")
_BASES: tuple[Literal["carbon", "co2e"], ...] = ("carbon", "co2e")


class _Fuels(Settings):
    fuel = texts(
        "FUEL=ROW",
        "Count a fuel on another row, as in other_1=residual_oil, or name the Additional Fuel "
        "of old results, as in additional=propane.",
    )


class PlaceSettings(_Fuels):
    """Which factors, and for where."""

    region = text("REGION", "An eGRID subregion, state or province, such as RFCW.")
    factors = factor_set("A factor set or a factor file. Default: ashrae189.")
    zip = text("CODE", "A US ZIP code, in place of the region.")
    zip_table = path("FILE", "Your own copy of EPA's Power Profiler table, in place of ours.")
    grid_loss = flag("Add grid loss to the electricity of an egrid set.")
    fill_from = texts(
        "SET[:REGION]|FILE", "Take the factors that are missing from here.", "factors"
    )


class FactorSettings(PlaceSettings):
    """Those of `load_factors`."""

    gwp = choice("The GWP horizon. Default: the set's own.", ("20", "100"))
    marginal = flag("Use non-baseload (marginal) electricity factors.")


class ShowSettings(Settings):
    """What `fuelcycle factors show` has in place of one set."""

    factors = texts("SET|FILE", PlaceSettings.factors.help, "factors")


class GridSettings(Settings):
    """A file of electricity's factors by the hour, and the part of it to read."""

    hourly_factors = path("FILE", "Electricity's CO2e by the hour, or by month and hour.")
    grid_region = text("NAME", "The region in an hourly or trajectory file.")
    grid_column = text("NAME", "The column in it, such as aer_load_co2e.")
    grid_year = integer("YEAR", "The year in an hourly file of several.")
    grid_unit = text("UNIT", "Its unit, such as kg/MWh, if it states none.")
    grid_scenario = text("NAME", "The scenario in a Cambium file of several, such as MidCase.")
    utc_offset = text(
        "HOURS", "The building's standard time from UTC, such as -6. Default: the run's own."
    )


class ReadingSettings(_Fuels):
    """How results are read."""

    run_period = text("NAME", "The run period, where results hold several.")
    bill_year = integer(
        "YEAR", "The calendar year of dated bills. Default: the latest twelve months."
    )
    property = text("NAME", "The property, by name or ID, where bills hold several.")
    column = texts(
        "HEADING=FUEL:UNIT",
        "Count this column of a table of bills, and no unnamed one. "
        "Add :exported or :generated for electricity that is not bought.",
    )


class ReportSettings(Settings):
    """The reports to write."""

    report = paths("FILE", "Write a report: .html, .xlsx, .csv or .json.")
    units = choice("The units shown. JSON is always SI. Default: si.", ("si", "ip"))


class _Counting(PlaceSettings, ReportSettings):
    exports = choice(
        "Net on-site generation over the year, or count purchased electricity only. "
        "Default: credit in a check, none in an inventory.",
        _EXPORTS,
    )


class _Submitted(Settings):
    name = text("TEXT", "The project's name, for the report.")
    address = text("TEXT", "The project's address, for the report.")
    prepared_by = text("TEXT", "Who prepared the report.")


class _Typed(ReadingSettings):
    use = texts("FUEL=AMOUNT", "The building's energy, typed in: electricity=3331kWh.")


class VerdictSettings(_Submitted, _Counting):
    """All that a check takes, but for its runs."""

    building = texts(
        "TYPE[=AREA]",
        "multifamily, healthcare, hotel, office, restaurant, retail, school, warehouse or "
        "other. For mixed use, give each with its area or its share: office=300m2, office=70%.",
    )
    climate = text("ZONE", "The ASHRAE climate zone, 0A to 8.")
    floors = integer(
        "N", "The floors above grade, for the review. Default: from the zones' heights."
    )
    standard = text(
        "NAME|FILE.toml",
        "189.1-2020m (the default), 90.1-2016, 90.1-2019, 90.1-2022, leed-v4.1 or your own file.",
        "standard",
    )
    also = texts("STANDARD", "Judge the same runs under this standard too.", "standard")
    alteration = choice("For 90.1-2022: the project is an alteration of this size.", _ALTERATIONS)
    rate = texts("FUEL=PRICE/UNIT", "A flat price in place of tariffs: electricity=0.12/kWh.")
    offsite = texts(
        "AMOUNT:FACTOR", "Off-site renewables and their procurement factor: 50MWh:0.75."
    )
    regulated = texts("GLOB", "Class this End Use:Subcategory as regulated.")
    unregulated = texts("GLOB", "Class it as unregulated. This wins.")
    without_renewables = run("The proposed run without its renewables, to value them exactly.")
    prescriptive_renewables = text(
        "COST", "For 90.1-2022: the prescriptive renewables' yearly value, PRE."
    )
    accept = texts("CODE=REASON", "Overrule a finding, and put your reason on the report.")
    strict = flag("Let warnings hold back the verdict too.")
    currency = text(
        "TEXT", "The currency that the costs are in, such as USD. Nothing is converted."
    )


class CheckSettings(VerdictSettings, _Typed):
    """Those of `check`."""

    baseline = runs("A baseline run, or a folder of its rotations.")
    proposed = run("The proposed run.")


class EmissionsSettings(_Submitted, _Counting, FactorSettings, _Typed, GridSettings):
    """Those of `emissions`."""

    #: The command's argument, and so no flag.
    results = run("The run.")
    pollutants = flag("Show every pollutant that the set has.")
    green_power = texts(
        "AMOUNT[:REGION]",
        "Off-site green power and its region: 50MWh:ERCT. The set must have marginal factors.",
    )
    onsite_recs = choice("Whether on-site renewables' RECs are kept (the default).", _RECS)
    versus = run("Show the savings over this run or table.")
    versus_use = texts("FUEL=AMOUNT", "Show the savings over this energy.")
    years = integer(
        "N", "Add up a study period of this many years, from the year that start gives."
    )
    start = integer("YEAR", "The study period's first year.")
    scalars = texts(
        "POLLUTANT=SCALARS",
        "Yearly scalars on electricity: so2=emiss1995, so2=FILE or so2=1,0.9,0.8.",
        "pair",
    )
    trajectory = path("FILE", "Electricity's CO2e by year, as in a Cambium annual file.")


class _Writing(Settings):
    output = path("PATH", "Where to write.", "-o")


class ExportSettings(FactorSettings, _Writing):
    """Those of `fuelcycle factors export`."""

    meter_basis = choice("What the Carbon Equivalent meters are in. Default: carbon.", _BASES)
    energyplus_version = text("VERSION", "The EnergyPlus version, where no model states it: 25.2.")


class InjectSettings(ExportSettings, GridSettings):
    """Those of `inject`."""

    in_place = flag("Replace each model, and keep a .bak copy.")
    dry_run = flag("Show a diff, and write nothing.")
    keep_existing = flag("Keep the model's factors, and add only missing fuels.")
    request_outputs = flag("Request the SQL, reports and meters for a check.")
    upgrade = flag("Raise an OSM to the version of the installed OpenStudio.")


class InjectAllSettings(InjectSettings):
    """Those of `inject_all`."""

    manifest = path("FILE", "A CSV or xlsx that gives each model its region and set.")


class _Parallel(_Writing):
    jobs = integer("N", "How many at a time. Default: one a core.")


class ModelSettings(Settings):
    """What is simulated, and by which engine."""

    baseline_model = path("MODEL", "The baseline IDF, epJSON or OSM.", "--baseline")
    proposed_model = path("MODEL", "The proposed IDF, epJSON or OSM.", "--proposed")
    weather = path("FILE", "The EPW weather file. Default: an OSM's own.")
    energyplus = path("PATH", "EnergyPlus, or its folder.")


class SimulateSettings(VerdictSettings, ModelSettings, _Parallel):
    """Those of `simulate`."""


class BatchSettings(_Parallel):
    """Those of `batch`."""

    summary = path("FILE", "The summary page. Default: the output's name, .html.")
    scheduler = text("ADDRESS", "Run on this Dask scheduler's workers.")
    simulate = flag("Simulate each row's baseline_model and proposed_model first.")
    runs = path("DIR", "Where the simulations go. Default: MANIFEST-runs.")


class ProjectSettings(CheckSettings, SimulateSettings, EmissionsSettings):
    """The keys of a project file, and so the columns of a batch."""
