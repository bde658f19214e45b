"""Which energy is regulated."""

import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from ..domain.findings import Finding
from ..domain.fuels import END_USES
from ..results.energy_use import EnergyUse, Line

_UNREGULATED_END_USES = ("Interior Equipment", "Exterior Equipment", "Generators")
#: EnergyPlus's humidifiers, heat exchangers and generators have no field for a subcategory.
_END_USES_WITH_NAMES = set(END_USES.values()) - {"Humidification", "Heat Recovery", "Generators"}
#: Whether each keyword makes a subcategory regulated. Of several, the first listed here wins.
_IS_REGULATED_BY_KEYWORD = {
    "unregulated": False,
    "exempt": False,
    "process": False,
    "elevator": True,
    "escalator": True,
    "transformer": True,
    "regulated": True,
}
#: The words that negate a keyword which follows them.
_NEGATIONS = ("non", "not", "no", "un", "except", "excluding", "excl", "without", "wo")
#: These may stand between a negation and its keyword, as in "Not an elevator".
_ARTICLES = ("a", "an", "the")
#: A word, parted at changes of case; a number; or a mark that ends a phrase.
_TOKEN = re.compile(r"[Ww]/[Oo]\b|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|[.,;:#()\[\]]")
#: A lower-case word that is a keyword, such as "elevators", "nonexempt" or "processloads".
_KEYWORD = re.compile(
    r"(?P<negation>non)?"
    rf"(?P<keyword>{'|'.join(_IS_REGULATED_BY_KEYWORD)})"
    r"(?:e?s|ed)?"
    # A name in capitals cannot be split into words, so these nouns may run on from the keyword.
    r"(?:loads?|lifts?|lights?|lighting|fans?|equipment)*"
)


class Classification(NamedTuple):
    """A classification says whether some energy is regulated, and why."""

    #: None if that cannot be told.
    regulated: bool | None
    #: The reason, as the report shows it.
    reason: str
    #: Whether a reviewer could as well give it the other class.
    is_judgement: bool = False
    #: Whether the name can be read both ways, since a negation in it may or may not apply.
    is_guess: bool = False


class RegulatedOverrides(NamedTuple):
    """Overrides are the globs on ``End Use:Subcategory`` from --regulated and --unregulated."""

    regulated: tuple[str, ...] = ()
    unregulated: tuple[str, ...] = ()

    def classify(self, line: Line) -> Classification:
        """Return a line's class: by the user's globs, else as stated, and else by its names."""
        for glob in self.unregulated:
            if _glob_matches(glob, line):
                return Classification(regulated=False, reason=f"matches your {glob}")
        for glob in self.regulated:
            if _glob_matches(glob, line):
                return Classification(regulated=True, reason=f"matches your {glob}")
        if line.regulated is not None:
            return Classification(line.regulated, reason="stated in the use table")
        return _classify_by_name(line.end_use, line.subcategory)

    def settles(self, line: Line) -> bool:
        """Return whether one of the user's globs gives a line its class."""
        return any(_glob_matches(glob, line) for glob in (*self.regulated, *self.unregulated))

    def with_class(self, names: Sequence[str], *, regulated: bool) -> "RegulatedOverrides":
        """Return the overrides with one class added for these ``End Use:Subcategory`` names."""
        if regulated:
            return self._replace(regulated=(*self.regulated, *names))
        return self._replace(unregulated=(*self.unregulated, *names))

    def unmatched_glob_findings(self, lines: Iterable[Line]) -> list[Finding]:
        """Return a finding for each glob that matches none of the lines, and may be misspelled."""
        lines = list(lines)
        return [
            Finding("glob-unmatched", f"{glob} matches no End Use:Subcategory of these runs.")
            for glob in (*self.regulated, *self.unregulated)
            if not any(_glob_matches(glob, line) for line in lines)
        ]


