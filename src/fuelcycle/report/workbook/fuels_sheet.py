"""The Fuels sheet."""

from collections.abc import Sequence

from ...compliance.case import Case
from ...compliance.ledger import Account
from ...domain.fuels import ELECTRICITY, display_name
from ...domain.quantities import CO2E, SOURCE
from ...domain.units import MWH
from ..sections.blocks import Units
from .sheet import Formula, Input, Sheet, SheetCell

#: On the Fuels sheet, the first of each metric's three columns: U, R and proposed.
_COLUMNS = {"cost": "KLM", "co2e": "NOP", "source": "QRS", "site": "BCD"}

#: And the column of what the renewables saved.
_SAVED = {"site": "U", "cost": "V", "co2e": "W", "source": "X"}


def _fuels(sheet: Sheet, case: Case, fuels: list[str], units: Units) -> None:
    energy, mass = units.energy, units.mass
    measures = ("Cost", f"CO2e, {mass.name}", f"Source, {energy.name}")
    sheet.header(
        "Fuel",
        *(f"{name}, {energy.name}" for name in ("Baseline U", "Baseline R", "Proposed")),
        f"On-site renewables in proposed, {energy.name}",
        f"Flat rate per {energy.name} (replaces the tariff)",
        *("Baseline tariff cost", "Proposed tariff cost", "kg CO2e/MWh", "Source factor"),
        *(f"{measure}: {part}" for measure in measures for part in ("U", "R", "proposed")),
        "Factors from",
        *(f"Saved by renewables: {measure}" for measure in (energy.name, *measures)),
    )
    for fuel in fuels:
        r, used = sheet.next, case.energy.get(fuel, Account())
        rate, cost = case.costs.rates.get(fuel), case.costs.accounts.get(fuel)
        billed = cost if rate is None else None
        co2e, source = case.rate(fuel, CO2E), case.rate(fuel, SOURCE)
        if fuel not in case.energy and case.factors:
            co2e, source = co2e or 0.0, source or 0.0
        share = f"IF(B{r}+C{r}=0,0,B{r}/(B{r}+C{r}))"
        tariffs = (f"G{r}*{share}", f"G{r}*(1-{share})", f"H{r}")
        costs = [
            f'IF(ISNUMBER(F{r}),{c}{r}*F{r},IF(COUNT(G{r}:H{r})=2,{tariff},"unknown"))'
            for c, tariff in zip("BCD", tariffs, strict=True)
        ]
        per_unit = energy.size / MWH / mass.size
        emitted = [f'IF(ISNUMBER(I{r}),{c}{r}*I{r}*{per_unit!r},"unknown")' for c in "BCD"]
        sourced = [f'IF(ISNUMBER(J{r}),{c}{r}*J{r},"unknown")' for c in "BCD"]
        factor = case.factors.fuels.get(fuel) if case.factors else None
        sheet.row(
            display_name(fuel),
            *_energy(case, fuel, r, units),
            Input(None if rate is None else rate * energy.size),
            Input(billed.baseline if billed else None if fuel in case.energy else 0.0),
            Input(billed.proposed if billed else None if fuel in case.energy else 0.0),
            Input(None if co2e is None else co2e * MWH),
            Input(source),
            *_three(costs, cost if fuel in case.energy else cost or Account()),
            *_three(emitted, None if co2e is None else used.times(co2e / mass.size)),
            *_three(sourced, None if source is None else used.times(source / energy.size)),
            str(factor.provenance.get(CO2E, "")) if factor else "",
            *_saved(case, fuel, r, units),
        )


def _saved(case: Case, fuel: str, row: int, units: Units) -> list[SheetCell]:
    """In energy, cost, CO2e and source energy. Under a tariff, the cost is as it was computed."""
    saved = {m: case.accounts(m).get(fuel, Account()).renewables / units.of(m).size for m in _SAVED}
    generated = (
        case.proposed.renewable_credit(case.exports) / units.energy.size * (fuel == ELECTRICITY)
    )
    per_unit = units.energy.size / MWH / units.mass.size
    return [
        Formula(f"E{row}+{saved['site'] - generated!r}", saved["site"]),
        Formula(f"IF(ISNUMBER(F{row}),U{row}*F{row},{saved['cost']!r})", saved["cost"]),
        Formula(f"U{row}*N(I{row})*{per_unit!r}", saved["co2e"]),
        Formula(f"U{row}*N(J{row})", saved["source"]),
    ]


def _three(formulas: list[str], account: Account | None) -> list[Formula]:
    values: Sequence[float | str] = ["unknown"] * 3
    if account:
        values = account.unregulated, account.regulated, account.proposed
    return [Formula(text, value) for text, value in zip(formulas, values, strict=True)]


def _energy(case: Case, fuel: str, row: int, units: Units) -> list[SheetCell]:
    """Sums of the end uses, with what generation takes off them."""
    used = case.energy.get(fuel, Account()).times(1 / units.energy.size)
    rows = [r for r in case.rows if r.fuel == fuel]
    baseline = sum(r.baseline for r in rows) / units.energy.size
    proposed = sum(r.proposed for r in rows) / units.energy.size
    share = used.baseline / baseline if baseline else 1.0
    netted = "" if abs(share - 1) < 1e-12 else f"*{share!r}"
    netted_off = (
        case.proposed.renewable_credit(case.exports) / units.energy.size * (fuel == ELECTRICITY)
    )
    generators = proposed - used.proposed - netted_off
    fired = f"-{generators!r}" if abs(generators) > 1e-9 * proposed else ""
    of_fuel = f"'End uses'!C:C,A{row}"
    before = f"SUMIFS('End uses'!F:F,{of_fuel},'End uses'!D:D"
    return [
        Formula(f'{before},"unregulated"){netted}', used.unregulated),
        Formula(f'{before},"<>unregulated"){netted}', used.regulated),
        Formula(f"SUMIFS('End uses'!G:G,{of_fuel})-E{row}{fired}", used.proposed),
        Input(netted_off) if fuel == ELECTRICITY else 0.0,
    ]
