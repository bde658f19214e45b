"""Every row and column of a table of bills is counted, or is shown not to be."""

import calendar
import random
import shlex
from datetime import date, datetime, timedelta
from itertools import accumulate

import openpyxl
import pytest
from support.commands import cli, cli_json, codes
from support.inputs import KWH, MMBTU, write

from fuelcycle import InputError, emissions, read_results

HEADER = "meter,fuel,start date,end date,amount,unit"
MONTHS = [
    f"{date(2025, month, 1)},{date(2025, month, calendar.monthrange(2025, month)[1])}"
    for month in range(1, 13)
]
SOUND = {"bill-period"}
EXPORTING = {*SOUND, "generation-unknown"}


def read(folder, *lines, **options):
    return read_results(write(folder / "bills.csv", "\n".join(lines)), **options)


def kwh(use, fuel="electricity"):
    return round(use.by_fuel[fuel] / KWH, 6)


def said(use, code):
    return " ".join(finding.message for finding in use.findings if finding.code == code)


def meter(name, amount, months=MONTHS, fuel="electricity"):
    return [f"{name},{fuel},{month},{amount},kWh" for month in months]


def monthly(heading, cells):
    return [f"Start Date,End Date,{heading}", *(f"{month},{cells}" for month in MONTHS)]


def hours(first=datetime(2025, 1, 1), count=8760):
    return [first + timedelta(hours=number) for number in range(count)]


def test_a_supplier_named_total_is_counted(tmp_path):
    gas = meter("Total Fuels North", 50, fuel="gas") + meter("Total Fuels South", 50, fuel="gas")
    assert kwh(read(tmp_path, HEADER, *gas), "natural_gas") == 1200
    use = read(tmp_path, HEADER, *meter("Town Power", 10), *gas[:12])
    assert (kwh(use), kwh(use, "natural_gas"), codes(use)) == (120, 600, SOUND)


def test_a_dated_total_must_be_the_sum(tmp_path):
    parts = [HEADER, *meter("A", 10), *meter("B", 5)]
    for total in (meter("Total", 15), meter("Site total", 180, ["2025-01-01,2025-12-31"])):
        use = read(tmp_path, *parts, *total)
        assert (kwh(use), codes(use)) == (180, {*SOUND, "bill-rows-left-out"})
        assert use.left_out[0].joules == 180 * KWH
    with pytest.raises(InputError, match="line 26: A row named Total could repeat"):
        read(tmp_path, *parts, *meter("Total", 16))
    assert "bill-assumed" in codes(read(tmp_path, *parts, *meter("Site total", 16)))


def test_a_total_with_no_period_that_exceeds_the_bills_shows_a_loss(tmp_path):
    bills = [HEADER, *meter("A", 10)]
    assert "left-out" not in codes(read(tmp_path, *bills, ",electricity,,,120,kWh"))
    assert "left-out" in codes(read(tmp_path, *bills, "Total,gas,,,90,kWh"))


@pytest.mark.parametrize("rest", [[], meter("B", "Not Available", MONTHS[6:])])
def test_a_meter_that_stops_is_a_gap(tmp_path, rest):
    use = read(tmp_path, HEADER, *meter("A", 1), *meter("B", 90, MONTHS[:6]), *rest)
    assert "meter B has no bill for 184 days (2025-07-01 to 2025-12-31)" in said(use, "bill-gap")
    assert [one.days.count("missing") for one in use.coverage] == [0, 184]


def test_a_meter_that_is_replaced_is_no_gap(tmp_path):
    use = read(tmp_path, HEADER, *meter("A", 1, MONTHS[:6]), *meter("B", 2, MONTHS[6:]))
    assert (kwh(use), codes(use)) == (18, {*SOUND, "meter-replaced"})


def test_blank_months_of_oil_are_no_delivery_but_a_blank_column_is_a_gap(tmp_path):
    lines = monthly("Electricity (kWh),Oil (kWh)", "1,")
    assert "fuel_oil_2" in said(read(tmp_path, *lines), "bill-gap")
    lines[2] += "500"
    use = read(tmp_path, *lines)
    assert (kwh(use, "fuel_oil_2"), codes(use)) == (500, {*SOUND, "deliveries-assumed"})


