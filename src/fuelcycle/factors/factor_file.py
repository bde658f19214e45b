"""Factor files: typed in a spreadsheet, derived, or exported.

The long form has a line for each fuel and quantity. The wide form has a column for each quantity.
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
from ..domain.names import choose, choose_name, normalized_name, parse_yes_no, unknown_name
from ..domain.quantities import CO2E, LABELS, SOURCE, find_quantity
from ..domain.units import factor_unit_size
from ..files.sheets import (
    NOTE_HEADINGS,
    Record,
    column_finder,
    escape_formula,
    read_records,
)
from .factor import TABLE_J4, Boundary, Factor, Gwp, Provenance
from .factor_set import shown_figures, shown_unit, shown_value
from .places.regions import Region, find_region
from .registry import FactorSource

FORMAT_VERSION: Final = 1
#: The columns that are written, in order, each with the other headings that it is read under.
_WRITTEN_COLUMNS = {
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
#: A file that someone types may have two columns more.
_READ_COLUMNS = _WRITTEN_COLUMNS | {"region": (), "note": NOTE_HEADINGS}
_find_named_column = column_finder(_READ_COLUMNS)
#: Whether each name of a rate means the marginal one.
MARGINAL_BY_RATE: Final = {"average": False, "marginal": True, "non-baseload": True}
#: The rows of the published tables that are no one fuel of a model. The fuel column may name them.
_OTHER_ROWS = ("distillate_oil", "residual_oil", "other_fuels", "wood")
#: The most that is believed, in kg/MWh, or J/J for source energy. It is far above any real
#: factor, and far below what a slip between g and kg gives for CO2e.
_PLAUSIBLE_LIMITS = {CO2E: 10_000.0, "co2": 10_000.0, SOURCE: 50.0}


@dataclass(frozen=True, slots=True)
class _Entry:
    """One value in a factor file, with what it applies to."""

    #: The fuel, or one of `_OTHER_ROWS`.
    row: str
    #: The region's code. None applies everywhere.
    region: str | None
    marginal: bool
    #: The potentials that its line states, if any.
    gwp: Gwp | None
    quantity: str
    #: A factor that holds this one quantity.
    factor: Factor
    #: The line's number in the file.
    line: int


def read_factor_file(path: Path) -> FactorSource:
    """Return the factors in a CSV file or a workbook, in either the long or the wide form."""
    entries = _read_entries(path)
    if not entries:
        raise InputError("The factor file has no factors.", "Add a row for each fuel.", path)
    stated_gwps = {entry.gwp for entry in entries if entry.gwp}
    gwps = sorted(stated_gwps, key=lambda gwp: gwp.horizon) or TABLE_J4.values()
    codes = list(dict.fromkeys(entry.region for entry in entries if entry.region))
    first_entry = entries[0]

    def regions(marginal: bool) -> list[str]:
        """Return the codes of all the file's regions, whatever the rate."""
        return codes

    def rows(region: Region | None, marginal: bool, horizon: int) -> dict[str, Factor]:
        """Return the factor of each of the file's rows for a region, a rate and a horizon."""
        chosen = _entries_in_region(entries, region)
        chosen = _entries_at_rate(chosen, marginal, path)
        chosen = _entries_on_horizon(chosen, horizon)
        return _with_unstated_gwp_noted(_merge_entries(chosen, path), horizon, path)

    return FactorSource(
        name=path.name,
        summary=str(path),
        boundary=first_entry.factor.provenance[first_entry.quantity].boundary,
        gwps=tuple(gwps),
        regions=regions if codes else None,
        rows=rows,
    )


def _read_entries(path: Path) -> list[_Entry]:
    """Return every value in the file. An error names the line at fault."""
    records = read_records(
        path,
        column_of=_column_of_heading,
        is_header=_is_header,
        expected="the columns fuel, quantity, value and unit; or fuel, unit, co2e and the like",
        only=[*_READ_COLUMNS, *LABELS],
    )
    entries: list[_Entry] = []
    units: Mapping[str, str] = {}
    for record in records:
        if not entries and _is_units_row(record):
            units = {column: cell.strip("[]()") for column, cell in record.cells.items()}
            continue
        with record.located():
            entries += _entries_of_record(record, units, path)
    return entries


def _is_units_row(record: Record) -> bool:
    """Return whether a line names no fuel, and has units such as kg/MWh in place of values."""
    values = [record[column] for column in ("value", *LABELS) if record[column]]
    has_unit = any("/" in value for value in values)
    return not record["fuel"] and has_unit and not any(value[0].isdigit() for value in values)


def _column_of_heading(heading: str) -> str | None:
    """Return the column, or the wide form's quantity, that a heading stands for."""
    return _find_named_column(heading) or find_quantity(heading)


def _is_header(columns: set[str]) -> bool:
    """Return whether a line with these columns is the header of either form."""
    is_long_form = "quantity" in columns and "value" in columns
    is_wide_form = any(quantity in columns for quantity in LABELS)
    return "fuel" in columns and (is_long_form or is_wide_form)


