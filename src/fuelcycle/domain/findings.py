"""Things that a reader of a result must know before trusting it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from .codes.code import BLOCKING, NOTE, WARNING, Level
from .finding_codes import CODES

_LEVELS_MOST_SERIOUS_FIRST = (BLOCKING, WARNING, NOTE)


@dataclass(frozen=True, slots=True)
class Finding:
    """An assumption that was made, or something that a reviewer would send back.

    Attributes:
        code: The kind of finding, such as "heat-content". docs/findings.md lists the codes.
        message: What was found, in words.
        level: How serious it is: "note", "warning" or "blocking". The code decides this.
        accepted: The user's reason for overruling it, or None if it still stands.
    """

    code: str
    message: str
    accepted: str | None = None
    #: The metrics that it concerns, where those are fewer than its code's.
    metrics: tuple[str, ...] = field(default=(), repr=False)

    @property
    def level(self) -> Level:
        """Return how serious the finding is, from the registry of codes."""
        return CODES[self.code].level

    def blocks(self, metric: str, *, strict: bool) -> bool:
        """Return whether the finding holds back the verdict of an index.

        Args:
            metric: What the index measures: "cost", "co2e" or "source".
            strict: Whether warnings hold back a verdict too, as under --strict.
        """
        is_serious = self.level == BLOCKING or (strict and self.level == WARNING)
        if self.accepted or not is_serious:
            return False
        # A code that names no metric affects them all.
        affected_metrics = self.metrics or CODES[self.code].touches
        return not affected_metrics or metric in affected_metrics

    def __str__(self) -> str:
        """Return the finding as it is printed: level, message, code and any reason to accept it."""
        reason = f" Accepted: {self.accepted}" if self.accepted else ""
        return f"{self.level.capitalize()}: {self.message} [{self.code}]{reason}"

    def to_dict(self) -> dict[str, str | None]:
        """Return the finding as it stands in the JSON."""
        return {
            "code": self.code,
            "message": self.message,
            "level": self.level,
            "accepted": self.accepted,
        }


def without_repeats(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Return each finding once, in the order in which it first appears."""
    return tuple(dict.fromkeys(findings))


def most_serious_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Return each finding once: the open ones and then the accepted, each from the most serious."""

    def rank(finding: Finding) -> tuple[bool, int]:
        """Return the finding's sort key."""
        return bool(finding.accepted), _LEVELS_MOST_SERIOUS_FIRST.index(finding.level)

    return tuple(sorted(without_repeats(findings), key=rank))


def open_findings(findings: Iterable[Finding], level: Level) -> list[Finding]:
    """Return the findings of one level that the user has not accepted."""
    return [finding for finding in findings if finding.level == level and not finding.accepted]


def count_with_noun(number: int, noun: str) -> str:
    """Return a count with its noun, such as "1 zone" or "1,200 zones"."""
    ending = "" if number == 1 else "s"
    return f"{number:,} {noun}{ending}"
