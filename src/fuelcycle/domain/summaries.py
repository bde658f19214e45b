"""How a result shows itself to `print`, and in a notebook."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .findings import Finding, open_findings

_MOST_ROWS = 15


class Summary(NamedTuple):
    """A result in brief: its verdict or total, a small table, and the findings behind it."""

    headline: str
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    findings: Iterable[Finding] = ()


class Summarized(ABC):
    """A result that prints as a few lines, and that a notebook shows as a small table."""

    @abstractmethod
    def _summary(self) -> Summary:
        """Return what is shown of the result."""

    def __str__(self) -> str:
        """Return the headline, the table in aligned columns, and the codes of open findings."""
        summary = self._summary()
        lines = [summary.headline]
        if summary.rows:
            table = [summary.headers, *summary.rows[:_MOST_ROWS]]
            widths = [max(len(cell) for cell in column) for column in zip(*table, strict=True)]
            for row in table:
                cells = [cell.ljust(width) for cell, width in zip(row, widths, strict=True)]
                lines.append("  " + "  ".join(cells).rstrip())
        return "\n".join([*lines, *_closing_lines(summary)])

    def _repr_html_(self) -> str:
        """Return the same as HTML. Notebooks look for a method of this name."""
        from html import escape

        summary = self._summary()
        parts = [f"<p><strong>{escape(summary.headline)}</strong></p>"]
        if summary.rows:
            parts.append("<table><tr>")
            parts += [f"<th>{escape(header)}</th>" for header in summary.headers]
            for row in summary.rows[:_MOST_ROWS]:
                parts.append("</tr><tr>")
                parts += [f"<td>{escape(cell)}</td>" for cell in row]
            parts.append("</tr></table>")
        parts += [f"<p>{escape(line)}</p>" for line in _closing_lines(summary)]
        return "".join(parts)


def _closing_lines(summary: Summary) -> list[str]:
    """Return a line for the rows that did not fit, and one for each serious level of finding."""
    lines = []
    if len(summary.rows) > _MOST_ROWS:
        lines.append(f"There are {len(summary.rows) - _MOST_ROWS} more rows.")
    findings = list(summary.findings)
    for title, serious in (
        ("Blocking findings", open_findings(findings, "blocking")),
        ("Warnings", open_findings(findings, "warning")),
    ):
        if serious:
            codes = dict.fromkeys(finding.code for finding in serious)
            lines.append(f"{title}: {', '.join(codes)}. See .findings.")
    return lines


def number_text(number: float | None, decimals: int = 0) -> str:
    """Return a figure for a summary's table, with thousands parted, or "unknown" for None."""
    return "unknown" if number is None else f"{number:,.{decimals}f}"
