"""The published sets: their figures, their own arithmetic, and finding a row."""

import math
import re

import pytest
from support.commands import cli, cli_json, codes
from support.inputs import MMBTU, MWH, POUND, write
from support.paths import SHARED

import fuelcycle
from fuelcycle import InputError, load_factors
from fuelcycle.domain.fuels import FUELS
from fuelcycle.factors.registry import SETS
from fuelcycle.files.published import published_rows


def kg_per_mwh(factors, fuel="electricity", quantity="co2e"):
    return factors.fuels[fuel].values[quantity] * MWH


@pytest.mark.parametrize(
    ("name", "region", "options", "fuel", "quantity", "expected"),
    [
        ("ashrae189", "RFCW", {}, "electricity", "co2e", 645),
        ("ashrae189", "HICC Oahu", {"gwp": 100}, "electricity", "co2e", 1037),
        ("ashrae189", "other", {}, "diesel", "co2e", 324),
        ("ashrae189", "other", {"fuel": "other_1=residual oil"}, "other_1", "co2e", 334),
        ("ashrae189", "camx", {"gwp": 100}, "district_steam", "co2e", 383),
        ("aga2013", "Virginia", {}, "electricity", "co2e", 1117 * POUND),
        ("aga2013", "WECC", {}, "electricity", "hg", 0.01e-3 * POUND),
        ("aga2013", "SPSO", {"marginal": True}, "electricity", "nox", 2.45 * POUND),
        ("egrid2023", "RFCW", {}, "electricity", "co2e", 916.054 * POUND),
        ("egrid2023", "RFCW", {"marginal": True}, "electricity", "co2e", 1767.949 * POUND),
        ("egrid2018", "RFCW", {"grid_loss": True}, "electricity", "so2", 0.925 * POUND / 0.9512),
        ("egrid2018", "Alabama", {}, "electricity", "co2", 863.968 * POUND),
        (
            "egrid2022",
            "US",
            {"marginal": True},
            "electricity",
            "co2e",
            (1405.322 + 0.107 * 25 + 0.015 * 298) * POUND,
        ),
        ("egrid2023", "US", {}, "natural_gas", "co2e", (53.06 + 0.028 + 0.0265) * MWH / MMBTU),
        ("portfolio-manager2018", "Québec", {}, "natural_gas", "co2e", 52.12 * MWH / MMBTU),
        ("portfolio-manager2018", "ON", {}, "district_cooling", "co2e", 17.19 * MWH / MMBTU),
        (
            "portfolio-manager2018",
            "US",
            {"fuel": "district_cooling=engine_chiller"},
            "district_cooling",
            "co2e",
            49.31 * MWH / MMBTU,
        ),
        ("ap42", "Louisiana", {}, "electricity", "water", 1.5461 * 3600),
        ("ap42", "US", {}, "propane", "co2", 62.70851 * 3.6),
        ("emiss1995", "Mountain", {"marginal": True}, "electricity", "so2", 2.242),
        ("emiss1995", "Ohio", {}, "coal", "co2", 90.8125 * 3.6),
    ],
)
def test_published_figures(name, region, options, fuel, quantity, expected):
    assert kg_per_mwh(load_factors(name, region, **options), fuel, quantity) == pytest.approx(
        expected
    )


def every_factor(name):
    for marginal in (False, True):
        for region in SETS[name].regions(marginal):
            factors = load_factors(name, region, marginal=marginal)
            for fuel, factor in factors.fuels.items():
                place = f"{region}{' non-baseload' * marginal}" if fuel == "electricity" else fuel
                yield place, factor, factors.gwp


#: Rows whose gases are further from their CO2e than rounding or 0.1% explains. The docs list them.
EXCEPTIONS = {
    "aga2013": {"VT", "WA", "WI", *(f"{r} non-baseload" for r in ("NYLI", "NWPP", "SPNO"))},
    "egrid2018": {
        "NYUP",
        "VA",
        *(f"{s} non-baseload" for s in ("GA", "KS", "LA", "TN", "WA", "WY")),
    },
    "egrid2019": {"NYUP"},
    "egrid2021": {"VA"},
    "egrid2022": {"HIMS"},
}