def _entries_of_record(record: Record, units: Mapping[str, str], path: Path) -> Iterator[_Entry]:
    """Yield an entry for each value on one line of the file, converted to be for each joule.

    `units` holds each column's unit, from a row under the header, for a line that states none.
    """
    if record["schema"] and record.number("schema") > FORMAT_VERSION:
        raise InputError("The file is from a later fuelcycle.", "Update fuelcycle.")
    row = _parse_row_name(record["fuel"])
    region = _parse_region(record["region"]) if record["region"] else None
    marginal = choose(record["rate"] or "average", MARGINAL_BY_RATE, "rate")
    gwp = _stated_gwp(record)
    origin = _stated_origin(record, row, path)
    biomass = parse_yes_no(record["biomass"]) if record["biomass"] else row == "wood"
    cautions = (Finding("factor-caution", record["caution"]),) if record["caution"] else ()

    for quantity, column in _quantity_columns(record):
        unit_size = factor_unit_size(record["unit"] or units.get(column, ""), quantity)
        value = record.number(column) * unit_size
        _require_plausible(value, quantity)
        combustion = {}
        # The combustion column goes with the value column of the long form.
        if column == "value" and record["combustion"]:
            combustion[quantity] = record.number("combustion") * unit_size
        factor = Factor(
            values={quantity: value},
            provenance={quantity: origin._replace(gwp=gwp) if quantity == CO2E else origin},
            combustion=combustion,
            biomass=biomass,
            cautions=cautions,
        )
        yield _Entry(
            row=row,
            region=region,
            marginal=marginal,
            gwp=gwp,
            quantity=quantity,
            factor=factor,
            line=record.line,
        )


def _parse_row_name(text: str) -> str:
    """Return the fuel, or the one of `_OTHER_ROWS`, that a cell of the fuel column spells."""
    if fuel := find_fuel(text):
        return fuel
    for row in _OTHER_ROWS:
        if normalized_name(text) == normalized_name(row):
            return row
    raise unknown_name(text, (*FUELS, *_OTHER_ROWS), "fuel")


def _parse_region(text: str) -> str:
    """Return the code of the region that a cell of the region column spells."""
    region = find_region(text)
    if region is None:
        raise InputError(
            f"Unknown region {text!r}.",
            "Give a subregion, state or province, or leave the column out for a place of your own.",
        )
    return region.code


def _stated_gwp(record: Record) -> Gwp | None:
    """Return the potentials that a line states, or None. Table J-4 gives any that it leaves out."""
    if not record["gwp"]:
        if record["gwp_ch4"] or record["gwp_n2o"]:
            raise InputError("The potentials have no horizon.", "Give 20 or 100 in a gwp column.")
        return None
    gwp_by_spelling = {}
    for horizon, gwp in TABLE_J4.items():
        gwp_by_spelling[str(horizon)] = gwp
        gwp_by_spelling[f"GWP{horizon}"] = gwp
    default = choose(record["gwp"], gwp_by_spelling, "GWP horizon")
    ch4 = record.number("gwp_ch4") if record["gwp_ch4"] else default.ch4
    n2o = record.number("gwp_n2o") if record["gwp_n2o"] else default.n2o
    if ch4 == 0 or n2o == 0:
        raise InputError(
            "A global warming potential cannot be 0.",
            "Give the gas's potential, or leave the cell blank to take that of Table J-4.",
        )
    return Gwp(default.horizon, ch4=ch4, n2o=n2o)


def _stated_origin(record: Record, row: str, path: Path) -> Provenance:
    """Return a line's citation. One that names no publication cites the file, at the fuel `row`."""
    boundary = choose_name(record["boundary"] or "unstated", get_args(Boundary), "boundary")
    if record["publication"]:
        publication, cited_row = record["publication"], record["row"]
    else:
        publication, cited_row = path.name, record["row"] or row
    return Provenance(
        factor_set=path.name,
        publication=publication,
        table=record["table"],
        row=cited_row,
        boundary=cast(Boundary, boundary),
    )


def _quantity_columns(record: Record) -> list[tuple[str, str]]:
    """Return each quantity that a line gives, with the column that holds its value."""
    # In the wide form, a quantity's column has the quantity's own name.
    columns = [(quantity, quantity) for quantity in LABELS if record[quantity]]
    if record["quantity"] or record["value"]:
        quantity = find_quantity(record["quantity"])
        if quantity is None:
            raise unknown_name(record["quantity"], LABELS, "quantity")
        columns.append((quantity, "value"))
    return columns


