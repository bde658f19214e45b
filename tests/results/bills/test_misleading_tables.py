"""Tables whose figures, labels or headings could mislead, each beside a sound one."""

import calendar
from datetime import date, datetime, timedelta
from itertools import accumulate

import openpyxl
import pytest
from support.commands import codes
from support.inputs import KWH, MMBTU, write

from fuelcycle import InputError, read_results

MONTHS = [f"2025-{month:02}" for month in range(1, 13)]
USE = [820, 790, 700, 610, 650, 930, 1180, 1240, 990, 680, 710, 800]
OTHER = [300, 340, 310, 280, 330, 250, 260, 320, 290, 350, 270, 305]
BOTH = [first + second for first, second in zip(USE, OTHER, strict=True)]
READINGS = list(accumulate(USE, initial=93_000))[1:]
SOUND = {"bill-period"}
SET_ASIDE = {*SOUND, "bill-rows-left-out"}
NAMED = "Use=electricity:kWh"


def read(folder, *lines, **options):
    return read_results(write(folder / "bills.csv", "\n".join(lines)), **options)


def read_sheets(folder, **sheets):
    book = openpyxl.Workbook()
    for name, lines in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for line in lines:
            sheet.append(line.split(","))
    book.save(folder / "bills.xlsx")
    return read_results(folder / "bills.xlsx")


def rows(pattern, *columns):
    """Return a line for each month, with its figures in the pattern's braces."""
    return [f"{m},{pattern.format(*cells)}" for m, *cells in zip(MONTHS, *columns, strict=True)]


def kwh(use, fuel="electricity"):
    return round(use.by_fuel[fuel] / KWH, 6)


def refusal(folder, *lines, **options):
    with pytest.raises(InputError) as caught:
        read(folder, *lines, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    ("figures", "code"),
    [
        ([reading % 100_000 for reading in READINGS], {"bill-register"}),
        ([*READINGS[:4], 9000, *READINGS[5:]], {"bill-register"}),
        ([*READINGS[:4], 9000, *READINGS[5:9], 9000, *READINGS[10:]], {"bill-only-rises"}),
        (USE, set()),
        ([0, 0, 0, 5, 20, 50, 80, 90, 95, 0, 0, 0], set()),
    ],
)
def test_a_register_that_falls(tmp_path, figures, code):
    assert codes(read(tmp_path, "Month,Electricity (kWh)", *rows("{}", figures))) == SOUND | code


def test_a_counter_that_resets_each_day(tmp_path):
    lines = [f"2025-01-{day} {hour:02}:00,{hour}" for day in (13, 14, 15) for hour in range(24)]
    assert "bill-register" in codes(read(tmp_path, "Timestamp,Electricity (kWh)", *lines))


@pytest.mark.parametrize(
    ("meters", "total", "found"),
    [
        ({"A": USE, "B": OTHER, "Main": BOTH}, sum(BOTH), SET_ASIDE),
        ({"A": [5] * 12, "B": [3] * 12, "All meters": [8] * 12}, 96, SET_ASIDE),
        ({"A": [5] * 12, "B": [3] * 12, "C": [8] * 12}, 192, {*SOUND, "bill-may-repeat"}),
        ({"A": USE, "B": USE}, 2 * sum(USE), {*SOUND, "bill-may-repeat"}),
        ({"A": USE, "B": USE, "C": [1] * 12}, 2 * sum(USE) + 12, {*SOUND, "bill-may-repeat"}),
        (
            {"A": USE, "B": OTHER, "Main": [0, *BOTH[1:11], 9]},
            sum(BOTH) + sum(BOTH[1:11]) + 9,
            {*SOUND, "bill-may-repeat"},
        ),
        ({"A": USE, "B": OTHER, "C": BOTH[::-1]}, 2 * sum(BOTH), SOUND),
    ],
)
def test_a_meter_that_equals_the_others(tmp_path, meters, total, found):
    lines = [line for name, use in meters.items() for line in rows(name + ",{}", use)]
    use = read(tmp_path, "Month,Meter,Electricity (kWh)", *lines)
    assert (kwh(use), codes(use)) == (total, found)


def test_a_column_or_a_sheet_that_adds_up_the_others(tmp_path):
    lines = rows("{},{},{}", USE, OTHER, BOTH)
    headings = ",".join(f"Electricity meter {number} (kWh)" for number in (1, 2, 3))
    assert kwh(read(tmp_path, f"Month,{headings}", *lines)) == sum(BOTH)
    named = [f"{name}=electricity:kWh" for name in "XYZ"]
    assert kwh(read(tmp_path, "Month,X,Y,Z", *lines, column=named)) == sum(BOTH)
    bills = ["Month,Gas (kWh)", *rows("{}", USE)]
    use = read_sheets(tmp_path, Annual=["Year,Gas (kWh)", f"2025,{sum(USE)}"], Bills=bills)
    assert (kwh(use, "natural_gas"), codes(use)) == (sum(USE), SET_ASIDE)


