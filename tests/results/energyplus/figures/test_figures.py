"""Generation, end uses, old columns and peak loads, from the tables and the meters."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from support import models
from support.commands import codes
from support.engine import meter, query, simulate_text
from support.inputs import KWH, OFFICE
from support.paths import EXAMPLES, PROPOSED

import fuelcycle
from fuelcycle import InputError, emissions, read_results
from fuelcycle.results.energyplus.figures.peak_loads import peak_loads


@pytest.mark.energyplus
def test_a_generators_output_is_told_from_renewables(tmp_path):
    text = models.building(models.YEAR, models.PV, models.ENGINE, models.ALL_OUTPUTS)
    run = simulate_text(tmp_path, text)
    for name in ("eplusout.sql", "eplusout.eso"):
        use = read_results(run / name)
        made = use.generation
        assert (made.produced - made.renewable) / KWH == pytest.approx(0.5 * 8760, abs=1)
        assert made.produced == pytest.approx(meter(run, "ElectricityProduced:Facility"), rel=1e-4)
        assert use.by_fuel["diesel"] / KWH == pytest.approx(0.5 * 8760 / 0.3, abs=2)


@pytest.mark.energyplus
def test_meters_with_no_split_say_what_to_request(tmp_path):
    run = simulate_text(
        tmp_path, models.building(models.YEAR, "Output:Meter, Electricity:Facility, Monthly;")
    )
    with pytest.raises(InputError, match=r"regulated split is unknown.*--request-outputs"):
        fuelcycle.check(baseline=run, proposed=PROPOSED, **OFFICE)


@pytest.mark.energyplus
def test_meters_with_no_subcategories_are_a_finding(tmp_path):
    names = ("Electricity:Facility", "InteriorLights:Electricity", "InteriorEquipment:Electricity")
    requests = (f"Output:Meter, {n}, Monthly;\n" for n in (*names, "ExteriorEquipment:Electricity"))
    run = simulate_text(tmp_path, models.building(models.WEEK, *requests))
    assert "no-subcategories" in codes(read_results(run))


def edited_copy(run, folder, *statements):
    path = shutil.copy(run / "eplusout.sql", folder / "eplusout.sql")
    with closing(sqlite3.connect(path)) as database, database:
        for statement in statements:
            database.execute(statement)
    return path


@pytest.mark.energyplus
def test_the_additional_fuel_column_is_never_guessed(tmp_path):
    run = simulate_text(
        tmp_path, models.building(models.YEAR, models.fuels("propane"), models.TABLES)
    )
    old = edited_copy(
        run,
        tmp_path,
        "UPDATE Strings SET Value = 'Additional Fuel' WHERE Value = 'Propane'",
        "DELETE FROM TabularData WHERE ReportNameIndex IN "
        "(SELECT StringIndex FROM Strings WHERE Value = 'EnergyMeters')",
    )
    with pytest.raises(InputError, match="--fuel additional=propane"):
        read_results(old)
    use = read_results(old, fuel="additional=coal")
    assert use.by_fuel["coal"] / KWH == pytest.approx(2628, abs=1.4)


@pytest.mark.energyplus
def test_the_additional_fuel_column_is_divided_by_the_meters(tmp_path):
    text = models.building(models.YEAR, models.fuels("propane"), models.ALL_OUTPUTS)
    rename = "UPDATE Strings SET Value = 'Additional Fuel' WHERE Value = 'Propane'"
    use = read_results(edited_copy(simulate_text(tmp_path, text), tmp_path, rename))
    assert use.by_fuel["propane"] / KWH == pytest.approx(2628, abs=1.4)
    assert "additional-fuel" in codes(use)


@pytest.mark.energyplus
def test_end_uses_that_exceed_their_total_are_refused(year_run, tmp_path):
    lighting = "(SELECT StringIndex FROM Strings WHERE Value LIKE 'Interior Lighting%')"
    edit = f"UPDATE TabularData SET Value = '999.00' WHERE RowNameIndex IN {lighting}"
    with pytest.raises(InputError, match="more than their total"):
        read_results(edited_copy(year_run, tmp_path, edit))


@pytest.mark.energyplus
@pytest.mark.parametrize("style", ["None", "InchPound"])
def test_load_components_add_up_to_the_grand_total(tmp_path, style):
    text = (EXAMPLES / "proposed.idf").read_text().replace("1, 1, , 12, 31", "1, 1, , 1, 2")
    text = text.replace("Zone, Core, 0, 0, 0, 0, 1, 1,", "Zone, Core, 0, 0, 0, 0, 1, 3,")
    text = text.replace("AllSummary;", "AllSummary, ZoneComponentLoadSummary;")
    run = simulate_text(tmp_path, f"{text}\nOutputControl:Table:Style, All, {style};", "-x")
    watts = 1.0 if style == "None" else 0.29307107
    for peak in ("Cooling", "Heating"):
        totals = query(
            run / "eplusout.sql",
            "SELECT Value * Multiplier FROM TabularDataWithStrings JOIN Zones ON ZoneName = "
            "ReportForString WHERE RowName = 'Grand Total' AND ColumnName = 'Total' "
            "AND TableName = ?",
            f"Estimated {peak} Peak Load Components",
        )
        assert len(totals) == 3
        for name in ("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv"):
            loads = [
                load for load in peak_loads(read_results(run / name)) if load.peak == peak.lower()
            ]
            expected = watts * sum(total for (total,) in totals)
            assert sum(load.total for load in loads) == pytest.approx(expected, rel=1e-4)
    emissions(run, versus=run, region="RFCW", report=tmp_path / "r.html")
    assert "What drives the loads" in (tmp_path / "r.html").read_text("utf-8")
    assert query(run / "eplusout.sql", "SELECT max(Multiplier) FROM Zones") == [(3,)]
