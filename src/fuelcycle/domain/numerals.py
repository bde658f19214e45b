"""Numbers as people write them, with either decimal mark."""

import math
import re

from .errors import AmbiguousValue, InputError

_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_STYLES = {
    mark: re.compile(rf"[+-]?(\d*|[1-9]\d?\d?(\{group}\d{{3}})+)(\{mark}\d*)?([eE][+-]?\d+)?")
    for mark, group in ((".", ","), (",", "."))
}
_SPACED_GROUP = re.compile(r"(?<=\d)[ \u00a0\u202f'’](?=\d{3}(?!\d))")
#: Far above any building, and low enough that products of amounts stay finite.
_LARGEST = 1e30


def is_ambiguous(text: str) -> bool:
    """Whether `text` is like 1,234: a thousand and more to some, about one to others."""
    return _EITHER.fullmatch(text.strip()) is not None


def decimal_mark(text: str) -> str | None:
    """The decimal mark that `text` proves, if it proves one."""
    text = _SPACED_GROUP.sub("", text.strip())
    fitting = [mark for mark, style in _STYLES.items() if style.fullmatch(text)]
    return fitting[0] if len(fitting) == 1 and any(map(str.isdigit, text)) else None


def parse_number(text: str, mark: str | None = None, *, signed: bool = False) -> float:
    """A finite number, not negative unless `signed`. `mark` settles 1,234 and 1.234."""
    plain = _SPACED_GROUP.sub("", text.strip()).replace("−", "-")
    if mark is None and "," in plain and is_ambiguous(plain):
        raise ambiguous_number(text)
    mark = decimal_mark(plain) or mark or "."
    number = math.nan
    if _STYLES[mark].fullmatch(plain):
        try:
            number = float(plain.replace("," if mark == "." else ".", "").replace(",", "."))
        except ValueError:
            number = math.nan
    if not abs(number) < _LARGEST:
        raise InputError(f"{text!r} is not a finite number.", "Write one like 1234.5.")
    if number < 0 and not signed:
        raise InputError(f"{text!r} is negative.", "Give zero or more.")
    return number


def ambiguous_number(text: str) -> AmbiguousValue:
    text = text.strip()
    return AmbiguousValue(
        f"{text!r} is ambiguous: its mark could be a decimal mark or a thousands separator.",
        f"Write {re.sub('[.,]', '', text)} or {text.replace(',', '.')}0.",
    )
