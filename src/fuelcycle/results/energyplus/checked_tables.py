"""Energy use from the summary tables, checked against all else that the run states."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ...domain.findings import Finding
from ...domain.fuels import UNASSIGNED
from ..choices import ReadChoices
from ..energy_use import YEAR_HOURS, EnergyUse
from .agreement.costs import price_faults
from .agreement.energy import other_table_findings, refined_by_meters
from .agreement.hours import hours_findings
from .figures.end_uses import table_lines
from .figures.old_columns import ReadMeters, has_old_columns, resolve_old_columns
from .figures.table_energy import (
    COARSE_ROUNDING,
    _general,
    _generation,
    _thermal,
    _unmet_hours,
    with_building,
)
from .figures.tariffs import listed_tariffs, read_tariffs
from .formats.errors import design_days_only
from .formats.tables import Tables


def use_from_tables(
    tables: Tables, path: Path, choices: ReadChoices, meters: ReadMeters, periods: Sequence[float]
) -> EnergyUse:
    """Energy use from the tables, checked against the `meters` and the run `periods`' hours."""
    hours = _general(tables, "hourssimulated")
    hours = tables.hours if hours is None else hours
    if hours is None and len(periods) == 1:
        # The tables hold only one year of a longer run period.
        hours = periods[0] if periods[0] <= max(YEAR_HOURS) else min(YEAR_HOURS)
    if hours == 0:
        raise design_days_only(path)
    lines, rounding = table_lines(tables)
    lines, findings = resolve_old_columns(lines, rounding, tables, meters, choices.additional, path)
    listed = listed_tariffs(tables)
    tariffs, tariff_findings = read_tariffs(listed, path)
    unmet = _unmet_hours(tables)
    use = EnergyUse(
        tuple(lines),
        path,
        "tables",
        _generation(tables),
        tariffs,
        hours,
        unmet_hours=max(unmet, default=None),
        unmet_hours_at_most=sum(unmet) if unmet else None,
        findings=(*findings, *tariff_findings),
        thermal=_thermal(tables),
    )
    use = with_building(use, tables, choices)
    wrong_hours = hours_findings(use, periods, tables)
    use = use.noted(*wrong_hours, *other_table_findings(use, tables))
    use = refined_by_meters(
        use, {} if wrong_hours else meters(), rounding, old=has_old_columns(tables)
    )
    return replace(
        use,
        price_faults=price_faults(use, tables, listed),
        findings=(*use.findings, *_limits(use, tables)),
    )


def _limits(use: EnergyUse, tables: Tables) -> Iterator[Finding]:
    """What is left that the tables could not tell."""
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
    # Where the meters gave every line, each has its whole name.
    for name in sorted(tables.cut_names) if use.rounding else ():
        yield Finding(
            "name-cut",
            f"{use.name}: the SQL file cuts several subcategories down to {name!r}, at their "
            "square brackets, so their classes are unknown. Rename them, or request every meter.",
        )
