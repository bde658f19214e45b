"""Numbers as people write them, with either decimal mark."""

import math
import re
from typing import Literal

from .errors import AmbiguousValue, InputError

DecimalMark = Literal[".", ","]

#: A number such as 1,234 or 1.234, whose one mark may be decimal or may separate thousands.
_AMBIGUOUS_NUMBER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
#: A space of any width, or an apostrophe, that separates thousands, as in 1 234 or 1'234.
_SPACE_BETWEEN_THOUSANDS = re.compile(r"(?<=\d)[ \u00a0\u202f'’](?=\d{3}(?!\d))")
#: Far above any building, and low enough that products of amounts stay finite.
_LARGEST_NUMBER = 1e30


def _number_pattern(*, decimal: str, thousands: str) -> re.Pattern[str]:
    """Return the pattern of a number that is written with these two marks."""
    whole_part = rf"(\d*|[1-9]\d?\d?(\{thousands}\d{{3}})+)"
    fraction = rf"(\{decimal}\d*)?"
    exponent = r"([eE][+-]?\d+)?"
    return re.compile(f"[+-]?{whole_part}{fraction}{exponent}")


_PATTERN_BY_MARK: dict[DecimalMark, re.Pattern[str]] = {
    ".": _number_pattern(decimal=".", thousands=","),
    ",": _number_pattern(decimal=",", thousands="."),
}


def is_ambiguous(text: str) -> bool:
    """Return whether `text` is like 1,234: over a thousand to some, and about one to others."""
    return _AMBIGUOUS_NUMBER.fullmatch(text.strip()) is not None


def decimal_mark(text: str) -> DecimalMark | None:
    """Return the only decimal mark with which `text` is a number, or None if both or neither fit.

    So 1,5 proves a comma and 1,234.5 a point, while 12 and 1,234 prove nothing.
    """
    text = _SPACE_BETWEEN_THOUSANDS.sub("", text.strip())
    fitting_marks = [mark for mark, pattern in _PATTERN_BY_MARK.items() if pattern.fullmatch(text)]
    if len(fitting_marks) == 1 and any(map(str.isdigit, text)):
        return fitting_marks[0]
    return None


def parse_number(text: str, mark: DecimalMark | None = None, *, signed: bool = False) -> float:
    """Return the finite number that `text` spells, with either decimal mark.

    Args:
        text: The number as it was typed.
        mark: The decimal mark to assume where the text does not prove one. Without it, 1.234 is
            about one, and 1,234 is refused as ambiguous.
        signed: Whether a negative number is allowed.
    """
    numeral = _SPACE_BETWEEN_THOUSANDS.sub("", text.strip()).replace("−", "-")
    if mark is None and "," in numeral and is_ambiguous(numeral):
        raise ambiguous_number(text)
    number = _float_or_nan(numeral, decimal_mark(numeral) or mark or ".")
    if math.isnan(number) or abs(number) >= _LARGEST_NUMBER:
        raise InputError(f"{text!r} is not a finite number.", "Write one like 1234.5.")
    if number < 0 and not signed:
        raise InputError(f"{text!r} is negative.", "Give zero or more.")
    return number


def _float_or_nan(numeral: str, mark: DecimalMark) -> float:
    """Return the value of a numeral that has this decimal mark, or NaN if it is not a number."""
    if not _PATTERN_BY_MARK[mark].fullmatch(numeral):
        return math.nan
    thousands_separator = "," if mark == "." else "."
    try:
        return float(numeral.replace(thousands_separator, "").replace(",", "."))
    except ValueError:
        # The pattern also fits a sign or a mark that has no digits.
        return math.nan


def ambiguous_number(text: str) -> AmbiguousValue:
    """Return the error for a number such as 1,234, with a clear way to write each meaning."""
    text = text.strip()
    as_thousands = text.replace(",", "").replace(".", "")
    # With a fourth decimal place, the mark can no longer separate thousands.
    as_decimal = text.replace(",", ".") + "0"
    return AmbiguousValue(
        f"{text!r} is ambiguous: its mark could be a decimal mark or a thousands separator.",
        f"Write {as_thousands} or {as_decimal}.",
    )
