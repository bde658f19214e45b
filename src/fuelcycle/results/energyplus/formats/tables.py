"""EnergyPlus's summary tables, the same whichever file they came from.

Each format spaces and capitalizes names in its own way. So reports, tables, rows and columns are
looked up by their key, which is what `normalized_name` gives: "enduses" for End Uses.
"""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Final, NamedTuple

from ....domain.errors import InputError
from ....domain.names import normalized_name
from .design_tables import DESIGN_TABLES

# The keys of the reports.
ANNUAL: Final = "annualbuildingutilityperformancesummary"
DEMAND: Final = "demandendusecomponentssummary"
INPUTS: Final = "inputverificationandresultssummary"
ECONOMICS: Final = "economicsresultssummaryreport"
LEED: Final = "leedsummary"
METERS: Final = "energymeters"
LOADS: Final = "zonecomponentloadsummary"
TARIFF: Final = "tariffreport"
INITIAL: Final = "initializationsummary"

#: The key of the LEED Summary's table of energy and peak demand by subcategory.
LEED_END_USES: Final = "eap245performanceratingmethodcompliance"

#: The tables to read: for each report's key, the keys of its tables.
Wanted = Mapping[str, Collection[str]]
#: The tables that every run is read for.
_ENERGY_TABLES: Final[Wanted] = {
    ANNUAL: {
        "enduses",
        "endusesbysubcategory",
        "electricloadssatisfied",
        "onsitethermalsources",
        "siteandsourceenergy",
        "buildingarea",
        "comfortandsetpointnotmetsummary",
    },
    INPUTS: {"general", "windowwallratio"},
    ECONOMICS: {"tariffsummary", "annualcost"},
    TARIFF: {
        "general",
        "categories",
        "charges",
        "correspondingsourcesforcharges",
        "nativevariables",
    },
    DEMAND: {"enduses"},
    INITIAL: {"environment"},
    LEED: {"eap22advisorymessages", "eap23energytypesummary", LEED_END_USES},
}
#: This is large, and is needed only to divide the columns of old results.
METER_TABLES: Final[Wanted] = {METERS: {"annualandpeakvaluesother"}}
#: These are large too, and are needed only to show the peak loads.
LOAD_TABLES: Final[Wanted] = {
    INPUTS: {"zonesummary"},
    LOADS: {"estimatedcoolingpeakloadcomponents", "estimatedheatingpeakloadcomponents"},
}

#: What most reports are "For". The others are for one zone or one tariff.
_WHOLE_BUILDING = "entirefacility"
_HOURS_LINE = r"Values gathered over\s+(\d+(\.\d+)?) hours"
#: Such as "EnergyPlus, Version 25.2.0-cf7368216c, YMD=2026.01.21 14:05".
_VERSION_LINE = r"EnergyPlus.*YMD="
#: The version stands within this many characters of the start of a line or a file.
VERSION_LINE_LENGTH: Final = 200


@cache
def wanted_tables(*, design: bool) -> Wanted:
    """Return the tables that give a run's energy and, if asked, those that give its design."""
    wanted = {report: set(tables) for report, tables in _ENERGY_TABLES.items()}
    if design:
        for table in DESIGN_TABLES:
            wanted.setdefault(table.report, set()).add(table.key)
    return wanted


class Cell(NamedTuple):
    """One cell of a table, as EnergyPlus printed it."""

    text: str
    #: Such as "GJ", or empty where it has none.
    unit: str

    def number(self) -> float:
        """Return the cell's number in its own unit. A blank cell is 0."""
        try:
            number = float(self.text or 0)
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise InputError(
                f"A table holds {self.text!r} where a number should be.",
                "The run failed or the file was edited: simulate again.",
            )
        return number

    def rounding(self) -> float:
        """Return the most that the number can be off, in its own unit: half of its last digit.

        The digits vary within a table. EnergyPlus gives fewer to a negative or a large number.
        """
        mantissa, _, exponent = self.text.upper().partition("E")
        _, _, decimals = mantissa.partition(".")
        return 0.5 * 10.0 ** (int(exponent or 0) - len(decimals))

    def unit_size(self, sizes: Mapping[str, float]) -> float:
        """Return the size of the cell's unit from `sizes`, a table such as `TABLE_ENERGY`."""
        if self.unit not in sizes:
            raise InputError(
                f"A table is in {self.unit or 'no unit'!r}, and not in {', '.join(sizes)}.",
                "Give the file as EnergyPlus wrote it.",
            )
        return sizes[self.unit]

    def converted(self, sizes: Mapping[str, float]) -> float:
        """Return the number in the base unit of `sizes`, such as J. A zero needs no unit."""
        number = self.number()
        return number * self.unit_size(sizes) if number else 0.0


