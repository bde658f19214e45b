"""Real files from other projects, and the figures listed with them."""

import json
import re
import shlex
import shutil
from dataclasses import replace

import pytest
from support.commands import cli_json, codes
from support.engine import energyplus
from support.inputs import KWH, OFFICE, table_rows
from support.paths import RUNS, SHARED

import fuelcycle
from fuelcycle import InputError, read_results
from fuelcycle.compliance.building import TableCell
from fuelcycle.compliance.index import Index, complies
from fuelcycle.compliance.ledger import Account
from fuelcycle.factors.grids.hourly import read_hourly_factors
from fuelcycle.factors.grids.sheet import GridChoice

pytestmark = pytest.mark.corpus
CORPUS = SHARED / "corpus"
MANIFEST = table_rows(CORPUS / "MANIFEST.csv") if CORPUS.is_dir() else []
OUTPUTS = {
    row["file"].removeprefix("outputs/"): row for row in MANIFEST if "outputs/" in row["file"]
}
MODELS = [row["file"].removeprefix("models/") for row in MANIFEST if "models/" in row["file"]]
ROTATIONS = [RUNS / f"office_baseline_{angle:03}" for angle in (0, 90, 180, 270)]


@pytest.mark.parametrize("number", range(6))
def test_the_expected_checks(number):
    case = json.loads((RUNS / "expected.json").read_text())[number]
    runs = [word for name in case["baseline"] for word in ("--baseline", RUNS / name)]
    result = cli_json(
        "check", *runs, "--proposed", RUNS / case["proposed"], *shlex.split(case["options"])
    )
    for name in ("pci", "zcef"):
        for field, expected in case[name].items():
            tolerance = {"abs": 0.0005} if field in ("value", "target") else {"rel": 0.0005}
            assert result["checks"][name][field] == pytest.approx(expected, **tolerance)


def test_standard_90_1_on_the_offices():
    rates = {"electricity": "0.12/kWh", "natural_gas": "0.06/kWh"}
    options = {"standard": "90.1-2019", "rate": rates, **OFFICE}
    pci = fuelcycle.check(baseline=ROTATIONS, proposed=RUNS / "office_proposed", **options).checks[
        "pci"
    ]
    assert (round(pci.value, 3), round(pci.target, 3)) == (0.683, 0.664)


def test_the_published_90_1_cases():
    rows = table_rows(SHARED / "data" / "pci_90.1-2019_cases.csv")
    assert len(rows) == 9
    for row in rows:
        n = {name: float(text) for name, text in row.items() if re.fullmatch(r"[\d.]+", text)}
        if "bbp" not in n:
            assert complies(n["pci"], n["pci_t"]) == (row["expected"] == "pass")
            continue
        # Where a case gives only the target, a wholly regulated baseline makes it the BPF.
        cell = TableCell("", "", "", 1.0, n.get("bpf", n.get("pci_t", 1.0)), None)
        proposed = n.get("pbp", 0.0)
        saved = n.get("pbp_nre", proposed) - proposed
        amounts = Account(n.get("bbuec", 0.0), n.get("bbrec", n["bbp"]), proposed, saved)
        index = Index("PCI", "", "cost", (cell,), amounts, renewables_cap=0.05)
        uncapped = replace(index, renewables_cap=None)
        assert uncapped.value == pytest.approx(n.get("pci", 0.0), abs=0.0005)
        assert index.target == pytest.approx(n.get("pci_t", 1.0))
        assert index.passes == (row["expected"] != "fail")
        assert (index.excess_renewables == 0) == (row["case"] not in ("rct_1-5-a", "rct_1-5-b"))


