"""What the summary page shows of a row, beyond the columns of the batch's table."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Final

from ..compliance.assessment import Assessment
from ..inventory.inventory import Inventory
from ..report.flat_row import FlatRow
from ..report.sections.reliances import reliance_lines, standard_label

#: The key under which the journal keeps a row's details. It is never a column.
PAGE_DETAILS: Final = "page details"


def page_details(result: Assessment | Inventory, reports: Sequence[Path]) -> dict[str, Any]:
    """Return, as JSON, the row's reports, and its indexes or its period and factor set."""
    details: dict[str, Any] = {"reports": [str(report) for report in reports]}
    if isinstance(result, Inventory):
        details["hours"] = result.use.hours
        details["factors"] = str(result.factors)
    else:
        details["standard"] = standard_label(result)
        details["rests_on"] = [line.text for line in reliance_lines(result)]
        details["indexes"] = {
            key: {"label": index.label, "range": index.range, "blocked_by": index.blocked_by}
            for key, index in result.checks.items()
        }
    return details


def standard_of(row: FlatRow) -> str:
    """Return the name of a check's standard, with the user's file if it is from one."""
    return str(row[PAGE_DETAILS].get("standard", row["standard"]))


def details_from_columns(row: FlatRow) -> dict[str, Any]:
    """Return what the columns tell of the details, for a row that was stored without them."""
    keys = [column.removesuffix("_passes") for column in row if column.endswith("_passes")]
    indexes: dict[str, object] = {
        key: {"label": key, "range": None, "blocked_by": []} for key in keys
    }
    return {"reports": [], "indexes": indexes, "hours": None, "factors": "unknown"}
