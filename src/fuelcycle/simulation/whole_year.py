"""Readying a model for a compliance run: one whole year, at one rotation."""

from ..injection.document import Document, ExistingObject, FieldValue, NewObject
from ..injection.edit import EditLog

#: The fields of a RunPeriod from January 1 to December 31.
_WHOLE_YEAR_DATES: dict[str, FieldValue] = {
    "Begin Month": 1,
    "Begin Day of Month": 1,
    "End Month": 12,
    "End Day of Month": 31,
}
_WEATHER_RUN_FIELD = "Run Simulation for Weather File Run Periods"
_ROTATION_FIELD = "Building Rotation for Appendix G"
#: The switches of OutputControl:Files that the results need.
_NEEDED_FILE_FIELDS = ("Output Tabular", "Output SQLite")


def set_up_annual_run(document: Document, log: EditLog) -> None:
    """Make the model simulate exactly one year of its weather, and write its results."""
    _keep_one_annual_period(document, log)
    _turn_on_weather_run(document, log)
    _turn_on_result_files(document, log)


def _keep_one_annual_period(document: Document, log: EditLog) -> None:
    """Leave the model with one RunPeriod, from January 1 to December 31.

    The first that is already a whole year is kept. If none is, the first is made into one.
    """
    periods = document.find("RunPeriod")
    if not periods:
        document.add(NewObject("RunPeriod", {"Name": "Year", **_WHOLE_YEAR_DATES}))
        log.changes.append("added a RunPeriod of one year")
        return
    whole_years = [period for period in periods if _is_whole_year(period)]
    other_periods = [period for period in periods if not _is_whole_year(period)]
    kept, *extras = whole_years + other_periods
    for extra in extras:
        document.remove(extra)
        log.changes.append(f"removed the RunPeriod {extra['Name']}")
    if not whole_years:
        changes = dict(_WHOLE_YEAR_DATES)
        if kept["End Year"]:
            changes["End Year"] = ""
        document.set_fields(kept, changes)
        log.changes.append(f"set the RunPeriod {kept['Name']} to January 1 - December 31")


def _is_whole_year(period: ExistingObject) -> bool:
    """Return whether a RunPeriod runs from January 1 to December 31 of the same year."""
    for label, expected in _WHOLE_YEAR_DATES.items():
        # A model may write 1 as 01 or as 1.0.
        whole_number = period[label].split(".")[0].lstrip("0")
        if whole_number != str(expected):
            return False
    return period["End Year"] in ("", period["Begin Year"])


def _turn_on_weather_run(document: Document, log: EditLog) -> None:
    """Make SimulationControl run the weather file, if it is set not to."""
    for control in document.find("SimulationControl"):
        if control[_WEATHER_RUN_FIELD].lower() == "no":
            document.set_fields(control, {_WEATHER_RUN_FIELD: "Yes"})
            log.changes.append("turned on the weather run in SimulationControl")


def _turn_on_result_files(document: Document, log: EditLog) -> None:
    """Make OutputControl:Files write the tables and the SQL file, if it is set not to."""
    for control in document.find("OutputControl:Files"):
        turned_off = [label for label in _NEEDED_FILE_FIELDS if control[label].lower() == "no"]
        if turned_off:
            document.set_fields(control, dict.fromkeys(turned_off, "Yes"))
            log.changes.append(f"turned on {' and '.join(turned_off)} in OutputControl:Files")


def rotate(document: Document, degrees: int) -> None:
    """Set the building's Appendix G rotation, in place of any that the model has.

    Compliance:Building turns the building and not its site shading, in any coordinates.
    """
    existing = document.find("Compliance:Building")
    if existing:
        document.set_fields(existing[0], {_ROTATION_FIELD: degrees})
    else:
        document.add(NewObject("Compliance:Building", {_ROTATION_FIELD: degrees}))
