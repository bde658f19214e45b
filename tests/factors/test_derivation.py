"""Factors of one's own, against the publications' worked examples."""

import openpyxl
import pytest
from support.commands import cli, codes
from support.inputs import MWH, POUND, write
from support.paths import ROOT

import fuelcycle
from fuelcycle import InputError, load_factors

US_MIX = """[appendix_j.mix]
coal = 0.242
petroleum = 0.004
natural_gas = 0.373
other_gases = 0.001
nuclear = 0.204
pumped_storage = -0.001
hydroelectric = 0.072
wood = 0.003
waste = 0.004
geothermal = 0.004
solar = 0.018
wind = 0.074
"""


@pytest.fixture
def derive(tmp_path):
    """Gives a fuel's derived figure in kg/MWh, or its source factor, through the file."""

    def derived(description, **options):
        result = cli(
            "factors", "derive", write(tmp_path / "d.toml", description), "-o", tmp_path / "d.csv"
        )
        assert result.exit_code == 0, result.output

        def figure(quantity="co2e", fuel="electricity", gwp=None):
            value = (
                load_factors(tmp_path / "d.csv", gwp=gwp, **options).fuels[fuel].values[quantity]
            )
            return value if quantity == "source" else value * MWH

        return figure

    return derived


def on_both(figure, fuel="electricity"):
    return tuple(figure("co2e", fuel, gwp) for gwp in (20, 100))


@pytest.mark.parametrize(
    ("plant", "source", "co2e"),
    [
        ("coal", 3.42, (1248.45, 1151.74)),
        ("petroleum", 4.11, (1189.34, 1086.13)),
        ("natural_gas", 2.61, (625.12, 531.96)),
        ("other_gases", 2.61, (625.12, 531.96)),
        ("nuclear", 3.23, (0, 0)),
        ("pumped_storage", 2.76, (0, 0)),
        ("wood", 5.29, (905.92, 900.46)),
        ("waste", 4.88, (835.65, 830.61)),
        ("geothermal", 0, (9.59, 9.59)),
        *((plant, 0, (0, 0)) for plant in ("hydroelectric", "solar", "wind")),
    ],
)
def test_tables_j2_and_j7(derive, plant, source, co2e):
    figure = derive(f"appendix_j.mix.{plant} = 1")
    assert figure("source") == pytest.approx(source, abs=0.0051)
    assert on_both(figure) == pytest.approx(co2e, rel=2e-4, abs=0.011)


def test_the_us_grid_and_its_district_energy(derive):
    figure = derive(US_MIX)
    for fuel, source, co2e in (
        ("electricity", 2.51, (547, 488)),
        ("district_cooling", 0.60, (131, 117)),
        ("district_steam", 1.84, (466, 383)),
        ("district_hot_water", 1.73, (440, 362)),
    ):
        assert round(figure("source", fuel), 2) == source
        assert tuple(map(round, on_both(figure, fuel))) == co2e


def test_case_studies_1_and_2(derive):
    aggregator = derive('appendix_j.mix = {wind = "40%", solar = "20%", natural_gas = "40%"}')
    assert tuple(map(round, on_both(aggregator))) == (250, 213)
    grid = derive(
        "[appendix_j]\nmix = {coal = 0.3, natural_gas = 0.5, wind = 0.2}\n"
        "efficiency = {coal = 0.25, natural_gas = 0.40}\ndelivery_efficiency = 0.92"
    )
    assert tuple(map(round, on_both(grid))) == (853, 762)


@pytest.mark.parametrize(("market", "co2e"), [("Europe", (715, 602)), ("Asia", (775, 653))])
def test_case_study_3(derive, market, co2e):
    figure = derive(f'[appendix_j]\nmix.natural_gas = 1\nlng = "{market}"')
    assert tuple(map(round, on_both(figure))) == co2e


