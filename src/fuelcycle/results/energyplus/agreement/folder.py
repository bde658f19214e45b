"""The files of a run, against each other.

A simulation that writes no SQL file leaves the last one's in the folder, so a result can be stale.
"""

import re
from pathlib import Path
from typing import NamedTuple

from ....domain.errors import InputError
from ....domain.fuels import ELECTRICITY, NATURAL_GAS
from ....domain.units import TABLE_ENERGY
from ....files.disk import MAX_RESULT_BYTES, decode, open_read_only
from ...energy_use import EnergyUse
from ..formats.recognition import ESO_START
from ..formats.tables import stamp_in
from ..runs.folders import is_eso_or_mtr, is_sql, other_files_of_run

#: Enough of a file's start to hold its stamp and the first figure of its first table.
_HEAD_BYTES = 4096
#: That figure, which is the total site energy: in HTML or a delimited style, or else in XML.
_SITE_ENERGY = re.compile(
    r"Total ?Energy"
    r"(?: \[(?P<heading_unit>\w+)\].*?Total Site Energy(?:</td>\s*<td[^>]*>|[,\t])"
    r'| units="(?P<xml_unit>\w+)">)'
    r"\s*(?P<amount>-?\d+\.\d+)",
    re.DOTALL,
)
#: The files of one run are closed within this many seconds of each other, as a rule.
_SAME_RUN_SECONDS = 0.2
#: An ESO or MTR file below this size is quick to read.
_SMALL_BYTES = 300_000
#: How far two files of one run may differ: by this share, and by the tables' rounding in J.
_RELATIVE_SLACK = 0.002
_SITE_ENERGY_ROUNDING = 1e8
_FUEL_ROUNDING = 1e7


class LaterFile(NamedTuple):
    """A file that a later simulation wrote."""

    path: Path
    #: When that simulation began.
    stamp: str


class Neighbours:
    """The other files that EnergyPlus would have written with one result, but for an SQL file."""

    def __init__(self, use: EnergyUse) -> None:
        """Read the start of each file beside the one that `use` was read from."""
        assert use.path
        self._use = use
        self._path = use.path
        self._heads = {
            file: _head_of(file) for file in other_files_of_run(use.path) if not is_sql(file)
        }

    def stamp_of(self, file: Path) -> str | None:
        """Return when a neighbour's simulation began, or None if that is not known."""
        return stamp_in(self._heads.get(file, ""))

    def from_later_simulation(self) -> LaterFile | None:
        """Return a file of the last simulation, if that began after the result's own."""
        if not self._use.stamp or not self._heads:
            return None
        stamp, file = max((self.stamp_of(file) or "", file) for file in self._heads)
        return LaterFile(file, stamp) if stamp > self._use.stamp else None

    def with_other_energy(self) -> Path | None:
        """Return a file that has the result's stamp but other energy, if there is one.

        A stamp is only to the minute, so two simulations can share one.
        """
        files = [file for file in self._heads if self._use.stamp in (None, self.stamp_of(file))]
        total = sum(self._use.by_fuel.values())
        site_energies = self._site_energies(files)
        for file, joules in site_energies.items():
            if abs(joules - total) > _RELATIVE_SLACK * total + _SITE_ENERGY_ROUNDING:
                return file
        meter_file = self._meter_file_worth_reading(files, tables_agree=bool(site_energies))
        if meter_file and self._meters_differ(meter_file):
            return meter_file
        return None

    def is_newer(self, file: Path, by_seconds: float = 0.0) -> bool:
        """Return whether a file was last changed after the result was."""
        return file.stat().st_mtime > self._path.stat().st_mtime + by_seconds

    def _site_energies(self, files: list[Path]) -> dict[Path, float]:
        """Return the total site energy in J of each file of tables that can judge the result."""
        # Meters may lack a fuel, or hold one of several run periods, so tables cannot judge them.
        if self._use.basis != "tables":
            return {}
        energies = {file: _site_energy_in(self._heads[file]) for file in files}
        return {file: joules for file, joules in energies.items() if joules is not None}

    def _meter_file_worth_reading(self, files: list[Path], *, tables_agree: bool) -> Path | None:
        """Return the first MTR or ESO file that is newer than the result, or is cheap evidence.

        It is cheap evidence if it is small, and no file of tables has vouched for the result.
        """
        for file in files:
            if not is_eso_or_mtr(file) or not self._heads[file].startswith(ESO_START):
                continue
            if self.is_newer(file, by_seconds=_SAME_RUN_SECONDS):
                return file
            if not tables_agree and file.stat().st_size < _SMALL_BYTES:
                return file
        return None

    def _meters_differ(self, file: Path) -> bool:
        """Return whether an MTR or ESO file gives other electricity or gas for the same hours."""
        from ..figures.eso_energy import read_eso

        use = self._use
        try:
            other = read_eso(file, use.run_period)
        except InputError:
            return False
        may_fall_short = any(finding.code == "no-facility-meter" for finding in other.findings)
        if may_fall_short or other.hours != use.hours:
            return False
        for fuel in (ELECTRICITY, NATURAL_GAS):
            if fuel in use.by_fuel and fuel in other.by_fuel:
                gap = abs(other.by_fuel[fuel] - use.by_fuel[fuel])
                if gap - _RELATIVE_SLACK * use.by_fuel[fuel] > _FUEL_ROUNDING:
                    return True
        return False


def _head_of(file: Path) -> str:
    """Return the text at the start of a file, or none if the file cannot be read."""
    try:
        with open_read_only(file, MAX_RESULT_BYTES) as stream:
            return decode(stream.read(_HEAD_BYTES))
    except InputError:
        return ""


def _site_energy_in(head: str) -> float | None:
    """Return the total site energy in J, if this is the start of a file of tables."""
    figure = _SITE_ENERGY.search(head)
    if figure is None:
        return None
    unit = figure["heading_unit"] or figure["xml_unit"]
    return float(figure["amount"]) * TABLE_ENERGY[unit] if unit in TABLE_ENERGY else None
