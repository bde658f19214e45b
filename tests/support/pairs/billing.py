"""A tariff's yearly bill by our own arithmetic. `years` checks it against EnergyPlus's bill."""

import numpy as np

from support.pairs.loads import HOUR_OF_DAY, PARTS_END
from support.pairs.tariffs import ON_PEAK, SEASON_OF_MONTH, UNIT_KWH, Charge, Ratchet, Tariff

#: The hours over which demand is averaged, at one time step an hour.
WINDOW_HOURS = {"": 1, "QuarterHour": 1, "HalfHour": 1, "FullHour": 1, "Day": 24, "Week": 168}
_PEAK_HOURS = np.repeat(ON_PEAK, np.diff((0, *PARTS_END)))[HOUR_OF_DAY]
#: EnergyPlus's rounded constants, which its bills show: a J is 2.778e-7 kWh, and a W 3.412 Btu/h.
_KWH_AS_BILLED = 2.778e-7 * 3.6e6
_BTU_DEMAND_AS_BILLED = 3.412 * UNIT_KWH["kBtu"]
_BTU_UNITS = ("kBtu", "Therm", "MMBtu", "CCF", "MCF")
#: EnergyPlus lists a charge in one of these categories, but adds it to no bill.
_UNBILLED = ("NotIncluded", "Basis", "Subtotal", "Total")


def yearly_bill(tariff: Tariff, hourly_kwh: np.ndarray, months: np.ndarray) -> float:
    """Return what the tariff charges for the kWh of each hour, given the month of each hour."""
    sources = _monthly_sources(tariff, hourly_kwh, months)
    subtotal, untaxed = np.full(12, float(tariff.fixed)), np.zeros(12)
    for charge in tariff.charges:
        amount = _charged(charge, sources[charge.source])
        if charge.category == "Taxes":
            untaxed += amount
        elif charge.category not in _UNBILLED:
            subtotal += amount
    total = subtotal * (1 + tariff.tax) + untaxed
    if tariff.minimum:
        total = np.maximum(total, tariff.minimum)
    return float(total.sum())


def _monthly_sources(tariff: Tariff, hourly_kwh: np.ndarray, months: np.ndarray) -> dict:
    """Return each quantity that a charge can rest on, by month, in kWh or kW.

    EnergyPlus books a demand window's energy at its last hour, and drops an unfinished window.
    """
    hours = WINDOW_HOURS[tariff.window]
    last_hours = np.arange(hours - 1, len(hourly_kwh), hours)
    kwh = hourly_kwh[: last_hours[-1] + 1].reshape(-1, hours).sum(axis=1)
    month, on_peak = months[last_hours], _PEAK_HOURS[last_hours]
    energy = kwh * (_KWH_AS_BILLED if tariff.unit in ("kWh", "") else 1)
    demand = kwh / hours * (_BTU_DEMAND_AS_BILLED if tariff.unit in _BTU_UNITS else 1)
    sources = {
        "totalEnergy": np.bincount(month, energy, 12),
        "peakEnergy": np.bincount(month, energy * on_peak, 12),
        "offPeakEnergy": np.bincount(month, energy * ~on_peak, 12),
        "totalDemand": np.zeros(12),
        "peakDemand": np.zeros(12),
    }
    np.maximum.at(sources["totalDemand"], month, demand)
    np.maximum.at(sources["peakDemand"], month, demand * on_peak)
    if tariff.ratchet:
        sources["Ratcheted"] = _ratcheted(tariff.ratchet, sources["totalDemand"])
    return sources


def _in_season(season: str) -> np.ndarray:
    """Return whether each month is in the season."""
    return np.array([season in ("Annual", own) for own in SEASON_OF_MONTH])


def _ratcheted(ratchet: Ratchet, demand: np.ndarray) -> np.ndarray:
    """Return the kW that are billed in each month: at least a share of a season's peak."""
    peak = demand
    if ratchet.season_from != "Monthly":
        peak = demand[_in_season(ratchet.season_from)].max()
    return np.where(_in_season(ratchet.season_to), np.maximum(demand, ratchet.share * peak), demand)


def _charged(charge: Charge, quantity: np.ndarray) -> np.ndarray:
    """Return a charge's amount in each month."""
    amount, remaining = np.zeros(12), quantity
    for size, price in zip((*charge.sizes, np.inf), charge.prices, strict=True):
        in_block = np.minimum(remaining, size)
        amount += price * in_block
        remaining = remaining - in_block
    return amount * np.array(charge.by_month or 1) * _in_season(charge.season)
