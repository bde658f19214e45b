"""The End uses sheet."""

from ...compliance.case import Case
from ...domain.fuels import display_name
from ...domain.quantities import CO2E, SOURCE
from ..sections.blocks import CLASSES, Units
from .fuels_sheet import _COLUMNS
from .sheet import Formula, Input, Sheet


def _end_uses(sheet: Sheet, case: Case, fuels: list[str], units: Units) -> None:
    energy, mass = units.energy, units.mass
    measures = (f"Energy, {energy.name}", "Cost", f"CO2e, {mass.name}", f"Source, {energy.name}")
    sides = (f"{measure}: {side}" for measure in measures for side in ("baseline", "proposed"))
    sheet.header("End use", "Subcategory", "Fuel", "Class", "Reason", *sides)
    metrics = [
        (case.costs.accounts, 1.0, _COLUMNS["cost"]),
        (case.accounts(CO2E), mass.size, _COLUMNS["co2e"]),
        (case.accounts(SOURCE), energy.size, _COLUMNS["source"]),
    ]
    for row in case.rows:
        r, f = sheet.next, 2 + fuels.index(row.fuel)
        same = [other for other in case.rows if other.fuel == row.fuel]
        wholes = sum(other.baseline for other in same), sum(other.proposed for other in same)
        shares = []
        for accounts, size, columns in metrics:
            account = accounts.get(row.fuel)
            u, regulated, proposed = (f"Fuels!{column}{f}" for column in columns)
            totals = f"{u}+{regulated}", proposed
            amounts = (account.baseline, account.proposed) if account else (None, None)
            for column, joules, whole, total, amount in zip(
                "FG", (row.baseline, row.proposed), wholes, totals, amounts, strict=True
            ):
                share = f"IF({column}{r}=0,0,{column}{r}/SUMIFS({column}:{column},C:C,C{r}))"
                value = "unknown" if amount is None else amount * joules / (whole or 1.0) / size
                shares.append(Formula(f'IFERROR(({total})*{share},"unknown")', value))
        sheet.row(
            *(row.end_use, row.subcategory, display_name(row.fuel)),
            Input(CLASSES[row.regulated]),
            row.reason,
            energy(row.baseline, 1),
            energy(row.proposed, 1),
            *shares,
        )
    sheet.row()
    sheet.row(
        "Each fuel's cost, CO2e and source energy, after generation, is shared as its energy is."
    )
