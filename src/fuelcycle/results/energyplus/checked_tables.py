"""Energy use from the summary tables, checked against all else that the run states."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ...domain.findings import Finding
from ...domain.fuels import UNASSIGNED
from ..choices import ReadChoices
from ..energy_use import EnergyUse
from .agreement.costs import with_tariffs
from .agreement.energy import other_table_findings, refined_by_meters
from .agreement.hours import hours_findings
from .figures.end_use_peaks import with_peaks
from .figures.meter_energy import MeterTotals
from .figures.old_columns import ReadMeters, has_old_columns
from .figures.table_energy import COARSE_ROUNDING, figures_from_tables
from .figures.tariffs import replaced_units
from .formats.tables import Tables


def no_meters() -> MeterTotals:
    """Return no totals. This is the `read_meters` of a file whose meters are not read."""
    return {}


def use_from_tables(
    tables: Tables,
    path: Path,
    choices: ReadChoices,
    *,
    read_meters: ReadMeters,
    period_hours: Sequence[float],
    tariff_warnings: str,
) -> EnergyUse:
    """Return the tables' energy use, with a finding wherever the run disagrees with itself.

    Args:
        tables: The tables of one file, which include End Uses.
        path: That file.
        choices: What the user says of how it is to be read.
        read_meters: Gives the run's meters, whose exact figures replace the rounded ones.
        period_hours: The hours of each weather run period, or none if they are not known.
        tariff_warnings: The text of the run's warnings on its tariffs, where it can be had.
    """
    use, rounding = figures_from_tables(
        tables, path, choices, read_meters=read_meters, period_hours=period_hours
    )
    wrong_hours = hours_findings(use, period_hours, tables)
    use = use.noted(*wrong_hours, *other_table_findings(use, tables))
    # Meters that cover other hours than the tables cannot be compared with them.
    meters = {} if wrong_hours else read_meters()
    use = refined_by_meters(use, meters, rounding, has_old_columns=has_old_columns(tables))
    use = with_tariffs(use, tables, replaced_units(tariff_warnings))
    return replace(
        use,
        lines=with_peaks(use.lines, tables),
        findings=(*use.findings, *_remaining_uncertainty(use, tables)),
    )


def _remaining_uncertainty(use: EnergyUse, tables: Tables) -> Iterator[Finding]:
    """Yield a finding for each thing that the tables could not tell, and no meter settled."""
    if use.rounding > COARSE_ROUNDING:
        yield Finding(
            "coarse-rounding",
            f"{use.name}: the tables' rounding can reach {use.rounding:.1%} of this run's "
            "energy. Request every meter, or tables in kWh, for more digits.",
        )
    if any(not line.subcategory and line.end_use != UNASSIGNED for line in use.lines):
        yield Finding(
            "no-subcategories",
            f"{use.name} has end-use energy in no subcategory, which is classed with its end use.",
        )
    if not use.rounding:
        # The meters gave every line, so each has its whole name.
        return
    for name in sorted(tables.cut_names):
        yield Finding(
            "name-cut",
            f"{use.name}: the SQL file cuts several subcategories down to {name!r}, at their "
            "square brackets, so their classes are unknown. Rename them, or request every meter.",
        )
