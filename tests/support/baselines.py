"""Sound Appendix G baselines of one room, and a review of runs that are shorter than a year."""

from dataclasses import replace
from unittest.mock import patch

from fuelcycle.compliance.acceptance import AcceptedFindings
from fuelcycle.compliance.assessment import assess
from fuelcycle.compliance.building import Building
from fuelcycle.compliance.case import Case
from fuelcycle.compliance.standards.built_in import find_standard
from fuelcycle.domain.codes.review import REVIEW_CODES
from fuelcycle.results.choices import ReadChoices
from fuelcycle.results.energy_use import EnergyUse
from fuelcycle.results.read import read_run

#: A warm day, on which an economizer meets its limit.
DAY = "RunPeriod, Day, 6, 11, , 6, 11, , Thursday;"
YEAR = "RunPeriod, Year, 1, 1, , 12, 31;"
#: An office of 100 m2, so under 5,000 ft2 and 19% glazed, with the envelope of zone 5. Its leakage
#: is 0.112 cfm/ft2 over 230 m2 of wall, roof and floor.
SHELL = f"""Version, 25.2; SimulationControl, Yes, Yes, Yes, No, Yes; Timestep, 1;
Building, Room, 0, Suburbs, 0.5, 0.5, MinimalShadowing, 25, 1; {DAY}
Sizing:Parameters, 1.25, 1.15;
SizingPeriod:DesignDay, Cold, 1, 21, WinterDesignDay, -20, 0, , , Wetbulb, -20, , , , ,
  98934, 4.9, 270, No, No, No, ASHRAEClearSky, , , , , 0;
SizingPeriod:DesignDay, Hot, 7, 21, SummerDesignDay, 33, 10, , , Wetbulb, 23, , , , ,
  98934, 5.2, 230, No, No, No, ASHRAEClearSky, , , , , 1;
GlobalGeometryRules, LowerLeftCorner, Counterclockwise, Relative;
Schedule:Constant, Lit, , 0.5; Schedule:Constant, Plugged, , 0.6; Schedule:Constant, Present, , 0.7;
Schedule:Constant, Activity, , 120; Schedule:Constant, On, , 1; Schedule:Constant, Tank, , 55;
Schedule:Constant, Heating, , 21; Schedule:Constant, Cooling, , 24;
Material, Board, Smooth, 0.016, 0.16, 800, 1090;
Material:NoMass, WallFill, Rough, 1.85; Material:NoMass, RoofFill, Rough, 2.56;
Material:NoMass, FloorFill, Rough, 3.1; Construction, Deck, FloorFill, Board;
WindowMaterial:SimpleGlazingSystem, Glass, 3.237, 0.39;
Construction, Wall, WallFill, Board; Construction, Top, RoofFill, Board; Construction, Pane, Glass;
Zone, Z, 0, 0, 0, 0, 1, 1, 3, 300, 100;
BuildingSurface:Detailed, F, Floor, Deck, Z, , Outdoors, , NoSun, NoWind, , 4,
  10, 10, 0, 10, 0, 0, 0, 0, 0, 0, 10, 0;
Roof, R, Top, Z, , 180, 0, 0, 0, 3, 10, 10;
Wall:Exterior, S, Wall, Z, , 180, 90, 0, 0, 0, 10, 3; Window, W, Pane, S, , 1, 1, 1, 6, 0.95;
People, P, Z, Present, People, 5, , , 0.3, , Activity;
Lights, L, Z, Lit, LightingLevel, 1000;
ElectricEquipment, E, Z, Plugged, EquipmentLevel, 700;
ZoneInfiltration:DesignFlowRate, Leaks, Z, On, Flow/Zone, 0.131, , , , 0, 0, 0.224, 0;
WaterHeater:Mixed, Heater, 0.15, Tank, 2, 80, Cycle, 6000, 0, , , Electricity, 1,
  , , , , , , , Schedule, Heating, , , 2, , 2, , 0.00001, On, Heating;
UtilityCost:Tariff, Power, Electricity:Facility, kWh;
UtilityCost:Charge:Simple, Energy, Power, totalEnergy, Annual, EnergyCharges, 0.1;
HVACTemplate:Thermostat, T, Heating, , Cooling;
OutputControl:Table:Style, HTML, JtoKWH; Output:SQLite, SimpleAndTabular, JtoKWH;
Output:Table:SummaryReports, AllSummary;
Output:Table:Monthly, fuelcycle economizers, 2, Air System Outdoor Air Economizer Status,
  HoursNonZero, Site Outdoor Air Drybulb Temperature, MaximumDuringHoursShown;
"""
#: 0.00094 bhp/cfm x 746 / 0.825 is 0.85 W/cfm, or 1,801 W per m3/s.
SYSTEM_3 = f"""{SHELL}
HVACTemplate:Zone:Unitary, Z, Unit, T, autosize, , , Flow/Zone, , , 0.05;
HVACTemplate:System:Unitary, Unit, , Z, autosize, On, 0.5, 900, 0.825, 1,
  SingleSpeedDX, , 12.8, autosize, autosize, 3.0, Gas, , 40, autosize, 0.8, 0,
  autosize, autosize, , FixedDryBulb, NoLockout, 21.1;
"""
BOILER = """HVACTemplate:Plant:Boiler, Boiler, HotWaterBoiler, autosize, 0.8, NaturalGas,
  , 1, 0, 1.1, 1, 99;"""
