"""Several values of one option in a single text, as a manifest's cell or a measure's argument."""

import re

from ..domain.finding_codes import CODES
from .option import Option

#: The start of CODE=REASON, whether or not the code is spelled rightly.
_CODE_AND_EQUALS = re.compile(r"[\w-]+ *=")


def split_values(option: Option[object], text: str, separators: str) -> list[str]:
    """Return the values in `text`, which any of the characters in `separators` may part."""
    if not option.repeatable:
        return [text]
    parts = [part.strip() for part in re.split(f"[{re.escape(separators)}]", text)]
    values = [part for part in parts if part]
    return _with_reasons_rejoined(values) if option.name == "accept" else values


def _with_reasons_rejoined(parts: list[str]) -> list[str]:
    """Return the acceptances in `parts`, where a separator may have stood inside a reason."""
    acceptances: list[str] = []
    for part in parts:
        names_a_code = _CODE_AND_EQUALS.match(part) or part in CODES
        if names_a_code or not acceptances:
            acceptances.append(part)
        else:
            acceptances[-1] += f"; {part}"
    return acceptances
