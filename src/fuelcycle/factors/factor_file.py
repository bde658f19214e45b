"""Factor files: typed in a spreadsheet, derived, or exported.

The long form has a row for each fuel and quantity. The wide form has a column for each quantity.
"""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Final, cast, get_args

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY, FUELS, find_fuel
from ..domain.names import choose, choose_name, normalized_name, unknown_name
from ..domain.quantities import CO2E, LABELS, SOURCE, find_quantity
from ..domain.units import factor_unit
from ..files.sheets import NOTES, Record, column_finder, escape_formula, parse_yes_no, read_records
from .factor import TABLE_J4, Boundary, Factor, Gwp, Provenance
from .factor_set import per_mwh, shown_unit
from .places.regions import Region, find_region
from .registry import Source

FORMAT_VERSION: Final = 1
_COLUMNS = {
    "schema": (),
    "fuel": (),
    "quantity": ("pollutant",),
    "value": ("factor",),
    "combustion": (),
    "unit": ("units",),
    "gwp": (),
    "gwp_ch4": (),
    "gwp_n2o": (),
    "boundary": (),
    "rate": (),
    "biomass": (),
    "publication": ("citation", "reference"),
    "table": (),
    "row": (),
    "caution": (),
}
_TYPED_ONLY = {"region": (), "note": NOTES}
_named_column = column_finder(_COLUMNS | _TYPED_ONLY)
#: Whether each name of a rate means the marginal one.
MARGINAL_BY_RATE: Final = {"average": False, "marginal": True, "non-baseload": True}
_ROWS = ("distillate_oil", "residual_oil", "other_fuels", "wood")
#: Far above any real factor, and far below what a slip between g and kg gives for CO2e.
_MOST_PER_MWH = {CO2E: 10_000.0, "co2": 10_000.0, SOURCE: 50.0}


@dataclass(frozen=True, slots=True)
class _Entry:
    row: str
    region: str | None
    marginal: bool | None
    gwp: Gwp | None
    quantity: str
    factor: Factor
    line: int


def _column(heading: str) -> str | None:
    return _named_column(heading) or find_quantity(heading)


def _is_header(columns: set[str]) -> bool:
    return "fuel" in columns and ({"quantity", "value"} <= columns or bool(columns & set(LABELS)))


def read_factor_file(path: Path) -> Source:
    expected = "the columns fuel, quantity, value and unit; or fuel, unit, co2e and the like"
    entries: list[_Entry] = []
    for record in read_records(
        path, _column, _is_header, expected, [*_COLUMNS, *_TYPED_ONLY, *LABELS]
    ):
        with record.located():
            entries += _entries(record, path)
    if not entries:
        raise InputError("The factor file has no factors.", "Add a row for each fuel.", path)
    stated = sorted({entry.gwp for entry in entries if entry.gwp}, key=lambda gwp: gwp.horizon)
    regions = list(dict.fromkeys(entry.region for entry in entries if entry.region))
    return Source(
        path.name,
        str(path),
        next(iter(entries[0].factor.provenance.values())).boundary,
        tuple(stated or TABLE_J4.values()),
        (lambda marginal: regions) if regions else None,
        lambda region, marginal, horizon: _rows(entries, region, marginal, horizon, path),
    )


def _entries(record: Record, path: Path) -> Iterator[_Entry]:
    if record["schema"] and record.number("schema") > FORMAT_VERSION:
        raise InputError("The file is from a later fuelcycle.", "Update fuelcycle.")
    row = find_fuel(record["fuel"]) or _other_row(record["fuel"])
    region = find_region(record["region"]) if record["region"] else None
    if record["region"] and region is None:
        raise InputError(
            f"Unknown region {record['region']!r}.",
            "Give a subregion, state or province, or leave the column out for a place of your own.",
        )
    marginal = choose(record["rate"], MARGINAL_BY_RATE, "rate") if record["rate"] else None
    gwp = _gwp(record)
    boundary = choose_name(record["boundary"] or "unstated", get_args(Boundary), "boundary")
    origin = Provenance(
        path.name,
        record["publication"] or path.name,
        record["table"],
        record["row"] or ("" if record["publication"] else row),
        cast(Boundary, boundary),
    )
    biomass = parse_yes_no(record["biomass"]) if record["biomass"] else row == "wood"
    cautions = tuple(Finding("factor-caution", text) for text in [record["caution"]] if text)
    for quantity, column in _quantities(record):
        size = factor_unit(record["unit"], quantity)
        value = _plausible(record.number(column) * size, quantity)
        has_stage = column == "value" and record["combustion"]
        combustion = {quantity: record.number("combustion") * size} if has_stage else {}
        provenance = {quantity: origin._replace(gwp=gwp if quantity == CO2E else None)}
        factor = Factor({quantity: value}, provenance, combustion, biomass, cautions)
        yield _Entry(
            row, region.code if region else None, marginal, gwp, quantity, factor, record.line
        )


