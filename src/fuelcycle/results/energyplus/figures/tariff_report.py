"""One tariff's monthly bills, from its Tariff Report.

The report gives each charge's amounts, but not its price. A price is shown here only where the
amounts are in proportion to one of the quantities that the report lists as a charge's source.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from ....domain.hours import MONTH_NAMES
from ....domain.names import normalized_name
from ...tariffs import (
    TIME_OF_USE_PERIODS,
    Charge,
    ChargeKind,
    MonthlyBills,
    Months,
    PrintedMonths,
    periods_of,
)
from ..formats.tables import TARIFF, Cell, Row, Tables

#: The sums of charges that a tax can be a share of.
_MONEY_SOURCES = ("energycharges", "demandcharges", "servicecharges", "basis", "subtotal")
#: For each category of charges, the sums that it is a part of, and so cannot be a share of.
_SUMS_OF_CATEGORY = {
    "energycharges": ("energycharges", "basis", "subtotal"),
    "demandcharges": ("demandcharges", "basis", "subtotal"),
    "servicecharges": ("servicecharges", "basis", "subtotal"),
    "adjustment": ("subtotal",),
    "surcharge": ("subtotal",),
}
#: A quantity must vary by this share over the months for a proportion to it to show anything.
_LEAST_VARIATION = 0.02
_SECONDS_PER_HOUR = 3600


def monthly_row(tables: Tables, tariff: str, table: str, row: str) -> PrintedMonths | None:
    """Return a row of a tariff's report by the keys of its table and its name, if it has one."""
    for candidate in reversed(tables.table(TARIFF, table, tariff)):
        if _row_key(candidate) == row and (months := _printed_months(candidate)):
            return months
    return None


def read_monthly_bills(tables: Tables, tariff: str, unit_joules: float) -> MonthlyBills | None:
    """Return a tariff's bills, or None if the results lack its report.

    `unit_joules` is the size of the tariff's unit of energy. Its unit of demand is one of those
    an hour.
    """
    variables = _rows_by_key(tables, tariff, "nativevariables")
    categories = _rows_by_key(tables, tariff, "categories")
    if "totalenergy" not in variables or not {"subtotal", "taxes", "total"} <= categories.keys():
        return None
    rows = [
        row
        for row in tables.table(TARIFF, "charges", tariff)
        if _printed_months(row) and _category(row) != "notincluded"
    ]
    sources = _rows_by_key(tables, tariff, "correspondingsourcesforcharges")
    demand_charge_count = sum(_category(row) == "demandcharges" for row in rows)
    charges = [
        _charge(row, sources, unit_joules, is_only_demand_charge=demand_charge_count == 1)
        for row in rows
    ]
    service = categories["servicecharges"].figures
    listed_service = [
        charge.amounts
        for row, charge in zip(rows, charges, strict=True)
        if _category(row) == "servicecharges"
    ]
    fixed = _less(service, listed_service)
    before_minimum = _plus(categories["subtotal"].figures, categories["taxes"].figures)
    # Each figure that went into a sum was rounded on its own.
    slack = (len(charges) + 3) * max(0.05, *categories["total"].rounding)
    unlisted = _less(before_minimum, [fixed, *(charge.amounts for charge in charges)])
    if any(abs(amount) > slack for amount in unlisted):
        charges.append(Charge("unlisted", "unlisted", unlisted))
    totals = categories["total"].figures
    is_raised = [abs(amount) > slack for amount in _less(totals, [before_minimum])]
    periods = [
        period
        for period in TIME_OF_USE_PERIODS
        if f"{period}energy" in variables and any(variables[f"{period}energy"].figures)
    ]
    unit_watts = unit_joules / _SECONDS_PER_HOUR
    return MonthlyBills(
        joules=_times(variables["totalenergy"].figures, unit_joules),
        joules_by_period={p: _times(variables[f"{p}energy"].figures, unit_joules) for p in periods},
        watts_by_period={p: _times(variables[f"{p}demand"].figures, unit_watts) for p in periods},
        fixed=fixed,
        charges=tuple(charges),
        totals=totals,
        has_minimum=any(is_raised),
        minimums=_plain_minimums(tables, tariff, totals, is_raised),
        quantities=_quantities(tables, tariff, unit_joules),
    )


def _plain_minimums(
    tables: Tables, tariff: str, totals: Months, is_raised: Sequence[bool]
) -> Months:
    """Return the total of each month that a minimum raised, or 0 where a variable may set it."""
    variables = [
        row.figures
        for table in ("charges", "ratchets", "othervariables")
        for row in _rows_by_key(tables, tariff, table).values()
    ]
    return tuple(
        total if is_raised[month] and all(row[month] != total for row in variables) else 0.0
        for month, total in enumerate(totals)
    )


def _quantities(tables: Tables, tariff: str, unit_joules: float) -> dict[str, PrintedMonths]:
    """Return each row that a charge could be on and that is not all zero, times `unit_joules`."""
    native = _rows_by_key(tables, tariff, "nativevariables")
    # The rest of the native variables are the seasons, as 0 or 1.
    rows = {key: row for key, row in native.items() if not key.startswith("is")}
    rows |= _rows_by_key(tables, tariff, "ratchets")
    rows |= _rows_by_key(tables, tariff, "othervariables")
    return {
        key: PrintedMonths(_times(row.figures, unit_joules), _times(row.rounding, unit_joules))
        for key, row in rows.items()
        if any(row.figures)
    }


