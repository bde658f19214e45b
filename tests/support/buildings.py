"""Seeded small buildings whose true energy and cost follow from arithmetic.

The property is the right value, or no verdict. A sound run in a whole format must also get one.
"""

import random
import re
import shutil
from dataclasses import dataclass, field

from fuelcycle import InputError, check
from support.engine import simulate_text

FUELS = {
    "electricity": "Electricity",
    "natural_gas": "NaturalGas",
    "propane": "Propane",
    "fuel_oil_2": "FuelOilNo2",
    "coal": "Coal",
    "district_hot_water": "DistrictHeatingWater",
    "district_cooling": "DistrictCooling",
}
OLD_METERS = {
    "natural_gas": "Gas",
    "fuel_oil_2": "FuelOil#2",
    "district_hot_water": "DistrictHeating",
}
#: Each subcategory with its class by the design's rule. None follows the end use.
NAMES = {
    **dict.fromkeys(
        ("General", "Non-exempt lighting", "Word Processing Room", "Non-Process"), None
    ),
    **dict.fromkeys(("Café & bar <2>", "Wing A: east", "Area [kWh]", "Unprocessed"), None),
    **dict.fromkeys(
        ("ProcessLoads", "Display [exempt]", "Not regulated", "process elevator"), False
    ),
    **dict.fromkeys(("ElevatorLift", "Escalators", "Regulated plugs", "Transformer [1]"), True),
}
#: For each kind of load, its text and whether its end use is regulated.
LOADS = {
    "lights": ("Lights, L{n}, Room, On, LightingLevel, {watts}, , , 0, 0.5, 0.2, 1, {name};", True),
    "yard": ("Exterior:Lights, L{n}, On, {watts}, ScheduleNameOnly, {name};", True),
    "inside": (
        "OtherEquipment, L{n}, {fuel}, Room, On, EquipmentLevel, {watts}, , , 0, 0, 1, 0, {name};",
        False,
    ),
    "outside": ("Exterior:FuelEquipment, L{n}, {fuel}, On, {watts}, {name};", False),
}
_YEAR = "RunPeriod, Year, 1, 1, , 12, 31;"
#: With the hours of one whole year, or None where there is no such year.
PERIODS = [
    *[(_YEAR, 8760)] * 12,
    ("RunPeriod, Fiscal, 7, 1, 2017, 6, 30, 2018;", 8760),
    ("RunPeriod, Two, 1, 1, 2017, 12, 31, 2018;", None),
    ("RunPeriod, Long, 1, 1, 2017, 6, 30, 2018;", None),
    ("RunPeriod, A, 1, 1, , 6, 30;\nRunPeriod, B, 1, 1, , 7, 3;", None),
    ("RunPeriod, Short, 1, 1, , 11, 30;", None),
]
#: kWh in each unit of a tariff.
UNITS = {"kWh": 1, "MJ": 1 / 3.6, "Therm": 29.307107, "MMBtu": 293.07107, "kBtu": 0.29307107}
_CORE = "AnnualBuildingUtilityPerformanceSummary, InputVerificationandResultsSummary"
REPORTS = ["AllSummary"] * 3 + [f"{_CORE}, EconomicResultSummary, TariffReport", _CORE, None]
STYLES = ("None", "JtoKWH", "JtoMJ", "JtoGJ", "InchPound", "InchPoundExceptElectricity")
FILES = (
    *("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv", "eplustbl.tab"),
    *("eplusout.json", "eplusout.eso", "eplusout.mtr", "eplusmtr.csv", ".", "../run.zip"),
)
SHELL = """Version, 25.2;
SimulationControl, No, No, No, {design_day}, Yes;
Timestep, 1;
Building, Box, 0, Suburbs, 0.5, 0.5, MinimalShadowing, 25, 1;
SizingPeriod:DesignDay, Cold, 1, 21, WinterDesignDay, -20, 0, , , Wetbulb, -20, , , , ,
  98934, 4.9, 270, No, No, No, ASHRAEClearSky, , , , , 0;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, Relative;
Schedule:Constant, On, , 1;
Material, Slab, Smooth, 0.1, 1, 2000, 900;
Construction, Floor, Slab;
Zone, Room, 0, 0, 0, 0, 1, 1, 3, 30000;
BuildingSurface:Detailed, Floor, Floor, Floor, Room, , Ground, , NoSun, NoWind, , 4,
  100, 100, 0, 100, 0, 0, 0, 0, 0, 0, 100, 0;
Output:SQLite, SimpleAndTabular;
Output:JSON, TimeSeriesAndTabular;
"""
#: It makes 500 W all year, from 500 / 0.3 W of diesel.
ENGINE = """Curve:Quadratic, Third, 0.3, 0, 0, 0, 1;
Generator:InternalCombustionEngine, Engine, 500, Out, 0.1, 1, 0.6, Third, Third, Third,
  Third, Third, 0.01, 0.9, 0.001, 150, 0, , , 45000, Diesel;
ElectricLoadCenter:Generators, Engines, Engine, Generator:InternalCombustionEngine, 500, On;
ElectricLoadCenter:Distribution, Plant, Engines, Baseload, 0, , , AlternatingCurrent;"""
#: Sunshine is no arithmetic, so its yield is taken from a variable that the product does not read.
PV = """Generator:PVWatts, Array, 5, 900, Standard, FixedOpenRack, 0.14, TiltAzimuth, 20, 180;
ElectricLoadCenter:Inverter:PVWatts, Inverter, 1.1, 0.96;
ElectricLoadCenter:Generators, Arrays, Array, Generator:PVWatts, 900, On;
ElectricLoadCenter:Distribution, Solar, Arrays, Baseload, 0, , , DirectCurrentWithInverter,
  Inverter;
Output:Variable, *, Facility Total Produced Electricity Energy, RunPeriod;"""