@pytest.mark.parametrize("name", SETS)
def test_gases_add_up_to_co2e(name):
    apart = set()
    for place, factor, gwp in every_factor(name):
        values = factor.values
        assert all(value >= 0 for value in values.values())
        assert values.keys() == factor.provenance.keys()
        if "co2" in values:
            gases = values["co2"] + gwp.ch4 * values.get("ch4", 0) + gwp.n2o * values.get("n2o", 0)
            # AGA prints N2O to 0.01 lb, and CO2 and CO2e to 1 lb. eGRID prints each to 0.001.
            unit = POUND / (MMBTU if place in FUELS else MWH)
            slack = {"aga2013": 2.7}.get(name, 0.17 if name.startswith("egrid") else 1e-6) * unit
            if abs(gases - values["co2e"]) > max(slack, 0.001 * values["co2e"]):
                apart.add(place)
    assert apart == EXCEPTIONS.get(name, set())


def test_table_7_5_3_adds_up():
    rows = published_rows("factors/data/ashrae189.csv")
    assert len(rows) == 38
    gaps = [
        int(row[f"combustion_{gwp}"]) + int(row[f"precombustion_{gwp}"]) - int(row[f"total_{gwp}"])
        for gwp in (20, 100)
        for row in rows
    ]
    assert max(map(abs, gaps)) == 1
    assert sum(gap != 0 for gap in gaps[:38]) == 11


def test_table_j6_gives_the_fuels_of_table_7_5_3():
    printed_co2 = {
        "natural_gas": 200.11,
        "propane": 259.43,
        "diesel": 291.09,
        "coal": 334.30,
        "gasoline": 297.83,
    }
    for gwp in (20, 100):
        factors = load_factors(region="RFCW", gwp=gwp)
        for fuel, co2 in printed_co2.items():
            assert kg_per_mwh(factors, fuel, "co2") == pytest.approx(co2, abs=0.5)


def test_aga_efficiencies_give_its_factors():
    printed = [3.40, 3.75, 2.67, 3.45, 1.19, 4.76, 4.11, 8.91, 6.68, 5.27, 1.09, 1.19, 1.15]
    rows = published_rows("factors/data/aga2013_processes.csv")
    for row, factor in zip(rows, printed, strict=True):
        efficiency = 1.0
        for stage in ("extraction", "processing", "transportation", "conversion", "distribution"):
            efficiency *= float(row[stage]) / 100
        assert 1 / efficiency == pytest.approx(factor, abs=0.006)


@pytest.mark.corpus
def test_aga_regional_efficiencies_give_the_shipped_factors():
    """Tables 7, 8, 9 and 11 print five efficiencies beside each factor, and are not shipped."""

    text = (SHARED / "sources" / "aga-2013-full-fuel-cycle.txt").read_text("utf-8")
    text = text[
        text.rindex("Table 7 Electricity Generation") : text.rindex("Table 12 Non-Baseload")
    ]
    pattern = r"(?m)^(\w{2,4})\t(?:[^\t\n]*[A-Za-z][^\t\n]*\t)?((?:[\d.]+\t){6})[\d.]+"
    rows = list(re.finditer(pattern, text))
    assert len(rows) == 10 + 26 + 51 + 26
    apart = set()
    for number, row in enumerate(rows):
        region = "NERC-" * (number < 10) + row[1].upper().translate(str.maketrans("СОТН", "COTH"))
        factors = load_factors("aga2013", region, marginal=number >= 87)
        worked_out = 1 / math.prod(float(cell) / 100 for cell in row[2].split()[:5])
        if abs(worked_out / factors.fuels["electricity"].values["source"] - 1) > 0.008:
            apart.add(region)
    assert apart == {"AKMS", "NWPP", "NYUP", "RFCM"}


