"""Hourly factors, in the product and in real EnergyPlus."""

import random
from calendar import month_abbr
from datetime import datetime

import pytest
from support import models
from support.commands import codes
from support.engine import WEATHER, meter, simulate_file, simulate_text
from support.inputs import MWH, POUND, write
from support.paths import PROPOSED

from fuelcycle import InputError, emissions, inject

DAYLIGHT = "RunPeriodControl:DaylightSavingTime, 3/10, 11/3;\n"
UNIT = {"region": "RFCW", "grid_unit": "kg/MWh"}


def column(path, values):
    return write(path, "\n".join(map(str, values)))


def electricity(inventory):
    return inventory.by_fuel["electricity"]["co2e"]


@pytest.fixture(scope="module")
def leap_weather(tmp_path_factory):
    """Chicago's weather with a February 29."""
    lines = WEATHER.read_text(encoding="latin-1").splitlines()
    lines[4] = "HOLIDAYS/DAYLIGHT SAVINGS,Yes,0,0,0"
    end = 8 + 59 * 24
    lines[end:end] = [line.replace(",2,28,", ",2,29,", 1) for line in lines[end - 24 : end]]
    return write(tmp_path_factory.mktemp("leap") / "leap.epw", "\n".join(lines) + "\n", "latin-1")


def leap_model(*parts):
    period = "RunPeriod, Year, 1, 1, 2024, 12, 31, 2024, , No, Yes;\n"
    return models.building(period, DAYLIGHT, *parts)


@pytest.fixture(scope="module", params=["Hourly", "Timestep"])
def leap_run(request, tmp_path_factory, leap_weather):
    text = leap_model(models.TABLES, f"Output:Meter, Electricity:Facility, {request.param};")
    return simulate_text(tmp_path_factory.mktemp("leap run"), text, weather=leap_weather)


@pytest.mark.energyplus
@pytest.mark.parametrize("name", ["eplusout.sql", "eplusout.eso", "eplustbl.htm"])
@pytest.mark.parametrize("exports", ["none", "credit"])
@pytest.mark.parametrize("count", [8760, 8784, 288])
def test_a_constant_file_gives_the_annual_result(year_run, tmp_path, name, exports, count):
    hourly = column(tmp_path / "f.csv", [645] * count)
    annual = emissions(year_run / name, region="RFCW", exports=exports)
    result = emissions(year_run / name, hourly_factors=hourly, exports=exports, **UNIT)
    assert electricity(result) == pytest.approx(electricity(annual), rel=3e-4)


