"""Which energy is regulated."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..domain.findings import Finding
from ..domain.fuels import END_USES
from ..results.energy_use import Line
from .building import split_words

_UNREGULATED_END_USES = ("Interior Equipment", "Exterior Equipment", "Generators")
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
_NEGATIONS = ("non", "not", "no", "un")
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

    def unmatched_glob_findings(self, lines: Iterable[Line]) -> list[Finding]:
        """Return a finding for each glob that matches none of the lines, and may be misspelled."""
        lines = list(lines)
        return [
            Finding("glob-unmatched", f"{glob} matches no End Use:Subcategory of these runs.")
            for glob in (*self.regulated, *self.unregulated)
            if not any(_glob_matches(glob, line) for line in lines)
        ]


@lru_cache(maxsize=1024)
def _classify_by_name(end_use: str, subcategory: str) -> Classification:
    """Return the class that a keyword in the subcategory gives, or else that of the end use."""
    end_use_is_regulated = None
    if end_use in END_USES.values():
        end_use_is_regulated = end_use not in _UNREGULATED_END_USES

    keywords = _keywords_in(subcategory)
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


def _keywords_in(subcategory: str) -> set[str]:
    """Return the keywords that a subcategory's name holds as whole words.

    A negated keyword does not count, except that "not regulated" counts as "unregulated".
    """
    words = [word.lower() for word in split_words(subcategory)]
    keywords = set()
    for previous_word, word in pairwise(["", *words]):
        match = _KEYWORD.fullmatch(word)
        if match is None:
            continue
        is_negated = match["negation"] is not None or previous_word in _NEGATIONS
        if not is_negated:
            keywords.add(match["keyword"])
        elif match["keyword"] == "regulated":
            keywords.add("unregulated")
    return keywords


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
