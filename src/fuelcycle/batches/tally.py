"""What the summary page needs of a batch's rows, gathered so that they need not all be kept."""

import bisect
import math
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Final

from ..report.flat_row import FlatRow
from .page_details import PAGE_DETAILS, details_from_columns, standard_of

#: Each of the page's lists stops at this many rows.
MOST_LISTED: Final = 100
#: Margins are counted in steps of one part in this many.
STEPS_IN_ONE: Final = 1000


class Shortlist:
    """The first rows in some order, and the number that they were chosen from."""

    def __init__(self, order: Callable[[FlatRow], float]) -> None:
        """Start with no rows. Of two that `order` finds equal, the earlier one comes first."""
        self._order = order
        self.rows: list[FlatRow] = []
        self.count = 0

    def add(self, row: FlatRow) -> None:
        """Count a row, and keep it if it is among the first."""
        self.count += 1
        bisect.insort(self.rows, row, key=self._order)
        del self.rows[MOST_LISTED:]


class Tally:
    """The counts and the lists of the page. Every row is counted in exactly one list."""

    def __init__(self) -> None:
        """Start with no rows."""
        #: The number of rows that have each status, and each code of finding.
        self.statuses = Counter[str]()
        self.finding_codes = Counter[str]()
        #: The standards that the ranked rows are under.
        self.standards: set[str] = set()
        self.ranked = Shortlist(lambda row: -row["margin"])
        #: The checks that have an undecided index, and so no margin.
        self.unranked = Shortlist(lambda row: row["row"])
        self.inventories = Shortlist(lambda row: row["co2e_kg"])
        self.errors = Shortlist(lambda row: row["row"])
        #: By an index's label, the number of rows in which it is decided at each step of margin.
        self.margin_steps: defaultdict[str, Counter[int]] = defaultdict(Counter)

    def add(self, row: FlatRow) -> None:
        """Count one row of results, and keep what the page will show of it."""
        if PAGE_DETAILS not in row:
            row = {**row, PAGE_DETAILS: details_from_columns(row)}
        self.statuses[row["status"]] += 1
        self.finding_codes.update({finding["code"] for finding in row.get("findings", ())})
        if row["status"] == "error":
            self.errors.add(row)
        elif row["status"] == "done":
            self.inventories.add(row)
        else:
            self._add_check(row)

    def _add_check(self, row: FlatRow) -> None:
        """List a check, and count the margin of each of its indexes that is decided."""
        if row["margin"] is None:
            self.unranked.add(row)
        else:
            self.ranked.add(row)
            self.standards.add(standard_of(row))
        for key, details in row[PAGE_DETAILS]["indexes"].items():
            passes = row[f"{key}_passes"]
            if passes is not None:
                step = math.floor((row[f"{key}_target"] - row[key]) * STEPS_IN_ONE)
                # An index that equals its target passes, though its margin may be -1e-16.
                self.margin_steps[details["label"]][max(step, 0) if passes else step] += 1
