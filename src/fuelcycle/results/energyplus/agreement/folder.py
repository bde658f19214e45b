"""The files of a run, against each other. One that writes no SQL leaves the last one's there."""

import re
from pathlib import Path

from ....domain.errors import InputError
from ....domain.fuels import ELECTRICITY, NATURAL_GAS
from ....domain.units import TABLE_ENERGY
from ....files.disk import MAX_RESULT_BYTES, decode, open_read_only
from ...energy_use import EnergyUse
from ..formats.tables import stamp_in
from ..runs.folders import companions, is_eso_or_mtr, is_sql

_HEAD = 4096
#: The first figure of the first table, in HTML, XML and the delimited styles.
_SITE_ENERGY = re.compile(
    r"Total ?Energy(?: \[(\w+)\].*?Total Site Energy(?:</td>\s*<td[^>]*>|[,\t])"
    r'| units="(\w+)">)\s*(-?\d+\.\d+)',
    re.DOTALL,
)
#: The files of one run are closed within this many seconds of each other, as a rule.
_SAME_RUN = 0.2
_SMALL_BYTES = 300_000


def _head(file: Path) -> str:
    try:
        with open_read_only(file, MAX_RESULT_BYTES) as stream:
            return decode(stream.read(_HEAD))
    except InputError:
        return ""


def _tabled_site_energy(head: str) -> float | None:
    match = _SITE_ENERGY.search(head)
    unit = match and (match[1] or match[2])
    return float(match[3]) * TABLE_ENERGY[unit] if match and unit in TABLE_ENERGY else None


class Neighbours:
    """The other files that EnergyPlus would have written with one result."""

    def __init__(self, use: EnergyUse) -> None:
        assert use.path
        self._use, self._path = use, use.path
        self._heads = {file: _head(file) for file in companions(use.path) if not is_sql(file)}

    def stamp_of(self, file: Path) -> str | None:
        return stamp_in(self._heads.get(file, ""))

    def from_later_simulation(self) -> tuple[Path, str] | None:
        """A file of a simulation that began after this one."""
        stamps = [(stamp_in(head) or "", file) for file, head in self._heads.items()]
        stamp, file = max(stamps, default=("", self._path))
        return (file, stamp) if self._use.stamp and stamp > self._use.stamp else None

    def with_other_energy(self) -> Path | None:
        """A file that has the same stamp, and other energy."""
        use, total = self._use, sum(self._use.by_fuel.values())
        same = {f: head for f, head in self._heads.items() if use.stamp in (None, stamp_in(head))}
        # Meters may lack a fuel, or hold one of several run periods, so tables cannot judge them.
        tabled = {f: _tabled_site_energy(head) for f, head in same.items() if use.basis == "tables"}
        for file, joules in tabled.items():
            if joules is not None and abs(joules - total) > 0.002 * total + 1e8:
                return file
        compared = any(joules is not None for joules in tabled.values())
        for file in (f for f, head in same.items() if head.startswith("Program Version,")):
            worth_reading = self.is_newer(file, _SAME_RUN) or (
                not compared and file.stat().st_size < _SMALL_BYTES
            )
            if is_eso_or_mtr(file) and worth_reading:
                return file if self._meters_differ(file) else None
        return None

    def is_newer(self, file: Path, seconds: float = 0.0) -> bool:
        return file.stat().st_mtime > self._path.stat().st_mtime + seconds

    def _meters_differ(self, file: Path) -> bool:
        from ..figures.eso_energy import read_eso

        use = self._use
        try:
            other = read_eso(file, use.run_period)
        except InputError:
            return False
        partial = any(finding.code == "no-facility-meter" for finding in other.findings)
        shared = other.by_fuel.keys() & use.by_fuel.keys() & {ELECTRICITY, NATURAL_GAS}
        gaps = (abs(other.by_fuel[f] - use.by_fuel[f]) - 0.002 * use.by_fuel[f] for f in shared)
        return not partial and other.hours == use.hours and any(gap > 1e7 for gap in gaps)
