"""The published figures that the oracle needs, typed here apart from the product's tables."""

ZONES = ("2B", "4A", "5A")
BUILDINGS = ("office", "school", "healthcare")
#: By table and building type, the building performance factor in each of ZONES. They are from
#: Tables 7.5.1 and 7.5.2 of Standard 189.1-2020, Addendum m, and Table 4.2.1.1 of Standard 90.1.
BPF = {
    "7.5.1": {
        "office": (0.51, 0.47, 0.47),
        "school": (0.41, 0.36, 0.36),
        "healthcare": (0.50, 0.51, 0.53),
    },
    "7.5.2": {
        "office": (0.55, 0.48, 0.49),
        "school": (0.43, 0.35, 0.37),
        "healthcare": (0.52, 0.56, 0.56),
    },
    "90.1-2016": {
        "office": (0.62, 0.58, 0.60),
        "school": (0.53, 0.49, 0.50),
        "healthcare": (0.56, 0.57, 0.59),
    },
    "90.1-2019": {
        "office": (0.56, 0.51, 0.51),
        "school": (0.43, 0.37, 0.36),
        "healthcare": (0.54, 0.55, 0.57),
    },
    "90.1-2022": {
        "office": (0.52, 0.48, 0.49),
        "school": (0.53, 0.46, 0.47),
        "healthcare": (0.65, 0.64, 0.67),
    },
}
#: The last row of Tables 7.5.1 and 7.5.2.
RENEWABLE_FRACTION = {"office": 0.5, "school": 0.5, "healthcare": 0.35}
#: Table 7.5.3, in kg of CO2e for a MWh: electricity by its region, and each other fuel.
GRID_CO2E = {"RFCW": 645, "CAMX": 343, "NYUP": 180}
FUEL_CO2E = {
    "NaturalGas": 277,
    "Propane": 295,
    "FuelOilNo1": 324,
    "FuelOilNo2": 324,
    "Diesel": 324,
    "Coal": 382,
    "Gasoline": 337,
    "OtherFuel1": 382,
    "OtherFuel2": 382,
    "DistrictCooling": 131,
    "DistrictHeatingSteam": 466,
    "DistrictHeatingWater": 440,
}
#: The percentage of improvement that each point of LEED v4.1 takes, as honeybee-energy has them.
LEED_POINTS = {
    "cost": {
        "office": (5, 10, 15, 20, 25, 30, 35, 40, 45),
        "school": (5, 10, 15, 20, 25, 30, 35, 45),
        "healthcare": (2, 5, 10, 15, 20, 25, 30, 35, 40, 45),
    },
    "ghg": {
        "office": (5, 10, 16, 24, 32, 40, 50, 65, 80),
        "school": (5, 10, 16, 24, 32, 40, 50, 80),
        "healthcare": (2, 5, 10, 16, 24, 32, 40, 50, 65, 80),
    },
}