def test_twelve_bills_from_the_middle_of_a_month_are_a_year(tmp_path):
    ends = [date(2024 + month // 12, month % 12 + 1, 15) for month in range(13)]
    periods = [f"{ends[n]},{ends[n + 1] - timedelta(days=1)}" for n in range(12)]
    use = read(tmp_path, HEADER, *meter("A", 10, periods))
    assert (kwh(use), use.run_period, codes(use)) == (120, "2024-01-15 to 2025-01-14", SOUND)


def test_intervals_are_judged_by_the_hour_but_for_daylight_saving(tmp_path):
    clock = [when for when in hours() if when != datetime(2025, 3, 9, 2)]
    clock.append(datetime(2025, 11, 2, 1))
    lines = ["Start Date,Start Time,Electricity (kWh)", *(f"{t:%m/%d/%Y,%H:%M},1" for t in clock)]
    use = read(tmp_path, *lines)
    assert (kwh(use), use.hours, codes(use)) == (8760, 8760, SOUND)
    damaged = read(tmp_path, *lines[:5], *lines[6:], lines[30])
    assert "1 hour (2025-01-01 04:00 to 2025-01-01 05:00)" in said(damaged, "bill-gap")
    assert "2025-01-02 05:00" in said(damaged, "bill-overlap")


def test_hours_that_are_named_by_their_end(tmp_path):
    days = [date(2025, 1, 1) + timedelta(days=number) for number in range(365)]
    lines = [f"{day},{hour},1" for day in days for hour in range(1, 25)]
    use = read(tmp_path, "Date,Hour,Electricity (kWh)", *lines)
    assert (kwh(use), codes(use)) == (8760, SOUND)


def test_figures_that_only_rise(tmp_path):
    lines = [f"{month},{5000 + 100 * n}" for n, month in enumerate(MONTHS)]
    with pytest.raises(InputError, match=r"register's readings.*rose by 1,100 kWh"):
        read(tmp_path, "from,to,Electricity reading (kWh)", *lines)
    assert "bill-register" in codes(read(tmp_path, "from,to,Electricity (kWh)", *lines))
    assert "bill-only-rises" in codes(read(tmp_path, "from,to,Electricity (kWh)", *lines[:5]))
    costed = [f"{line},{500 + 10 * n}" for n, line in enumerate(lines)]
    assert codes(read(tmp_path, "from,to,Electricity (kWh),cost", *costed)) == SOUND


@pytest.mark.parametrize(("heading", "total"), [("Read date", 1100 + 7), ("Date", 1200)])
def test_a_read_date_ends_its_period(tmp_path, heading, total):
    lines = [f"{month[:10]},100" for month in MONTHS]
    use = read(tmp_path, f"{heading},Gas (kWh)", *lines, "2026-01-01,7", bill_year=2025)
    assert (kwh(use, "natural_gas"), codes(use)) == (total, SOUND)


@pytest.mark.parametrize("heading", ["Direction", "Kind"])
@pytest.mark.parametrize("exported", [4, -4])
def test_delivered_and_received_rows(tmp_path, heading, exported):
    bought = monthly(f"{heading},Electricity (kWh),Cost", "Delivered,10,3")
    use = read(tmp_path, *bought, *monthly("", f"Received,{exported},1")[1:])
    assert (use.generation.bought, use.generation.sold) == (120 * KWH, 48 * KWH)
    assert (kwh(use), use.tariffs[0].cost, codes(use)) == (120, 24, EXPORTING)


def test_a_net_meter(tmp_path):
    use = read(tmp_path, HEADER, *meter("A", 10, MONTHS[:9]), *meter("A", -5, MONTHS[9:]))
    assert (use.generation.bought, use.generation.sold) == (90 * KWH, 15 * KWH)
    assert codes(use) == {*EXPORTING, "net-only"}


@pytest.mark.parametrize(
    ("headings", "cells", "left_out"),
    [
        ("Electricity on-peak (kWh),Electricity off-peak (kWh)", "4,6", 0),
        ("Electricity on-peak (kWh),Electricity off-peak (kWh),Total (kWh)", "4,6,10", 2),
        ("Electricity import (kWh),Export (kWh),Net (kWh)", "10,3,7", 1),
        ("Electricity (kWh),Gas (kWh),Total (kWh)", "10,5,15", 1),
        ("Electricity (kWh),Gas (ccf),Gas (therms)", "10,100,104", 1),
        ("Electricity peak (kWh),Electricity night (kWh),Total (kWh),Cost", "4,6,10,2", 2),
        ("Electricity (kWh),Meter Consumption ID", "10,4711", 1),
        ("Electricity (kWh),Days,kWh per day,Amount ($)", "10,30,0.3,2", 2),
    ],
)
def test_columns_that_repeat_others_are_counted_once(tmp_path, headings, cells, left_out):
    use = read(tmp_path, *monthly(headings, cells))
    assert (kwh(use), len(use.left_out)) == (120, left_out)
    assert codes(use) == (EXPORTING if "Export" in headings else SOUND)


def test_columns_that_are_not_understood(tmp_path):
    with pytest.raises(InputError, match="could hold the same energy"):
        read(tmp_path, *monthly("Peak (kWh),Off-peak (kWh),Total (kWh)", "4,6,12"))
    for heading in ("Boiler house", "Gas reading", "Day usage"):
        use = read(tmp_path, *monthly(f"Electricity (kWh),{heading}", "1,2"))
        assert heading in said(use, "left-out")
    one_cost = read(tmp_path, *monthly("Electricity (kWh),Gas (kWh),Cost", "1,2,3"))
    assert (codes(one_cost), one_cost.tariffs) == ({*SOUND, "bill-cost-left-out"}, ())


def test_periods_that_are_not_dates_are_said_to_be_unchecked(tmp_path):
    use = read(tmp_path, "Period,Gas (kWh)", "Q4 2024,1", "Q1 2025,2")
    assert "'Period' holds no dates" in said(use, "bill-assumed")
    twice = read(tmp_path, "Period,Gas (kWh)", "Q1 2024,1", "Q1 2025,2")
    assert "'Period' holds no dates" in said(twice, "bill-undated")
    assert codes(read(tmp_path, "Period,Gas (kWh)", "Annual,1")) == set()
    months = [f"{name} 25,1" for name in calendar.month_abbr[1:]]
    assert read(tmp_path, "Month,Gas (kWh)", *months).run_period == "2025-01-01 to 2025-12-31"


def test_deliveries_overlap_only_if_they_have_periods_or_repeat(tmp_path):
    loads = ["Month,Propane (kWh)", "2025-01,5", "2025-01,6"]
    assert "bill-overlap" not in codes(read(tmp_path, *loads))
    assert "bill-overlap" in codes(read(tmp_path, *loads, loads[1]))
    periods = ["2025-01-01,2025-01-31,5", "2025-01-15,2025-02-10,6"]
    assert "bill-overlap" in codes(read(tmp_path, "from,to,Propane (kWh)", *periods))


def test_a_supplier_named_total_does_not_total_another_end_use(tmp_path):
    rows = ["Total Fuels,Heating,5", "Town Gas,Water Systems,5"]
    use = read(tmp_path, "Note,End use,Gas (kWh)", *rows)
    assert (kwh(use, "natural_gas"), codes(use)) == (10, set())


def test_blanks_in_a_table_by_end_use(tmp_path):
    table = ["End use,Electricity (kWh),Gas (kWh)", "Heating,1,2"]
    assert codes(read(tmp_path, *table, "Fans,3,0")) == set()
    assert codes(read(tmp_path, *table, "Fans,3,")) == {"bill-blank-assumed"}
    assert codes(read(tmp_path, *table, "Fans,3,Not Available")) == {"left-out"}


def test_subtotals_in_a_table_by_end_use(tmp_path):
    rows = ["Heating,Coils,2", "Heating,Boiler,3", "Heating,Total,5", "Fans,,1", "Total,,6"]
    assert kwh(read(tmp_path, "End use,Subcategory,Electricity (kWh)", *rows)) == 6


def test_the_decimal_mark_is_the_whole_tables(tmp_path):
    assert kwh(read(tmp_path, *monthly("Electricity (kWh),Cost", '"2,500","$310.25"'))) == 30_000
    assert kwh(read(tmp_path, *monthly("Electricity (kWh),Cost", '2.500,"310,25"'))) == 30_000
    with pytest.raises(InputError, match="'2,500' is ambiguous"):
        read(tmp_path, *monthly("Electricity (kWh),Cost", '"2,500",310'))


def test_a_row_of_units_that_has_only_a_currency(tmp_path):
    use = read(tmp_path, f"{HEADER},cost", ",,,,,,$", *(f"{row},2" for row in meter("A", 1)))
    assert (kwh(use), use.tariffs[0].cost) == (12, 24)


def test_named_columns(tmp_path):
    lines = ["Van,Tot,In,Uit,Zon,Prijs", *(f"{month},10,3,5,0.3" for month in MONTHS)]
    named = ["in=electricity:kWh", "Uit=electricity:kWh:exported", "Zon=electricity:kWh:generated"]
    use = read(tmp_path, *lines, column=named)
    made = use.generation
    figures = (made.produced, made.renewable, made.bought, made.sold)
    assert [joules / KWH for joules in figures] == [60, 60, 120, 36]
    assert (kwh(use), codes(use)) == (144, {*SOUND, "bill-dates-assumed"})
    assert [(item.what, item.is_harmless) for item in use.left_out] == [
        ("the column 'Prijs'", True)
    ]
    assert kwh(read(tmp_path, *monthly("Use,Use", "1,2"), column="Use#2=electricity:kWh")) == 24


@pytest.mark.parametrize(
    ("column", "message"),
    [
        (
            ["amount=gas:kWh", "Nope=gas:kWh"],
            "No column is headed 'Nope'. The headings are 'meter'",
        ),
        (["amount=gas"], "Write it like"),
        (["amount=gas:kWh:exported"], "Only electricity"),
        (["amount=electricity:MWh"], "marked kWh"),
    ],
)
def test_named_columns_that_are_refused(tmp_path, column, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, HEADER, *meter("A", 1), column=column)


def test_the_command_that_a_refusal_offers_runs(tmp_path):
    with pytest.raises(InputError, match="headings are 'Start Date', 'End Date', 'Main") as refusal:
        read(tmp_path, *monthly("Main building (kWh)", "10"))
    _, *arguments = shlex.split(refusal.value.remedy.splitlines()[-1])
    assert cli_json(*arguments, "--region", "RFCW")["left_out"] == []


def test_a_data_request_and_a_sheet_that_is_not_read(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Information and Metrics"
    book.active.append(["Year Ending", "Natural Gas Use (kBtu)"])
    book.active.append(["12/31/2025", 72_000])
    sheet = book.create_sheet("Monthly Usage")
    sheet.append(["Property Id", "Property Name", "Month", "Natural Gas Use - Monthly (kBtu)"])
    for month in calendar.month_abbr[1:]:
        sheet.append([1, "Hall", f"{month}-25", "6000.0"])
        sheet.append([2, "Annex", f"{month}-25", "Not Available"])
    book.save(tmp_path / "request.xlsx")
    use = read_results(tmp_path / "request.xlsx", property="Hall")
    assert (use.by_fuel, codes(use)) == (pytest.approx({"natural_gas": 72 * MMBTU}), SOUND)

    book.active.title = "Boiler"
    book.active["B1"] = "Gas"
    book.save(tmp_path / "own.xlsx")
    assert "'Boiler'" in said(read_results(tmp_path / "own.xlsx", property="1"), "left-out")


def test_the_report_shows_each_meters_strip(tmp_path):
    lines = [HEADER, *meter("<A>", 1), *meter("B", 1, MONTHS[:6])]
    path = write(tmp_path / "bills.csv", "\n".join(lines))
    cli("emissions", path, "--region", "RFCW", "--report", tmp_path / "report.html")
    strips = (tmp_path / "report.html").read_text("utf-8").partition('class="coverage"')[2]
    assert 'aria-label="&lt;A&gt;, electricity: complete"' in strips
    # July starts after 181 of 365 days, on a scale that runs from 1% to 99%.
    assert '<rect class="open" x="49.6%" width="49.4%"' in strips
    assert "bill-gap" in codes(emissions(path, region="RFCW"))


def damage(rows, chance):
    """Change a sound year of rows, each [supplier, meter, fuel, period, direction, amount]."""
    row = chance.choice(rows)
    own = [other for other in rows if other[1] == row[1]]
    kind = chance.randrange(16)
    if kind == 0:
        rows.remove(row)
    elif kind == 1:
        rows.append(list(row))
    elif kind == 2:
        row[5] = chance.choice(["", "Not Available", "N/A", "-", "#REF!"])
    elif kind == 3:
        for other in own[chance.randrange(1, len(own)) :]:
            rows.remove(other)
    elif kind == 4:
        for other in own:
            other[5] = "Not Available"
    elif kind == 5:
        for other in own:
            other[0] = chance.choice(["Total Fuels", "Sum Energy"])
    elif kind == 6 and all(isinstance(other[5], int) for other in own):
        register = 50_000
        for other in own:
            register += other[5]
            other[5] = register // chance.choice([1, 10]) if other is row else register
    elif kind == 7:
        parts = [other[5] for other in rows if other[2] == row[2] and other[4] == "Delivered"]
        total = sum(part for part in parts if isinstance(part, int))
        period = chance.choice([",", "2025-01-01,2025-12-31"])
        return [["Total", "", row[2], period, "Delivered", total]]
    elif kind == 8:
        return [["Grid", "X", "electricity", month, "Received", 400] for month in MONTHS]
    elif kind == 9 and isinstance(row[5], int):
        row[5] = f'"{row[5]:,}"'
    elif kind >= 10 and all(isinstance(other[5], int) for other in rows):
        return rows_that_mislead(kind, row, rows)
    return []


def rows_that_mislead(kind, row, rows):
    """Return rows that add nothing to the true total, or else write one row's amount oddly."""
    electric = [other for other in rows if other[2] == "electricity"]
    if kind == 10:
        sums = {month: sum(r[5] for r in electric if r[3] == month) for month in MONTHS}
        return [["Grid", "Main", "electricity", m, "Delivered", sums[m]] for m in MONTHS]
    if kind == 11:
        return [[*row[:5], row[5] + 70], [*row[:5], -row[5] - 70]]
    if kind == 12:
        return [["Town", "W", "Water", month, "Delivered", 9] for month in MONTHS]
    if kind == 13:
        row[5] = f"{row[5]:,}"
    elif kind == 14:
        row[5] = f"{row[5]:,}".replace(",", ".")
    elif kind == 15:
        own = [other for other in rows if other[1] == row[1]]
        start = 100_000 - sum(other[5] for other in own[: own.index(row)]) - 1
        readings = list(accumulate((other[5] for other in own), initial=start))
        for other, reading in zip(own, readings[1:], strict=True):
            other[5] = reading % 100_000
    return []


def test_damaged_bills_give_the_true_total_a_finding_or_a_refusal(tmp_path):
    outcomes = {"true": 0, "finding": 0, "refusal": 0}
    for seed in range(300):
        chance = random.Random(seed)
        rows = [
            ["Grid", name, fuel, month, "Delivered", chance.randrange(1000, 9000)]
            for name, fuel in (("A", "electricity"), ("B", "electricity"), ("C", "natural_gas"))
            for month in MONTHS
        ]
        truth = {fuel: sum(r[5] for r in rows if r[2] == fuel) * KWH for _, _, fuel, *_ in rows}
        damages = seed % 3
        added = [row for _ in range(damages) for row in damage(rows, chance)]
        lines = [",".join(map(str, row)) for row in rows + added]
        chance.shuffle(lines)
        header = f"supplier,meter,{chance.choice(['fuel', 'service'])},from,to,direction"
        try:
            use = read(tmp_path, f"{header},usage (kWh),notes", *lines)
        except InputError:
            assert damages, seed
            outcomes["refusal"] += 1
            continue
        doubts = codes(use) & {"bill-may-repeat", "bill-only-rises"}
        if doubts or any(finding.level == "blocking" for finding in use.findings):
            assert damages, seed
            outcomes["finding"] += 1
        else:
            assert use.counted("none") == pytest.approx(truth), seed
            outcomes["true"] += bool(damages)
    assert min(outcomes.values()) >= 10, outcomes
