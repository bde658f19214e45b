"""Interval data is dated by its own times, however they are written, or else is held back."""

from datetime import datetime, timedelta

import pytest
from support.commands import codes
from support.inputs import KWH, write

from fuelcycle import InputError, read_results

NEW_YEAR = datetime(2025, 1, 1)
JUNE = datetime(2025, 6, 1)
NEXT_YEAR = datetime(2026, 1, 1)
USE = "Electricity (kWh)"
SOUND = {"bill-period"}
ASSUMED = {*SOUND, "bill-dates-assumed"}


def read(folder, *lines, **options):
    return read_results(write(folder / "bills.csv", "\n".join(lines)), **options)


def kwh(use):
    return round(use.by_fuel["electricity"] / KWH, 6)


def said(use, code):
    return " ".join(finding.message for finding in use.findings if finding.code == code)


def every(minutes, first=NEW_YEAR, stop=NEXT_YEAR):
    step = timedelta(minutes=minutes)
    return [first + number * step for number in range((stop - first) // step)]


@pytest.mark.parametrize("form", ["{:04}", "{}"])
def test_times_with_no_colon(tmp_path, form):
    rows = [
        f"{at:%Y%m%d},{form.format(100 * at.hour + at.minute)},{at.year - 2023}"
        for at in every(90, datetime(2024, 1, 1))
    ]
    use = read(tmp_path, f"Date,Time,{USE}", *rows)
    assert (kwh(use), codes(use)) == (365 * 16 * 2, SOUND)


def test_hours_and_minutes_in_columns_of_their_own(tmp_path):
    header = f"Year,Month,Day,Hour,Minute,{USE}"
    for first_hour, later in ((0, 0), (1, 30)):
        rows = [f"{at:%Y,%m,%d},{at.hour + first_hour},{at.minute + later},1" for at in every(30)]
        use = read(tmp_path, header, *rows)
        assert (kwh(use), codes(use)) == (17520, SOUND)
    assert "0.50 hours" in said(read(tmp_path, header, *rows[:99], *rows[100:]), "bill-gap")


def numbered(counts):
    days = [f"{day:%Y-%m-%d}" for day in every(1440)]
    return [f"{day},{number + 1},1" for day in days for number in range(counts.get(day, 48))]


def test_numbered_intervals(tmp_path):
    header = f"Date,Interval,{USE}"
    for counts in ({}, {"2025-03-30": 46, "2025-10-26": 50}):
        use = read(tmp_path, header, *numbered(counts))
        assert (kwh(use), codes(use)) == (365 * 48, ASSUMED)
    assert "1 hour" in said(read(tmp_path, header, *numbered({"2025-06-03": 46})), "bill-gap")
    assert "bill-overlap" in codes(read(tmp_path, header, *numbered({"2025-06-03": 50})))


def test_a_column_of_each_intervals_length_is_not_its_number(tmp_path):
    use = read(tmp_path, f"Timestamp,Interval,{USE}", *(f"{at},240,1" for at in every(240)))
    assert (kwh(use), codes(use)) == (365 * 6, SOUND)


@pytest.mark.parametrize("times", [("0h00", "12h00"), ("0", "1275"), ("1", "2")])
@pytest.mark.parametrize("day", ["20250101", "2025-01-01", "1 Jan 2025"])
def test_a_time_that_cannot_be_read_is_refused(tmp_path, day, times):
    with pytest.raises(InputError, match=f"line 2: '{times[0]}' under 'Time' is not a time"):
        read(tmp_path, f"Date,Time,{USE}", *(f"{day},{time},1" for time in times))


def test_dates_that_are_given_up_on_are_blocking(tmp_path):
    for heading in ("Date", "Invoice date", "Posted"):
        use = read(tmp_path, f"Period,{heading},{USE}", "P1,2024-01-31,1", "P2,2025-01-31,1")
        assert f"{heading!r} holds dates" in said(use, "bill-undated")


def test_many_periods_that_are_not_dates_are_blocking_unless_they_make_a_year(tmp_path):
    seconds = [f"{1704067200 + 86400 * day},1" for day in range(731)]
    assert "bill-undated" in codes(read(tmp_path, f"Timestamp,{USE}", *seconds))
    weeks = [f"Week {week + 1},1" for week in range(52)]
    assert codes(read(tmp_path, f"Period,{USE}", *weeks)) == {"bill-assumed"}
    assert "bill-undated" in codes(read(tmp_path, f"Period,{USE}", *weeks, *weeks))


def test_numbered_bills_are_not_intervals(tmp_path):
    bills = [f"{2024 + n // 12}-{n % 12 + 1:02}-01,{n + 1},1" for n in reversed(range(24))]
    use = read(tmp_path, f"Date,Interval,{USE}", *bills)
    assert (kwh(use), codes(use)) == (12, SOUND)


def changing(before, after, change=JUNE):
    """Return the start and the minutes of each reading of a year whose step changes."""
    return [(at, before) for at in every(before, stop=change)] + [
        (at, after) for at in every(after, change)
    ]


def at_60_kw(readings):
    return [f"Timestamp,{USE}", *(f"{at},{minutes}" for at, minutes in readings)]


@pytest.mark.parametrize(
    "steps", [(120, 30), (60, 120), (120, 30, datetime(2025, 12, 29)), (1440, 60)]
)
@pytest.mark.parametrize("by_end", [False, True])
def test_a_step_that_changes_is_no_gap(tmp_path, steps, by_end):
    if by_end and steps[0] == 1440:
        steps = (240, 60)  # A midnight alone does not show that it ends its day.
    readings = [(at + timedelta(minutes=by_end * n), n) for at, n in changing(*steps)]
    use = read(tmp_path, *at_60_kw(readings))
    assert (kwh(use), use.hours, codes(use)) == (60 * 8760, 8760, ASSUMED)


@pytest.mark.parametrize(
    ("first", "hours", "every_other", "missing"),
    [
        (datetime(2025, 2, 4, 9), 1, False, "1 hour"),
        (datetime(2025, 8, 5, 9), 1, False, "1 hour"),
        (datetime(2025, 2, 4), 24, False, "1 day"),
        (datetime(2025, 8, 5), 168, False, "7 days"),
        (datetime(2025, 2, 4), 24, True, "12 hours"),
        (datetime(2025, 8, 5), 24, True, "12 hours"),
    ],
)
def test_gaps_beside_a_change_of_step(tmp_path, first, hours, every_other, missing):
    readings = changing(60, 30)
    within = [one for one in readings if first <= one[0] < first + timedelta(hours=hours)]
    lost = set(within[:: 1 + every_other])
    use = read(tmp_path, *at_60_kw(one for one in readings if one not in lost))
    assert f"no bill for {missing} " in said(use, "bill-gap")


def test_a_month_with_every_other_reading_lost_is_not_a_longer_step(tmp_path):
    use = read(tmp_path, *at_60_kw((at, 60) for at in every(60) if at.month != 6 or at.hour % 2))
    assert "no bill for 360 hours" in said(use, "bill-gap")
    assert "give each row its end time" in said(use, "bill-assumed")


def test_stated_ends_settle_a_change_of_step(tmp_path):
    rows = [f"{at},{at + timedelta(minutes=n)},1" for at, n in changing(240, 120)]
    use = read(tmp_path, f"Start,End,{USE}", *rows)
    assert (kwh(use), codes(use)) == (151 * 6 + 214 * 12, SOUND)


def test_a_whole_year_that_starts_after_midnight(tmp_path):
    rows = [f"{at + timedelta(hours=6):%Y-%m-%dT%H:%MZ},1" for at in every(60)]
    use = read(tmp_path, f"Timestamp,{USE}", *rows)
    assert (kwh(use), use.hours, codes(use), use.left_out) == (8760, 8760, SOUND, ())
    assert use.run_period == "2025-01-01 06:00 to 2026-01-01 06:00"
    for short in (rows[1:], rows[:-1], rows[:99] + rows[100:]):
        assert "bill-gap" in codes(read(tmp_path, f"Timestamp,{USE}", *short))


@pytest.mark.parametrize(
    ("headings", "form"),
    [("Timestamp", "%Y-%m-%d %H:%M"), ("Date,Time", "%m/%d/%Y,%I:%M %p"), ("Start time", "%x %X")],
)
def test_a_zones_name_after_each_time(tmp_path, headings, form):
    rows = [f"{at:{form}} {'CDT' if 3 < at.month < 11 else 'CST'},1" for at in every(240)]
    use = read(tmp_path, f"{headings},{USE}", *rows)
    assert (kwh(use), codes(use)) == (365 * 6, SOUND)


def test_times_across_the_table_are_refused_with_a_remedy_that_works(tmp_path):
    header = "Date,Unit," + ",".join(f"{hour:02}:00" for hour in range(24))
    rows = [f"{day:%Y-%m-%d},kWh" + ",2" * 24 for day in every(1440)]
    with pytest.raises(InputError, match="times of day run across") as refusal:
        read(tmp_path, header, *rows)
    assert "23:00" not in str(refusal.value)
    summed = [f"{header},Daily", *(f"{row},48" for row in rows)]
    use = read(tmp_path, *summed, column=["Daily=electricity:kWh"])
    assert (kwh(use), codes(use)) == (365 * 48, SOUND)


def test_a_reading_that_is_lost_just_where_the_step_changes(tmp_path):
    for lost in (JUNE - timedelta(hours=2), JUNE, JUNE + timedelta(minutes=30)):
        readings = [one for one in changing(120, 30) if one[0] != lost]
        assert "bill-gap" in codes(read(tmp_path, *at_60_kw(readings)))


def test_a_day_half_lost_from_the_rarer_and_shorter_step(tmp_path):
    lost = every(60, datetime(2025, 12, 10, 0, 30), datetime(2025, 12, 11))
    lost.append(datetime(2025, 12, 10, 23, 30))
    readings = [one for one in changing(120, 30, datetime(2025, 12, 1)) if one[0] not in lost]
    assert "no bill for 12 hours" in said(read(tmp_path, *at_60_kw(readings)), "bill-gap")
