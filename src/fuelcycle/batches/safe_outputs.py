"""Refusing a batch, before any work, if one of its outputs would lose a file."""

from functools import lru_cache
from pathlib import Path

from ..api.input_files import files_to_keep, input_files
from ..domain.errors import InputError
from ..files.outputs import Outputs
from .rows import named_files
from .summary import is_summary_page


def checked_outputs(manifest: Path, *, table: Path, journal: Path, summary: Path) -> Outputs:
    """Return the batch's outputs, or raise InputError if one is an input or another output.

    The rows' inputs are not kept, so that a long manifest takes no more memory than a short one.
    """
    outputs = Outputs([manifest])
    outputs.add(table, "the table of results")
    outputs.add(journal, "the journal")
    outputs.add(summary, "the summary page")
    for row in named_files(manifest, only_with_reports=True):
        for report in row.reports:
            outputs.add(report, f"the report of line {row.line} of {manifest.name}")
    files_of = lru_cache(maxsize=256)(files_to_keep)
    for row in named_files(manifest, only_with_reports=False):
        outputs.require_none_is(row.project_files)
        for settings in row.settings:
            outputs.require_none_is(input_files(settings, files_of))
    return outputs


def require_no_other_page(summary: Path) -> None:
    """Raise InputError if a summary page that the user did not name would replace another file."""
    if summary.is_file() and not is_summary_page(summary):
        raise InputError(
            "The summary page would replace this file, which no batch wrote.",
            "Name the page with --summary FILE, or give -o another name.",
            summary,
        )