def _charge(
    row: Row,
    sources: Mapping[str, PrintedMonths],
    unit_joules: float,
    *,
    is_only_demand_charge: bool,
) -> Charge:
    """Return a row of the Charges table, with its price if that is shown.

    `sources` are the quantities that the tariff's simple charges are on. A block's is not listed.
    """
    amounts = _printed_months(row)
    assert amounts
    name = _row_key(row)
    is_demand = _category(row) == "demandcharges"
    price_bounds = {
        source: bounds
        for source, quantity in sources.items()
        if source not in _SUMS_OF_CATEGORY.get(_category(row), ())
        and (bounds := _prices_that_fit(amounts, quantity))
        and (_varies(amounts, quantity) or (is_demand and is_only_demand_charge))
    }
    matches = list(price_bounds)
    if len(matches) > 1:
        # With no fixed charge, a subtotal is itself in proportion to the energy.
        is_tax = _category(row) in ("taxes", "surcharge", "adjustment")
        matches = [source for source in matches if (source in _MONEY_SOURCES) == is_tax]
    kind: ChargeKind = "demand" if is_demand else "other"
    if len(matches) != 1:
        return Charge(name, kind, amounts.figures, possible_sources=tuple(matches))
    (source,) = matches
    if source in _MONEY_SOURCES:
        kind, unit_size = "tax", 1.0
    elif periods_of(source):
        kind, unit_size = "energy", unit_joules
    elif is_demand or source.endswith("demand"):
        kind, unit_size = "demand", unit_joules / _SECONDS_PER_HOUR
    else:
        return Charge(name, kind, amounts.figures)
    least, most = (price / unit_size for price in price_bounds[source])
    return Charge(name, kind, amounts.figures, source, (least + most) / 2, (most - least) / 2)


def _prices_that_fit(amounts: PrintedMonths, quantity: PrintedMonths) -> tuple[float, float] | None:
    """Return the least and the most that one price can be, if it gives every month that is charged.

    The price is for one of the quantity's own unit. The two differ by the printed digits alone.
    """
    least_prices, most_prices = [], []
    for amount, amount_error, size, size_error in zip(*amounts, *quantity, strict=True):
        if not amount:
            # The charge is for another season.
            continue
        if abs(size) <= size_error:
            return None
        prices = [
            (amount + sign * amount_error) / (size + other_sign * size_error)
            for sign in (-1, 1)
            for other_sign in (-1, 1)
        ]
        least_prices.append(min(prices))
        most_prices.append(max(prices))
    if not least_prices or max(least_prices) > min(most_prices):
        return None
    return max(least_prices), min(most_prices)


def _varies(amounts: PrintedMonths, quantity: PrintedMonths) -> bool:
    """Return whether a quantity differs enough, among the months charged, to show a proportion."""
    pairs = zip(amounts.figures, quantity.figures, strict=True)
    sizes = [size for amount, size in pairs if amount]
    return max(sizes) - min(sizes) > _LEAST_VARIATION * max(map(abs, sizes))


def _rows_by_key(tables: Tables, tariff: str, table: str) -> dict[str, PrintedMonths]:
    """Return each row of twelve months in one table of a tariff's report."""
    rows = {}
    for row in tables.table(TARIFF, table, tariff):
        if months := _printed_months(row):
            rows[_row_key(row)] = months
    return rows


def _row_key(row: Row) -> str:
    """Return the key of a row's name, without the currency that follows it in parentheses."""
    return normalized_name(row.name.partition("(")[0])


def _category(row: Row) -> str:
    """Return the key of the category of a row of Charges, such as "demandcharges"."""
    return normalized_name(row.cells.get("category", Cell("", "")).text)


def _printed_months(row: Row) -> PrintedMonths | None:
    """Return a row's twelve months, or None if it lacks any."""
    cells = tuple(row.cells[month] for month in MONTH_NAMES if month in row.cells)
    return _months_in(cells) if len(cells) == len(MONTH_NAMES) else None


@lru_cache(maxsize=256)
def _months_in(cells: tuple[Cell, ...]) -> PrintedMonths:
    """Return twelve cells' figures as printed. Many rows are alike, and each is asked for often."""
    return PrintedMonths(
        figures=tuple(cell.number() for cell in cells),
        rounding=tuple(cell.rounding() for cell in cells),
    )


def _times(months: Months, factor: float) -> Months:
    """Return each month's figure times a factor."""
    return tuple(figure * factor for figure in months)


def _plus(first: Months, second: Months) -> Months:
    """Return the sum of two rows, month by month."""
    return tuple(one + other for one, other in zip(first, second, strict=True))


def _less(whole: Months, parts: Sequence[Months]) -> Months:
    """Return what is left of a row once the `parts` are taken off it, month by month."""
    return tuple(figure - sum(part[month] for part in parts) for month, figure in enumerate(whole))