def test_ap42_particulates_add_up():
    apart = {
        place
        for place, factor, _ in every_factor("ap42")
        if (v := factor.values).keys() >= {"pm", "pm10", "pm25"}
        and v["pm10"] + v["pm25"] != pytest.approx(v["pm"], rel=0.02, abs=0)
    }
    assert apart == {"fuel_oil_1", "fuel_oil_2", "coal"}


def test_emiss_fossil_generation_emits_no_less_than_all_generation():
    lower = {
        region
        for region in SETS["emiss1995"].regions(True)
        for fossil in [load_factors("emiss1995", region, marginal=True).fuels["electricity"].values]
        for quantity, value in load_factors("emiss1995", region).fuels["electricity"].values.items()
        if fossil[quantity] < value
    }
    assert lower == {"DE", "DC"}


def test_portfolio_manager_agrees_with_its_other_unit():
    printed = {
        "AB": 960.0,
        "BC": 10.1,
        "MB": 3.9,
        "NB": 300,
        "NL": 34,
        "NT": 390,
        "NS": 710,
        "NU": 770,
    }
    printed |= {"ON": 40, "PE": 300, "QC": 1.6, "SK": 750, "YT": 48, "Canada": 160}
    for province, grams_per_kwh in printed.items():
        factors = load_factors("portfolio-manager2018", province)
        assert kg_per_mwh(factors) == pytest.approx(grams_per_kwh, rel=1e-4, abs=0.02)


@pytest.mark.parametrize("year", range(2018, 2024))
def test_egrid_mixes_add_up(year):
    for row in published_rows(f"factors/data/egrid{year}_mix.csv"):
        assert sum(float(v) for k, v in row.items() if k != "region") == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize("gwp", [20, 100])
def test_the_2019_mix_gives_the_standard_but_for_hims(gwp):
    apart = set()
    for region in set(SETS["ashrae189"].regions(False)) - {"other"}:
        table, derived = (load_factors(n, region, gwp=gwp) for n in ("ashrae189", "ffc-egrid2019"))
        for quantity in ("co2e", "source"):
            if kg_per_mwh(derived, quantity=quantity) != pytest.approx(
                kg_per_mwh(table, quantity=quantity), rel=0.01
            ):
                apart.add(region)
    assert apart == {"HIMS"}


@pytest.mark.parametrize(
    ("name", "region", "options", "message"),
    [
        ("ashrae189", "Illinois", {}, r"Choose one: SRMW.*RFCW \(RFC West\)"),
        ("ashrae189", "RFCX", {}, "Did you mean RFC"),
        ("ashrae189", None, {}, "needs a region"),
        ("ashrae189", "RFCW", {"marginal": True}, "no marginal"),
        ("ashrae189", "RFCW", {"grid_loss": True}, "for the egrid sets"),
        ("egrid2020", "RFCW", {"marginal": True}, "no marginal"),
        ("egrid2023", "PRMS", {"grid_loss": True}, "no grid loss"),
        ("egrid2024", "RFCW", {}, "Did you mean egrid202"),
        ("ap42", "RFCW", {}, "no factors for RFCW"),
        ("portfolio-manager2018", "US", {"gwp": 20}, "no gases"),
        ("ashrae189", "RFCW", {"fuel": "other_1=peat"}, "Unknown row for other_1"),
    ],
)
def test_what_a_set_lacks(name, region, options, message):
    with pytest.raises(InputError, match=message):
        load_factors(name, region, **options)


def test_an_assumed_region_is_said():
    for place, region in (("Ohio", "RFCW"), ("Ontario", "other")):
        inventory = fuelcycle.emissions(use="electricity=1MWh", region=place)
        assert (inventory.factors.region, codes(inventory)) == (region, {"region-assumed"})


