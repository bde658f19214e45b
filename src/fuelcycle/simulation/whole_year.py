"""Readying a model for a compliance run: one whole year, at one rotation."""

from ..injection.document import Document, Found, NewObject, Value
from ..injection.edit import Log

_YEAR: dict[str, Value] = {
    "Begin Month": 1,
    "Begin Day of Month": 1,
    "End Month": 12,
    "End Day of Month": 31,
}
_WEATHER_RUN = "Run Simulation for Weather File Run Periods"
_ROTATION = "Building Rotation for Appendix G"


def _is_year(period: Found) -> bool:
    dates = all(period[label].split(".")[0].lstrip("0") == str(n) for label, n in _YEAR.items())
    return dates and period["End Year"] in ("", period["Begin Year"])


def run_whole_year(document: Document, log: Log) -> None:
    periods = sorted(document.find("RunPeriod"), key=lambda period: not _is_year(period))
    for extra in periods[1:]:
        document.remove(extra)
        log.changes.append(f"removed the RunPeriod {extra['Name']}")
    if not periods:
        document.add(NewObject("RunPeriod", {"Name": "Year", **_YEAR}))
        log.changes.append("added a RunPeriod of one year")
    elif not _is_year(periods[0]):
        one_year = {"End Year": ""} if periods[0]["End Year"] else {}
        document.set_fields(periods[0], {**_YEAR, **one_year})
        log.changes.append(f"set the RunPeriod {periods[0]['Name']} to January 1 - December 31")
    for control in document.find("SimulationControl"):
        if control[_WEATHER_RUN].lower() == "no":
            document.set_fields(control, {_WEATHER_RUN: "Yes"})
            log.changes.append("turned on the weather run in SimulationControl")
    for files in document.find("OutputControl:Files"):
        if off := [n for n in ("Output Tabular", "Output SQLite") if files[n].lower() == "no"]:
            document.set_fields(files, dict.fromkeys(off, "Yes"))
            log.changes.append(f"turned on {' and '.join(off)} in OutputControl:Files")


def rotate(document: Document, degrees: int) -> None:
    """Compliance:Building turns the building and not its site shading, in any coordinates."""
    if existing := document.find("Compliance:Building"):
        document.set_fields(existing[0], {_ROTATION: degrees})
    else:
        document.add(NewObject("Compliance:Building", {_ROTATION: degrees}))
