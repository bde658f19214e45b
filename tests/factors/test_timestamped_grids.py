"""Series with timestamps, and Cambium's header blocks and scenarios."""

from datetime import datetime, timedelta

import pytest
from support.commands import codes
from support.inputs import MWH, write

from fuelcycle import InputError, emissions
from fuelcycle.factors.grids.hourly import read_hourly_factors
from fuelcycle.factors.grids.sheet import GridChoice

HEADER = (
    "Datetime (UTC),Zone Id,Carbon Intensity gCO₂eq/kWh (direct),Carbon Intensity gCO₂eq/kWh (LCA)"
)


def times(step=60, year=2023):
    return [datetime(year, 1, 1) + timedelta(minutes=step * n) for n in range(8760 * 60 // step)]


def rate(local):
    return 100 if 7 <= local.hour < 19 else 500


def read(folder, lines, **choice):
    return read_hourly_factors(write(folder / "grid.csv", "\n".join(lines)), GridChoice(**choice))


def assert_is_local(factors):
    assert all(
        kg * MWH == pytest.approx(100 if 7 <= hour < 19 else 500)
        for (*_, hour), kg in factors.rates.items()
    )


def in_utc(spelling="%Y-%m-%d %H:%M:%S", step=60):
    return [
        f"{when.strftime(spelling)},X,1,{rate(when - timedelta(hours=6))}" for when in times(step)
    ]


@pytest.mark.parametrize(
    ("spelling", "step"),
    [("%Y-%m-%dT%H:%M:%SZ", 60), ("%d.%m.%Y %H:%M", 60), ("%m/%d/%y %I:%M %p", 30)],
)
def test_utc_is_shifted_to_standard_time(tmp_path, spelling, step):
    factors = read(
        tmp_path, ["A title", HEADER, *in_utc(spelling, step)], column="LCA", run_utc_offset=-6
    )
    assert_is_local(factors)
    assert "UTC-6, the run's own" in factors.findings[0].message


def test_a_spreadsheets_day_numbers_in_the_last_column_under_a_row_of_units(tmp_path):
    lines = [
        f"a,b,c,d,{rate(when - timedelta(hours=6))},{44927 + hour / 24:.10g},"
        for hour, when in enumerate(times())
    ]
    heads = ["Country,Name,Source,Method,CO2e,Datetime (UTC),Remark", "-,-,-,-,kg/MWh,-,"]
    assert_is_local(read(tmp_path, [*heads, *lines], run_utc_offset=-6))


def test_what_is_not_guessed(tmp_path):
    lines = [HEADER, *in_utc()]
    with pytest.raises(InputError, match=r"--grid-column: .*\(direct\), .*\(LCA\)"):
        read(tmp_path, lines, run_utc_offset=-6)
    with pytest.raises(InputError, match="--utc-offset"):
        read(tmp_path, lines, column="LCA")
    with pytest.raises(InputError, match="lacks 760 hours"):
        read(tmp_path, lines[:-760], column="LCA", utc_offset=-6)
    assert "grid-gaps" in codes(read(tmp_path, lines[:-3], column="LCA", utc_offset=-6))


@pytest.mark.slow
def test_finer_steps_are_averaged_and_a_year_is_chosen(tmp_path):
    lines = [
        "time,kg/MWh",
        *(f"{w}+00:00,{w.year - 2000 + w.minute}" for y in (2022, 2023) for w in times(30, y)),
    ]
    with pytest.raises(InputError, match="--grid-year: 2022, 2023"):
        read(tmp_path, lines, utc_offset=0)
    assert read(tmp_path, lines, utc_offset=0, year=2023).rates[6, 1, 12] * MWH == pytest.approx(
        23 + 15
    )


def test_a_local_clock_is_said_and_loses_its_daylight_saving(tmp_path):
    def clock(when):
        return when + timedelta(hours=datetime(2023, 3, 12, 2) <= when < datetime(2023, 11, 5, 1))

    factors = read(
        tmp_path, ["timestamp,kg/MWh", *(f"{clock(when)},{rate(when)}" for when in times())]
    )
    assert_is_local(factors)
    assert [(finding.code, finding.level) for finding in factors.findings] == [
        ("time-zone-assumed", "warning")
    ]


@pytest.mark.energyplus
def test_the_offset_comes_from_the_results(year_run, tmp_path):
    shifted = write(tmp_path / "utc.csv", "\n".join([HEADER, *in_utc()]))
    local = write(tmp_path / "local.csv", "\n".join(["kg/MWh", *map(str, map(rate, times()))]))
    expected = emissions(year_run, region="RFCW", hourly_factors=local).total["co2e"]
    options = {"region": "RFCW", "hourly_factors": shifted, "grid_column": "LCA"}
    for name in ("eplusout.sql", "eplusout.eso"):
        assert emissions(year_run / name, **options).total["co2e"] == pytest.approx(expected)
    assert emissions(year_run, utc_offset=0, **options).total["co2e"] != pytest.approx(
        expected, rel=1e-3
    )


def test_cambiums_header_block_and_local_hours(tmp_path):
    head = [
        "Project,Scenario,gea,tz,t",
        "Cambium,MidCase,SPSOc,CT,2036",
        "Time,Time,Emissions",
        "Datetime,Datetime,kg/MWh",
    ]
    rows = (f"{when + timedelta(hours=1)},{when},{rate(when)}" for when in times())
    lines = [*head, "timestamp,timestamp_local,lrmer_co2e", *rows]
    assert_is_local(read(tmp_path, lines))
    with pytest.raises(InputError, match=r"Unknown grid scenario 'High'.*MidCase"):
        read(tmp_path, lines, scenario="High")


def test_a_scenario_is_chosen(tmp_path):
    rows = "".join(
        f"{s},CAISO,{y},{kg}\n" for s, kg in (("Low", 100), ("High", 300)) for y in (2030, 2040)
    )
    path = write(tmp_path / "c.csv", f"scenario,gea,t,lrmer_co2e\n{rows}")
    options = {
        "use": "electricity=1MWh",
        "region": "CAMX",
        "years": 2,
        "start": 2030,
        "trajectory": path,
    }
    with pytest.raises(InputError, match="--grid-scenario: Low, High"):
        emissions(**options)
    assert emissions(**options, grid_scenario="high").lifetime.total["co2e"] == pytest.approx(600)