def _other_row(name: str) -> str:
    for row in _ROWS:
        if normalized_name(name) == normalized_name(row):
            return row
    raise unknown_name(name, (*FUELS, *_ROWS), "fuel")


def _quantities(record: Record) -> list[tuple[str, str]]:
    """Each quantity that the row gives, with its column."""
    found = [(quantity, quantity) for quantity in LABELS if record[quantity]]
    if record["quantity"] or record["value"]:
        quantity = find_quantity(record["quantity"])
        if quantity is None:
            raise unknown_name(record["quantity"], LABELS, "quantity")
        found.append((quantity, "value"))
    return found


def _plausible(value: float, quantity: str) -> float:
    shown = per_mwh(value, quantity)
    if shown > _MOST_PER_MWH.get(quantity, shown):
        raise InputError(
            f"{LABELS[quantity]} of {shown:,.6g} {shown_unit(quantity)} is beyond any real fuel.",
            "Check the value and its unit.",
        )
    return value


def _gwp(record: Record) -> Gwp | None:
    if not record["gwp"]:
        return None
    horizons = {
        f"{prefix}{years}": gwp for years, gwp in TABLE_J4.items() for prefix in ("", "GWP")
    }
    gwp = choose(record["gwp"], horizons, "GWP horizon")
    ch4, n2o = (record.number(name) if record[name] else None for name in ("gwp_ch4", "gwp_n2o"))
    return Gwp(gwp.horizon, ch4 or gwp.ch4, n2o or gwp.n2o)


def _rows(
    entries: list[_Entry], region: Region | None, marginal: bool, horizon: int, path: Path
) -> dict[str, Factor]:
    here = [entry for entry in entries if entry.region in (None, region and region.code)]
    rates = {bool(entry.marginal) for entry in here if entry.row == ELECTRICITY}
    if marginal and True not in rates:
        raise InputError(
            "The file has no marginal factors for electricity.",
            "Mark them in a rate column, or leave out --marginal.",
            path,
        )
    if not marginal and rates == {True}:
        raise InputError("The file's electricity is marginal.", "Add --marginal to use it.", path)
    here = [e for e in here if e.row != ELECTRICITY or bool(e.marginal) == marginal]
    # A row that is given only on the other horizon keeps it, to be weighed again or flagged.
    on_horizon = {entry.row for entry in here if entry.gwp and entry.gwp.horizon == horizon}
    rows: dict[str, Factor] = {}
    for entry in here:
        if entry.gwp and entry.gwp.horizon != horizon and entry.row in on_horizon:
            continue
        factor = rows.get(entry.row)
        if factor and entry.quantity in factor.values:
            raise InputError(
                f"{entry.row} has two values for {entry.quantity}.", "Keep one.", path, entry.line
            )
        rows[entry.row] = factor.filled_from(entry.factor) if factor else entry.factor
    unstated = Finding(
        "gwp-unstated", f"{path.name} does not state its GWP horizon, which is taken as {horizon}."
    )
    return {
        name: factor.with_cautions([unstated])
        if CO2E in factor.values and factor.provenance[CO2E].gwp is None
        else factor
        for name, factor in rows.items()
    }


def factor_file_text(
    horizons: Iterable[tuple[Gwp | None, Mapping[str, Factor]]], *, marginal: bool = False
) -> str:
    """The long form of some rows, on each GWP basis that they have."""
    stream = io.StringIO()
    writer = csv.DictWriter(stream, _COLUMNS, lineterminator="\n")
    writer.writeheader()
    for basis, rows in horizons:
        for name, factor in rows.items():
            rate = "marginal" if marginal and name == ELECTRICITY else ""
            for quantity in (quantity for quantity in LABELS if quantity in factor.values):
                cells = {"fuel": name, "rate": rate, **_cells(factor, quantity, basis)}
                writer.writerow({column: escape_formula(cell) for column, cell in cells.items()})
    return stream.getvalue()


def _cells(factor: Factor, quantity: str, basis: Gwp | None) -> dict[str, object]:
    origin = factor.provenance[quantity]
    gwp = factor.provenance[CO2E].gwp if CO2E in factor.provenance else basis
    combustion = factor.combustion.get(quantity)
    first = quantity == next(q for q in LABELS if q in factor.values)
    return {
        "schema": FORMAT_VERSION,
        "quantity": quantity,
        "value": per_mwh(factor.values[quantity], quantity),
        "combustion": None if combustion is None else per_mwh(combustion, quantity),
        "unit": shown_unit(quantity),
        "gwp": gwp and gwp.horizon,
        "gwp_ch4": gwp and gwp.ch4,
        "gwp_n2o": gwp and gwp.n2o,
        "boundary": origin.boundary,
        "biomass": "yes" if factor.biomass else "",
        "publication": origin.publication,
        "table": origin.table,
        "row": origin.row,
        "caution": " ".join(caution.message for caution in factor.cautions) if first else "",
    }