@dataclass
class Building:
    text: list = field(default_factory=list)
    hours: int | None = None
    #: By fuel, the unregulated and the regulated watts.
    watts: dict = field(default_factory=dict)
    generator: str | None = None
    #: By fuel, the price of a kWh and the yearly fixed charge.
    prices: dict = field(default_factory=dict)
    #: The fuels whose tariff is unsound, and those that have none.
    unsound: set = field(default_factory=set)
    flat: set = field(default_factory=set)
    has_tables: bool = False
    has_tariff_tables: bool = False


def generate(seed):
    draw, building = random.Random(seed), Building()
    period, building.hours = draw.choice(PERIODS)
    building.text += [SHELL.format(design_day=draw.choice(["Yes", "No"])), period]
    scale = 10 ** draw.choice([0, 1, 2, 3, 3, 3, 4])
    for n in range(draw.randint(2, 7)):
        kind = "lights" if n == 0 else draw.choice(list(LOADS))
        text, usually = LOADS[kind]
        fuel = "electricity" if usually else draw.choice(list(FUELS))
        name, watts = draw.choice(list(NAMES)), round(scale * draw.uniform(0.2, 3), 3)
        building.text.append(text.format(n=n, fuel=FUELS[fuel], watts=watts, name=name))
        building.watts.setdefault(fuel, [0, 0])[
            usually if NAMES[name] is None else NAMES[name]
        ] += watts
    if building.watts["electricity"][0] + building.watts["electricity"][1] > 1000:
        building.generator = draw.choice([None, None, ENGINE, PV])
        building.text.append(building.generator or "")
    if building.generator == ENGINE:
        building.watts["diesel"] = [500 / 0.3, 0]
    for fuel in building.watts:
        _add_tariff(draw, building, fuel)
    _add_outputs(draw, building)
    return building


def _add_tariff(draw, building, fuel):
    price, fixed = round(draw.uniform(0.03, 0.2), 3), draw.choice([0, 0, 9.5, 20])
    fault = draw.choice([None] * 14 + ["none", "none", "old meter", "no price", "one end use"])
    meter = f"{FUELS.get(fuel, 'Diesel')}:Facility"
    if fuel == "electricity":
        meter = (
            draw.choice(
                [
                    *["Electricity"] * (not building.generator),
                    "ElectricityNet",
                    "ElectricityPurchased",
                ]
            )
            + ":Facility"
        )
    if fault == "old meter" and fuel in OLD_METERS:
        meter = f"{OLD_METERS[fuel]}:Facility"
    elif fault == "one end use" and fuel == "electricity" and building.watts[fuel][0]:
        building.text.append("Exterior:FuelEquipment, More, Electricity, On, 1000, General;")
        building.watts[fuel][0] += 1000
        meter = "InteriorLights:Electricity"
    elif fault not in ("no price", "none"):
        fault = None
    building.prices[fuel] = price, 12 * fixed
    if fault == "none":
        building.flat.add(fuel)
        return
    building.unsound |= {fuel} if fault else set()
    unit = draw.choice(list(UNITS))
    side = "NetMetering" if "Net" in meter else ""
    # A dearer tariff of the same group must lose.
    for name, rate in [(fuel, price), *[(f"dear_{fuel}", 2 * price)] * draw.randint(0, 1)]:
        charge = 0 if fault == "no price" else rate * UNITS[unit]
        building.text += [
            f"UtilityCost:Tariff, {name}, {meter}, {unit}, , , , , , , {fixed}, , , , {fuel}, "
            f"{side};",
            f"UtilityCost:Charge:Simple, Energy_{name}, {name}, totalEnergy, Annual, "
            f"EnergyCharges, {charge};",
        ]


