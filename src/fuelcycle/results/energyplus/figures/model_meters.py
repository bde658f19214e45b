"""The meters that a model has, whether or not they were requested, from the files of its run."""

from collections.abc import Mapping
from pathlib import Path

from ....domain.errors import InputError
from ....domain.fuels import END_USES
from ...energy_use import Line
from ..formats.any_format import tables_in
from ..formats.recognition import format_of
from ..formats.tables import ANNUAL
from ..runs.folders import files_of_same_run, is_sql, other_files_of_run
from ..runs.logs import meter_names_beside
from .end_uses import ADDITIONAL_FUEL, table_lines

#: How the name of a meter spells each end use.
METER_WORD_BY_END_USE = {end_use: word for word, end_use in END_USES.items()}
_END_USE_TABLES = {ANNUAL: {"enduses", "endusesbysubcategory"}}
#: The tables convert their units with only so many digits.
_UNIT_SLACK = 0.001


def model_meter_names(result: Path, stamp: str | None, counted: Mapping[str, float]) -> list[str]:
    """Return the model's meters, from the .mtd file beside a result, or none if that is unknown.

    Without that file, the tables beside the result give those of the fuels and the subcategories.

    Args:
        result: The result file.
        stamp: When its simulation began, if that is known. Tables of another time are ignored.
        counted: The J of each fuel on the result's meters. A fuel that the tables show to be
            counted whole needs no facility meter, so none is listed for it.
    """
    if names := meter_names_beside(result):
        return names
    lines, rounding = _lines_in_tables_beside(result, stamp)
    # The old column of several fuels does not say which they are.
    if any(line.fuel == ADDITIONAL_FUEL for line in lines):
        return []
    for fuel, cell_rounding in rounding.items():
        in_tables = sum(line.joules for line in lines if line.fuel == fuel)
        if fuel not in counted or counted[fuel] < (1 - _UNIT_SLACK) * in_tables - cell_rounding:
            names.append(f"{fuel}:Facility")
    for line in lines:
        if line.subcategory and line.end_use in METER_WORD_BY_END_USE:
            names.append(f"{line.subcategory}:{METER_WORD_BY_END_USE[line.end_use]}:{line.fuel}")
    return list(dict.fromkeys(names))


def _lines_in_tables_beside(result: Path, stamp: str | None) -> tuple[list[Line], dict[str, float]]:
    """Return `table_lines` of the run's first text file that has End Uses, or else nothing."""
    for file in [*other_files_of_run(result), *files_of_same_run(result, ".json")]:
        try:
            # An SQL file cuts the names at their square brackets.
            file_format = None if is_sql(file) else format_of(file)
            if file_format is None:
                continue
            tables = tables_in(file, file_format, _END_USE_TABLES)
            if tables.table(ANNUAL, "enduses") and stamp in (None, tables.stamp):
                return table_lines(tables)
        except InputError:  # A file that cannot be read shows nothing, and so settles nothing.
            continue
    return [], {}
