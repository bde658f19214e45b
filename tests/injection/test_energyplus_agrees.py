"""Real EnergyPlus, on injected models, reports what the product does."""

import pytest
from support import models
from support.commands import cli_json
from support.engine import energyplus, meter, simulate_file, simulate_text
from support.inputs import write
from support.paths import ROOT

from fuelcycle import emissions, inject, load_factors
from fuelcycle.domain.quantities import POLLUTANTS
from fuelcycle.factors.registry import SETS

METERS = {**POLLUTANTS, "water": "WaterEnvironmentalFactors"}


def run_injected(folder, text, **options):
    inject(write(folder / "in.idf", text), in_place=True, request_outputs=True, **options)
    return simulate_file(folder / "in.idf")


@pytest.mark.energyplus
@pytest.mark.parametrize("gwp", [20, 100])
@pytest.mark.parametrize(
    "parts",
    [models.EVERY_FUEL, models.PV + models.fuels("natural_gas", "district_steam")],
    ids=["13 fuels", "PV"],
)
def test_the_carbon_meter(tmp_path, parts, gwp):
    old = "FuelFactors, Electricity, 3, , 300;\n" * 2
    run = run_injected(tmp_path, models.building(models.WEEK, parts, old), region="RFCW", gwp=gwp)
    result = cli_json("emissions", run, "--region", "RFCW", "--gwp", gwp)
    assert len(result["fuels"]) == (3 if "PVWatts" in parts else 13)
    carbon = meter(run, "Carbon Equivalent:Facility")
    assert carbon * 44 / 12 == pytest.approx(result["total"]["co2e_kg"], rel=1e-3)


@pytest.mark.energyplus
def test_the_meter_can_be_in_co2e(tmp_path):
    text = models.building(models.WEEK, models.fuels("district_hot_water"))
    run = run_injected(tmp_path, text, region="RFCW", meter_basis="co2e")
    kwh = 7 * (3 * 11.4 + 18), 168 * 1.2
    assert meter(run, "Carbon Equivalent:Facility") == pytest.approx(
        0.645 * kwh[0] + 0.440 * kwh[1]
    )


@pytest.mark.energyplus
@pytest.mark.parametrize("name", SETS)
def test_every_pollutant_of_every_set(tmp_path, name):
    options = {"factors": name, "region": "US"}
    used = [fuel for fuel in load_factors(name, "US").fuels if fuel != "electricity"]
    run = run_injected(tmp_path, models.building(models.WEEK, models.fuels(*used)), **options)
    inventory = emissions(run, **options)
    assert len(inventory.by_fuel) == len(used) + 1
    assert inventory.pollutants or name.startswith("portfolio")
    for pollutant in inventory.pollutants:
        # EnergyPlus takes a factor that the set lacks as zero.
        known = sum(amounts.get(pollutant, 0) for amounts in inventory.by_fuel.values())
        assert meter(run, f"{METERS[pollutant]}:Facility") == pytest.approx(known, rel=1e-3, abs=0)
    # AGA's gases for its fuels are too rounded to give their CO2e, which inject reports.
    tolerance = 5e-3 if name == "aga2013" else 1e-3
    carbon = meter(run, "Carbon Equivalent:Facility")
    assert carbon * 44 / 12 == pytest.approx(inventory.total["co2e"], rel=tolerance)


@pytest.mark.energyplus
def test_all_16_pollutants_reach_their_meters(tmp_path):
    units = {"water": "L/MWh", "nuclear_low": "m3/MWh"}
    rows = [f"electricity,{q},{n},{units.get(q, 'kg/MWh')}" for n, q in enumerate(POLLUTANTS, 1)]
    factors = write(tmp_path / "f.csv", "\n".join(["fuel,quantity,value,unit", *rows]))
    run = run_injected(tmp_path, models.building(models.WEEK), factors=factors)
    total = emissions(run, factors=factors).total
    for number, (pollutant, name) in enumerate(METERS.items(), 1):
        expected = pytest.approx(number * 7 * (3 * 11.4 + 18) / 1000)
        assert meter(run, f"{name.removesuffix(' Level')}:Facility") == expected
        assert total[pollutant] == expected


@pytest.mark.energyplus
def test_epjson_gives_the_same_meters_as_its_idf(tmp_path):
    idf = write(tmp_path / "in.idf", models.building(models.WEEK, models.EVERY_FUEL))
    assert energyplus(idf, tmp_path, "--convert-only") == 0
    runs = []
    for model in (idf, tmp_path / "in.epJSON"):
        inject(model, in_place=True, request_outputs=True, region="CAMX", fill_from="ap42")
        runs.append(simulate_file(model))
    for name in ("Carbon Equivalent", "CO2", "NOx", "Hg", "Source"):
        assert meter(runs[0], f"{name}:Facility") == meter(runs[1], f"{name}:Facility") > 0


@pytest.mark.energyplus
def test_the_templates_run_as_they_are_pasted(tmp_path):
    folder = ROOT / "idf_templates"
    pasted = [
        (folder / n).read_text() for n in ("ashrae189/RFCW.idf", "outputs.idf", "tariffs.idf")
    ]
    run = simulate_text(
        tmp_path, models.building(models.YEAR, models.fuels("natural_gas"), *pasted)
    )
    inventory = emissions(run, region="RFCW")
    assert meter(run, "Carbon Equivalent:Facility") * 44 / 12 == pytest.approx(
        inventory.total["co2e"], rel=1e-3
    )
    assert [tariff.cost for tariff in inventory.use.tariffs] == pytest.approx(
        [19_053, 597.8], rel=1e-3
    )
