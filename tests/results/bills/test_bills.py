"""Dated bills, utilities' exports and Portfolio Manager's workbook."""

import calendar
from datetime import date, datetime, timedelta
from itertools import pairwise, product

import openpyxl
import pytest
from support.commands import codes
from support.inputs import KWH, MMBTU, MWH, as_people_save_it, write

from fuelcycle import InputError, read_results

THERM = MMBTU / 10
HEADER = "fuel,amount,unit,start date,end date"


def months(*years):
    for year, month in product(years, range(1, 13)):
        yield date(year, month, 1), date(year, month, calendar.monthrange(year, month)[1])


def rows(years=(2022, 2023), spell=date.isoformat):
    return [
        f"electricity,{1000 * (a.year - 2021)},kWh,{spell(a)},{spell(b)}" for a, b in months(*years)
    ]


def read(folder, *lines, **options):
    return read_results(write(folder / "bills.csv", "\n".join(lines)), **options)


def kwh(use):
    return use.by_fuel["electricity"] / KWH


def test_the_latest_twelve_months_or_a_calendar_year(tmp_path):
    use = read(tmp_path, HEADER, *rows(), "electricity,500,kWh,2024-01-01,2024-01-15")
    assert (kwh(use), use.hours, codes(use)) == (24_000, 8760, {"bill-period"})
    assert "2023-01-01 to 2023-12-31 are counted" in use.findings[0].message
    assert kwh(read(tmp_path, HEADER, *rows(), bill_year=2022)) == 12_000
    assert kwh(read(tmp_path, HEADER, *rows()[:-3])) == 3000 + 18_000
    with pytest.raises(InputError, match="No bill is in 2019: they run from 2022-01-01"):
        read(tmp_path, HEADER, *rows(), bill_year=2019)


