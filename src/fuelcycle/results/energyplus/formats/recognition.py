"""Telling which of EnergyPlus's formats a file is in."""

import re
from pathlib import Path
from typing import Final, Literal

from ....domain.errors import InputError
from ....files.disk import MAX_RESULT_BYTES, decode, open_read_only
from .database import SQLITE_MAGIC

#: "eso" is also an MTR file. "delimited" is the summary tables in the Comma or Tab style.
Format = Literal["sql", "eso", "html", "xml", "delimited", "meter-csv", "json"]

#: How an ESO or MTR file begins.
ESO_START: Final = "Program Version,"
_DELIMITED_STARTS = ("Program Version:", "Program Version\t")
_FIXED_STYLE = r"Tabular Output Report in Format: +Fixed"
#: Headings such as Date/Time,Electricity:Facility [J](Hourly).
_METER_HEADINGS = r'Date/Time"?[,;\t].*\] ?\([A-Za-z ]+\)'
_HEAD_BYTES = 4096


def format_of(path: Path) -> Format | None:
    """Return a file's format, or None if it is no output of EnergyPlus.

    The format is told by the file's content, since people rename files.
    """
    with open_read_only(path, MAX_RESULT_BYTES) as stream:
        head = stream.read(_HEAD_BYTES)
    if head.startswith(SQLITE_MAGIC):
        return "sql"
    text = decode(head).lstrip(' \t\r\n"')
    if text.startswith(ESO_START):
        return "eso"
    if re.search(_FIXED_STYLE, text):
        raise InputError(
            "These are the tables in the Fixed style, whose columns cannot be told apart safely.",
            "Give the run's SQL file, or its tables in the HTML, XML, Comma or Tab style.",
            path,
        )
    if text.startswith(_DELIMITED_STARTS):
        return "delimited"
    if re.match(_METER_HEADINGS, text):
        return "meter-csv"
    if "<EnergyPlusTabularReports" in text:
        return "xml"
    if text.startswith("{"):
        return "json"
    if "<html" in text.lower() or text.lower().startswith("<!doctype html"):
        return "html"
    return None
