"""Electricity's CO2e in each hour, from a file of hours, of timestamps, or of months by hour."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...domain.hours import Hour
from ...domain.quantities import CO2E, GASES
from ..factor import Factor, Provenance
from .column import read_factor_column
from .layouts import rates_by_layout
from .sheet import YEAR_HEADINGS, GridChoice, GridSheet, read_sheet
from .stamps import find_timestamps
from .standard_hours import rates_by_standard_hour


@dataclass(frozen=True)
class HourlyFactors:
    """Electricity's CO2e in each hour of the year."""

    #: In kg/J, for each hour of a leap year in standard time.
    rates: Mapping[Hour, float]
    origin: Provenance
    #: What was assumed in reading the file.
    findings: tuple[Finding, ...] = ()

    def in_place_of(self, annual: Factor | None, rate: float) -> Factor:
        """Return the set's `annual` factor for electricity, with `rate` in kg/J as its CO2e.

        `rate` is the caller's mean of the hourly rates. The annual CO2, CH4 and N2O no longer add
        up to it, so they are dropped. Source energy and the other pollutants are kept.
        """
        if annual is None:
            annual = Factor(values={}, provenance={})
        kept = [quantity for quantity in annual.values if quantity not in (CO2E, *GASES)]
        values = {quantity: annual.values[quantity] for quantity in kept}
        provenance = {quantity: annual.provenance[quantity] for quantity in kept}
        annual_cautions = annual.cautions if kept else ()
        return Factor(
            values={**values, CO2E: rate},
            provenance={**provenance, CO2E: self.origin},
            cautions=(*annual_cautions, *self.findings),
        )


def read_hourly_factors(path: Path, choice: GridChoice) -> HourlyFactors:
    """Return the factors in a file, placed in the year by their timestamps, labels or order."""
    try:
        sheet = read_sheet(path, choice)
        # Cambium's rows are the hours of a common year in standard time, whatever their stamps say.
        timestamps = None if sheet.is_cambium else find_timestamps(sheet)
        if timestamps is None:
            sheet = _narrowed_to_year(sheet, choice.year)
            column = read_factor_column(sheet, choice)
            zone = choice.run_utc_offset if choice.utc_offset is None else choice.utc_offset
            rates = rates_by_layout(sheet, column.complete_rates(sheet), zone)
            findings = column.findings
        else:
            column = read_factor_column(sheet, choice)
            rates, timing_findings = rates_by_standard_hour(
                timestamps, column.rates, choice, file_name=path.name
            )
            findings = (*column.findings, *timing_findings)
    except InputError as error:
        raise error.at(path) from None
    return HourlyFactors(rates, column.origin, findings)


def _narrowed_to_year(sheet: GridSheet, year: int | None) -> GridSheet:
    """Return the rows of the chosen year, or raise `InputError` if the file states no year."""
    narrowed = sheet.narrowed(YEAR_HEADINGS, str(year) if year else None, "year")
    if year and narrowed.chosen == sheet.chosen:
        raise InputError(
            f"The file states no year, so {year} cannot be chosen from it.",
            "Leave out --grid-year.",
        )
    return narrowed
