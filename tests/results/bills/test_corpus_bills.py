"""The corpus's bills and workbooks that once gave a wrong number, or were refused."""

import pytest
from support.commands import cli, codes
from support.inputs import KWH, MMBTU
from support.paths import SHARED

from fuelcycle import InputError, emissions, read_results

pytestmark = pytest.mark.corpus
BILLS, ERROR_CELLS = SHARED / "cases/bills", SHARED / "cases/error-cells"


@pytest.mark.parametrize(
    ("name", "bought", "exported"),
    [
        ("received.csv", 12_000, 4800),
        ("green_button.xml", 18_000, 2400),
        ("text_cells.xlsx", 19_831, 0),
        ("us_thousands.csv", 115_800, 0),
        ("invoice_date.csv", 12_000, 0),
        ("time_of_use.csv", 12_000, 0),
        ("start_time.csv.gz", 8760, 0),
        ("data_request.xlsx", 120 * MMBTU / KWH, 0),
    ],
)
def test_electricity(name, bought, exported):
    use = read_results(BILLS / name)
    assert use.counted("none")["electricity"] / KWH == pytest.approx(bought, abs=0.5)
    assert use.counted("credit")["electricity"] / KWH == pytest.approx(bought - exported, abs=0.5)
    others = codes(use) - {"bill-period", "bill-assumed"}
    assert others == ({"generation-unknown"} if exported else set())


@pytest.mark.parametrize(
    "name",
    [
        "blank_meter.csv",
        "meter_stops.csv",
        "blank_fuel.csv",
        "blank_column.csv",
        "daytime_only.csv.gz",
    ],
)
def test_gaps(name):
    assert "bill-gap" in codes(read_results(BILLS / name))


def test_a_supplier_a_read_date_and_a_dial():
    inventory = emissions(BILLS / "supplier_total.csv", region="RFCW")
    assert inventory.total["co2e"] == pytest.approx(24_360, abs=0.5)
    use = read_results(BILLS / "read_on_the_first.csv", bill_year=2025)
    assert use.by_fuel["natural_gas"] == pytest.approx(210 * MMBTU)
    with pytest.raises(InputError, match="rose by 11,000 kWh"):
        read_results(BILLS / "dial.csv")


@pytest.mark.parametrize(
    ("arguments", "cell"),
    [
        (["emissions", ERROR_CELLS / "uses.xlsx", "--region", "RFCW"], "C2"),
        (
            ["emissions", "--use", "electricity=1MWh", "--factors", ERROR_CELLS / "factors.xlsx"],
            "C2",
        ),
        (["batch", ERROR_CELLS / "manifest.xlsx"], "C3"),
        (["batch", ERROR_CELLS / "uncached.xlsx"], "C3"),
    ],
)
def test_error_cells(arguments, cell, tmp_path):
    output = ["-o", tmp_path / "results.csv"] if arguments[0] == "batch" else []
    assert f"The cell {cell} of the sheet" in " ".join(cli(*arguments, *output).output.split())