@pytest.mark.parametrize("file", ["eplusout.sql", "eplusout.eso"])
class TestTheListedRuns:
    @pytest.mark.parametrize(
        ("run", "electricity", "gas"),
        [
            ("office_baseline_000", 236.512, 80.672),
            *(
                (f"office_proposed{kind}", 145.907, 89.728)
                for kind in ("", "_ip_units", "_no_tables", "_pv")
            ),
        ],
    )
    def test_energy(self, file, run, electricity, gas):
        used = read_results(RUNS / run / file).by_fuel
        assert used == pytest.approx(
            {"electricity": electricity * 1e9, "natural_gas": gas * 1e9}, abs=6e6
        )

    def test_rotations_agree_with_their_meters(self, file):
        for run in ROTATIONS:
            metered = read_results(run / "eplusout.eso").by_fuel
            assert read_results(run / file).by_fuel == pytest.approx(metered, abs=6e6)

    def test_pv(self, file):
        made = read_results(RUNS / "office_proposed_pv" / file).generation
        assert (made.bought, made.sold) == pytest.approx((75.180e9, 43.157e9), abs=6e6)

    def test_no_tables_means_no_tariff(self, file):
        assert read_results(RUNS / "office_proposed_no_tables" / file).tariffs == ()

    def test_every_fuel(self, file):
        run = RUNS / "office_every_fuel" / file
        result = fuelcycle.check(baseline=run, proposed=RUNS / "office_proposed", **OFFICE)
        assert len(result.case.energy) == 12
        assert result.checks["zcef"].amounts.baseline == pytest.approx(35405.9 + 32826.9, rel=5e-4)
        lifts = [row.regulated for row in result.case.rows if "elevator" in row.subcategory.lower()]
        assert lifts == [True] or (not lifts and "no-subcategories" in codes(result))

    @pytest.mark.parametrize(
        ("run", "cause"),
        [
            ("january", "744 hours"),
            ("design_days", "design days"),
            ("two_run_periods", "2 weather run periods"),
        ],
    )
    def test_refusals(self, file, run, cause):
        with pytest.raises(InputError, match=cause):
            fuelcycle.check(baseline=ROTATIONS, proposed=RUNS / f"office_{run}" / file, **OFFICE)

    def test_a_named_period(self, file):
        use = read_results(RUNS / "office_two_run_periods" / file, run_period="annual")
        assert (use.hours, use.by_fuel["electricity"]) == pytest.approx((8760, 236.512e9), rel=1e-4)


REFUSED = {
    "v6.0_eppy": "no energy meters",
    "v8.9_archetypal": "2 weather run periods",
    "v23.2_frads": "design days",
    "no_tabular_no_meters": "no energy meters",
    "runperiod_meters_no_tabular": "meters have no values",
    "v9.6_eprun_2dd_plus_annual_hourly.mtr": "no facility meter",
    "run_stopped": "no energy meters|failed",
    "cut_off_day47": "cut off",
    "no_meters.eso": "no energy meters",
    "v26.1_idfkit": "no energy meters|no facility meter",
}


def cause_for(name, causes):
    return next((cause for part, cause in causes.items() if part in name), None)


def meter_total(path, name):
    """A plain reading of an ESO or MTR: one frequency of one meter, in the last environment."""
    text = path.read_text(errors="replace")
    listed = re.search(rf"(?m)^(\d+),\d+,{name} \[J\]", text)
    last = text[text.rindex("\n1,") :]
    return sum(map(float, re.findall(rf"(?m)^{listed[1]},([-\d.Ee+]+)", last)))


def html_total(path):
    """The kWh in the row Total End Uses, whose last cell is water."""
    text = path.read_text(errors="replace")
    row = text[text.index("Total End Uses") :].partition("</tr>")[0]
    total = sum(map(float, re.findall(r">\s*([\d.]+)\s*<", row)[:-1]))
    return total if "kWh" in path.name else total * 1e9 / KWH


@pytest.mark.parametrize("name", OUTPUTS)
def test_every_output(name):
    path = CORPUS / "outputs" / name
    if cause := cause_for(name, REFUSED):
        with pytest.raises(InputError, match=cause):
            read_results(path)
        return
    use = read_results(path)
    kwh = {fuel: joules / KWH for fuel, joules in use.by_fuel.items()}
    listed = OUTPUTS.get(path.with_suffix(".sql").name, {}).get("kwh")
    if listed:
        expected = {fuel: float(n) for fuel, n in (pair.split("=") for pair in listed.split())}
        if use.basis == "meters":
            expected = {fuel: amount for fuel, amount in expected.items() if fuel in kwh}
        assert kwh == pytest.approx(expected, abs=1.5)
    if path.suffix in (".eso", ".mtr"):
        assert use.by_fuel["electricity"] == pytest.approx(
            meter_total(path, "Electricity:Facility")
        )
        if path.with_suffix(".htm").exists():
            tabled = read_results(path.with_suffix(".htm"))
            assert kwh == pytest.approx({f: tabled.by_fuel[f] / KWH for f in kwh}, abs=1.5)
            assert use.hours == tabled.hours
    if path.suffix == ".htm":
        assert sum(kwh.values()) == pytest.approx(html_total(path), rel=1e-9)
    assert listed or path.suffix != ".sql"
    if use.basis == "tables" and name.startswith("v9.2"):
        assert "steam-in-district-heating" in codes(use)


