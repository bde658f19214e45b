"""Matching the names that people type."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeVar
from unicodedata import normalize

from .errors import InputError, UnknownName

T = TypeVar("T")
_MOST_LISTED = 30
#: Two swapped letters of four are just near enough.
_NEAR = 0.75


@lru_cache(maxsize=4096)
def normalized_name(name: str) -> str:
    """A name without its case, spacing and punctuation."""
    plain = normalize("NFKC", name).casefold()
    # A spreadsheet may save the whole number 20 as 20.0.
    return re.sub(r"(?<=\d)\.0$|[\W_]+", "", plain)


def choose(name: str, choices: Mapping[str, T], what: str) -> T:
    """The choice that `name` spells, or an error that gives the nearest ones."""
    wanted = normalized_name(name)
    for choice, value in choices.items():
        if normalized_name(choice) == wanted:
            return value
    raise unknown_name(name, choices, what)


def choose_name(name: str, choices: Iterable[str], what: str) -> str:
    return choose(name, {choice: choice for choice in choices}, what)


def unknown_name(name: str, choices: Iterable[str], what: str) -> UnknownName:
    from difflib import get_close_matches

    spelled: dict[str, str] = {}
    for choice in choices:
        spelled.setdefault(normalized_name(choice), choice)
    nearest = [
        spelled[match] for match in get_close_matches(normalized_name(name), spelled, cutoff=_NEAR)
    ]
    advice = [f"Did you mean {' or '.join(nearest)}?"] if nearest else []
    if len(spelled) <= _MOST_LISTED or not nearest:
        listed = list(spelled.values())
        more = ", ..." if len(listed) > _MOST_LISTED else "."
        advice.append(f"Use one of: {', '.join(listed[:_MOST_LISTED])}{more}")
    error = UnknownName(f"Unknown {what} {name!r}.", " ".join(advice))
    error.nearest = nearest[0] if len(nearest) == 1 else None
    return error


def split_pair(text: str, separator: str, example: str) -> tuple[str, str]:
    """The two halves of an option such as ``electricity=0.12/kWh``."""
    left, _, right = (part.strip() for part in text.partition(separator))
    if not left or not right:
        raise InputError(f"Cannot read {text!r}.", f"Write it like {example}.")
    return left, right
