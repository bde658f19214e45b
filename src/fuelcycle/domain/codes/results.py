"""Findings on a simulation's results."""

from typing import Final

from .code import BLOCKING, NOTE, WARNING, Code

RESULT_CODES: Final = {
    "hours-disagree": Code(
        BLOCKING,
        "The run's tables do not cover one run period of the length that they state.",
        "Simulate one RunPeriod of one year.",
    ),
    "energy-disagrees": Code(
        BLOCKING, "Two statements of the same energy in one run differ.", "Simulate again."
    ),
    "left-out": Code(
        BLOCKING,
        "Something that could hold energy is not counted, and is not shown to be harmless.",
        "Mend the file as the message says.",
    ),
    "stale-results": Code(
        BLOCKING,
        "A later simulation ran in the folder, and did not write the file that was read.",
        "Delete the old results, and simulate again.",
    ),
    "stale-files": Code(
        WARNING,
        "The folder also holds files of another simulation, which were not read.",
        "Delete the old files.",
    ),
    "severe-errors": Code(
        WARNING, "EnergyPlus finished, but with severe errors.", "Read the run's .err file."
    ),
    "no-energy": Code(WARNING, "The building uses no energy.", "Check that it is the right run."),
    "meters-only": Code(
        WARNING,
        "The run is read from meters, so only the fuels that were requested are seen.",
        "Request the summary tables.",
    ),
    "meters-missing": Code(
        BLOCKING,
        "The model has a fuel, a generator or a baseline subcategory that its meters leave out.",
        "Request the summary tables, or every meter.",
    ),
    "meter-may-be-cumulative": Code(
        WARNING,
        "A meter in a CSV or JSON file only rises, and is added up as a plain one.",
        "Give the run's SQL, ESO or MTR file.",
    ),
    "no-facility-meter": Code(
        WARNING, "A fuel has end-use meters, but no total.", "Request its facility meter."
    ),
    "no-subcategories": Code(
        WARNING,
        "An elevator or a process load cannot be told from its end use.",
        "Request the summary tables, or every meter.",
    ),
    "name-cut": Code(
        BLOCKING,
        "The SQL file cuts names at a square bracket, and some subcategories cannot be told apart.",
        "Rename them, or request every meter.",
    ),
    "name-unchecked": Code(
        WARNING,
        "The SQL file cuts names at a square bracket, and nothing shows a baseline's to be whole.",
        "Keep the run's .mtd file beside it, or request the report EnergyMeters.",
    ),
    "source-chosen": Code(
        NOTE, "A folder's best kind of file lacked outputs, so another was read.", ""
    ),
    "additional-fuel": Code(NOTE, "It says which fuel the old Additional Fuel column holds.", ""),
    "steam-in-district-heating": Code(
        NOTE,
        "It says how the old District Heating column was divided.",
        "If it is steam, give `--fuel district_hot_water=district_steam`.",
    ),
    "coarse-rounding": Code(
        WARNING,
        "The tables' rounding can reach over 0.1% of the energy.",
        "Request the facility meters, or tables in kWh.",
    ),
    "part-year": Code(WARNING, "An inventory does not cover one year.", "Simulate a year."),
    "generation-assumed": Code(
        WARNING,
        "The kind or the use of on-site electricity is assumed.",
        "Give the missing figure.",
    ),
}
