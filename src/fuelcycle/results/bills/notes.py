"""What a reader of bills has to tell, beside the figures."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...domain.findings import Finding
from ..left_out import Ground, LeftOut

_MOST_LISTED = 4


def first_few(texts: Sequence[str], most: int = _MOST_LISTED) -> str:
    """Return the first few of some texts with commas between, and how many more there are."""
    listed = ", ".join(texts[:most])
    return f"{listed} and {len(texts) - most:,} more" if len(texts) > most else listed


@dataclass
class Notes:
    """Collects what was assumed, and what was left out, while one file is read."""

    path: Path
    findings: list[Finding] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)

    def about(self, path: Path) -> "Notes":
        """Return notes that name another file, and add to the same lists."""
        return Notes(path, self.findings, self.left_out)

    def say(self, code: str, message: str) -> None:
        """Add a finding, with the file's name before its message."""
        self.findings.append(Finding(code, f"{self.path}: {message}"))

    def set_aside(self, what: str, why: str, ground: Ground, joules: float | None = None) -> None:
        """Record something that is not counted, and is shown on `ground` to be harmless."""
        self.left_out.append(LeftOut(str(self.path), what, why, joules, ground))

    def set_rows_aside(
        self, what: str, why: str, ground: Ground, joules: float | None = None
    ) -> None:
        """Record harmless rows as `set_aside` does, and also say so in a note."""
        self.set_aside(what, why, ground, joules)
        self.say("bill-rows-left-out", f"{what} is not counted. {why}")

    def cannot_count(self, what: str, why: str, remedy: str, joules: float | None = None) -> None:
        """Record something that could hold energy, and so draws a blocking finding."""
        self.left_out.append(LeftOut(str(self.path), what, why, joules, remedy=remedy))
