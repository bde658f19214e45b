"""The option `column`, by which a user says which columns of a table to count."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY
from ...domain.names import choose, normalized_name
from ...files.sheets import Cells
from .headings import AmountColumn
from .meters import Flow
from .spellings import billed_unit, parse_billed_fuel

_EXAMPLE = '"Usage=electricity:kWh"'
_FLOW_BY_WORD: dict[str, Flow] = {"exported": "received", "generated": "produced"}
#: The second of two columns that are both headed Usage is Usage#2.
_NUMBERED_HEADING = re.compile(r"(?P<heading>.*)#(?P<number>[1-9]\d?)")


class NamedColumn(NamedTuple):
    """One value of the option `column`."""

    heading: str
    fuel: str
    unit: str
    flow: Flow | None

    def places_in(self, header: Cells) -> list[int]:
        """Return the place of each column of a header that this could mean."""
        places = _places_of(self.heading, header)
        numbered = _NUMBERED_HEADING.fullmatch(self.heading)
        if numbered and not places:
            number = int(numbered["number"])
            return _places_of(numbered["heading"], header)[number - 1 : number]
        return places


def _places_of(heading: str, header: Cells) -> list[int]:
    """Return the places of the cells that are a heading exactly or, failing that, loosely."""
    exact = [place for place, cell in enumerate(header) if cell == heading]
    spelling = normalized_name(heading)
    loose = [place for place, cell in enumerate(header) if normalized_name(cell) == spelling]
    return exact or loose


def parse_named_column(text: str) -> NamedColumn:
    """Return what a text such as ``Out=electricity:kWh:exported`` says."""
    heading, _, meaning = text.rpartition("=")
    parts = [part.strip() for part in meaning.split(":")]
    if not normalized_name(heading) or len(parts) not in (2, 3) or not all(parts):
        raise InputError(f"Cannot read --column {text!r}.", f"Write it like {_EXAMPLE}.")
    fuel = parse_billed_fuel(parts[0])
    unit = parts[1]
    billed_unit(unit, fuel)
    flow = choose(parts[2], _FLOW_BY_WORD, "kind of electricity") if len(parts) == 3 else None
    if flow and fuel != ELECTRICITY:
        raise InputError(f"Only electricity can be {parts[2]}.", f"Write {heading}={fuel}:{unit}.")
    return NamedColumn(heading.strip(), fuel, unit, flow)


def named_amounts(named: Sequence[NamedColumn], header: Cells) -> list[AmountColumn]:
    """Return those of the named columns that a header has. Several of one fuel add up."""
    amounts: dict[int, AmountColumn] = {}
    for column in named:
        places = column.places_in(header)
        if len(places) > 1:
            raise InputError(
                f"{len(places)} columns are headed {column.heading!r}.",
                f"Choose one by its order, as {column.heading}#1 or {column.heading}#2.",
            )
        for place in places:
            if place in amounts:
                raise InputError(f"--column names {header[place]!r} twice.", "Keep one.")
            amounts[place] = AmountColumn(
                place, header[place], column.fuel, column.unit, column.flow
            )
    return list(amounts.values())