def test_rows_with_no_dates(tmp_path):
    years = read(tmp_path, "Fiscal Year,Use", "FY24,5", "FY25,6", column=NAMED)
    assert (codes(years), years.left_out[0].what) == ({"bill-undated"}, "the column 'Fiscal Year'")
    bills = [f"No. {number},5" for number in range(18)]
    assert codes(read(tmp_path, "Bill,Use", *bills, column=NAMED)) == {"bill-undated"}
    assert codes(read(tmp_path, "Bill,Use", *bills[:3], column=NAMED)) == {"bill-assumed"}
    assert codes(read(tmp_path, "End use,Use", "Fans,5", "Pumps,6", column=NAMED)) == set()


@pytest.mark.parametrize(
    ("unit", "joules"),
    [
        ("('000 kWh)", 1000 * KWH),
        ("(kWh x 1000)", 1000 * KWH),
        ("kWh (000s)", 1000 * KWH),
        ("(thousands of therms)", 100 * MMBTU),
        ("(100 ft3)", 0.1029 * MMBTU),
    ],
)
def test_a_multiplier_in_a_heading(tmp_path, unit, joules):
    use = read(tmp_path, f"Year,Gas {unit}", "2025,1")
    assert use.by_fuel["natural_gas"] == pytest.approx(joules)


def test_a_multiplier_is_never_dropped(tmp_path):
    assert refusal(tmp_path, "Year,Gas (10^3 ft3)", "2025,1").endswith('=natural_gas:UNIT"')
    use = read(tmp_path, "Year,Use (000 kWh)", "2025,1", column="Use (000 kWh)=electricity:kWh")
    assert "bill-assumed" in codes(use)


def test_thousands_that_are_split_or_pointed(tmp_path):
    header = "Month,Electricity (kWh),Cost,Notes"
    split = rows("{:,},120", USE)
    assert "line 8: 1,180 looks like one number" in refusal(tmp_path, header, *split)
    as_long = [line.removesuffix(",120") if ",1," in line else line for line in split]
    assert "1,180 looks like one number" in refusal(tmp_path, header, *as_long)
    pointed = [line.replace(",1,", ",1.") for line in split]
    assert "'1.180' is ambiguous" in refusal(tmp_path, header, *pointed)
    every_row = rows("2,{},120", OTHER)
    assert "2,300 looks like one number" in refusal(tmp_path, header, *every_row)
    costs = ["Month,Cost,Electricity (kWh),Notes", *rows("${:,},7000", USE)]
    assert "under 'Cost'" in refusal(tmp_path, *costs)
    sound = rows("{},120", USE)
    sound[3] = "2025-04,20,120,estimated"
    assert codes(read(tmp_path, header, *sound)) == SOUND
    assert kwh(read(tmp_path, header, *rows("{}", ["1.250", "2"] * 6))) == 19.5


def test_fuels_and_demand_under_any_heading(tmp_path):
    kinds = ["Electric,{},kWh", "Electric,7,KW", "Water,9,CCF", "Gas,5,kWh"]
    lines = ["Month,Product,Use,UOM", *(line for kind in kinds for line in rows(kind, USE))]
    use = read(tmp_path, *lines)
    assert (kwh(use), kwh(use, "natural_gas"), codes(use)) == (sum(USE), 60, SET_ASIDE)
    assert kwh(read(tmp_path, *lines, column=NAMED)) == sum(USE)


def test_names_that_only_sound_like_fuels_or_water(tmp_path):
    for names in (("Sewer pump", "Water tower"), ("Power", "Hot water")):
        lines = [*rows(names[0] + ",{}", USE), *rows(names[1] + ",{}", OTHER)]
        assert kwh(read(tmp_path, "Month,Meter,Usage (kWh)", *lines)) == sum(BOTH)


def test_what_shows_the_fuel_and_the_unit(tmp_path):
    use = read(tmp_path, "Month,MPRN,Consumption (kWh)", *rows("93,{}", USE))
    assert (kwh(use, "natural_gas"), codes(use)) == (sum(USE), {*SOUND, "bill-assumed"})
    use = read(tmp_path, "Resource,Gas", "UOM,kWh", "Month,Consumption", *rows("{}", USE))
    assert (kwh(use, "natural_gas"), codes(use)) == (sum(USE), SOUND)
    assert codes(read(tmp_path, "Month,Your electricity (kWh)", *rows("{}", USE))) == SOUND


