"""Electricity's CO2e by the year."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ..factor import Provenance
from .column import read_factor_column
from .sheet import YEAR_HEADINGS, GridChoice, GridSheet, read_sheet


@dataclass(frozen=True)
class Trajectory:
    """Electricity's CO2e as it is expected to change over the years."""

    #: In kg/J, for each year that the file gives.
    rates: Mapping[int, float]
    origin: Provenance
    #: The file that it was read from.
    path: Path
    #: What was assumed in reading it.
    findings: tuple[Finding, ...] = ()

    def rate(self, year: int) -> float:
        """Return a year's CO2e in kg/J, interpolated between the file's years.

        After the file's last year, that year's rate carries on.
        """
        years = sorted(self.rates)
        if year < years[0]:
            raise InputError(
                f"The trajectory starts in {years[0]}, after {year}.",
                f"Give --start {years[0]} or later.",
                self.path,
            )
        for before, after in pairwise(years):
            if year < after:
                change_per_year = (self.rates[after] - self.rates[before]) / (after - before)
                return self.rates[before] + change_per_year * (year - before)
        return self.rates[years[-1]]


def read_trajectory(path: Path, choice: GridChoice) -> Trajectory:
    """Return the factors in a Cambium annual file, or in any table with a row for each year."""
    try:
        sheet = read_sheet(path, choice)
        years = _year_of_each_row(sheet)
        column = read_factor_column(sheet, choice)
        rates = dict(zip(years, column.complete_rates(sheet), strict=True))
    except InputError as error:
        raise error.at(path) from None
    return Trajectory(rates, column.origin, path, column.findings)


def _year_of_each_row(sheet: GridSheet) -> list[int]:
    """Return each row's year, or raise `InputError` if any is missing or repeated."""
    year_column = sheet.find_column(YEAR_HEADINGS)
    numbers = [] if year_column is None else sheet.numbers(year_column)
    years = [int(number or 0) for number in numbers]  # a blank cell becomes year 0
    has_repeats = len(set(years)) < len(years)
    if not years or 0 in years or has_repeats:
        raise InputError(
            "The file does not have one row for each year.",
            "Give a Cambium annual file, or a table with a year column.",
        )
    return years
