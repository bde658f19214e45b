"""One self-contained page."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import jinja2

from ...domain.version import __version__
from ..sections.blocks import Figure, Section

#: The characters that fit at the foot of a printed page, beside its number.
_MOST_IN_RUNNING_TITLE = 95


@cache
def _environment() -> jinja2.Environment:
    """Return the Jinja environment, which escapes all text, since users' names reach the page."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["figure"] = Figure
    return environment


def _css_string(text: str) -> str:
    """Return text for a quoted CSS string, with all but letters, digits and spaces as escapes."""
    return "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in text)


def render_page(
    headline: str, status: str, sections: Sequence[Section], name: str | None = None
) -> bytes:
    """Return the sections as an HTML file that needs no other file and runs no script.

    `status` is the verdict that marks the headline, or empty for a page that has none. `name` is
    the project's, which stands at the foot of each printed page in place of the headline.
    """
    title = name or headline
    if len(title) > _MOST_IN_RUNNING_TITLE:
        title = f"{title[:_MOST_IN_RUNNING_TITLE]}…"
    template = _environment().get_template("report.html")
    text = template.render(
        headline=headline,
        status=status,
        sections=sections,
        version=__version__,
        running_title=_css_string(title),
    )
    return text.encode("utf-8", "replace")
