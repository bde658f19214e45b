"""The refusal of a table for its headings, with the command that would read it."""

import re

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, FUELS, NATURAL_GAS
from ...files.dates import looks_like_a_date
from .headings import amount_column, role_of, words_of
from .meters import Flow
from .money import holds_money
from .notes import first_few
from .other_columns import is_another_measure
from .spellings import fuel_mentioned, fuel_of_unit, split_direction
from .table import Table

_MOST_HEADINGS = 30
_SUFFIX_BY_FLOW: dict[Flow | None, str] = {"received": ":exported", "produced": ":generated"}
#: Inside double quotes, some shell acts on each of these.
_SPECIAL_TO_A_SHELL = re.compile(r'["$`\\!%]|\s+')
_FIGURE = re.compile(r"-?[\d.,]{0,12}")
#: What may be a multiplier, in the part of a heading that was not understood.
_MULTIPLIER = re.compile(r"(?i)00|\b10\b|1e\d|hundred|thousand|million|\b[km]\b")


def refusal_of_headings(table: Table, cause: str) -> InputError:
    """Return the error for a table's headings, which lists them and offers the command to run.

    What is not plain is left as HEADING, FUEL or UNIT, since a guess would be run unread.
    """
    listed = first_few([repr(heading) for heading in table.headings if heading], _MOST_HEADINGS)
    places = _candidates(table)
    choice = ""
    if len(places) > 1:
        candidates = first_few([repr(table.headings[place]) for place in places], _MOST_HEADINGS)
        choice = f" Choose among {candidates}, leaving out any that repeats another."
    column = _column_option(table, places[0]) if len(places) == 1 else "HEADING=FUEL:UNIT"
    advice = (
        f"The headings are {listed}.{choice} Name each column to count, with its fuel and its "
        "unit, such as natural_gas:therm. Add :exported or :generated to electricity that is not "
        f'bought:\n  fuelcycle emissions "{table.grid.path}" --column "{column}"'
    )
    return InputError(cause, advice, table.grid.path, table.header_line)


def _candidates(table: Table) -> list[int]:
    """Return the places of the columns that could hold energy."""
    places = [amount.place for amount in table.amounts]
    for place in table.other_places:
        heading = table.headings[place]
        if not heading or role_of(heading) or not _could_be_figures(table, place):
            continue
        # Beside a column that is known to be energy, a bare number is some label.
        speaks_of_energy = split_direction(heading)[0] or fuel_mentioned(heading)
        if not table.amounts or speaks_of_energy or looks_like_a_date(heading):
            places.append(place)
    return sorted(places)


def _could_be_figures(table: Table, place: int) -> bool:
    """Return whether a column starts with a number or a blank that may be an amount of energy."""
    first = "".join(table.columns[place][:1])
    is_a_date = first.count(".") == 2 and looks_like_a_date(first)
    is_other = holds_money(table, place) or is_another_measure(words_of(table.headings[place]))
    return _FIGURE.fullmatch(first) is not None and not is_a_date and not is_other


def _column_option(table: Table, place: int) -> str:
    """Return the value of --column for one column, with as much as its heading states."""
    heading = table.headings[place]
    fuel, unit = "FUEL", "UNIT"
    if amount := amount_column(place, heading, below=""):
        by_unit = NATURAL_GAS if table.has_headings_of_gas else fuel_of_unit(amount.unit)
        if amount.fuel in FUELS:
            fuel = amount.fuel
        else:
            fuel = fuel_mentioned(heading) or table.stated_fuel or by_unit or fuel
        if amount.unit and not _MULTIPLIER.search(heading.replace(amount.unit, "")):
            unit = _SPECIAL_TO_A_SHELL.sub(" ", amount.unit)
    if fuel in (ELECTRICITY, "FUEL"):
        unit += _SUFFIX_BY_FLOW.get(split_direction(heading)[0], "")
    repeats = table.headings[: place + 1].count(heading)
    suffix = f"#{repeats}" if table.headings.count(heading) > 1 else ""
    # Headings match without their punctuation, so what a shell would act on can go.
    return f"{_SPECIAL_TO_A_SHELL.sub(' ', heading).strip()}{suffix}={fuel}:{unit}"
