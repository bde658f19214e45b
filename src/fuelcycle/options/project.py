"""Project files: any command's options, in TOML."""

import os
from pathlib import Path
from typing import Final

from ..domain.errors import InputError
from ..domain.problems import Problems
from ..files.disk import unquoted
from ..files.outputs import is_same_file
from ..files.toml import known_keys, read_toml, require_known_format
from .commands import CheckSettings, EmissionsSettings, ProjectSettings
from .settings import SettingsT
from .values import StrPath

#: The value of the key `schema` in the project files that this release reads.
FORMAT_VERSION: Final = 1

#: A project file for the user to start from.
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

# standard = "189.1-2020m"   # or 90.1-2016, 90.1-2019, 90.1-2022, leed-v4.1, or a file
# also = ["90.1-2019", "leed-v4.1"]

# Flat prices, in place of the runs' tariffs.
# rate = { electricity = "0.12/kWh", natural_gas = "1.05/therm" }

# Off-site renewables, each with its procurement factor from Table 7.4.1.2.
# offsite = ["50MWh:0.75"]

# "credit" nets on-site generation over the year. "none" counts purchased electricity only.
# exports = "credit"

# Your own rules for the regulated split, as globs on End Use:Subcategory.
# regulated = ["Interior Equipment:Lift*"]
# unregulated = ["*:Kitchen*"]

# Findings that you overrule, each with the reason for the report.
# accept = { rotations = "The site fixes the orientation" }

# name = "Main Street Office"
# prepared_by = "Your firm"
# currency = "USD"
# report = ["report.html", "report.xlsx"]
# units = "ip"

# For fuelcycle simulate, which makes the results first.
# baseline_model = "baseline.idf"
# proposed_model = "proposed.idf"
# weather = "weather.epw"
"""


def read_project(path: Path, problems: Problems | None = None) -> ProjectSettings:
    """Return the options in a project file, with its paths taken from the file's own folder.

    Given `problems`, a wrong value is recorded there and left out. Otherwise it is raised.
    """
    try:
        document = read_toml(path)
        require_known_format(document, FORMAT_VERSION, path)
        given = known_keys(document, ["schema", *ProjectSettings.options])
        given.pop("schema", None)
        return ProjectSettings.parse(given, folder=path.parent, problems=problems)
    except InputError as error:
        raise error.at(path) from None


def with_project(project: StrPath | None, given: SettingsT) -> SettingsT:
    """Return a command's settings, with the options that were not given filled from a project.

    Args:
        project: The path of the project file, if there is one.
        given: The options from the command line or from keywords, which win over the project's.
    """
    if not project:
        return given
    path = Path(unquoted(os.fspath(project)))
    try:
        merged = given.narrowed_to(ProjectSettings).filled_from(read_project(path))
        for report in merged.report:
            if is_same_file(report, path):
                raise InputError("The report would replace this file.", "Give it another name.")
        return for_command(merged, type(given))
    except InputError as error:
        raise error.at(project) from None


def for_command(settings: ProjectSettings, command: type[SettingsT]) -> SettingsT:
    """Return the part of a project's settings that one command takes, as that command's class.

    An inventory passes over a check's options, and counts the proposed run if it is given no other
    energy. A check refuses an inventory's options, since they would not count.
    """
    if not issubclass(command, EmissionsSettings):
        _refuse_emissions_options(settings)
    elif not settings.has("results", "use"):
        settings = settings.changed(results=settings.proposed)
    return settings.narrowed_to(command)


def _refuse_emissions_options(settings: ProjectSettings) -> None:
    """Raise an error if the settings ask for something that only an inventory would honour."""
    for name in sorted(EmissionsSettings.options.keys() - CheckSettings.options.keys()):
        value = settings.given.get(name, False)
        is_absent_or_off = value is False
        # Standard 189.1's own factors are at 20 years, so a check lets that horizon stand.
        is_horizon_of_standard = name == "gwp" and value == "20"
        if not is_absent_or_off and not is_horizon_of_standard:
            raise InputError(f"{name} is an option of emissions, not of a check.", "Remove it.")
