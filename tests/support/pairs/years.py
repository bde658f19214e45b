"""A building's year of energy: forecast by arithmetic, or exact from EnergyPlus's variables."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from support.engine import query
from support.pairs.billing import yearly_bill
from support.pairs.loads import HOUR_OF_DAY, months_of_hours
from support.pairs.model import PURCHASED, SOLD, Building
from support.pairs.plant import HEATER_KW, WIND
from support.pairs.tariffs import Flow, Tariff

KWH = 3.6e6
#: Rough yields in Chicago, in kWh a year for a kW or a m2. They only help to aim at a target.
PV_YIELD, WIND_YIELD, COLLECTOR_YIELD = 1330, 1000, 480
_SUN = np.maximum(0, np.cos((HOUR_OF_DAY - 11.5) * np.pi / 12)) ** 1.5
_SUN *= np.repeat(np.resize([1.4, 0.5, 1.1], 365), 24)
_SUN /= _SUN.sum()


@dataclass(frozen=True)
class Year:
    """Each array has one value for each hour, and energy is in kWh."""

    months: np.ndarray
    used: dict[str, np.ndarray]
    #: The year's regulated use of each fuel.
    regulated: dict[str, float]
    purchased: np.ndarray
    sold: np.ndarray

    def flow(self, fuel: str, flow: Flow) -> np.ndarray:
        """Return the kWh of each hour that pass a meter."""
        if fuel != "Electricity" or flow == "used":
            return self.used[fuel]
        flows = {"purchased": self.purchased, "sold": self.sold, "net": self.purchased - self.sold}
        return flows[flow]

    def bill(self, tariff: Tariff) -> float:
        """Return what a tariff charges for this year."""
        return yearly_bill(tariff, self.flow(tariff.fuel, tariff.flow), self.months)


def _totals(building: Building, months: np.ndarray, plant_uses: list) -> tuple[dict, dict]:
    """Return each fuel's hourly use and its regulated total, from the loads and the plant."""
    uses = [(load.fuel, load.regulated, load.hourly_kwh(months)) for load in building.loads]
    used, regulated = {}, dict.fromkeys(building.fuels, 0.0)
    for fuel, is_regulated, kwh in uses + plant_uses:
        used[fuel] = used.get(fuel, 0) + kwh
        if is_regulated:
            regulated[fuel] += float(kwh.sum())
    return used, regulated


def forecast(building: Building) -> Year:
    """Return a rough year, with no simulation. It is exact only for a building with no plant."""
    months, plant = months_of_hours(building.first_month or 0), building.plant
    steady, uses = np.ones(len(months)), []
    if plant.engine:
        uses.append((plant.engine_fuel, False, steady * plant.engine_watts / 300))
    if plant.heater_fuel:
        heat = max(0, HEATER_KW - plant.collector_m2 * COLLECTOR_YIELD / 8760)
        uses.append((plant.heater_fuel, True, steady * heat / plant.heater_efficiency))
    used, regulated = _totals(building, months, uses)
    made = steady * WIND_YIELD / 8760 if plant.renewable == WIND else _SUN * PV_YIELD
    net = used["Electricity"] - (made * plant.renewable_watts + plant.engine_watts) / 1000
    return Year(months, used, regulated, np.maximum(net, 0), np.maximum(-net, 0))


def measured(building: Building, run: Path) -> Year:
    """Return the exact year. The loads' arithmetic must agree with EnergyPlus's variables."""
    months, variables = months_of_hours(building.first_month), _variables(run)
    for load in building.loads:
        reported = variables[load.variable][load.name.upper()][-1] / KWH
        if load.kind == "OtherEquipment":
            reported /= 0.01  # The variable is the share of its energy that heats the zone.
        assert math.isclose(reported, load.hourly_kwh(months).sum(), rel_tol=1e-8), (run, load)

    def hourly(variable: str, by_month: bool = False) -> np.ndarray:
        """Return the weather run's kWh in each hour. A month's are spread evenly over it."""
        (joules,) = variables[variable].values()
        if not by_month:
            return np.array(joules[-8760:]) / KWH
        monthly = np.roll(joules[-12:], building.first_month) / KWH
        return (monthly / np.bincount(months))[months]

    uses = [
        (fuel, regulated, hourly(variable, by_month=fuel != "Electricity"))
        for variable, fuel, regulated in building.plant_uses()
    ]
    used, regulated = _totals(building, months, uses)
    if building.plant.has_load_center:
        return Year(months, used, regulated, hourly(PURCHASED), hourly(SOLD))
    return Year(months, used, regulated, used["Electricity"], np.zeros(len(months)))


def _variables(run: Path) -> dict[str, dict[str, list[float]]]:
    """Return each variable's values in order, by its name and its key, from the SQL or the ESO."""
    if (run / "eplusout.sql").exists():
        rows = query(
            run / "eplusout.sql",
            "SELECT Name, KeyValue, Value FROM ReportData JOIN ReportDataDictionary "
            "USING (ReportDataDictionaryIndex) WHERE NOT IsMeter ORDER BY ReportDataIndex",
        )
    else:
        head, body = (run / "eplusout.eso").read_text("latin-1").split("End of Data Dictionary")
        listed = re.findall(r"(?m)^(\d+),\d+,([^,!\n]+),([^,!\n]+) \[J\]", head)
        names = {number: (name, key) for number, key, name in listed}
        cells = re.findall(r"(?m)^(\d+),([^,\n]+)", body)
        rows = [(*names[number], float(value)) for number, value in cells if number in names]
    variables = defaultdict(lambda: defaultdict(list))
    for name, key, value in rows:
        variables[name][key].append(value)
    return variables


def confirm_bills(year: Year, tariffs: list[Tariff], run: Path) -> int:
    """Return how many of our bills were compared with those in the run's SQL. They must agree."""
    sql = run / "eplusout.sql"
    if not sql.exists() or not query(sql, "SELECT 1 FROM sqlite_master WHERE name = 'TabularData'"):
        return 0
    rows = query(
        sql,
        "SELECT RowName, ColumnName, Value FROM TabularDataWithStrings "
        "WHERE TableName = 'Tariff Summary'",
    )
    if not rows:
        return 0
    cells = {(row, column.split(" (")[0]): value.strip() for row, column, value in rows}
    for tariff in tariffs:
        name, ours = tariff.name.upper(), year.bill(tariff)
        theirs = float(cells[name, "Annual Cost"])
        last_digit = 0.1 if theirs < 0 else 0.01
        assert cells[name, "Selected"] == "Yes", (run, tariff)
        assert math.isclose(ours, theirs, rel_tol=1e-6, abs_tol=last_digit), (
            run,
            ours,
            theirs,
            tariff,
        )
    return len(tariffs)
