"""Electricity's CO2e by the year."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ..factor import Provenance
from .column import rates_in
from .sheet import YEAR, GridChoice, read_sheet


@dataclass(frozen=True)
class Trajectory:
    """kg of CO2e for each joule, in some years."""

    rates: Mapping[int, float]
    origin: Provenance
    path: Path
    findings: tuple[Finding, ...] = ()

    def rate(self, year: int) -> float:
        """Interpolated between the file's years. The last one carries on."""
        years = sorted(self.rates)
        if year < years[0]:
            raise InputError(
                f"The trajectory starts in {years[0]}, after {year}.",
                f"Give --start {years[0]} or later.",
                self.path,
            )
        for before, after in pairwise(years):
            if year < after:
                step = (self.rates[after] - self.rates[before]) / (after - before)
                return self.rates[before] + step * (year - before)
        return self.rates[years[-1]]


def read_trajectory(path: Path, choice: GridChoice) -> Trajectory:
    try:
        sheet = read_sheet(path, choice)
        place = sheet.find(YEAR)
        years = [int(year or 0) for year in sheet.numbers(place)] if place is not None else []
        if not years or not all(years) or len(set(years)) < len(years):
            raise InputError(
                "The file does not have one row for each year.",
                "Give a Cambium annual file, or a table with a year column.",
            )
        column = rates_in(sheet, choice)
        rates = dict(zip(years, column.whole(sheet), strict=True))
    except InputError as error:
        raise error.at(path) from None
    return Trajectory(rates, column.origin, path, column.findings)
