"""A long table is read column by column where it can be, and gives what its cells do one by one."""

import shutil
import sqlite3
import sys
from contextlib import closing

import pytest
from support import models
from support.engine import simulate_text

from fuelcycle import read_results
from fuelcycle.results.energyplus.formats.database import open_database
from fuelcycle.results.energyplus.formats.sql import SqlResult
from fuelcycle.results.energyplus.formats.sql_long_tables import read_long_table
from fuelcycle.results.energyplus.formats.sql_places import table_places
from fuelcycle.results.energyplus.formats.tables import wanted_tables

pytestmark = [pytest.mark.energyplus, pytest.mark.xdist_group("long tables")]

#: Each has its number in square metres of floor, and in tens of watts of light.
ROOMS = {f"CAFÉ {number}": number for number in range(1, 61)}
ROOM = """Zone, {name}, 0, 0, {y}, 0, 1, 1, 3, {volume};
Floor:GroundContact, {name} floor, Floor, {name}, , 180, 180, 0, 1, 0, {area}, 1;
Lights, {name} lamps, {name}, Day, LightingLevel, {area}0, , , 0, 0.5, 0.2, 1, General;
"""
IN_SUMMARY = """TableNameIndex = (SELECT StringIndex FROM Strings WHERE Value = 'Zone Summary')
    AND ReportNameIndex = (SELECT StringIndex FROM Strings WHERE Value LIKE 'InputVerif%')"""
ONE_AREA = f"{IN_SUMMARY} AND RowId = 7 AND ColumnId = 0"
#: Gives the cells of the Zone Summary the same oids in another order.
REORDER = f"""CREATE TABLE own AS SELECT TabularDataIndex old, (SELECT min(oid) - 1 FROM TabularData
    WHERE {IN_SUMMARY}) + row_number() OVER (ORDER BY {{}}) new FROM TabularData WHERE {IN_SUMMARY};
UPDATE TabularData SET TabularDataIndex = -(SELECT new FROM own WHERE old = TabularDataIndex)
    WHERE {IN_SUMMARY};
UPDATE TabularData SET TabularDataIndex = -TabularDataIndex WHERE {IN_SUMMARY};
"""
#: A stray cell at the end hides every table's place, so each cell is then read by itself.
NO_PLACES = "INSERT INTO TabularData (Value) VALUES ('a note')"


@pytest.fixture(scope="module")
def sql(tmp_path_factory):
    rooms = (ROOM.format(name=name, area=n, volume=3 * n, y=20 * n) for name, n in ROOMS.items())
    text = models.building(models.WEEK, models.TABLES, *rooms)
    return simulate_text(tmp_path_factory.mktemp("long"), text) / "eplusout.sql"


def edited(sql, path, script):
    shutil.copyfile(sql, path)
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)
    return path


def summary_goes_by_column(path):
    with open_database(path) as query:
        select = SqlResult(query, path)._select
        ((first,),) = select("TabularData", ["min(oid)"], f"WHERE {IN_SUMMARY}")
        (place,) = (place for place in table_places(select) if place.first == first)
        return read_long_table(select, place, "1") is not None


def tables_of(path):
    """Each row as a list, so that the order of its columns is compared too."""
    with open_database(path) as query:
        tables = SqlResult(query, path).tables(wanted_tables(design=True)).rows
    return {key: [(row.name, *row.cells.items()) for row in rows] for key, rows in tables.items()}


@pytest.mark.parametrize("has_sqlite", [True, False], ids=["sqlite3", "OpenStudio"])
def test_each_room_has_its_own_area_and_lights(sql, monkeypatch, has_sqlite):
    if not has_sqlite:
        monkeypatch.setitem(sys.modules, "sqlite3", None)
    assert summary_goes_by_column(sql)
    zones = read_results(sql).design.zones
    for name, number in ROOMS.items():
        (light,) = zones[name].lights
        assert (zones[name].area, light.watts) == (number, 10 * number)


@pytest.mark.parametrize(
    ("script", "by_column"),
    [
        ("", True),
        ("CREATE INDEX by_value ON TabularData (ColumnNameIndex, UnitsIndex, Value)", True),
        (f"UPDATE TabularData SET Value = NULL WHERE {ONE_AREA}", True),
        (f"UPDATE TabularData SET Value = CAST(x'20E920' AS TEXT) WHERE {ONE_AREA}", True),
        (f"UPDATE TabularData SET RowNameIndex = 999999 WHERE {ONE_AREA}", True),
        (f"UPDATE TabularData SET Value = '1' || char(30) || '2' WHERE {ONE_AREA}", False),
        (f"UPDATE TabularData SET UnitsIndex = RowNameIndex WHERE {ONE_AREA}", False),
        (REORDER.format("RowId, ColumnId"), False),
        (REORDER.format("ColumnId, CASE RowId WHEN 7 THEN 9.5 ELSE RowId END"), False),
    ],
    ids=[
        *("as written", "indexed", "null", "not UTF-8", "no name"),
        *("separator", "other unit", "row after row", "moved cell"),
    ],
)
def test_columns_give_what_the_cells_do_one_by_one(sql, tmp_path, script, by_column):
    path = edited(sql, tmp_path / "edited.sql", script)
    assert summary_goes_by_column(path) is by_column
    assert tables_of(path) == tables_of(edited(path, tmp_path / "plain.sql", NO_PLACES))