def test_case_study_4(derive):
    figure = derive("[appendix_j]\nmix.coal = 1\ncoal_shipping_km = 8000")
    assert figure(fuel="coal") - 382 == pytest.approx(14.8)
    assert figure() == pytest.approx(1248.45 * (382.21 + 14.8) / 382.21, rel=2e-4)


def test_local_district_efficiencies(derive):
    figure = derive(f"{US_MIX}[appendix_j.district]\nheating_efficiency = 0.8\nsteam_loss = 0.2")
    assert figure(fuel="district_steam") == pytest.approx(277 / 0.64)


def spso(mix, conversions, more=""):
    """Tables 37 and 39. What they do not change is the US average."""
    plants = "".join(f"plants.{name}.conversion = {value}\n" for name, value in conversions.items())
    coal = "plants.coal.extraction = 0.989\nplants.coal.processing = 0.996\n"
    return f"[aga]\nmix = {{{mix}}}\n{plants}{coal}plants.coal.transportation = 0.969\n{more}"


AVERAGE = spso(
    "coal = 0.5816, oil = 0.0007, natural_gas = 0.3072, hydro = 0.0553, "
    "biomass = 0.0175, wind = 0.0378",
    {"coal": 0.322, "oil": 0.349, "natural_gas": 0.377, "biomass": 0.59},
    """unit = "lb/MMBtu"
plants.coal.combustion = {co2 = 205.0, ch4 = 0.002, n2o = 0.003}
plants.oil.combustion = {co2 = 146.7, ch4 = 0.002, n2o = 0.003}
plants.natural_gas.combustion = {co2 = 118.8, ch4 = 0.002, n2o = 0}
plants.biomass.combustion = {co2 = 0, ch4 = 0.024, n2o = 0.005}
""",
)


def test_agas_spso_example(derive):
    figure = derive(AVERAGE)
    assert round(figure("source"), 2) == 3.22
    assert round(figure() / POUND) == 1859
    mix = "coal = 0.3599, oil = 0.0021, natural_gas = 0.6269, biomass = 0.0111"
    conversions = {"coal": 0.326, "oil": 0.301, "natural_gas": 0.354, "biomass": 0.565}
    figure = derive(spso(mix, conversions, 'rate = "non-baseload"'), marginal=True)
    assert round(figure("source"), 2) == 3.31


def test_agas_building_fuels_follow_from_their_processes(derive):
    figure = derive(AVERAGE)
    for fuel, source, pounds in (
        ("natural_gas", 1.09, 147),
        ("diesel", 1.19, 200),
        ("propane", 1.15, 172),
    ):
        assert round(figure("source", fuel), 2) == source
        assert figure("co2e", fuel) / POUND / 3.41214 == pytest.approx(pounds, abs=0.6)


@pytest.mark.parametrize(
    ("treatment", "wind", "biomass"),
    [
        ("thermodynamic", 4.11, 4.76),
        ("full-efficiency", 1 / 0.935, 4.76 * 0.244),
        ("zero-energy", 0, 4.76),
    ],
)
def test_the_three_treatments_of_renewables(derive, treatment, wind, biomass):
    figure = derive(f'[aga]\nmix = {{wind = 0.5, biomass = 0.5}}\nrenewables = "{treatment}"')
    assert figure("source") == pytest.approx((wind + biomass) / 2, abs=0.005)
    assert figure() / POUND == pytest.approx(0.5 * 14.956 * (2.888 + 0.08613 * 168.119), rel=1e-3)


def test_emiss_fuels_and_a_coal_blend(derive):
    kind = 'unit = "kg/GJ"\nco2 = {}\nso2_per_percent = {}\nsulfur_percent = {}\nnox = {}\n'
    figure = derive(
        f"[emiss.fuel_oil_2]\n{kind.format(70, 0.4, 0.25, 0.06)}"
        "reference_heating_value = 38\nheating_value = 40\n"
        f"[[emiss.coal]]\nshare = 0.75\n{kind.format(88, 0.7, 2, 0.3)}"
        f"[[emiss.coal]]\nshare = 0.25\n{kind.format(92, 0.9, 1, 0.2)}"
    )
    oil = [figure(q, "fuel_oil_2") / 3.6 for q in ("co2", "so2", "nox")]
    assert oil == pytest.approx([70, 0.4 * 0.25 * 0.95, 0.06 * 0.95])
    assert [figure(q, "coal") / 3.6 for q in ("co2", "so2", "nox")] == pytest.approx(
        [89, 1.275, 0.275]
    )


