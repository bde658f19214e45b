"""One self-contained page."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import jinja2

from ...domain.version import __version__
from ..sections.blocks import Figure, Section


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


def render_page(headline: str, status: str, sections: Sequence[Section]) -> bytes:
    """Return the sections as an HTML file that needs no other file and runs no script.

    `status` is the verdict that marks the headline, or empty for a page that has none.
    """
    template = _environment().get_template("report.html")
    text = template.render(headline=headline, status=status, sections=sections, version=__version__)
    return text.encode("utf-8", "replace")
