"""An inventory as it is handed in, and as it is printed."""

import json

import openpyxl
import pytest
from lxml import html
from support.commands import cli
from support.inputs import POUND, write
from support.paths import PROJECT

from fuelcycle import emissions, load_factors

USE = {"electricity": "2MWh", "natural_gas": "500therm"}
LABELS = {"name": "=Hall <1>", "address": "1 Main St", "prepared_by": "Our firm"}


def rows_in(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_every_report_says_whose_it_is_and_for_what_period(tmp_path):
    reports = [tmp_path / f"r.{suffix}" for suffix in ("html", "xlsx", "json")]
    flags = [f"--{key.replace('_', '-')}={text}" for key, text in LABELS.items()]
    printed = cli("emissions", PROJECT, *flags, *(f"--report={path}" for path in reports)).stdout
    heading = html.fromstring(reports[0].read_text("utf-8")).find(".//dl").text_content()
    summary = openpyxl.load_workbook(reports[1], data_only=True).active
    assert summary.title == "Summary"
    for text in (printed, heading, str(list(summary.values))):
        for fact in (*LABELS.values(), "Period", "8,760 hours", "ashrae189, RFCW"):
            assert fact in text
    assert json.loads(reports[2].read_text())["project"] == LABELS
    assert emissions(PROJECT).to_dict()["project"]["name"] == "Example office"


def test_us_units_are_therms_and_kwh(tmp_path):
    typed = [f"--use={fuel}={amount}" for fuel, amount in USE.items()]
    flags = ["--region=RFCW", "--units=ip", "--versus-use=gas=800therm"]
    printed = rows_in(cli("emissions", *typed, *flags, "--report", tmp_path / "r.xlsx").stdout)
    assert "Period: not stated" in printed
    assert any(" 2,000 kWh 6,824 " in line for line in printed)
    assert any(" 500.0 therm 50,000 " in line for line in printed)
    assert {"Site energy, therm 300.0", "Site energy, kWh -2,000"} <= set(printed)
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    _, power, gas, _ = book["Inventory"].values
    assert (power[0], power[3]) == ("Electricity, kWh", pytest.approx(2000))
    assert (gas[0], gas[3], gas[5]) == ("Natural gas, therm", pytest.approx(500), "=D3*Factors!C3")
    # Table 7.5.3 has 277 kg/MWh for gas, and a therm is 29.3071 kWh.
    assert book["Factors"]["C3"].value == pytest.approx(0.277 * 29.3071 / POUND, rel=1e-5)


def test_print_shows_what_is_counted_and_saved(tmp_path):
    table = (
        "fuel,end use,amount,unit\nelectricity,Fans,10,MWh\nelectricity,On-site generation,4,MWh"
    )
    inventory = emissions(
        write(tmp_path / "pv.csv", table),
        region="RFCW",
        exports="credit",
        versus_use={"electricity": "8MWh"},
        years=10,
        start=2030,
    )
    # Table 7.5.3 has 645 kg/MWh.
    assert {
        "Fuel Site kWh Counted kWh kg CO2e",
        "Electricity 10,000 6,000 3,870",
        "Saved, on average factors 1,290",
        "Lifetime, 2030 to 2039 38,700",
    } <= set(rows_in(str(inventory)))


def test_a_factor_set_shows_itself_in_brief():
    factors = load_factors(region="RFCW")
    assert repr(factors) == f"<FactorSet {factors}>"
    assert "\n" not in str(factors)
    assert "<td>Electricity</td><td>645.0</td>" in factors._repr_html_()