@pytest.mark.parametrize(
    ("description", "message"),
    [
        ("appendix_j.mix = {coal = 0.5}", "add up to 0.5"),
        ("appendix_j.mix = {coal = 30, wind = 70}", "as a fraction"),
        ("appendix_j.mix = {cole = 1}", "Did you mean coal"),
        ("appendix_j = {mix.coal = 1, efficiency.coal = 0}", "from 0.01 to 1"),
        ("appendix_j = {mix.coal = nan}", "not a finite number"),
        ("aga = {mix.coal = 1, plants.coal.combustion.co2 = 200}", "no unit"),
        ("title = 'x'", "needs one method"),
    ],
)
def test_bad_descriptions(tmp_path, description, message):
    result = cli(
        "factors", "derive", write(tmp_path / "d.toml", description), "-o", tmp_path / "d.csv"
    )
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (tmp_path / "d.csv").exists()


@pytest.mark.parametrize(
    ("unit", "value"),
    [("kg/MWh", 360), ("lb/MWh", 793.664), ("g/MJ", 100), ("kg/GJ", 100), ("kg/MMBtu", 105.5056)],
)
def test_a_typed_factor_file(tmp_path, unit, value):
    long = write(
        tmp_path / "long.csv", f"fuel,quantity,value,unit\nelectricity,CO2e,{value},{unit}"
    )
    book = openpyxl.Workbook()
    for row in (
        ["Our utility"],
        ["Fuel", "Unit", "CO2e", "Source"],
        ["Electricity", unit, value, 2.5],
    ):
        book.active.append(row)
    book.save(tmp_path / "wide.xlsx")
    for path in (long, tmp_path / "wide.xlsx"):
        inventory = fuelcycle.emissions(use="electricity=1MWh", factors=path)
        assert inventory.total["co2e"] == pytest.approx(360, rel=1e-6)
        assert "gwp-unstated" in codes(inventory)
    assert inventory.total["source"] == pytest.approx(2.5 * MWH)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("electricity,co2e,400,", "line 2: The co2e factor has no unit"),
        ("electricity,co2e,400,kg/MBtu", "ambiguous"),
        ("electricity,co2e,400,kg/kWh", "beyond any real fuel"),
        ("electricity,co2e,-1,kg/MWh", "negative"),
        (
            "electricity,co2e,1,kg/MWh\nElectricity,CO2e,2,kg/MWh",
            "line 3: electricity has two values",
        ),
    ],
)
def test_bad_factor_files(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        load_factors(write(tmp_path / "f.csv", f"fuel,quantity,value,unit\n{rows}"))


@pytest.mark.parametrize(
    "name", ["ashrae189", "aga2013", "ap42", "portfolio-manager2018", "egrid2023"]
)
def test_an_export_reads_back_the_same(tmp_path, name):
    cli("factors", "export", "--factors", name, "--region", "US", "-o", tmp_path / "f.csv")
    published, read = load_factors(name, "US"), load_factors(tmp_path / "f.csv")
    assert (read.gwp, list(read.fuels)) == (published.gwp, list(published.fuels))
    for fuel, factor in published.fuels.items():
        assert read.fuels[fuel].values == pytest.approx(factor.values, rel=1e-9, abs=0)
        assert read.fuels[fuel].citations().keys() == factor.citations().keys()


def test_factor_file_format_1_still_opens():
    factors = load_factors(ROOT / "tests" / "data" / "factors-format-1.csv", gwp=100)
    assert factors.fuels["electricity"].values["co2e"] * MWH == pytest.approx(213, abs=0.5)
