"""Telling which of EnergyPlus's formats a file is in."""

import re
from pathlib import Path
from typing import Literal

from ....domain.errors import InputError
from ....files.disk import MAX_RESULT_BYTES, decode, open_read_only
from .database import SQLITE_MAGIC

Format = Literal["sql", "eso", "html", "xml", "delimited", "meter-csv", "json"]


def format_of(path: Path) -> Format | None:
    """By its content, since people rename files. None is no output of EnergyPlus."""
    with open_read_only(path, MAX_RESULT_BYTES) as stream:
        head = stream.read(4096)
    if head.startswith(SQLITE_MAGIC):
        return "sql"
    text = decode(head).lstrip(' \t\r\n"')
    if text.startswith("Program Version,"):
        return "eso"
    if re.search(r"Tabular Output Report in Format: +Fixed", text):
        raise InputError(
            "These are the tables in the Fixed style, whose columns cannot be told apart safely.",
            "Give the run's SQL file, or its tables in the HTML, XML, Comma or Tab style.",
            path,
        )
    if text.startswith(("Program Version:", "Program Version\t")):
        return "delimited"
    if re.match(r'Date/Time"?[,;\t].*\] ?\([A-Za-z ]+\)', text):
        return "meter-csv"
    if "<EnergyPlusTabularReports" in text:
        return "xml"
    if text.startswith("{"):
        return "json"
    return "html" if "<html" in text.lower() or text.lower().startswith("<!doctype html") else None
