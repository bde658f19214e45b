"""Which energy is regulated."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from ..domain.findings import Finding
from ..domain.fuels import END_USES
from ..results.energy_use import Line

_UNREGULATED_END_USES = ("Interior Equipment", "Exterior Equipment", "Generators")
#: Those that make a row unregulated come first, since they win.
_WORDS = {
    **dict.fromkeys(("unregulated", "exempt", "process"), False),
    **dict.fromkeys(("elevator", "escalator", "transformer", "regulated"), True),
}
_NEGATIONS = ("non", "not", "no", "un")
#: A keyword with its plural or negation, and in capitals, with the nouns that run on from it.
_KEYWORD = re.compile(
    rf"(non)?({'|'.join(_WORDS)})(?:e?s|ed)?(?:loads?|lifts?|lights?|lighting|fans?|equipment)*"
)


class Class(NamedTuple):
    regulated: bool | None
    reason: str
    #: Whether a reviewer could as well give it the other class.
    is_judgement: bool = False


def _keywords(name: str) -> set[str]:
    """The keywords that a name holds as whole words, and does not negate."""
    words = [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", name)]
    found = set()
    for before, word in zip(["", *words], words, strict=False):
        if match := _KEYWORD.fullmatch(word):
            negated = bool(match[1]) or before in _NEGATIONS
            if not negated:
                found.add(match[2])
            elif match[2] == "regulated":
                found.add("unregulated")
    return found


class Overrides(NamedTuple):
    """The user's globs on ``End Use:Subcategory``."""

    regulated: tuple[str, ...] = ()
    unregulated: tuple[str, ...] = ()

    def classify(self, line: Line) -> Class:
        for regulated, globs in ((False, self.unregulated), (True, self.regulated)):
            for glob in globs:
                if _matches(glob, line):
                    return Class(regulated, f"matches your {glob}")
        if line.regulated is not None:
            return Class(line.regulated, "stated in the use table")
        return _by_name(line.end_use, line.subcategory)

    def unmatched(self, lines: Iterable[Line]) -> list[Finding]:
        listed = list(lines)
        return [
            Finding("glob-unmatched", f"{glob} matches no End Use:Subcategory of these runs.")
            for glob in (*self.regulated, *self.unregulated)
            if not any(_matches(glob, line) for line in listed)
        ]


@lru_cache(maxsize=1024)
def _by_name(end_use: str, subcategory: str) -> Class:
    usual = end_use not in _UNREGULATED_END_USES if end_use in END_USES.values() else None
    found = _keywords(subcategory)
    for word, regulated in _WORDS.items():
        if word in found:
            stated = word.endswith("regulated")
            return Class(
                regulated, f"subcategory holds '{word}'", regulated != usual and not stated
            )
    if usual is None:
        return Class(None, "no known end use")
    return Class(usual, "by end use", end_use == "Refrigeration")


def _matches(glob: str, line: Line) -> bool:
    """Case and spaces aside. A glob with no colon may name either half."""
    names = [f"{line.end_use}:{line.subcategory}"]
    if ":" not in glob:
        names += [line.end_use, line.subcategory]
    pattern, *plain = ("".join(text.casefold().split()) for text in (glob, *names))
    return any(name == pattern or fnmatchcase(name, pattern) for name in plain)