class Row(NamedTuple):
    """One row of a table."""

    name: str
    #: By the key of each column.
    cells: dict[str, Cell]

    def cell_starting_with(self, column: str) -> Cell | None:
        """Return the cell whose column's key is `column`, or else the first that starts so.

        The end of a heading varies with the version and the currency.
        """
        if column in self.cells:
            return self.cells[column]
        for key, cell in self.cells.items():
            if key.startswith(column):
                return cell
        return None


def split_unit(heading: str) -> tuple[str, str]:
    """Return the name and the unit of a heading such as ``Electricity [GJ]``."""
    name, bracket, rest = heading.strip().rpartition("[")
    if bracket and rest.endswith("]"):
        return name.strip(), rest.removesuffix("]")
    return heading.strip(), ""


def name_in_sql(name: str) -> str:
    """Return what an SQL file keeps of a row's name, whose square brackets it takes for a unit."""
    if "[" not in name:
        return name
    # EnergyPlus also drops the character before the bracket, which it takes for a space.
    return name[: max(0, name.find("[") - 1)].strip()


def cells_by_column(headings: Iterable[str], texts: Iterable[str]) -> dict[str, Cell]:
    """Return a row's cells by the key of each column, each with the unit of its heading."""
    columns = map(split_unit, headings)
    return {
        normalized_name(name): Cell(text, unit)
        for (name, unit), text in zip(columns, texts, strict=False)
    }


def version_in(text: str) -> str | None:
    """Return the first version number in the text, such as 25.2.0."""
    version = re.search(r"\d+\.\d+\.\d+", text)
    return version[0] if version else None


def stamp_in(text: str) -> str | None:
    """Return when the simulation began, from the line that gives EnergyPlus's version.

    The stamp is text such as "2026.01.21 14:05", so a later one compares as greater.
    """
    stamp = re.search(r"YMD=(\d{4}\.\d\d\.\d\d \d\d:\d\d)", text)
    return stamp[1] if stamp else None


@dataclass
class Tables:
    """The wanted tables of one file, and what the file says outside them."""

    wanted: Wanted
    #: By the keys of the report, of its subject (what it is "For") and of the table.
    rows: dict[tuple[str, str, str], list[Row]] = field(default_factory=dict)
    #: The hours that the tables cover, from the top of an HTML, XML or CSV file.
    hours: float | None = None
    version: str | None = None
    #: When the simulation began, as `stamp_in` gives it.
    stamp: str | None = None
    #: The building's name, from the top of an HTML file.
    building: str | None = None
    #: Only the JSON file gives this count with its tables.
    severe_errors: int = 0
    #: What the SQL file has left of subcategories' names that could not be restored.
    cut_names: set[str] = field(default_factory=set)
    #: Only the SQL file says, by the name of each outer surface, whether it faces the outdoor air.
    faces_outdoors: Mapping[str, bool] = field(default_factory=dict)
    #: It also gives twelve monthly means, by a variable's name and its key, such as a zone's name.
    monthly_means: Mapping[tuple[str, str], tuple[float, ...]] = field(default_factory=dict)

    def rows_to_fill(self, report: str, subject: str, table: str) -> list[Row] | None:
        """Return the list to which a reader adds this table's rows, or None if it is not wanted.

        The three names are as the file spells them.
        """
        report_key, table_key = normalized_name(report), normalized_name(table)
        if table_key not in self.wanted.get(report_key, ()):
            return None
        return self.rows.setdefault((report_key, normalized_name(subject), table_key), [])

    def read_header(self, text: str) -> None:
        """Take the hours, or the version and the stamp, from a line outside the tables."""
        if hours := re.search(_HOURS_LINE, text):
            self.hours = float(hours[1])
        elif self.version is None and re.search(_VERSION_LINE, text[:VERSION_LINE_LENGTH]):
            self.version = version_in(text)
            self.stamp = stamp_in(text)

    def table(self, report: str, table: str, subject: str = _WHOLE_BUILDING) -> list[Row]:
        """Return the rows of the table with these keys, or none if the file lacks it."""
        return self.rows.get((report, normalized_name(subject), table), [])

    def row(self, report: str, table: str, row: str, subject: str = _WHOLE_BUILDING) -> Row | None:
        """Return the row with this key, whatever unit or currency follows it in parentheses."""
        for candidate in self.table(report, table, subject):
            name, _, _ = candidate.name.partition(" (")
            if normalized_name(name) == row:
                return candidate
        return None

    def cell(
        self, report: str, table: str, row: str, column: str, subject: str = _WHOLE_BUILDING
    ) -> Cell | None:
        """Return the cell with these keys, or None if the file lacks it."""
        whole_row = self.row(report, table, row, subject)
        return whole_row.cells.get(column) if whole_row else None