def _add_outputs(draw, building):
    reports = draw.choice(REPORTS)
    building.has_tables = reports is not None
    building.has_tariff_tables = reports not in (None, _CORE)
    building.text.append(f"OutputControl:Table:Style, All, {draw.choice(STYLES)};")
    building.text += [f"Output:Table:SummaryReports, {reports};"] if reports else []
    often = draw.choice(["Monthly", "Monthly", "RunPeriod", "Daily", "Annual"])
    # EnergyPlus crashes if it must write annual meters as CSV.
    building.text += ["OutputControl:Files, Yes;"] * (often != "Annual")
    totals = [f"{name}:Facility" for name in FUELS.values()]
    uses = [
        f"{use}:*"
        for use in ("InteriorLights", "ExteriorLights", "InteriorEquipment", "ExteriorEquipment")
    ]
    meters = draw.choice(
        [
            ["*"],
            ["*"],
            ["*"],
            [],
            totals,
            totals + uses,
            ["Electricity:Facility", "InteriorLights:Electricity"],
        ]
    )
    building.text += [f"Output:Meter, {meter}, {often};" for meter in meters]
    extras = ("Output:Meter, Electricity:Facility, Hourly;", "Output:Meter:Cumulative, *, Monthly;")
    building.text += [extra for extra in extras if draw.random() < 0.25]
    building.text += ["Output:Meter:Cumulative, *, Daily;"] * (draw.random() < 0.15)


def _produced_kwh(building, run):
    if building.generator != PV:
        return 0.5 * 8760 * bool(building.generator)
    text = (run / "eplusout.eso").read_text(errors="replace")
    number = re.search(r"(?m)^(\d+),\d+,Whole Building,Facility Total Produced", text)[1]
    return float(re.findall(rf"(?m)^{number},([^,\n]+)", text)[-1]) / 3.6e6


def _truth(building, run, flat):
    """The baseline's U and R in cost and the proposed cost, where one run is both."""
    unregulated = regulated = proposed = 0
    for fuel, watts in building.watts.items():
        price, fixed = building.prices[fuel]
        used = sum(watts) * 8.76
        made = _produced_kwh(building, run) if fuel == "electricity" else 0
        bill = price * (used - made) + (0 if fuel in flat else fixed)
        # The baseline gets no credit for its PV.
        baseline = bill + price * made * (building.generator == PV)
        unregulated += baseline * watts[0] / sum(watts)
        regulated += baseline * watts[1] / sum(watts)
        proposed += bill
    return unregulated, regulated, proposed


def try_building(seed, folder):
    """Simulate one building, and read it every way. Give the faults, and the number of verdicts."""
    building = generate(seed)
    run = simulate_text(folder, "\n".join(building.text) + "\n")
    shutil.make_archive(folder / "run", "zip", run)
    faults, verdicts = [], 0
    for name in (name for name in FILES if (run / name).exists()):
        for flat in (building.flat, set(building.watts)):
            rates = {fuel: f"{building.prices[fuel][0]}/kWh" for fuel in flat}
            options = {
                "building": "office",
                "climate": "5A",
                "standard": "90.1-2016",
                "rate": rates,
            }
            try:
                result = check(baseline=run / name, proposed=run / name, **options)
                fault, why = _fault(building, run, flat, result), result.findings
            except InputError as error:
                result, fault, why = None, None, error
            judged = result is not None and result.verdict != "incomplete"
            if not judged and _is_sound(building, name, flat):
                fault = f"a false alarm: {why}"
            verdicts += judged
            faults += [f"seed {seed}, {name}, rates for {sorted(flat)}: {fault}"] if fault else []
    return faults, verdicts


def _is_sound(building, name, flat):
    tabled = building.has_tables and not name.endswith((".eso", ".mtr", "mtr.csv"))
    priced = flat == set(building.watts) or (
        building.has_tariff_tables and not building.unsound and building.generator != PV
    )
    # Under a kW, the tables' two decimals may truly be too few.
    return building.hours and tabled and priced and sum(map(sum, building.watts.values())) > 1000


def _fault(building, run, flat, result):
    if result.verdict == "incomplete":
        return None
    if building.hours is None or building.unsound - flat:
        return f"a verdict on an unsound run: {result.findings}"
    index = result.to_dict()["checks"]["pci"]
    found = index["baseline_unregulated"], index["baseline_regulated"], index["proposed"]
    true = _truth(building, run, flat)
    stated = [re.search(r"reach ([\d.]+)%", f.message) for f in result.findings]
    slack = (0.001 + sum(2 * float(match[1]) / 100 for match in stated if match)) * sum(
        true[:2]
    ) + 0.02
    if any(abs(a - b) > slack for a, b in zip(found, true, strict=True)):
        return f"{found}, and not {true}: {[finding.code for finding in result.findings]}"
    return None
