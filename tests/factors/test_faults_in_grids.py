"""Files of factors whose faults must be named truly, or that only look faulty."""

from datetime import datetime, timedelta

import pytest
from support.inputs import MWH, write

from fuelcycle import InputError, emissions
from fuelcycle.factors.grids.hourly import read_hourly_factors
from fuelcycle.factors.grids.sheet import GridChoice
from fuelcycle.factors.grids.stamps import zone_in_heading


def read(folder, lines, **choice):
    return read_hourly_factors(write(folder / "grid.csv", "\n".join(lines)), GridChoice(**choice))


@pytest.mark.parametrize(
    ("zone", "hours"),
    [
        *(("UTC+5:30", 5.5), ("UTC+0100", 1), ("UTC - 5", -5), ("GMT-330", -3.5)),
        *(("UTC+5.5", 5.5), ("UTC+10", 10), ("UTC", 0)),
    ],
)
def test_the_zone_in_a_heading(zone, hours):
    assert zone_in_heading(f"Time ({zone})") == hours


def test_a_year_cannot_be_chosen_from_a_file_that_states_none(tmp_path):
    with pytest.raises(InputError, match="states no year"):
        read(tmp_path, ["hour,kg/MWh", *(f"{hour},400" for hour in range(24))], year=2030)


def test_a_blank_first_hour(tmp_path):
    with pytest.raises(InputError, match="line 2: The factor is blank"):
        read(tmp_path, ["kg/MWh", "", *["400"] * 8759])
    stamps = [datetime(2023, 1, 1) + timedelta(hours=hour) for hour in range(8760)]
    lines = ["timestamp,kg/MWh", f"{stamps[0]},", *(f"{stamp},400" for stamp in stamps[1:])]
    assert "lacks 1 hour." in read(tmp_path, lines).findings[-1].message


def test_a_factor_file_with_a_row_of_units_or_a_gwp_of_zero(tmp_path):
    path = write(tmp_path / "factors.csv", "fuel,co2e,source\n,kg/MWh,-\nelectricity,400,2")
    total = emissions(use="electricity=1MWh", factors=path).total
    assert (total["co2e"], total["source"]) == pytest.approx((400, 2 * MWH))
    write(path, "fuel,unit,co2e,gwp,gwp_ch4\nelectricity,kg/MWh,400,100,0")
    with pytest.raises(InputError, match="line 2: A global warming potential cannot be 0"):
        emissions(use="electricity=1MWh", factors=path)
