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


def stamped(heading, first=datetime(2023, 1, 1), zone=""):
    """A year of hours from `first`, each with its own month as its factor."""
    stamps = [first + timedelta(hours=hour) for hour in range(8760)]
    return [f"{heading},kg/MWh", *(f"{stamp}{zone},{stamp.month}" for stamp in stamps)]


def test_dates_under_any_heading_must_agree_with_the_order_of_the_rows(tmp_path):
    with pytest.raises(InputError, match="line 2: The row of 2023-07-01 00:00:00 stands where 1/1"):
        read(tmp_path, stamped("Time (EST)", datetime(2023, 7, 1)))
    days = [datetime(2023, 1, 1) + timedelta(days=day) for day in range(365)]
    sorted_as_text = sorted(f"{day.month}/{day.day}/2023" for day in days)
    lines = [f"{day},{hour},400" for day in sorted_as_text for hour in range(24)]
    with pytest.raises(InputError, match="line 26: The row of 1/10/2023 stands where 1/2"):
        read(tmp_path, ["date,hour,kg/MWh", *lines])
    hour_ending = read(tmp_path, stamped("Hour Ending", datetime(2023, 1, 1, 1)))
    assert hour_ending.rates[7, 15, 12] * MWH == pytest.approx(7)


def test_times_in_another_zone_are_not_taken_in_order_as_local_ones(tmp_path):
    # pandas writes an index that has no name under a blank heading.
    with pytest.raises(InputError, match=r"such as 2023-01-01 00:00:00\+00:00, state a zone"):
        read(tmp_path, stamped("", zone="+00:00"), run_utc_offset=-6)
    local = read(tmp_path, stamped("", zone="-06:00"), run_utc_offset=-6)
    assert local.rates[7, 1, 0] * MWH == pytest.approx(7)
