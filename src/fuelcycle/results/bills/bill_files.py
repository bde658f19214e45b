"""A file of bills or of typed-in use, or a folder of such files, as an `EnergyUse`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import without_repeats
from ..choices import ReadChoices
from ..energy_use import EnergyUse
from .gaps import covered_hours, judge_coverage
from .green_button_feed import is_green_button
from .meters import Series
from .negatives import require_sound_signs
from .notes import Notes
from .registers import check_for_register
from .summed_meters import without_summed_meters
from .sums import use_of
from .table_files import read_table_file
from .year import choose_year, counted_in, year_text


def read_bills(path: Path, choices: ReadChoices) -> EnergyUse:
    """Return the energy in a table, a Green Button file, or the folder of a utility's zip."""
    notes = Notes(path)
    series = _read_folder(choices, notes) if path.is_dir() else _read_file(choices, notes)
    if not series:
        raise _nothing_to_count(notes)
    require_sound_signs(series)
    series = without_summed_meters(series, notes)
    if series[0].is_dated:
        use = _use_of_one_year(series, choices.bill_year, notes)
    elif choices.bill_year:
        raise InputError(
            "--bill-year needs dates, and the table has none.", "Add them, or leave it out."
        )
    else:
        use = use_of(series, notes)
    # Which twelve months are counted is the first thing to know.
    findings = sorted(notes.findings, key=lambda finding: finding.code != "bill-period")
    left_out = tuple(dict.fromkeys(notes.left_out))
    return replace(use, findings=without_repeats(findings), left_out=left_out)


def _read_file(choices: ReadChoices, notes: Notes) -> list[Series]:
    """Return the series of the one file that `notes` is about."""
    try:
        if not is_green_button(notes.path):
            return read_table_file(choices, notes)
        if choices.columns:
            raise InputError("Green Button XML has no columns.", "Leave out --column.")
        from .green_button import read_green_button

        return read_green_button(notes)
    except InputError as error:
        raise error.at(notes.path) from None


def _read_folder(choices: ReadChoices, notes: Notes) -> list[Series]:
    """Return the series of all the files in an unpacked zip, which are taken as one building's."""
    files = sorted(file for file in notes.path.rglob("*") if file.is_file())
    feeds = [file for file in files if is_green_button(file)]
    series = []
    for file in files:
        if feeds and file not in feeds:
            notes.cannot_count(
                f"the file {file.name}",
                "It may repeat the Green Button XML beside it, or add to it.",
                f"Name one file inside the zip, as in {notes.path / feeds[0].name}.",
            )
        else:
            series += _read_file(choices, notes.about(file))
    # Dated files can be joined, since a repeated bill shows as an overlap.
    if len(files) > 1 and not all(one.is_dated for one in series):
        raise InputError(
            f"The zip holds {len(files)} tables, and not all have dates.",
            f"Name one of them, as in {files[0]}.",
        )
    return series


def _nothing_to_count(notes: Notes) -> InputError:
    """Return the error for a file with no series, which says what was left out of it and why."""
    if not notes.left_out:
        return InputError("The file has no rows or readings.", "Add a row for each fuel.")
    item = min(notes.left_out, key=lambda item: item.is_harmless)
    cause = f"The file has no energy to count: {item.what} is left out. {item.why}"
    return InputError(cause, item.remedy or "Give a file of energy use.")


def _use_of_one_year(series: Sequence[Series], bill_year: int | None, notes: Notes) -> EnergyUse:
    """Return the use in twelve months of dated bills, with each meter's coverage of them."""
    for one in series:
        check_for_register(one, notes)
    year = choose_year(series, bill_year)
    counted = counted_in(year, series, notes)
    coverage = judge_coverage(series, year, notes)
    return replace(
        use_of(counted, notes),
        hours=covered_hours(counted, year),
        run_period=year_text(year),
        coverage=tuple(coverage),
    )