def test_a_fuel_with_no_factor_is_never_zero():
    options = {"use": ["coal=1MWh", "electricity=1MWh"], "factors": "aga2013", "region": "US"}
    with pytest.raises(InputError, match=r"coal is used.*--fill-from"):
        fuelcycle.emissions(**options)
    filled = fuelcycle.emissions(**options, fill_from="egrid2023")
    assert filled.to_dict()["factors"]["fuels"]["coal"]["co2e"]["set"] == "egrid2023"
    assert {"mixed-gwp", "mixed-boundary", "missing-source"} <= codes(filled)
    assert filled.to_dict()["total"]["source_kwh"] is None


def test_filling_adds_only_what_is_missing():
    filled = load_factors("ashrae189", "RFCW", fill_from=["aga2013", "ap42:IL"])
    electricity = filled.fuels["electricity"]
    sets = {q: electricity.provenance[q].factor_set for q in ("co2e", "so2", "water")}
    assert sets == {"co2e": "ashrae189", "so2": "aga2013", "water": "ap42"}
    assert filled.gwp.co2e_of(electricity.values) * MWH == pytest.approx(645)


def test_zip_codes(tmp_path):
    table = write(
        tmp_path / "zip.csv",
        "zip,state,eiaid,UtilName,SUBRGN,Predominant Utility\n"
        "1001,MA,1,North,NEWE,1\n60001,IL,2,Lake,RFCW,1\n60001,IL,3,Prairie,SRMW,0\n",
    )
    assert load_factors(zip="01001-1234", zip_table=table).region == "NEWE"
    assert load_factors("ap42", zip=60001, zip_table=table).region == "IL"
    assert load_factors(region="srmw", zip=60001, zip_table=table).region == "SRMW"
    with pytest.raises(InputError, match="RFCW by Lake; SRMW by Prairie"):
        load_factors(zip=60001, zip_table=table)


def test_list_and_show():
    assert len(cli_json("factors", "list")["sets"]) == 17
    shown = cli(
        "factors", "show", "--region", "RFCW", "--factors", "ashrae189", "--factors", "aga2013"
    ).output
    assert "645.0  [1]" in " ".join(shown.split()).replace(" [", "  [")
    assert "Table 27" in shown
    assert "aga2013 has nothing for gasoline" in shown
    gas = cli_json("factors", "show", "--region", "RFCW")["fuels"]["natural_gas"]["co2e"]
    assert (gas["value"], gas["combustion"], gas["table"]) == (277, 184, "Table 7.5.3")


@pytest.mark.parametrize(
    ("unit", "ratio"),
    [
        ("", 10.2),
        ("J/J", 10.2),
        ("kg/MWh", 10.2),
        ("kBtu/kWh", 10.2 / 3.412142),
        ("kBtu source per kWh site", 10.2 / 3.412142),
    ],
)
def test_a_source_factors_unit_counts(tmp_path, unit, ratio):
    text = f"fuel,quantity,value,unit\nelectricity,source,10.2,{unit}\n"
    factors = load_factors(write(tmp_path / "f.csv", text))
    assert factors.fuels["electricity"].values["source"] == pytest.approx(ratio, rel=1e-6)


def test_a_megagram_is_not_a_milligram(tmp_path):
    text = "fuel,quantity,value,unit\nelectricity,co2e,0.5,Mg/MWh\n"
    with pytest.raises(InputError, match="Write tonne or mg"):
        load_factors(write(tmp_path / "f.csv", text))


def test_a_fuel_on_another_horizon_than_its_set_is_flagged(tmp_path):
    text = "fuel,co2e,unit,gwp\nelectricity,500,kg/MWh,20\nnatural_gas,230,kg/MWh,100\n"
    path = write(tmp_path / "f.csv", text)
    assert "mixed-gwp" in codes(fuelcycle.emissions(use="natural_gas=1MWh", factors=path))
    assert "mixed-gwp" not in codes(fuelcycle.emissions(use="electricity=1MWh", factors=path))