NOT_INJECTED = {"v7.2": "older than 8.0", "vNA": "Macros decide", "os2.0": "--upgrade"}
REPLACED = re.compile(
    rb"(?ims)^[ \t]*(OS:)?(FuelFactors|(Output:)?EnvironmentalImpactFactors),"
    rb"(?:![^\n]*+|[^;!])*+;[^\r\n]*"
)


@pytest.mark.parametrize("name", MODELS)
def test_every_model(name, tmp_path):
    model, output = CORPUS / "models" / name, tmp_path / name
    if cause := cause_for(name, NOT_INJECTED):
        with pytest.raises(InputError, match=cause):
            fuelcycle.inject(model, region="RFCW", output=output, energyplus_version="8.0")
        return
    fuelcycle.inject(model, region="RFCW", output=output)
    before, after = model.read_bytes(), output.read_bytes()
    if name.endswith("epJSON"):
        old, new = json.loads(before), json.loads(after)
        assert list(new)[: len(old)] == list(old)
        assert len(new["FuelFactors"]) == 10
        assert all(new[kind] == old[kind] for kind in old if "Factors" not in kind)
    else:
        assert len(re.findall(rb"(?m)^\s*(OS:)?FuelFactors,", after)) == 10
        assert REPLACED.sub(b"", after).rstrip() == REPLACED.sub(b"", before).rstrip()
    assert not fuelcycle.inject(output, region="RFCW", in_place=True).changed


@pytest.mark.energyplus
@pytest.mark.parametrize("name", [name for name in MODELS if name.startswith("v25.2")])
def test_an_injected_model_has_no_new_severe_error(name, tmp_path):
    def severe(model):
        run = tmp_path / model.stem
        status = energyplus(model, run, "--design-day")
        lines = (run / "eplusout.err").read_text(errors="replace").splitlines()
        return status, {line for line in lines if "** Severe" in line}

    original = tmp_path / f"original.{name.rpartition('.')[2]}"
    shutil.copyfile(CORPUS / "models" / name, original)
    injected = original.with_stem("injected")
    fuelcycle.inject(original, region="RFCW", output=injected, request_outputs=True)
    status, errors = severe(injected)
    if status or errors:
        old_status, old_errors = severe(original)
        assert status == old_status
        assert errors <= old_errors


@pytest.mark.parametrize(
    ("name", "options", "first", "last"),
    [
        ("LRMER_MidCase_15_CAMXc.csv", {"unit": "kg/MWh"}, 163.6, None),
        ("RESNET_2021_CO2e_GEAdata.csv.gz", {"region": "camxc"}, 176.2292103, 161.4149319),
        ("Cambium24_MidCase_hourly_CAISO_2040.csv.gz", {"column": "lrmer_co2e"}, 100.9, None),
        (
            "Cambium22_MidCase_tod_gea.csv.gz",
            {"region": "AZNMc", "year": 2024, "column": "aer_load_co2e"},
            396.4,
            None,
        ),
    ],
)
def test_cambium_files_as_they_are(name, options, first, last):
    rates = read_hourly_factors(SHARED / "data" / "cambium" / name, GridChoice(**options)).rates
    assert rates[1, 1, 0] * 3.6e9 == pytest.approx(first)
    assert last is None or rates[12, 31, 23] * 3.6e9 == pytest.approx(last)


def test_a_cambium_trajectory():
    path = SHARED / "data" / "cambium" / "Cambium22_MidCase_annual_gea.csv"
    grid = {"trajectory": path, "grid_region": "AZNMc", "grid_column": "aer_load_co2e"}
    inventory = fuelcycle.emissions(
        use="electricity=1MWh", region="AZNM", years=3, start=2024, **grid
    )
    assert inventory.lifetime.total["co2e"] == pytest.approx(1.5 * (295.0 + 244.4))


def test_the_power_profiler_table():
    table = SHARED / "data" / "power_profiler_zip.csv"
    assert fuelcycle.load_factors(zip="60601", zip_table=table).region == "RFCW"
