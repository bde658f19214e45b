"""What the user says of findings: which are accepted, and whether warnings block too."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..domain.finding_codes import CODES
from ..domain.findings import Finding, most_serious_first
from ..domain.names import choose_name, split_pair
from .index import Index


class AcceptedFindings(NamedTuple):
    #: The reason, by code.
    accepted: Mapping[str, str] = {}
    strict: bool = False

    def applied(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        listed = [
            replace(finding, accepted=self.accepted.get(finding.code)) for finding in findings
        ]
        unused = [code for code in self.accepted if all(f.code != code for f in listed)]
        listed += (
            Finding("accept-unused", f"{code} is accepted, but did not arise.") for code in unused
        )
        return most_serious_first(listed)

    def held_back(self, index: Index, findings: Iterable[Finding]) -> Index:
        codes = (f.code for f in findings if f.blocks(index.metric, strict=self.strict))
        return replace(index, blocked_by=tuple(dict.fromkeys(codes)))


def parse_accepted(texts: Sequence[str], *, strict: bool) -> AcceptedFindings:
    accepted: dict[str, str] = {}
    code = None
    for text in texts:
        # A manifest or a measure parts its values at each semicolon, though it be inside a reason.
        if code and not re.match(r"[\w-]+ *=", text) and text.strip() not in CODES:
            accepted[code] += f"; {text}"
            continue
        name, reason = split_pair(text, "=", 'rotations="The site fixes the orientation"')
        code = choose_name(name, CODES, "finding code")
        accepted[code] = f"{accepted[code]}; {reason}" if code in accepted else reason
    return AcceptedFindings(accepted, strict)