def may_hide_other_class(line: Line, run: EnergyUse) -> bool:
    """Return whether a run's line is in no subcategory, and may hold some of the other class."""
    if run.basis == "typed" or line.subcategory or line.end_use not in _END_USES_WITH_NAMES:
        return False
    if not run.model_meters_are_listed:
        return True
    # The model's names are known. One that is plainly of the other class draws `meters-missing`.
    return any(
        _classify_by_name(hidden.end_use, hidden.subcategory).is_guess
        for hidden in run.unmetered
        if (hidden.fuel, hidden.end_use) == (line.fuel, line.end_use)
    )


@lru_cache(maxsize=1024)
def _classify_by_name(end_use: str, subcategory: str) -> Classification:
    """Return the class that a subcategory's name and its end use give.

    It is a guess if the class would be another, were a negation to reach further than the word
    that follows it, as in "Non-office process".
    """
    narrow = _classify_by_keywords(end_use, _keywords_in(subcategory, wide_negation=False))
    wide = _classify_by_keywords(end_use, _keywords_in(subcategory, wide_negation=True))
    if wide.regulated == narrow.regulated or wide.regulated is None:
        return narrow
    return narrow._replace(is_judgement=False, is_guess=True)


def _classify_by_keywords(end_use: str, keywords: set[str]) -> Classification:
    """Return the class that a subcategory's keywords give, or else that of its end use."""
    end_use_is_regulated = None
    if end_use in END_USES.values():
        end_use_is_regulated = end_use not in _UNREGULATED_END_USES

    for keyword, regulated in _IS_REGULATED_BY_KEYWORD.items():
        if keyword in keywords:
            names_its_class = keyword in ("regulated", "unregulated")
            return Classification(
                regulated,
                reason=f"subcategory holds '{keyword}'",
                is_judgement=regulated != end_use_is_regulated and not names_its_class,
            )
    if end_use_is_regulated is None:
        return Classification(regulated=None, reason="no known end use")
    return Classification(
        end_use_is_regulated, reason="by end use", is_judgement=end_use == "Refrigeration"
    )


def _keywords_in(subcategory: str, *, wide_negation: bool) -> set[str]:
    """Return the keywords that a subcategory's name holds as whole words.

    A negated keyword does not count, except that "not regulated" counts as "unregulated". With
    `wide_negation`, a negation reaches every keyword after it, and not only the next word.
    """
    tokens = [token.lower().replace("/", "") for token in _TOKEN.findall(subcategory)]
    keywords = set()
    is_negated = False
    for place, token in enumerate(tokens):
        match = _KEYWORD.fullmatch(token)
        if match and not (is_negated or match["negation"]):
            keywords.add(match["keyword"])
        elif match and match["keyword"] == "regulated":
            keywords.add("unregulated")
        if token in _NEGATIONS and not _stands_for_number(tokens[place:]):
            is_negated = True
        elif not wide_negation and token not in _ARTICLES:
            is_negated = False
    return keywords


def _stands_for_number(tokens: Sequence[str]) -> bool:
    """Return whether the first token is the "No" of "No. 1", "No 2" or "No. A"."""
    first, *rest = tokens
    if first != "no" or not rest:
        return False
    if rest[0] in (".", "#"):
        rest = rest[1:]
        return bool(rest) and (rest[0].isdigit() or len(rest[0]) == 1)
    return rest[0].isdigit()


def _glob_matches(glob: str, line: Line) -> bool:
    """Return whether a glob matches the line's ``End Use:Subcategory``, case and spaces aside.

    A glob with no colon may match either half.
    """
    names = [f"{line.end_use}:{line.subcategory}"]
    if ":" not in glob:
        names += [line.end_use, line.subcategory]
    pattern = _without_case_or_spaces(glob)
    # An equal name matches too, since a glob would read the brackets of "Hood [1]" as a pattern.
    return any(
        name == pattern or fnmatchcase(name, pattern)
        for name in map(_without_case_or_spaces, names)
    )


def _without_case_or_spaces(text: str) -> str:
    """Return the text in lower case with no spaces. Its punctuation stays, for a glob's sake."""
    return "".join(text.casefold().split())