@pytest.mark.parametrize("spelling", ["{0.month}/{0.day}/{0.year}", "{0.day}/{0.month}/{0.year}"])
def test_meters_that_are_read_early_in_each_month(tmp_path, spelling):
    """No day is over 12, so only the months' order tells which figure is the day."""
    readings = [date(2022 + n // 12, n % 12 + 1, 2 + n % 5) for n in range(15)]
    lines = [
        f"{spelling.format(a)},{spelling.format(b)},{10 * (b - a).days}"
        for a, b in pairwise(readings)
    ]
    use = read(tmp_path, "start date,end date,Electricity (kWh)", *lines)
    assert (kwh(use), use.run_period) == (pytest.approx(3650), "2022-03-01 to 2023-02-28")


SPELLINGS = [
    "%m/%d/%Y",
    "%d/%m/%Y",
    "%d.%m.%y",
    "%d-%b-%y",
    "%Y%m%d",
    "%Y-%m-%d 00:00:00",
    '"%B %d, %Y"',
]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_any_spelling_of_the_dates(tmp_path, spelling):
    assert kwh(read(tmp_path, HEADER, *rows(spell=lambda day: day.strftime(spelling)))) == 24_000


SAVED = as_people_save_it(
    "\n".join(["Our café's bills", "", HEADER, *rows(), ""]).replace(",", ";")
)


@pytest.mark.parametrize("way", SAVED)
def test_bills_as_people_save_them(tmp_path, way):
    (tmp_path / "b.csv").write_bytes(SAVED[way])
    assert kwh(read_results(tmp_path / "b.csv")) == 24_000


@pytest.mark.parametrize("shared_day", [0, 1], ids=["last day included", "read on one day"])
def test_bills_that_straddle_the_year_are_prorated(tmp_path, shared_day):
    starts = [date(2022, 12, 15) + timedelta(days=30 * n) for n in range(14)]
    lines = [f"electricity,300,kWh,{day},{day + timedelta(days=29 + shared_day)}" for day in starts]
    use = read(tmp_path, HEADER, *lines, bill_year=2023)
    assert (kwh(use), codes(use)) == (pytest.approx(3650), {"bill-period"})


def test_gaps_and_overlaps_block(tmp_path):
    listed = rows([2023])
    gap, twice = (
        read(tmp_path, HEADER, *listed[:2], *listed[3:]),
        read(tmp_path, HEADER, *listed, listed[4]),
    )
    assert [(f.code, f.level) for f in (gap.findings[1], twice.findings[1])] == [
        ("bill-gap", "blocking"),
        ("bill-overlap", "blocking"),
    ]
    assert "31 days (2023-03-01 to 2023-03-31)" in gap.findings[1].message
    assert "bill-gap" in codes(read(tmp_path, HEADER, *listed[:6]))
    meters = [f"{row},{meter}" for meter in "AB" for row in listed]
    assert codes(read(tmp_path, f"{HEADER},meter", *meters)) == {"bill-period", "bill-may-repeat"}


def test_a_wide_table_with_a_units_row_and_a_total(tmp_path):
    lines = [f"{start:%b-%y},100,5" for start, _ in months(2023)]
    use = read(tmp_path, "Month,Electricity,Natural gas", ",kWh,therms", *lines, "Total,1200,60")
    assert use.by_fuel == pytest.approx({"electricity": 1200 * KWH, "natural_gas": 60 * THERM})
    with pytest.raises(InputError, match=r"'Solar \(kWh\)' holds energy, but names no known fuel"):
        read(tmp_path, "Month,Electricity (kWh),Solar (kWh)", *lines)


def test_months_with_no_year(tmp_path):
    lines = [f"electricity,100,kWh,{name}" for name in calendar.month_name[1:]]
    assert kwh(read(tmp_path, "fuel,amount,unit,month", *lines)) == 1200
    assert "bill-overlap" in codes(read(tmp_path, "fuel,amount,unit,month", *lines * 3))


@pytest.mark.slow
def test_a_utilitys_hourly_download(tmp_path):
    hours = (datetime(2023, 1, 1) + timedelta(hours=n) for n in range(8760))
    lines = [f"Electric usage,{h:%Y-%m-%d,%H:00,%H:59},2,kWh,$0.25," for h in hours]
    header = "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES"
    use = read(tmp_path, "Name,A customer", "", header, *lines)
    assert (kwh(use), use.tariffs[0].cost, codes(use)) == (17_520, 2190, {"bill-period"})
    assert "bill-gap" in codes(read(tmp_path, header, *lines[:100], *lines[110:]))


def test_deliveries_have_no_gaps(tmp_path):
    use = read(
        tmp_path,
        "date,fuel,amount,unit",
        "2022-11-20,propane,9,MWh",
        "2023-02-14,propane,1,MWh",
        "2023-12-03,propane,2,MWh",
    )
    assert (use.by_fuel, codes(use)) == (
        {"propane": 3 * MWH},
        {"bill-period", "deliveries-assumed"},
    )


def portfolio_manager(path):
    book, none = openpyxl.Workbook(), "Not Available"
    meters, entries = book.active, book.create_sheet("Meter Entries")
    meters.title = "Meters"
    for row in (
        ["Portfolio Manager Meter ID", "Meter Type", "Included in Metrics?"],
        [5, "Electric - Grid", "No"],
    ):
        meters.append(row)
    entries.append(["My Portfolio"])
    entries.append(
        [
            *(
                "Property Name",
                "Portfolio Manager ID",
                "Portfolio Manager Meter ID",
                "Meter Type",
                "Start Date",
            ),
            *("End Date", "Usage/Quantity", "Usage Units", "Cost ($)", "Green Power", "Cost ($)"),
            *(
                "On-Site Renewable System Energy Used On-Site",
                "Onsite Renewable System Energy Exported Offsite",
            ),
        ]
    )
    power = "kWh (thousand Watt-hours)"
    for start, end in months(2023):
        for name, number, meter_id, kind, amount, unit, *solar in (
            ("Hall", 1, 1, "Electric - Grid", 1000, power),
            ("Hall", 1, 2, "Natural Gas", 0.001, "MCF(million cubic feet)"),
            ("Hall", 1, 3, "Municipally Supplied Potable Water - Indoor", 7, "Gallons (US)"),
            ("Hall", 1, 4, "Electric - Solar", none, power, 200, 50),
            ("Hall", 1, 5, "Electric - Grid", 300, power),
            ("Annex", 2, 6, "District Steam", 2, "MBtu/MMBtu (million Btu)"),
        ):
            entries.append(
                [name, number, meter_id, kind, start, end, amount, unit, none, "No", none, *solar]
            )
    book.save(path)
    return path


def test_portfolio_managers_workbook(tmp_path):
    path = portfolio_manager(tmp_path / "export.xlsx")
    with pytest.raises(InputError, match=r"2 properties.*--property: Hall \(1\); Annex \(2\)"):
        read_results(path)
    hall = read_results(path, property="hall")
    assert hall.by_fuel == pytest.approx(
        {"electricity": 14_400 * KWH, "natural_gas": 12 * 1.029 * MMBTU}
    )
    assert (hall.generation.bought, hall.generation.sold) == pytest.approx((12 * MWH, 0.6 * MWH))
    assert read_results(path, property="2").by_fuel == pytest.approx({"district_steam": 24 * MMBTU})


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (
            ["Read Date,Usage,Charge", "1/18/2022,184,$327"],
            "line 1: The column 'Usage' does not state",
        ),
        (
            [HEADER, "gas,-56,kWh,2023-01-01,2023-01-31"],
            "line 2: The amount of natural_gas is negative",
        ),
        (["Electricity (kWh),Natural gas (therms)", "100,nan"], "'nan' is not a finite number"),
        ([HEADER, "electricity,1,kWh,01/02/2023,03/04/2023"], "'01/02/2023' is ambiguous"),
        (
            [HEADER, "electricity,1,kWh,2023-02-01,2023-01-01"],
            "line 2: The bill ends before it starts",
        ),
        ([HEADER, *rows([2023]), "electricity,1,kWh,,"], "line 14: The row has no date"),
        ([HEADER, "electricity,1,kWh,2023-01-01,2023-01-32"], "'2023-01-32' is not a date"),
        (['<feed xmlns:espi="http://naesb.org/espi"/>'], "no rows or readings"),
    ],
)
def test_bills_that_are_refused(tmp_path, lines, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, *lines)


def test_a_total_is_left_out_only_if_it_is_the_sum(tmp_path):
    table = ["fuel,end use,amount,unit", "electricity,Fans,2,kWh", "electricity,Pumps,3,kWh"]
    assert kwh(read(tmp_path, *table, "electricity,Total End Uses,5,kWh", "Total,,5,kWh")) == 5
    assert kwh(read(tmp_path, table[0], "electricity,Total,5,kWh")) == 5
    with pytest.raises(InputError, match="could repeat the others, but is not their sum"):
        read(tmp_path, *table, "electricity,Sub-total,4,kWh")
