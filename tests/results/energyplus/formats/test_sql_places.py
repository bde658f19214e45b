"""The shortcuts through an SQL file give what a plain query does, and give way when they must."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from support import models
from support.engine import query, simulate_text

from fuelcycle import read_results
from fuelcycle.results.energyplus.figures.monthly import monthly_energy
from fuelcycle.results.energyplus.formats.database import open_database
from fuelcycle.results.energyplus.formats.sql import SqlResult
from fuelcycle.results.energyplus.formats.sql_places import monthly_values, table_places
from fuelcycle.results.energyplus.formats.tables import wanted_tables

pytestmark = [pytest.mark.energyplus, pytest.mark.xdist_group("sql places")]

#: Six hourly series make the file long enough to be searched.
HOURLY = (
    *("Wind Speed", "Wind Direction", "Sky Temperature", "Solar Altitude Angle"),
    *("Outdoor Air Drybulb Temperature", "Outdoor Air Wetbulb Temperature"),
)
OUTPUTS = "".join(f"Output:Variable, *, Site {name}, Hourly;\n" for name in HOURLY)
OUTPUTS += "Output:Variable, *, Site Outdoor Air Drybulb Temperature, Monthly;\n"
OUTPUTS += "Output:Meter, *, Monthly;\n"
DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
GAS = "(SELECT ReportDataDictionaryIndex FROM ReportDataDictionary WHERE Name = '{}')".format(
    "NaturalGas:Facility"
)
LAST_GAS = f"(SELECT max(rowid) FROM ReportData WHERE ReportDataDictionaryIndex = {GAS})"


@pytest.fixture(scope="module")
def sql(tmp_path_factory):
    parts = models.YEAR, models.fuels("natural_gas"), models.TABLES, OUTPUTS
    text = models.building(*parts).replace("Timestep, 4", "Timestep, 1")
    return simulate_text(tmp_path_factory.mktemp("places"), text) / "eplusout.sql"


def edited(sql, folder, script):
    copy = shutil.copyfile(sql, folder / "edited.sql")
    with closing(sqlite3.connect(copy)) as database:
        database.executescript(script)
    return copy


def places_and_tables(path):
    with open_database(path) as run_query:
        result = SqlResult(run_query, path)
        return table_places(result._select), result.tables(wanted_tables(design=True)).rows


def searched_for(path, name, frequency):
    ((index,),) = query(
        path,
        "SELECT ReportDataDictionaryIndex FROM ReportDataDictionary "
        "WHERE Name = ? AND ReportingFrequency = ?",
        name,
        frequency,
    )
    with open_database(path) as run_query:
        result = SqlResult(run_query, path)
        return monthly_values(result._select, [index], result.periods()[0])


def assert_gas_is_right_in_every_month(path):
    _, watts = models.WATTS["natural_gas"]
    months = monthly_energy(read_results(path))["natural_gas"]
    assert months == pytest.approx([watts * 86_400 * days for days in DAYS])


def test_every_table_is_found_where_a_plain_query_finds_it(sql):
    places, _ = places_and_tables(sql)
    found = [(p.report, p.table, cell) for p in places for cell in range(p.first, p.last + 1)]
    assert found == query(sql, "SELECT ReportNameIndex, TableNameIndex, oid FROM TabularData")


@pytest.mark.parametrize(
    "script",
    [
        "DELETE FROM TabularData WHERE ReportNameIndex = "
        "(SELECT StringIndex FROM Strings WHERE Value = 'SensibleHeatGainSummary')",
        "UPDATE TabularData SET TabularDataIndex = 1000000 WHERE oid = 20",
        "UPDATE TabularData SET TabularDataIndex = -TabularDataIndex",
        "UPDATE TabularData SET RowId = RowId + 1, ColumnId = ColumnId + 1",
        "INSERT INTO TabularData (RowId, ColumnId) VALUES (-1, -1)",
        "INSERT INTO TabularData (Value) VALUES ('a note')",
    ],
    ids=["trimmed", "moved cell", "backwards", "counted from 1", "no size", "no place"],
)
def test_tables_out_of_their_order_are_read_all_the_same(sql, tmp_path, script):
    places, tables = places_and_tables(edited(sql, tmp_path, script))
    _, expected = places_and_tables(sql)
    assert places is None
    assert len(expected) > 20
    assert tables == expected


@pytest.mark.parametrize("table", ["Interior Lighting", "Site and Source Energy"])
def test_a_cell_that_is_moved_inside_another_table_is_still_read(sql, tmp_path, table):
    def second_cell_of(name):
        index = f"SELECT StringIndex FROM Strings WHERE Value = '{name}'"
        ((first,),) = query(
            sql, f"SELECT min(oid) FROM TabularData WHERE TableNameIndex IN ({index})"
        )
        return first + 1

    gap, moved = second_cell_of("Source Energy End Use Components Summary"), second_cell_of(table)
    script = f"""DELETE FROM TabularData WHERE oid = {gap};
        UPDATE TabularData SET TabularDataIndex = {gap} WHERE oid = {moved}"""
    places, tables = places_and_tables(edited(sql, tmp_path, script))
    assert places
    assert tables == places_and_tables(sql)[1]


def test_monthly_values_are_found_by_a_search(sql):
    found = searched_for(sql, "NaturalGas:Facility", "Monthly")
    assert [month for _, month, _ in found] == list(range(1, 13))
    assert_gas_is_right_in_every_month(sql)


@pytest.mark.parametrize("script", ["", "UPDATE Time SET IntervalType = NULL"])
def test_monthly_means_are_those_of_the_hours(sql, tmp_path, script):
    means = query(
        sql,
        "SELECT avg(Value) FROM ReportData JOIN Time USING (TimeIndex) "
        "JOIN ReportDataDictionary USING (ReportDataDictionaryIndex) "
        "WHERE Name LIKE '%Drybulb%' AND ReportingFrequency = 'Hourly' "
        "AND DayType != 'WinterDesignDay' GROUP BY Month ORDER BY Month",
    )
    temperatures = read_results(edited(sql, tmp_path, script)).design.monthly_temperatures
    assert temperatures == pytest.approx([mean for (mean,) in means])


def test_an_hourly_series_is_left_to_the_plain_query(sql):
    assert searched_for(sql, "Site Wind Speed", "Hourly") is None


@pytest.mark.parametrize(
    "script",
    [
        f"UPDATE ReportData SET ReportDataIndex = 0 WHERE rowid = {LAST_GAS}",
        "UPDATE ReportData SET ReportDataIndex = 1000000 + ReportDataIndex WHERE rowid < 20000",
        "UPDATE Time SET IntervalType = NULL",
        "UPDATE Time SET IntervalType = NULL WHERE Month = 6",
    ],
    ids=["moved value", "spring last", "no months", "one month unmarked"],
)
def test_values_out_of_their_order_are_read_all_the_same(sql, tmp_path, script):
    path = edited(sql, tmp_path, script)
    assert searched_for(path, "NaturalGas:Facility", "Monthly") is None
    assert_gas_is_right_in_every_month(path)
