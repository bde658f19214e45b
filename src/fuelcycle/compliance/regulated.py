"""Which energy is regulated."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase

from ..domain import END_USES, Finding
from ..results import Line

_UNREGULATED_END_USES = ("Interior Equipment", "Exterior Equipment", "Generators")
#: Unregulated comes first, since it wins, and since it holds "regulated".
_WORDS = {
    **dict.fromkeys(("unregulated", "exempt", "process"), False),
    **dict.fromkeys(("elevator", "escalator", "transformer", "regulated"), True),
}
_NOT_REGULATED = re.compile(r"(non|(?<![a-z])(un|not))[\W_]*regulated")


@dataclass(frozen=True, slots=True)
class Overrides:
    """The user's globs on ``End Use:Subcategory``."""

    regulated: tuple[str, ...] = ()
    unregulated: tuple[str, ...] = ()

    def classify(self, line: Line) -> tuple[bool | None, str]:
        """Whether the line is regulated, if that can be told, and why."""
        for regulated, globs in ((False, self.unregulated), (True, self.regulated)):
            for glob in globs:
                if _matches(glob, line):
                    return regulated, f"matches your {glob}"
        if line.regulated is not None:
            return line.regulated, "stated in the use table"
        name = _NOT_REGULATED.sub("unregulated", line.subcategory.casefold())
        for word, regulated in _WORDS.items():
            if word in name:
                return regulated, f"subcategory holds '{word}'"
        if line.end_use not in END_USES.values():
            return None, "no known end use"
        return line.end_use not in _UNREGULATED_END_USES, "by end use"

    def unmatched(self, lines: Iterable[Line]) -> list[Finding]:
        listed = list(lines)
        return [
            Finding("glob-unmatched", f"{glob} matches no End Use:Subcategory of these runs.")
            for glob in (*self.regulated, *self.unregulated)
            if not any(_matches(glob, line) for line in listed)
        ]


def _matches(glob: str, line: Line) -> bool:
    """Case and spaces aside. A glob with no colon may name either half."""
    names = [f"{line.end_use}:{line.subcategory}"]
    if ":" not in glob:
        names += [line.end_use, line.subcategory]
    pattern, *plain = ("".join(text.casefold().split()) for text in (glob, *names))
    return any(name == pattern or fnmatchcase(name, pattern) for name in plain)
