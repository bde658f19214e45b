"""The prices that a tariff's monthly bills show, and the bounds that they put on the rest."""

from collections.abc import Iterable, Iterator, Sequence

from ...results.tariffs import Charge, MonthlyBills, Months, periods_of

#: A month's quantity under this share of the largest is too small to show a price.
_LEAST_SHARE = 0.02
#: Two bills must be this far apart in quantity for the slope between them to show a price.
_LEAST_SPREAD = 0.05
#: Prices this close are one price, converted between units with few digits.
_PRICE_TOLERANCE = 0.002


def same_price(first: float, second: float, charges: Iterable[Charge] = ()) -> bool:
    """Return whether two prices differ by no more than the tables' digits can explain.

    `charges` are those that the two prices were taken from.
    """
    rounding = sum(charge.price_rounding for charge in charges)
    return abs(first - second) <= rounding + _PRICE_TOLERANCE * max(abs(first), abs(second))


def energy_prices(bills: MonthlyBills, charges: Sequence[Charge]) -> dict[tuple[int, str], float]:
    """Return the price of a joule with tax, by month from 0 and period of the day.

    Only the `charges` of the kind "energy" count. A month or a period with next to no energy is
    left out, since it cannot show which charges are in season.
    """
    prices = {}
    for period, joules in bills.joules_by_period.items():
        for month in _months_that_show_a_price(joules):
            price = sum(
                charge.price or 0.0
                for charge in charges
                if charge.kind == "energy"
                and charge.amounts[month]
                and period in periods_of(charge.source or "")
            )
            prices[month, period] = price * bills.tax_factor
    return prices


def observed_prices(series: Sequence[tuple[Months, Months]]) -> list[float]:
    """Return each price that charges show: each month's mean, and each slope between two runs.

    Under blocks that only rise, or only fall, the price of one more unit lies among these, as long
    as some run has used that much.

    Args:
        series: For each run, the monthly amounts of money and the quantities that they paid for.
            The first run's are compared with each other's.
    """
    prices = []
    for amounts, quantities in series:
        prices += [amounts[m] / quantities[m] for m in _months_that_show_a_price(quantities)]
    (first_amounts, first_quantities), *others = series
    for amounts, quantities in others:
        for month in _months_that_show_a_price(quantities):
            step = quantities[month] - first_quantities[month]
            if abs(step) > _LEAST_SPREAD * abs(quantities[month]):
                prices.append((amounts[month] - first_amounts[month]) / step)
    return prices


def monthly_sum(charges: Sequence[Charge]) -> Months:
    """Return what some charges come to in each month."""
    return tuple(sum(charge.amounts[month] for charge in charges) for month in range(12))


def _months_that_show_a_price(quantities: Months) -> Iterator[int]:
    """Yield each month, from 0, whose quantity is large enough to divide a rounded amount by."""
    largest = max(abs(quantity) for quantity in quantities)
    for month, quantity in enumerate(quantities):
        if abs(quantity) > _LEAST_SHARE * largest:
            yield month