CHILLER = """HVACTemplate:Plant:Chiller, Chiller, ElectricScrewChiller, autosize, 4.45,
  WaterCooled, , 1, 0, 1, 1, 0.25, 5;"""
#: A template's pump draws its head over 0.702, so 19 W/gpm takes 211,400 Pa.
_REHEAT = f"""
HVACTemplate:Zone:VAV, Z, Unit, T, autosize, , , Constant, 0.3, , , Flow/Zone, , , 0.05, HotWater;
HVACTemplate:Plant:HotWaterLoop, Hot loop, , Intermittent, Default, , , 82, VariableFlow, 211400;
{BOILER}
"""
#: 0.0013 bhp/cfm x 746 / 0.825 is 1.176 W/cfm, or 2,491 W per m3/s.
SYSTEM_5 = f"""{SHELL}{_REHEAT}
HVACTemplate:System:PackagedVAV, Unit, , autosize, autosize, DrawThrough, 0.5, 1245, 0.825, 1,
  TwoSpeedDX, , , 12.8, autosize, autosize, 3.0, HotWater, , , 10, autosize, , ,
  autosize, autosize, FixedMinimum, , FixedDryBulb, NoLockout, 21.1;
"""
#: Pumps of 9, 13 and 19 W/gpm, and a chiller of 0.79 kW/ton.
SYSTEM_7 = f"""{SHELL}{_REHEAT}
HVACTemplate:System:VAV, Unit, , autosize, autosize, 0.5, 1245, 0.825, 1,
  ChilledWater, , , 12.8, HotWater, , , 10, , , None, , , , , ,
  autosize, autosize, FixedMinimum, , FixedDryBulb, NoLockout, 21.1;
HVACTemplate:Plant:ChilledWaterLoop, Cold loop, , Intermittent, Default, , , 6.7,
  ConstantPrimaryVariableSecondary, 100100, 144600, Default, , SpecifiedSetpoint, , 29.4, 211401;
{CHILLER}
HVACTemplate:Plant:Tower, Tower, SingleSpeed, autosize, autosize, autosize, autosize, autosize, , 1;
"""


def changed(text, old, new):
    assert text.count(old) == 1, old
    return text.replace(old, new)


def in_every_format(text, units="JtoKWH"):
    every = "All, JtoKWH; Output:JSON, TimeSeriesAndTabular, Yes, No, No, JtoKWH;"
    return changed(text, "HTML, JtoKWH;", every).replace("JtoKWH", units)


def read(run):
    return read_run(run, ReadChoices(design=True))


def redesigned(run, **fields):
    """A run that was read, with other fields in its design."""
    return replace(run, design=run.design._replace(**fields))


def case_of(baselines, proposed, *, use="office", climate="5A", floors=None):
    """Each run is given by its path, or as it was read."""
    building = Building(((use, None),), climate, floors=floors)
    runs = [run if isinstance(run, EnergyUse) else read(run) for run in (*baselines, proposed)]
    return Case(tuple(runs[:-1]), runs[-1], building, factors=None)


class Review(dict):
    """An assessment's items by name, and in `drawn` the sorted codes of its findings on them.

    Both leave out rotations, since there is one baseline run.
    """

    def __init__(self, assessment):
        super().__init__(
            (item.item, item) for item in assessment.review if item.code != "rotations"
        )
        codes = REVIEW_CODES.keys() - {"rotations"}
        self.drawn = sorted(own.code for own in assessment.findings if own.code in codes)


def review_of(baseline, proposed, **building):
    """The review of a whole assessment, which would otherwise refuse so short a run."""
    case = case_of([baseline], proposed, **building)
    with patch.object(EnergyUse, "require_year"):
        return Review(assess(case, find_standard("90.1-2019"), AcceptedFindings()))


def differences(review):
    """The code and the leaning of each item that differs."""
    items = [item for item in review.values() if item.status == "differs"]
    return {item.item: (item.code, item.favours) for item in items}
