"""Inventories, against AGA's and NIST's examples and arithmetic done here."""

import pytest
from support.commands import codes
from support.engine import meter
from support.inputs import KWH, MMBTU, MWH, POUND, table_rows, write
from support.paths import PROPOSED, ROOT

from fuelcycle import InputError, emissions

HEATERS = table_rows(ROOT / "tests" / "data" / "aga_water_heaters.csv")
# AGA's Section 5: a load of 10.8 MMBtu, at energy factors of 0.95 and 0.62.
ELECTRIC, GAS = f"electricity={10.8 / 0.95}MMBtu", f"natural_gas={10.8 / 0.62}MMBtu"
#: Half of each factor's last printed digit, for 3.33 MWh and for 17.4 MMBtu.
HALF_DIGIT = {"co2": 0.5, "co2e": 0.5, "so2": 0.005, "nox": 0.005, "ch4": 0.005, "n2o": 0.005}


@pytest.mark.parametrize("row", HEATERS, ids=lambda row: f"{row['region']}-{row['rate']}")
def test_agas_water_heaters(row):
    inventory = emissions(use=GAS, versus_use=ELECTRIC, factors="aga2013", region=row["region"])
    saving = inventory.savings[row["rate"]]
    electric, gas = saving.base.total, saving.alternative.total
    energy = {"electric": electric, "gas": gas, "saved": saving.total}
    for column, amounts in energy.items():
        if row[column]:
            assert amounts["source"] / MMBTU == pytest.approx(float(row[column]), abs=0.06)
    assert 100 * saving.total["source"] / electric["source"] == pytest.approx(
        float(row["percent"]), abs=0.6
    )
    # AGA takes a MWh as 3.41 MMBtu, which is 0.06% off, and prints pounds to 1 or to 0.1.
    for quantity, half in HALF_DIGIT.items():
        if row[quantity]:
            printed, last_digit = float(row[quantity]), 10 * half if half < 0.1 else half
            slack = 3.34 * half + last_digit + 0.0007 * printed
            assert electric[quantity] / POUND == pytest.approx(printed, abs=slack)
            if saved := row.get(f"saved_{quantity}"):
                expected = pytest.approx(float(saved), abs=slack + 17.42 * half)
                assert saving.total[quantity] / POUND == expected
    # The Hg column is the factor in lb/GWh times MWh: thousandths of a pound.
    assert 1000 * electric.get("hg", 0) / POUND == pytest.approx(float(row["hg"] or 0), abs=0.006)


def test_agas_gas_heater():
    pounds = {
        q: kg / POUND for q, kg in emissions(use=GAS, factors="aga2013", region="US").total.items()
    }
    for quantity, printed in {
        "co2": 2269,
        "so2": 0.5,
        "nox": 3.0,
        "ch4": 11.3,
        "n2o": 0.05,
        "co2e": 2566,
    }.items():
        assert pounds[quantity] == pytest.approx(printed, abs=17.42 * HALF_DIGIT[quantity])


def test_emiss_tables_1_1_and_1_2():
    study = {"years": 20, "start": 1995, "factors": "emiss1995", "region": "US"}
    saving = emissions(
        use="natural_gas=2500therm", versus_use="natural_gas=3000therm", **study
    ).savings["average"]
    figures = [
        saving.base.total["co2"],
        saving.base.lifetime.total["co2"],
        saving.alternative.total["co2"],
        saving.total["co2"],
        saving.lifetime_by_fuel["natural_gas"]["co2"],
    ]
    # 50.06 kg/GJ is printed to 1 in 10,000, and EMISS's therm is 0.1055 GJ.
    assert figures == pytest.approx([15_843.0, 316_860, 13_202.5, 2640.5, 52_810.0], rel=1.6e-4)


@pytest.mark.energyplus
def test_fuels_end_uses_and_intensity(year_run):
    result = emissions(year_run, region="RFCW").to_dict()
    bought = meter(year_run, "ElectricityPurchased:Facility") / MWH
    electricity, steam = result["fuels"]["electricity"], result["fuels"]["district_steam"]
    assert electricity["site_kwh"] == pytest.approx(19_053, abs=2)
    assert electricity["co2e_kg"] == pytest.approx(bought * 645, rel=2e-4)
    assert electricity["source_kwh"] == pytest.approx(bought * 2970, rel=2e-4)
    assert electricity["end_uses"]["Interior Equipment"]["co2e_kg"] == pytest.approx(
        4.38 * 645, rel=5e-4
    )
    assert steam["combustion_kg"]["co2e"] == pytest.approx(11.388 * 309, rel=2e-4)
    assert steam["precombustion_kg"]["co2e"] == pytest.approx(11.388 * 157, rel=2e-4)
    total = result["total"]
    assert total["co2e_kg"] == pytest.approx(
        sum(fuel["co2e_kg"] for fuel in result["fuels"].values())
    )
    assert total["carbon_equivalent_kg"] == pytest.approx(total["co2e_kg"] * 12 / 44)
    assert result["per_m2"]["co2e_kg"] == pytest.approx(total["co2e_kg"] / 100)
    assert total["pollutants_kg"]["nox"] is None


def test_a_total_that_lacks_a_fuel_is_unknown():
    inventory = emissions(
        use=["electricity=1MWh", "natural_gas=1MWh"], factors="egrid2023", region="RFCW"
    )
    result = inventory.to_dict()
    assert result["fuels"]["electricity"]["pollutants_kg"]["nox"] == pytest.approx(0.422 * POUND)
    assert result["total"]["pollutants_kg"]["nox"] is None
    assert "missing-pollutant" in codes(inventory)


