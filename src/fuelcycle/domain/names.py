"""Matching the names that people type."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeVar
from unicodedata import normalize

from .errors import InputError, UnknownName

T = TypeVar("T")
#: An error lists no more choices than this.
_MAX_LISTED_CHOICES = 30
#: How alike two names must be, from 0 to 1, to suggest one for the other. Two swapped letters of
#: four are just near enough.
_MIN_SIMILARITY = 0.75
#: Spaces and punctuation, and the ".0" that a spreadsheet may add to a whole number such as 20.
_IGNORED_IN_NAMES = re.compile(r"(?<=\d)\.0$|[\W_]+")


@lru_cache(maxsize=4096)
def normalized_name(name: str) -> str:
    """Return a name without its case, spacing and punctuation, so that spellings compare equal."""
    # NFKC turns superscripts and subscripts, as in m² and CO₂, into plain digits.
    lower_case = normalize("NFKC", name).casefold()
    return _IGNORED_IN_NAMES.sub("", lower_case)


def choose(name: str, choices: Mapping[str, T], what: str) -> T:
    """Return the value of the choice that `name` spells, or raise an error that suggests some.

    `what` is the kind of thing that is chosen, such as "fuel", for the error.
    """
    wanted = normalized_name(name)
    for choice, value in choices.items():
        if normalized_name(choice) == wanted:
            return value
    raise unknown_name(name, choices, what)


def choose_name(name: str, choices: Iterable[str], what: str) -> str:
    """Return `name` as `choices` spells it, or raise the error that `choose` does."""
    return choose(name, {choice: choice for choice in choices}, what)


def unknown_name(name: str, choices: Iterable[str], what: str) -> UnknownName:
    """Return the error for a name that is none of the choices, with the nearest ones suggested.

    `what` is the kind of thing that was to be named, such as "fuel".
    """
    from difflib import get_close_matches

    choice_by_normalized_name: dict[str, str] = {}
    for choice in choices:
        choice_by_normalized_name.setdefault(normalized_name(choice), choice)
    matches = get_close_matches(
        normalized_name(name), choice_by_normalized_name, cutoff=_MIN_SIMILARITY
    )
    nearest = [choice_by_normalized_name[match] for match in matches]
    remedy = _suggest_choices(nearest, list(choice_by_normalized_name.values()))
    error = UnknownName(f"Unknown {what} {name!r}.", remedy)
    error.nearest = nearest[0] if len(nearest) == 1 else None
    return error


def _suggest_choices(nearest: list[str], choices: list[str]) -> str:
    """Return the remedy for an unknown name: the nearest choices, and then the list of them all.

    A list that is too long is cut short, or is left out where there is a near choice to offer.
    """
    sentences = []
    if nearest:
        sentences.append(f"Did you mean {' or '.join(nearest)}?")
    if len(choices) <= _MAX_LISTED_CHOICES:
        sentences.append(f"Use one of: {', '.join(choices)}.")
    elif not nearest:
        sentences.append(f"Use one of: {', '.join(choices[:_MAX_LISTED_CHOICES])}, ...")
    return " ".join(sentences)


def split_pair(text: str, separator: str, example: str) -> tuple[str, str]:
    """Return what stands before and after the first `separator`, as in ``electricity=0.12/kWh``.

    If either half is blank, the error shows `example` as the way to write it.
    """
    left, _, right = (part.strip() for part in text.partition(separator))
    if not left or not right:
        raise InputError(f"Cannot read {text!r}.", f"Write it like {example}.")
    return left, right


def parse_yes_no(text: str) -> bool:
    """Return True for yes, y, true or 1 and False for their opposites, or raise an error."""
    answer = text.strip().lower()
    if answer in ("yes", "y", "true", "1"):
        return True
    if answer in ("no", "n", "false", "0"):
        return False
    raise InputError(f"{text!r} is neither yes nor no.", "Write yes or no.")
