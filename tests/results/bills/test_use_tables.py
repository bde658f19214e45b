"""Energy from bills and other simulators."""

import openpyxl
import pytest
from support.commands import codes
from support.inputs import KWH, as_people_save_it, write

import fuelcycle
from fuelcycle import InputError, read_results

BTU = 1055.05585262
TABLE = """fuel,end use,amount,unit,cost,regulated
electricity,Interior Lighting,1200.5,kWh,150.25,
electricity,Café,2.5,MWh,300,no
natural gas,Heating,100,therm,90,
"""


@pytest.mark.parametrize(
    ("amount", "btu"),
    [
        ("natural_gas=3therm", 300_000),
        ("Gas=2 MMBtu", 2e6),
        ("natural_gas=10ccf", 1_029_000),
        ("natural_gas=100m3", 3531.4667 * 1029),
        ("fuel_oil_2=10 gallons", 1_373_800),
        ("propane=37.85411784 litres", 914_100),
        ("district_cooling=5 ton-hours", 60_000),
        ("district_steam=1000lb", 1_194_000),
    ],
)
def test_units(amount, btu):
    inventory = fuelcycle.emissions(use=amount, region="RFCW")
    assert inventory.total["site"] == pytest.approx(btu * BTU)
    by_volume_or_mass = not any(unit in amount for unit in ("therm", "Btu", "ton-h"))
    assert ("heat-content" in codes(inventory)) == by_volume_or_mass


@pytest.mark.parametrize(
    ("amount", "message"),
    [
        ("natural_gas=3MBtu", "thousand Btu to some and a million"),
        ("electricity=3gal", "Unknown unit"),
        ("electricity=3kW", "Did you mean kWh"),
        ("electricity=1,234kWh", "ambiguous"),
        ("electricty=1kWh", "Did you mean electricity"),
        ("electricity=5", "not a number with a unit"),
    ],
)
def test_amounts_that_are_refused(amount, message):
    with pytest.raises(InputError, match=message):
        fuelcycle.emissions(use=amount, region="RFCW")


def summary(use):
    lines = [(line.fuel, line.end_use.lower(), line.joules, line.regulated) for line in use.lines]
    return lines, [(tariff.fuel, tariff.cost) for tariff in use.tariffs]


def test_a_use_table(tmp_path):
    use = read_results(write(tmp_path / "use.csv", TABLE))
    assert use.by_fuel == pytest.approx({"electricity": 3700.5 * KWH, "natural_gas": 1e7 * BTU})
    assert summary(use)[1] == [("electricity", 450.25), ("natural_gas", 90)]
    assert use.lines[1].regulated is False


SAVED = {
    **as_people_save_it(TABLE),
    "semicolons": TABLE.replace(",", ";").replace(".", ",").encode(),
    "tabs": TABLE.replace(",", "\t").encode("utf-16"),
    "upper case": TABLE.upper().encode(),
    "title row": f"Bills for 2025,,,,,\n,,,,,\n{TABLE}".encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_as_people_save_it(tmp_path, way):
    (tmp_path / "saved.csv").write_bytes(SAVED[way])
    clean = read_results(write(tmp_path / "clean.csv", TABLE))
    assert summary(read_results(tmp_path / "saved.csv")) == summary(clean)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in (
        ["Bills"],
        ["Fuel", "End Use", "Amount", "Unit"],
        ["Propane", "Heating", 1.234, "MWh"],
    ):
        sheet.append(row)
    book.save(tmp_path / "use.xlsx")
    assert read_results(tmp_path / "use.xlsx").by_fuel == pytest.approx({"propane": 1234 * KWH})


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("electricity;Fans;1.234;kWh", r"line 2: '1.234' is ambiguous"),
        ("electricity;Solar PV;5;kWh", "looks like generation"),
        ("electricity;Wind turbine;5;kWh", "looks like generation"),
        ("electricity;Rooftop solar;5;kWh", "looks like generation"),
        ("electricity;Fans;;kWh", "amount cell is blank"),
        ("electricity;Fans;5;kWh;7", "more cells than the header"),
    ],
)
def test_rows_that_are_refused(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        read_results(write(tmp_path / "use.csv", f"fuel;end use;amount;unit\n{rows}"))


def test_a_window_unit_is_not_wind(tmp_path):
    table = write(tmp_path / "use.csv", "fuel,end use,amount,unit\nelectricity,Window AC,5,kWh")
    assert read_results(table).by_fuel == {"electricity": 5 * KWH}


def test_a_fuel_on_a_second_worksheet_is_not_dropped(tmp_path):
    book = openpyxl.Workbook()
    for fuel in ("electricity", "natural gas"):
        sheet = book.create_sheet(fuel)
        sheet.append(["Fuel", "Amount", "Unit"])
        sheet.append([fuel, 5, "MWh"])
    book.save(tmp_path / "use.xlsx")
    with pytest.raises(InputError, match="2 worksheets"):
        read_results(tmp_path / "use.xlsx")


@pytest.mark.energyplus
def test_typed_use_that_stands_for_a_year_says_so(year_run):
    typed = {"use": "electricity=1MWh", "region": "RFCW"}
    assert "year-assumed" not in codes(fuelcycle.emissions(**typed))
    assert "year-assumed" in codes(fuelcycle.emissions(**typed, years=2, start=2030))
    against_a_run = fuelcycle.emissions(year_run, region="RFCW", versus_use=typed["use"])
    assert "year-assumed" in codes(against_a_run)
