"""A result as one tidy table: a row for each figure, in SI units, for a pivot table or a script."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping

from ..compliance.assessment import Assessment
from ..compliance.case import Case
from ..compliance.review.item import Item
from ..domain.findings import Finding
from ..domain.quantities import CO2E, SOURCE, base_unit
from ..domain.units import KWH
from ..files.sheets import escape_formula
from ..inventory.entries import SITE, Amounts
from ..inventory.inventory import Inventory
from .sections.blocks import CLASS_NAMES, Unit

_COLUMNS = (
    "table",
    "standard",
    "item",
    "fuel",
    "end_use",
    "subcategory",
    "quantity",
    "value",
    "unit",
    "text",
)
#: One row's cells, by column. A column that it lacks is left empty.
_Record = Mapping[str, object]
_KILOWATT_HOUR = Unit("kWh", KWH)


def tidy_csv(result: Assessment | Inventory) -> bytes:
    """Return the contents of a CSV file that has a row for each figure of the result."""
    if isinstance(result, Assessment):
        records = _check_records(result)
    else:
        records = _inventory_records(result)
    text = io.StringIO()
    writer = csv.DictWriter(text, _COLUMNS)
    writer.writeheader()
    for record in records:
        writer.writerow({column: escape_formula(cell) for column, cell in record.items()})
    # Excel reads a CSV file as UTF-8 only if it has the byte-order mark.
    return text.getvalue().encode("utf-8-sig", "replace")


def _figure_cells(quantity: str, value: object, unit: str = "") -> _Record:
    """Return the cells of one figure. Words go under `text`, so that `value` stays numeric."""
    if isinstance(value, str | bool):
        return {"quantity": quantity, "text": str(value)}
    return {"quantity": quantity, "value": value, "unit": unit}


def _finding_records(findings: Iterable[Finding]) -> Iterator[_Record]:
    """Yield each finding's code, level and message."""
    for finding in findings:
        yield {
            "table": "findings",
            "item": finding.code,
            "quantity": finding.level,
            "text": str(finding),
        }


def _check_records(assessment: Assessment) -> Iterator[_Record]:
    """Yield the rows of each standard, and then those that all the standards share."""
    for under_standard in (assessment, *assessment.also):
        for record in _verdict_records(under_standard):
            yield {**record, "standard": under_standard.standard.name}
    yield from _fuel_records(assessment.case, currency=assessment.project.currency or "")
    yield from _end_use_records(assessment.case)
    yield from _review_records(assessment.review)


def _verdict_records(assessment: Assessment) -> Iterator[_Record]:
    """Yield the verdict, the indexes and the findings under one standard."""
    yield {"table": "verdict", **_figure_cells("verdict", assessment.verdict)}
    for name, index in assessment.checks.items():
        figures = {
            "value": index.value,
            "target": index.target,
            "margin": index.margin,
            "passes": index.passes,
            "bpf": index.bpf,
            "rf": index.rf,
        }
        if name in assessment.scores:
            figures["points"] = assessment.scores[name].points
        for quantity, value in figures.items():
            yield {"table": "checks", "item": name, **_figure_cells(quantity, value)}
    yield from _finding_records(assessment.findings)


def _fuel_records(case: Case, currency: str) -> Iterator[_Record]:
    """Yield each fuel's unregulated, regulated and proposed amounts, in each metric."""
    metric_units = {
        "site": _KILOWATT_HOUR,
        "cost": Unit(currency, 1.0),
        "co2e": Unit("kg", 1.0),
        "source": _KILOWATT_HOUR,
    }
    for metric, unit in metric_units.items():
        for fuel, account in case.accounts(metric).items():
            parts = {
                "baseline_unregulated": account.unregulated,
                "baseline_regulated": account.regulated,
                "proposed": account.proposed,
            }
            for part, amount in parts.items():
                figure = _figure_cells(metric, amount / unit.size, unit.name)
                yield {"table": "fuels", "item": part, "fuel": fuel, **figure}


def _end_use_records(case: Case) -> Iterator[_Record]:
    """Yield each end use's consumption in both buildings, in kWh, with its regulated class."""
    for row in case.rows:
        for side, joules in (("baseline", row.baseline), ("proposed", row.proposed)):
            yield {
                "table": "end_uses",
                "item": side,
                "fuel": row.fuel,
                "end_use": row.end_use,
                "subcategory": row.subcategory,
                **_figure_cells("site", joules / KWH, "kWh"),
                "text": CLASS_NAMES[row.regulated],
            }


def _review_records(review: Iterable[Item]) -> Iterator[_Record]:
    """Yield each review item's status, and what it saw in each model."""
    for item in review:
        figures = {"status": item.status, "baseline": item.baseline, "proposed": item.proposed}
        for quantity, value in figures.items():
            figure = _figure_cells(quantity, value, item.unit)
            yield {"table": "review", "item": item.item, **figure}


def _inventory_records(inventory: Inventory) -> Iterator[_Record]:
    """Yield an inventory's end uses and findings, and any savings, lifetime and scopes."""
    for entry in inventory.entries:
        yield from _amount_records(
            entry.amounts, table="end_uses", fuel=entry.fuel, end_use=entry.end_use
        )
    for factor_kind, savings in inventory.savings.items():
        for fuel, saved in savings.by_fuel.items():
            yield from _amount_records(saved, table="savings", item=factor_kind, fuel=fuel)
    if inventory.lifetime:
        for year, fuels in inventory.lifetime.by_year.items():
            for fuel, amounts in fuels.items():
                yield from _amount_records(amounts, table="lifetime", item=str(year), fuel=fuel)
    if inventory.green_power:
        for scope, kg in inventory.scopes.items():
            yield from _amount_records({CO2E: kg}, table="scopes", item=scope)
    yield from _finding_records(inventory.findings)


def _amount_records(amounts: Amounts, **labels: str) -> Iterator[_Record]:
    """Yield a row for each quantity, with energy in kWh. `labels` are cells that every row has."""
    for quantity, amount in amounts.items():
        is_energy = quantity in (SITE, SOURCE)
        unit = _KILOWATT_HOUR if is_energy else Unit(base_unit(quantity), 1.0)
        yield {**labels, **_figure_cells(quantity, amount / unit.size, unit.name)}
