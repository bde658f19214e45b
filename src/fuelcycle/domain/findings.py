"""Things that a reader of a result must know before trusting it."""

from collections.abc import Iterable
from dataclasses import dataclass

from .finding_codes import BLOCKING, CODES, NOTE, WARNING, Level

_ORDER = (BLOCKING, WARNING, NOTE)


@dataclass(frozen=True, slots=True)
class Finding:
    """An assumption that was made, or something a reviewer would send back."""

    code: str
    message: str
    #: The user's reason for overruling it.
    accepted: str | None = None

    @property
    def level(self) -> Level:
        return CODES[self.code].level

    def blocks(self, metric: str, *, strict: bool) -> bool:
        """Whether it holds back the verdict of an index in this metric."""
        touches = CODES[self.code].touches
        serious = self.level == BLOCKING or (strict and self.level == WARNING)
        return serious and not self.accepted and (not touches or metric in touches)

    def __str__(self) -> str:
        reason = f" Accepted: {self.accepted}" if self.accepted else ""
        return f"{self.level.capitalize()}: {self.message} [{self.code}]{reason}"

    def to_dict(self) -> dict[str, str | None]:
        return {
            "code": self.code,
            "message": self.message,
            "level": self.level,
            "accepted": self.accepted,
        }


def without_repeats(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(dict.fromkeys(findings))


def most_serious_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Each once, the most serious first, and those that are accepted after the open ones."""
    return tuple(
        sorted(without_repeats(findings), key=lambda f: (bool(f.accepted), _ORDER.index(f.level)))
    )


def open_findings(findings: Iterable[Finding], level: Level) -> list[Finding]:
    return [finding for finding in findings if finding.level == level and not finding.accepted]


def with_noun(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
