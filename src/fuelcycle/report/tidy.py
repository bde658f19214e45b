"""A result as one tidy table: a row for each figure, in SI units, for a pivot table or a script."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping

from ..compliance.assessment import Assessment
from ..domain.findings import Finding
from ..domain.quantities import CO2E, SOURCE, base_unit
from ..domain.units import KWH
from ..files.sheets import escape_formula
from ..inventory.entries import SITE
from ..inventory.inventory import Inventory
from .sections.blocks import CLASSES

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
_Record = Mapping[str, object]


def tidy_csv(result: Assessment | Inventory) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, _COLUMNS)
    writer.writeheader()
    for record in _of_check(result) if isinstance(result, Assessment) else _of_inventory(result):
        writer.writerow({column: escape_formula(cell) for column, cell in record.items()})
    # Excel reads a CSV file as UTF-8 only if it has the byte-order mark.
    return text.getvalue().encode("utf-8-sig", "replace")


def _figure(quantity: str, value: object, unit: str = "") -> _Record:
    if isinstance(value, str | bool):
        return {"quantity": quantity, "text": str(value)}
    return {"quantity": quantity, "value": value, "unit": unit}


def _of_findings(findings: Iterable[Finding]) -> Iterator[_Record]:
    for finding in findings:
        yield {
            "table": "findings",
            "item": finding.code,
            "quantity": finding.level,
            "text": str(finding),
        }


def _of_check(assessment: Assessment) -> Iterator[_Record]:
    for own in (assessment, *assessment.also):
        named = {"standard": own.standard.name}
        yield {"table": "verdict", **named, **_figure("verdict", own.verdict)}
        for name, index in own.checks.items():
            figures = {
                "value": index.value,
                "target": index.target,
                "margin": index.margin,
                "passes": index.passes,
                "bpf": index.bpf,
                "rf": index.rf,
            }
            figures |= {"points": own.scores[name].points} if name in own.scores else {}
            yield from (
                {"table": "checks", **named, "item": name, **_figure(*f)} for f in figures.items()
            )
        yield from ({**record, **named} for record in _of_findings(own.findings))
    case = assessment.case
    currency = assessment.project.currency or ""
    for metric, size, unit in (
        ("site", KWH, "kWh"),
        ("cost", 1.0, currency),
        ("co2e", 1.0, "kg"),
        ("source", KWH, "kWh"),
    ):
        for fuel, account in case.accounts(metric).items():
            parts = {
                "baseline_unregulated": account.unregulated,
                "baseline_regulated": account.regulated,
                "proposed": account.proposed,
            }
            for item, amount in parts.items():
                yield {
                    "table": "fuels",
                    "item": item,
                    "fuel": fuel,
                    **_figure(metric, amount / size, unit),
                }
    for row in case.rows:
        place = {"fuel": row.fuel, "end_use": row.end_use, "subcategory": row.subcategory}
        for side, joules in (("baseline", row.baseline), ("proposed", row.proposed)):
            yield {
                "table": "end_uses",
                "item": side,
                **place,
                **_figure("site", joules / KWH, "kWh"),
                "text": CLASSES[row.regulated],
            }
    for reviewed in assessment.review:
        for figure in (
            ("status", reviewed.status),
            ("baseline", reviewed.baseline),
            ("proposed", reviewed.proposed),
        ):
            yield {"table": "review", "item": reviewed.item, **_figure(*figure, reviewed.unit)}


def _of_inventory(inventory: Inventory) -> Iterator[_Record]:
    def figures(table: str, amounts: Mapping[str, float], **place: str) -> Iterator[_Record]:
        for quantity, amount in amounts.items():
            size, unit = (KWH, "kWh") if quantity in (SITE, SOURCE) else (1.0, base_unit(quantity))
            yield {"table": table, **place, **_figure(quantity, amount / size, unit)}

    for entry in inventory.entries:
        yield from figures("end_uses", entry.amounts, fuel=entry.fuel, end_use=entry.end_use)
    for rate, saving in inventory.savings.items():
        for fuel, amounts in saving.by_fuel.items():
            yield from figures("savings", amounts, item=rate, fuel=fuel)
    for year, fuels in inventory.lifetime.by_year.items() if inventory.lifetime else ():
        for fuel, in_year in fuels.items():
            yield from figures("lifetime", in_year, item=str(year), fuel=fuel)
    for scope, kg in inventory.scopes.items() if inventory.green_power else ():
        yield from figures("scopes", {CO2E: kg}, item=scope)
    yield from _of_findings(inventory.findings)
