"""EnergyPlus's summary tables, the same whichever file they came from."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Final, NamedTuple

from ....domain.errors import InputError
from ....domain.names import normalized_name

ANNUAL: Final = "annualbuildingutilityperformancesummary"
INPUTS: Final = "inputverificationandresultssummary"
ECONOMICS: Final = "economicsresultssummaryreport"
LEED: Final = "leedsummary"
METERS: Final = "energymeters"
LOADS: Final = "zonecomponentloadsummary"
TARIFF: Final = "tariffreport"
INITIAL: Final = "initializationsummary"
ENVELOPE: Final = "envelopesummary"
LIGHTING: Final = "lightingsummary"
EQUIPMENT: Final = "equipmentsummary"
AIR: Final = "outdoorairsummary"
AIR_DETAILS: Final = "outdoorairdetails"
SIZING: Final = "hvacsizingsummary"

#: Tables, by the keys of their report and their own name.
Wanted = Mapping[str, Collection[str]]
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
    TARIFF: {"general", "categories", "nativevariables"},
    INITIAL: {"environment"},
    LEED: {"eap22advisorymessages"},
}
_DESIGN_TABLES: Final[Wanted] = {
    INPUTS: {"zonesummary", "conditionedwindowwallratio"},
    INITIAL: {
        "buildinginformation",
        "heatingsizingfactorinformation",
        "coolingsizingfactorinformation",
    },
    LEED: {"schedulessetpointsscheduletypetemperature"},
    ENVELOPE: {"opaqueexterior", "exteriorfenestration"},
    LIGHTING: {"interiorlighting"},
    EQUIPMENT: {"coolingcoils", "heatingcoils", "centralplant"},
    AIR: {"averageoutdoorairduringoccupiedhours"},
    AIR_DETAILS: {"mechanicalventilationparametersbyzone"},
    SIZING: {"zonesensiblecooling", "zonesensibleheating"},
}
#: This is large, and is needed only to divide the columns of old results.
METER_TABLES: Final[Wanted] = {METERS: {"annualandpeakvaluesother"}}
LOAD_TABLES: Final[Wanted] = {
    INPUTS: {"zonesummary"},
    LOADS: {"estimatedcoolingpeakloadcomponents", "estimatedheatingpeakloadcomponents"},
}


@cache
def wanted_tables(*, design: bool) -> Wanted:
    groups = (_ENERGY_TABLES, _DESIGN_TABLES) if design else (_ENERGY_TABLES,)
    return {
        report: {table for group in groups for table in group.get(report, ())}
        for group in groups
        for report in group
    }


class Cell(NamedTuple):
    text: str
    unit: str

    def number(self) -> float:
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

    def unit_size(self, sizes: Mapping[str, float]) -> float:
        """What one of this cell's unit is in base units."""
        if self.unit not in sizes:
            raise InputError(
                f"A table is in {self.unit or 'no unit'!r}, and not in {', '.join(sizes)}.",
                "Give the file as EnergyPlus wrote it.",
            )
        return sizes[self.unit]

    def converted(self, sizes: Mapping[str, float]) -> float:
        number = self.number()
        return number * self.unit_size(sizes) if number else 0.0


class Row(NamedTuple):
    name: str
    cells: dict[str, Cell]  # by the key of the column's name

    def starting(self, column: str) -> Cell | None:
        """The first cell whose column starts so. Its end varies with the version and currency."""
        for name, cell in self.cells.items():
            if name.startswith(column):
                return cell
        return None


def split_unit(heading: str) -> tuple[str, str]:
    """The name and the unit of a heading such as ``Electricity [GJ]``."""
    name, bracket, unit = heading.strip().rpartition("[")
    return (name.strip(), unit[:-1]) if bracket and unit.endswith("]") else (heading.strip(), "")


def version_in(text: str) -> str | None:
    match = re.search(r"\d+\.\d+\.\d+", text)
    return match[0] if match else None


def stamp_in(text: str) -> str | None:
    """When the simulation began, to the minute, from the line that gives EnergyPlus's version."""
    match = re.search(r"YMD=(\d{4}\.\d\d\.\d\d \d\d:\d\d)", text)
    return match[1] if match else None


@dataclass
class Tables:
    """The wanted tables of one file, by report, subject ("For") and name."""

    wanted: Wanted
    rows: dict[tuple[str, str, str], list[Row]] = field(default_factory=dict)
    #: From the top of an HTML, XML or CSV file.
    hours: float | None = None
    version: str | None = None
    stamp: str | None = None
    building: str | None = None
    severe_errors: int = 0
    #: What the SQL file has left of subcategories' names that could not be restored.
    cut_names: set[str] = field(default_factory=set)

    def rows_to_fill(self, report: str, subject: str, table: str) -> list[Row] | None:
        """The list that takes this table's rows, or None if it is not wanted."""
        if normalized_name(table) not in self.wanted.get(normalized_name(report), ()):
            return None
        return self.rows.setdefault(
            (normalized_name(report), normalized_name(subject), normalized_name(table)), []
        )

    def table(self, report: str, table: str, subject: str = "entirefacility") -> list[Row]:
        return self.rows.get((report, normalized_name(subject), table), [])

    def row(self, report: str, table: str, row: str, subject: str = "entirefacility") -> Row | None:
        """The row of this name, whatever unit or currency follows it in brackets."""
        for found in self.table(report, table, subject):
            if normalized_name(found.name.partition(" (")[0]) == row:
                return found
        return None

    def cell(
        self, report: str, table: str, row: str, column: str, subject: str = "entirefacility"
    ) -> Cell | None:
        found = self.row(report, table, row, subject)
        return found.cells.get(column) if found else None

    def read_header(self, text: str) -> None:
        """Take the hours and the version from a line outside the tables."""
        if match := re.search(r"Values gathered over\s+(\d+(\.\d+)?) hours", text):
            self.hours = float(match[1])
        elif self.version is None and re.search(r"EnergyPlus.*YMD=", text[:200]):
            self.version, self.stamp = version_in(text), stamp_in(text)
