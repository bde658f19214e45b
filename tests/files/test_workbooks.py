"""Faulty cells, stray cells and text cells, wherever a workbook is read."""

import subprocess

import openpyxl
import pytest
import xlsxwriter
from support.commands import find_program
from support.inputs import KWH

from fuelcycle import InputError, read_results
from fuelcycle.compliance.standards.bpf_tables import read_bpf_table
from fuelcycle.factors.factor_file import read_factor_file
from fuelcycle.factors.grids.sheet import GridChoice
from fuelcycle.factors.grids.trajectory import read_trajectory

USES = [["End use", "Electricity (kWh)", "Gas (kWh)"], ["Heating", 1, None], ["Fans", 2, 0]]
READERS = {
    "uses": (read_results, USES),
    "bills": (read_results, [["Month", "Gas (kWh)", "Cost"], ["2025-01", 1, None]]),
    "factors": (read_factor_file, [["fuel", "unit", "co2e"], ["electricity", "kg/MWh", None]]),
    "BPF": (read_bpf_table, [["zone", "school", "office"], ["5A", 0.5, None]]),
    "grid": (
        lambda path: read_trajectory(path, GridChoice()),
        [["region", "year", "kg/MWh"], ["X", 2025, None], ["X", 2030, 300]],
    ),
}


def workbook(path, rows, **cells):
    book = openpyxl.Workbook()
    book.active.title = "Data"
    for row in rows:
        book.active.append(row)
    for address, value in cells.items():
        book.active[address] = value
    book.create_sheet("Scratch")["A1"] = "#DIV/0!"
    book.save(path)
    return path


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize(
    ("value", "words"), [("#REF!", "the error #REF!"), ("=B2", "a formula that was never")]
)
def test_a_faulty_cell_is_named(tmp_path, reader, value, words):
    read, rows = READERS[reader]
    read(workbook(tmp_path / "sound.xlsx", rows, C2=1))
    with pytest.raises(InputError, match=f"The cell C2 of the sheet 'Data' holds {words}"):
        read(workbook(tmp_path / "faulty.xlsx", rows, C2=value))


def test_the_zero_that_a_script_stores_for_a_formula_is_no_value(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "uses.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, USES[0])
        sheet.write_row(1, 0, ["Heating", 1, "=B2"])
    with pytest.raises(InputError, match=r"C2 .* never calculated"):
        read_results(tmp_path / "uses.xlsx")


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_workbooks_that_libreoffice_saved(tmp_path, suffix):
    office = find_program("soffice", "libreoffice")
    if office is None:
        pytest.skip("LibreOffice is not installed")
    sound = workbook(tmp_path / "sound.xlsx", USES, C2="=B2*5", C3="=B2-1")
    faulty = workbook(tmp_path / "faulty.xlsx", USES, C2="=B2/0")
    profile = f"-env:UserInstallation={(tmp_path.parent / 'office').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", suffix, "--outdir", tmp_path / "out"]
    subprocess.run([*command, sound, faulty], check=True, capture_output=True)
    assert read_results(tmp_path / f"out/sound.{suffix}").by_fuel["natural_gas"] == 5 * KWH
    with pytest.raises(InputError, match="C2 of the sheet 'Data' holds the error #DIV/0!"):
        read_results(tmp_path / f"out/faulty.{suffix}")


def test_a_stray_cell_is_refused_by_a_stated_limit(tmp_path):
    with pytest.raises(InputError, match=r"A1 to CM1000000.*limit of 10,000,000 cells"):
        read_results(workbook(tmp_path / "stray.xlsx", USES, CM1000000="x"))


def test_text_cells_take_the_tables_mark_and_numbers_keep_their_value(tmp_path):
    path = workbook(tmp_path / "text.xlsx", USES, B2="2.500", B3=1.125, C2="1.000,5")
    assert read_results(path).by_fuel["electricity"] == pytest.approx(2501.125 * KWH)
    with pytest.raises(InputError, match=r"'2\.500' is ambiguous"):
        read_results(workbook(tmp_path / "text.xlsx", USES, B2="2.500", C2=0.5))
