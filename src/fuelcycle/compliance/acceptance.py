"""What the user says of findings: which are accepted, and whether warnings block too."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..domain.finding_codes import CODES
from ..domain.findings import Finding, most_serious_first
from ..domain.names import choose_name, split_pair
from .index import Index


class AcceptedFindings(NamedTuple):
    """This holds the options --accept and --strict, which say what can hold back a verdict."""

    #: The user's reason for overruling a finding, by the finding's code.
    accepted: Mapping[str, str] = {}
    #: Whether a warning holds back a verdict, as a blocking finding does.
    strict: bool = False

    def mark_accepted(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """Return the findings, the most serious first, with the reason on each accepted one.

        A code that is accepted but did not arise adds a finding of its own.
        """
        marked = [
            replace(finding, accepted=self.accepted.get(finding.code)) for finding in findings
        ]
        arisen = {finding.code for finding in marked}
        for code in self.accepted:
            if code not in arisen:
                marked.append(Finding("accept-unused", f"{code} is accepted, but did not arise."))
        return most_serious_first(marked)

    def with_blocking_codes(self, index: Index, findings: Iterable[Finding]) -> Index:
        """Return the index with the codes of the findings that hold back its verdict, if any do.

        The `findings` must have been through `mark_accepted`.
        """
        codes = [
            finding.code for finding in findings if finding.blocks(index.metric, strict=self.strict)
        ]
        return replace(index, blocked_by=tuple(dict.fromkeys(codes)))


def parse_accepted(texts: Sequence[str], *, strict: bool) -> AcceptedFindings:
    """Return what the values of --accept say. Each is one acceptance, written CODE=REASON."""
    reasons: dict[str, str] = {}
    for text in texts:
        name, reason = split_pair(text, "=", 'rotations="The site fixes the orientation"')
        code = choose_name(name, CODES, "finding code")
        if code in reasons:
            reasons[code] += f"; {reason}"
        else:
            reasons[code] = reason
    return AcceptedFindings(reasons, strict)