def _require_plausible(value: float, quantity: str) -> None:
    """Raise `InputError` if a value for each joule is so high that its unit must be wrong."""
    shown = shown_value(value, quantity)
    if quantity in _PLAUSIBLE_LIMITS and shown > _PLAUSIBLE_LIMITS[quantity]:
        raise InputError(
            f"{LABELS[quantity]} of {shown:,.6g} {shown_unit(quantity)} is beyond any real fuel.",
            "Check the value and its unit.",
        )


def _entries_in_region(entries: list[_Entry], region: Region | None) -> list[_Entry]:
    """Return the entries that are for this region, or for everywhere."""
    code = region.code if region else None
    return [entry for entry in entries if entry.region in (None, code)]


def _entries_at_rate(entries: list[_Entry], marginal: bool, path: Path) -> list[_Entry]:
    """Return the fuels' entries, and electricity's at the marginal or the average rate."""
    electricity = [entry for entry in entries if entry.row == ELECTRICITY]
    has_marginal = any(entry.marginal for entry in electricity)
    has_average = any(not entry.marginal for entry in electricity)
    if marginal and not has_marginal:
        raise InputError(
            "The file has no marginal factors for electricity.",
            "Mark them in a rate column, or leave out --marginal.",
            path,
        )
    if not marginal and has_marginal and not has_average:
        raise InputError("The file's electricity is marginal.", "Add --marginal to use it.", path)
    return [entry for entry in entries if entry.row != ELECTRICITY or entry.marginal == marginal]


def _entries_on_horizon(entries: list[_Entry], horizon: int) -> list[_Entry]:
    """Return the entries without those on another horizon, where their row has this one too.

    A row that is given only on the other horizon keeps it, to be weighed again or flagged.
    """
    rows_on_horizon = {entry.row for entry in entries if entry.gwp and entry.gwp.horizon == horizon}
    return [
        entry
        for entry in entries
        if entry.gwp is None or entry.gwp.horizon == horizon or entry.row not in rows_on_horizon
    ]


def _merge_entries(entries: list[_Entry], path: Path) -> dict[str, Factor]:
    """Return one factor for each row, which holds all the quantities of the row's entries."""
    rows: dict[str, Factor] = {}
    for entry in entries:
        if entry.row not in rows:
            rows[entry.row] = entry.factor
        elif entry.quantity in rows[entry.row].values:
            raise InputError(
                f"{entry.row} has two values for {entry.quantity}.", "Keep one.", path, entry.line
            )
        else:
            rows[entry.row] = rows[entry.row].filled_from(entry.factor)
    return rows


def _with_unstated_gwp_noted(
    rows: Mapping[str, Factor], horizon: int, path: Path
) -> dict[str, Factor]:
    """Return the rows, with a caution on each whose CO2e is only assumed to be on `horizon`."""
    caution = Finding(
        "gwp-unstated", f"{path.name} does not state its GWP horizon, which is taken as {horizon}."
    )
    noted = dict(rows)
    for name, factor in rows.items():
        if CO2E in factor.values and factor.provenance[CO2E].gwp is None:
            noted[name] = factor.with_cautions([caution])
    return noted


def factor_file_text(
    horizons: Iterable[tuple[Gwp | None, Mapping[str, Factor]]], *, marginal: bool = False
) -> str:
    """Return the CSV text of a factor file in the long form.

    Args:
        horizons: Each GWP to write, with the factors on it by the name of their row.
        marginal: Whether to mark electricity's rates as marginal.
    """
    stream = io.StringIO()
    writer = csv.DictWriter(stream, _WRITTEN_COLUMNS, lineterminator="\n")
    writer.writeheader()
    for gwp, rows in horizons:
        for name, factor in rows.items():
            rate = "marginal" if marginal and name == ELECTRICITY else ""
            for line in _lines_of_factor(factor, default_gwp=gwp):
                cells = {"fuel": name, "rate": rate, **line}
                writer.writerow({column: escape_formula(cell) for column, cell in cells.items()})
    return stream.getvalue()


def _lines_of_factor(factor: Factor, default_gwp: Gwp | None) -> Iterator[dict[str, object]]:
    """Yield the cells of a line for each of a factor's quantities, with its cautions on the first.

    `default_gwp` is written for a factor that has no CO2e.
    """
    gwp = factor.provenance[CO2E].gwp if CO2E in factor.provenance else default_gwp
    gwp_cells = {"gwp": gwp.horizon, "gwp_ch4": gwp.ch4, "gwp_n2o": gwp.n2o} if gwp else {}
    cautions = " ".join(caution.message for caution in factor.cautions)
    quantities = [quantity for quantity in LABELS if quantity in factor.values]
    for quantity in quantities:
        origin = factor.provenance[quantity]
        yield {
            "schema": FORMAT_VERSION,
            "quantity": quantity,
            **shown_figures(factor, quantity),
            **gwp_cells,
            "boundary": origin.boundary,
            "biomass": "yes" if factor.biomass else "",
            "publication": origin.publication,
            "table": origin.table,
            "row": origin.row,
            "caution": cautions if quantity == quantities[0] else "",
        }