BILLS = """fuel,end use,amount,unit
electricity,,1000,MMBtu
electricity,On-site generation,300,MMBtu
electricity,Exported,100,MMBtu
natural_gas,,500,MMBtu
district_steam,,50,MMBtu
other_1,,20,MMBtu
"""
#: Average, non-baseload, gas, steam and wood in kg/MMBtu; another region, and its non-baseload.
PLACES = {
    "RFCW": (166.36, 258.81, 53.11, 66.40, 95.05, "ERCT", 187.40),
    "Ontario": (11.72, 115.56, 52.14, 88.54, 100.95, "Alberta", 137.57),
}


@pytest.mark.parametrize("region", PLACES)
def test_portfolio_managers_green_power_cases(tmp_path, region):
    average, marginal, gas, steam, wood, elsewhere, marginal_there = PLACES[region]
    bills = write(tmp_path / "bills.csv", BILLS)

    def scopes(**options):
        common = {"factors": "portfolio-manager2018", "region": region, "fuel": "other_1=wood"}
        return emissions(bills, **common, **options).to_dict()["scopes"]

    # 200 MMBtu of the generation is used on site, so 800 are bought. Exports offset nothing.
    inventory = 800 * average + 500 * gas + 50 * steam
    kept = {
        "direct_kg": 500 * gas,
        "indirect_kg": 800 * average + 50 * steam,
        "biomass_kg": 20 * wood,
        "inventory_kg": inventory,
        "avoided_onsite_kg": 200 * marginal,
        "avoided_offsite_kg": 0,
        "net_kg": inventory,
    }
    assert scopes(onsite_recs="kept") == pytest.approx(kept)
    raised = {
        name: kept[name] + 200 * average for name in ("indirect_kg", "inventory_kg", "net_kg")
    }
    assert scopes(onsite_recs="sold") == pytest.approx(kept | raised | {"avoided_onsite_kg": 0})
    for place, rate in (("", marginal), (f":{elsewhere}", marginal_there)):
        bought = {"avoided_offsite_kg": 400 * rate, "net_kg": inventory - 400 * rate}
        assert scopes(green_power=f"400MMBtu{place}") == pytest.approx(kept | bought)


def test_a_set_with_no_marginal_rate_says_so():
    inventory = emissions(use="electricity=1MWh", versus_use="natural_gas=3MWh", region="RFCW")
    comparison = inventory.to_dict()["comparison"]
    assert comparison["average"]["savings"]["total"]["co2e_kg"] == pytest.approx(3 * 277 - 645)
    assert comparison["marginal"] is None
    assert "no-marginal" in codes(inventory)


def test_so2_scalars_apply_to_electricity_and_the_last_carries_on():
    use = ["electricity=1MWh", "coal=1GJ"]
    lifetime = emissions(use=use, factors="emiss1995", region="US", years=5, start=2008).lifetime
    assert lifetime.total["so2"] == pytest.approx(4.991 * (0.42 + 4 * 0.41) + 5 * 1.00755)
    assert lifetime.total["nox"] == pytest.approx(5 * (2.024 + 0.07725))


def test_scalars_from_a_list_or_a_file(tmp_path):
    table = write(tmp_path / "s.csv", "year,scalar\n2030,1\n2031,0.5")
    for scalars in ("co2e=1,0.5", f"CO2e={table}"):
        inventory = emissions(
            use="electricity=1MWh", region="RFCW", years=4, start=2030, scalars=scalars
        )
        assert inventory.lifetime.total["co2e"] == pytest.approx(645 * 2.5)


def test_a_trajectory_is_interpolated(tmp_path):
    path = write(tmp_path / "t.csv", "year,CO2e (kg/MWh)\n2030,400\n2034,200")
    options = {
        "use": ["electricity=2MWh", "natural_gas=1MWh"],
        "region": "RFCW",
        "trajectory": path,
    }
    inventory = emissions(**options, years=5, start=2031)
    assert inventory.lifetime.total["co2e"] == pytest.approx(
        2 * (350 + 300 + 250 + 200 + 200) + 5 * 277
    )
    with pytest.raises(InputError, match="starts in 2030"):
        emissions(**options, years=5, start=2029)


@pytest.mark.energyplus
def test_frames(year_run):
    inventory = emissions(year_run, region="RFCW", years=2, start=2030, versus=PROPOSED)
    total = inventory.total["co2e"]
    for table, times in (("end_uses", 1), ("fuels", 1), ("lifetime", 2)):
        assert inventory.to_frame(table)["co2e_kg"].sum() == pytest.approx(times * total)
    assert inventory.use.to_frame()["site_kwh"].sum() == pytest.approx(
        inventory.total["site"] / KWH
    )
    assert set(inventory.to_frame("savings")["rate"]) == {"average"}
    assert set(inventory.factors.to_frame()["fuel"]) == set(inventory.by_fuel)


@pytest.mark.parametrize("scalars", ["0,9", "1,1", "1,0,95"])
def test_a_decimal_comma_is_not_read_as_a_list_of_scalars(scalars):
    with pytest.raises(InputError, match="could be decimal marks"):
        emissions(
            use="electricity=1MWh", region="RFCW", years=3, start=2030, scalars=f"co2e={scalars}"
        )


@pytest.mark.parametrize("scalars", ["1,1,0", "[1, 1, 0]", (1, 1, 0), "1.0,1,0"])
def test_whole_scalars_that_can_only_be_a_list(scalars):
    inventory = emissions(
        use="electricity=1MWh", region="RFCW", years=3, start=2030, scalars=f"co2e={scalars}"
    )
    assert inventory.lifetime.by_fuel["electricity"]["co2e"] == pytest.approx(2 * 645)
