"""Project files: any command's options, in TOML."""

from collections.abc import Mapping
from pathlib import Path
from typing import Final

from ..domain import InputError
from ..files import known_keys, read_toml
from .commands import CheckOptions, EmissionsOptions, Option, SimulateOptions, StrPath, table_of
from .settings import Settings, settle

FORMAT_VERSION: Final = 1
CHECK: Final = table_of(CheckOptions)
SIMULATE: Final = table_of(SimulateOptions)
EMISSIONS: Final = {"results": Option("PATH", "The run.", "path"), **table_of(EmissionsOptions)}
PROJECT: Final = {**CHECK, **SIMULATE, **EMISSIONS}
#: Giving one of a group sets aside the project's others.
_ALTERNATIVES = ({"results", "proposed", "use"}, {"versus", "versus_use"}, {"region", "zip"})

TEMPLATE: Final = """\
# A fuelcycle project. Run it with: fuelcycle check THIS_FILE
# Each key is an option of the command line, which wins over it. Paths are relative to this file.
# Put a Windows path in 'single quotes'.
schema = 1

# Result files or folders. A folder of four rotations serves as the baseline.
baseline = "baseline"
proposed = "proposed"

# These three have no default: remove the # and put in your own.
# building = "office"   # or, for mixed use: { office = "3000m2", retail = "800m2" }
# climate = "5A"
# region = "RFCW"       # the eGRID subregion, or "other" outside the US

# standard = "189.1-2020m"   # or 90.1-2016, 90.1-2019, 90.1-2022

# Flat prices, in place of the runs' tariffs.
# rate = { electricity = "0.12/kWh", natural_gas = "1.05/therm" }

# Off-site renewables, each with its procurement factor from Table 7.4.1.2.
# offsite = ["50MWh:0.75"]

# "credit" nets on-site generation over the year. "none" counts purchased electricity only.
# exports = "credit"

# Your own rules for the regulated split, as globs on End Use:Subcategory.
# regulated = ["Interior Equipment:Lift*"]
# unregulated = ["*:Kitchen*"]

# report = ["report.html", "report.xlsx"]
# units = "ip"

# For fuelcycle simulate, which makes the results first.
# baseline_model = "baseline.idf"
# proposed_model = "proposed.idf"
# weather = "weather.epw"
"""


def read_project(path: Path) -> Settings:
    try:
        given = known_keys(read_toml(path), ["schema", *PROJECT])
        if str(given.pop("schema", FORMAT_VERSION)) != str(FORMAT_VERSION):
            raise InputError("The file's schema is that of a later fuelcycle.", "Update fuelcycle.")
        return settle(given, PROJECT, path.parent)
    except InputError as error:
        raise error.at(path) from None


def merged(project: Settings, given: Settings) -> Settings:
    replaced = {name for group in _ALTERNATIVES if given.keys() & group for name in group}
    return {name: value for name, value in project.items() if name not in replaced} | given


def with_project(project: StrPath | None, given: Settings, table: Mapping[str, Option]) -> Settings:
    """The options given, over those of the project that are in the command's `table`."""
    try:
        return for_command(merged(read_project(Path(project)) if project else {}, given), table)
    except InputError as error:
        raise (error.at(project) if project else error) from None


def for_command(settings: Settings, table: Mapping[str, Option]) -> Settings:
    """An inventory passes over a check's options. A check refuses those that would not count."""
    if table is EMISSIONS and "proposed" in settings and not settings.keys() & {"results", "use"}:
        settings = {**settings, "results": settings["proposed"]}
    if table is not EMISSIONS:
        for name in settings.keys() & EMISSIONS.keys() - CHECK.keys():
            if settings[name] is not False and (name, settings[name]) != ("gwp", "20"):
                raise InputError(f"{name} is an option of emissions, not of a check.", "Remove it.")
    return {name: value for name, value in settings.items() if name in table}