# The lights draw 3,000 W from 8:00 to 18:00 by the clock, and 300 W otherwise, over 750 W.
@pytest.mark.energyplus
@pytest.mark.parametrize("name", ["eplusout.sql", "eplusout.eso"])
@pytest.mark.parametrize(
    ("year", "when", "watts"),
    [
        (2023, (1, 1, 0), 1050),
        (2023, (1, 15, 7), 1050),
        (2023, (1, 15, 8), 3750),
        (2023, (3, 9, 7), 1050),
        (2023, (3, 10, 7), 3750),  # daylight saving has begun: a day's slip would miss it
        (2023, (7, 4, 17), 1050),
        (2023, (2, 28, 8), 2 * 3750),  # February 29 takes the factors of the 28th
        (2024, (2, 29, 8), 3750),
        (2024, (3, 9, 7), 1050),
        (2024, (12, 31, 23), 1050),
    ],
)
def test_one_hour_picks_that_hours_energy(leap_run, tmp_path, name, year, when, watts):
    values = [0] * (8784 if year == 2024 else 8760)
    values[int((datetime(year, *when) - datetime(year, 1, 1)).total_seconds()) // 3600] = 1000
    inventory = emissions(
        leap_run / name, hourly_factors=column(tmp_path / "f.csv", values), **UNIT
    )
    assert inventory.use.hours == 8784
    assert electricity(inventory) == pytest.approx(watts / 1000, rel=1e-4)


@pytest.mark.energyplus
def test_labelled_rows_may_come_in_any_order_and_end_their_hours(year_run, tmp_path):
    rows = [
        f"{hour}.0,{month_abbr[month]},{1000 * (hour == 9 and month == 1)}"
        for hour in range(1, 25)
        for month in range(1, 13)
    ]
    path = write(tmp_path / "f.csv", "\n".join(["hour,month,CO2e (kg/MWh)", *rows]))
    inventory = emissions(year_run, region="RFCW", hourly_factors=path)
    hours = inventory.to_frame("hourly").query("co2e_kg > 0")
    assert (set(hours["month"]), set(hours["hour_beginning"])) == ({1}, {8})
    assert inventory.to_dict()["hourly"]["monthly_co2e_kg"][0] == pytest.approx(
        electricity(inventory)
    )


@pytest.mark.energyplus
@pytest.mark.parametrize("leap", [False, True])
def test_energyplus_agrees_on_an_injected_model(tmp_path, leap_weather, leap):
    numbers = random.Random(1)
    rates = [
        numbers.uniform(0, 50) + 900 * (hour % 24 == 7) * (hour // 24 % 2) for hour in range(8760)
    ]
    options = {"hourly_factors": column(tmp_path / "f.csv", rates), **UNIT}
    parts = models.PV, models.fuels("natural_gas")
    text = (
        leap_model(*parts)
        if leap
        else models.building(models.YEAR.replace("No;", "Yes;"), DAYLIGHT, *parts)
    )
    output = tmp_path / "a, b" / "in.idf"
    inject(write(tmp_path / "in.idf", text), output=output, request_outputs=True, **options)
    run = simulate_file(output, weather=leap_weather if leap else WEATHER)
    carbon = meter(run, "Carbon Equivalent:Facility")
    inventory = emissions(run, **options)
    assert carbon * 44 / 12 == pytest.approx(inventory.total["co2e"], rel=1e-3)
    assert meter(run, "ElectricityEmissions:CO2") == pytest.approx(electricity(inventory), rel=1e-3)
    assert electricity(inventory) != pytest.approx(
        inventory.use.counted("none")["electricity"] * sum(rates) / 8760 / MWH, rel=0.02
    )
    assert not inject(output, in_place=True, request_outputs=True, **options).changed
    inject(output, in_place=True, region="RFCW")
    assert "fuelcycle hourly" not in output.read_text()


@pytest.mark.energyplus
@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("1\n" * 8759, UNIT, "has 8,759 factors. Give 8,760"),
        ("1\n" * 8760, {"region": "RFCW"}, "--grid-unit"),
        ("1\n" * 100 + "n/a\n" + "1\n" * 8659, UNIT, "line 101"),
        ("month,hour\n" + "1,2\n" * 288, UNIT, "no column of factors"),
        ("1,5\n" * 8760, UNIT, "decimal marks"),
        ("400\n" * 8760, {"region": "RFCW", "grid_unit": "kg/kWh"}, "beyond any real grid"),
        ("East,West\n" + "1,2\n" * 8760, UNIT, "--grid-column: East, West"),
        ("timestamp,rate\n" + "2023-07-01 00:00,2\n" * 8760, UNIT, "start at 2023-07-01"),
        ("timestamp_local,rate\n" + "2023-07-01 00:00,2\n" * 8760, UNIT, "start at 2023-07-01"),
        (
            "lb/MWh,t/GWh\nEast,West\n" + "1,2\n" * 8760,
            {"region": "RFCW", "grid_column": "West"},
            "does not give its unit",
        ),
    ],
    ids=range(10),
)
def test_bad_hourly_files(year_run, tmp_path, text, options, message):
    with pytest.raises(InputError, match=message):
        emissions(year_run, hourly_factors=write(tmp_path / "f.csv", text), **options)


def test_a_run_with_no_hourly_meter_says_what_to_request(tmp_path):
    hourly = column(tmp_path / "f.csv", [1] * 8760)
    with pytest.raises(InputError, match="Output:Meter, ElectricityPurchased:Facility, Hourly"):
        emissions(PROPOSED, hourly_factors=hourly, **UNIT)


@pytest.mark.energyplus
def test_a_cambium_column_with_no_unit(year_run, tmp_path):
    path = write(tmp_path / "f.csv", "lrmer_co2e\n" + "400\n" * 8760)
    assumed = emissions(year_run, region="RFCW", hourly_factors=path)
    given = emissions(year_run, region="RFCW", hourly_factors=path, grid_unit="lb/MWh")
    assert "unit-assumed" in codes(assumed) - codes(given)
    assert electricity(given) == pytest.approx(electricity(assumed) * POUND)