def test_a_bill_that_is_cancelled(tmp_path):
    lines = ["Month,Gas (kWh),Cost", *rows("{},10", USE), "2025-03,-700,-10"]
    assert "bill-gap" in codes(read(tmp_path, *lines))
    use = read(tmp_path, *lines, "2025-03,650,9")
    assert (kwh(use, "natural_gas"), codes(use)) == (sum(USE) - 50, SET_ASIDE)
    assert use.tariffs[0].cost == 119


def test_two_kinds_of_row_for_each_period(tmp_path):
    header = "Month,Kind,Electricity (kWh),Cost"
    use = read(tmp_path, header, *rows("Supply,{},3", USE), *rows("Delivery,{},2", USE))
    assert (kwh(use), use.tariffs[0].cost, codes(use)) == (sum(USE), 60, SET_ASIDE)
    use = read(tmp_path, header, *rows("General,{},3", USE), *rows("Solar,{},2", OTHER))
    assert "'Kind' marks them General and Solar" in use.findings[1].message


def test_sheets_that_are_named_for_years(tmp_path):
    def months(amount):
        return ["Month,Gas (kWh)", *(f"{name},{amount}" for name in calendar.month_name[1:])]

    use = read_sheets(tmp_path, Bills_2024=months(1), Bills_2025=months(2))
    assert (kwh(use, "natural_gas"), codes(use)) == (24, {*SOUND, "bill-dates-assumed"})


@pytest.mark.parametrize("midnight", ["2025-01-14,24:00", "2025-01-15,00:00", "2025-01-14,00:00"])
def test_a_date_and_an_end_time(tmp_path, midnight):
    ends = [datetime(2025, 1, 14) + timedelta(hours=hour) for hour in range(1, 30)]
    lines = [f"{midnight if end.hour == 0 else end.strftime('%Y-%m-%d,%H:%M')},1" for end in ends]
    use = read(tmp_path, "Date,End Time,Electricity (kWh)", *lines)
    assert (kwh(use), use.hours, codes(use)) == (29, 29, {*SOUND, "bill-gap"})


def test_australian_registers(tmp_path):
    lines = [line for kind in ("E1,{}", "B1,5", "Q1,9") for line in rows(f"61,{kind}", USE)]
    use = read(tmp_path, "Month,NMI,Register,Electricity (kWh)", *lines)
    assert (kwh(use), use.generation.sold) == (sum(USE), 60 * KWH)
    assert codes(use) == {*SET_ASIDE, "generation-unknown"}


def test_a_meter_that_is_named_once(tmp_path):
    lines = [*rows("{},{}", ["A", *[""] * 11], USE), *rows("{},{}", ["B", *[""] * 11], OTHER)]
    use = read(tmp_path, "Month,Meter,Electricity (kWh)", *lines)
    assert (kwh(use), codes(use)) == (sum(BOTH), {*SOUND, "bill-labels-assumed"})


def test_columns_of_money(tmp_path):
    loads = [f"{date(2025, n, 9)},Propane,{100 + n},2,{200 + 2 * n}" for n in range(1, 5)]
    oil = read(tmp_path, "Delivery Date,Fuel,Gallons,Price per Gallon,Total", *loads)
    assert (oil.tariffs[0].cost, codes(oil) - SOUND) == (
        820,
        {"deliveries-assumed", "heat-content"},
    )
    for heading, cell in [("Amount", "$2"), ("Kosten", "2 €"), ("Cost inc. VAT (p)", "200")]:
        lines = [f"Month,Electricity (kWh),{heading}", *rows("{}," + cell, USE)]
        use = read(tmp_path, *lines)
        assert (kwh(use), use.tariffs[0].cost, codes(use)) == (sum(USE), 24, SOUND)
    tax = read(tmp_path, "Month,Electricity (kWh),Tax", *rows("{},2", USE))
    assert "bill-cost-left-out" in codes(tax)
    assert "holds money" in refusal(tmp_path, "Month,Use", "2025-01,$2", column=NAMED)


def test_a_refusal_does_not_choose_among_columns(tmp_path):
    lines = ["Month,Electricity budget (kWh),To Grid (kWh),Cost", *rows("{},1,2", USE)]
    message = refusal(tmp_path, *lines)
    assert "speaks of electricity" in message
    assert "Choose among 'Electricity budget (kWh)', 'To Grid (kWh)', leaving" in message
    assert message.endswith('--column "HEADING=FUEL:UNIT"')


def test_dates_across_and_tables_one_under_another(tmp_path):
    across = ["Fuel,Unit," + ",".join(MONTHS), "Electricity,kWh," + ",".join(map(str, USE))]
    assert "run across the table" in refusal(tmp_path, *across)
    named = [f"{month}=electricity:kWh" for month in MONTHS]
    assert kwh(read(tmp_path, *across, column=named)) == sum(USE)
    block = ["Type of readings: Electricity,Energy", "Month,Usage (kWh)", *rows("{}", USE)]
    assert "line 16: The file holds several tables" in refusal(tmp_path, *block, *block)
