"""An estimate or a guess is a range, which must hold the truth, and both ends must agree."""

from calendar import month_name
from functools import cache

import pytest
from support.boxes import APPENDIX_G, GAS, box, tariff
from support.commands import cli, codes
from support.engine import meter, simulate_text
from support.inputs import KWH, use_table, write

from fuelcycle import InputError, check, emissions, read_results

ARRAY = """Generator:PVWatts, Array, 5, {}, Standard, FixedOpenRack, 0.14, TiltAzimuth, 20, 180;
ElectricLoadCenter:Inverter:PVWatts, Inverter, 1.1, 0.96;
ElectricLoadCenter:Generators, Arrays, Array, Generator:PVWatts, 9000, On;
ElectricLoadCenter:Distribution, Solar, Arrays, Baseload, 0, , , DirectCurrentWithInverter,
  Inverter;"""
BATTERY = """Schedule:Compact, Night, , Through: 12/31, For: AllDays, Until: 5:00, 1,
  Until: 24:00, 0;
Schedule:Compact, Evening, , Through: 12/31, For: AllDays, Until: 17:00, 0, Until: 24:00, 1;
ElectricLoadCenter:Storage:Simple, Cells, On, , 0, 0.85, 0.85, 2e7, 1000, 1000, 0;
ElectricLoadCenter:Storage:Converter, Charger, On, SimpleFixed, 0.9;
ElectricLoadCenter:Distribution, Store, , Baseload, , , , AlternatingCurrentWithStorage, , Cells, ,
  TrackChargeDischargeSchedules, , Charger, 1, 0, 1000, Night, 400, Evening;"""
BUY = tariff("Power", "ElectricityPurchased:Facility", 0.1, fixed=5)
NET = tariff("Power", "ElectricityNet:Facility", 0.1, fixed=5)
BY_HOUR = """Schedule:Compact, Hours, , Through: 12/31, For: AllDays, Until: 10:00, 3,
  Until: 17:00, 1, Until: 24:00, 3;
UtilityCost:Tariff, Power, ElectricityPurchased:Facility, kWh, , , Hours;
UtilityCost:Charge:Simple, Dear, Power, peakEnergy, Annual, EnergyCharges, 0.25;
UtilityCost:Charge:Simple, Cheap, Power, offPeakEnergy, Annual, EnergyCharges, 0.04;
UtilityCost:Charge:Simple, Peak, Power, peakDemand, Annual, DemandCharges, 9;"""
FALLING = """UtilityCost:Tariff, Power, ElectricityNet:Facility, kWh;
UtilityCost:Charge:Block, Tiers, Power, totalEnergy, Annual, EnergyCharges, , , 700, 0.16,
  remaining, 0.06;"""


def sale(price):
    return tariff("Sale", "ElectricitySurplusSold:Facility", -price, group="Sale")


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    @cache
    def simulated(*objects, lights=1000):
        text = box(
            *objects,
            "Output:Meter, ElectricityNet:Facility, Monthly;",
            lights=lights,
            tariffs=(GAS,),
        )
        return simulate_text(tmp_path_factory.mktemp("box"), text)

    return simulated


@pytest.mark.energyplus
@pytest.mark.xdist_group("ranges")
@pytest.mark.parametrize(
    ("shared", "is_exact"),
    [
        ((BUY, sale(0.3)), True),
        ((BUY,), True),
        ((BY_HOUR,), False),
        ((FALLING,), False),
        ((NET, BATTERY), False),
    ],
    ids=["dear exports", "unpaid exports", "time of use", "blocks", "battery"],
)
def test_the_range_holds_what_a_run_without_the_renewables_gives(run, shared, is_exact):
    """Over the cap, the true index is that of the building with no PV, less 0.05."""
    options = {"baseline": run(*shared, lights=2000), **APPENDIX_G}
    true = check(proposed=run(*shared), **options).checks["pci"].value - 0.05
    proposed = run(*shared, ARRAY.format(4000))
    index = check(proposed=proposed, **options).checks["pci"]
    low, high = index.range or (index.value, index.value)
    assert low - 1e-4 <= true <= high + 1e-4
    assert (high - low < 5e-4) is is_exact  # The tables' rounding is always left.
    assert index.passes in (None, true <= index.target)
    settled = check(proposed=proposed, without_renewables=run(*shared), **options)
    assert settled.checks["pci"].value == pytest.approx(true, abs=1e-5)
    assert codes(settled).isdisjoint({"without-renewables", "renewables-estimated"})


@pytest.mark.energyplus
@pytest.mark.xdist_group("ranges")
def test_a_range_is_shown_and_a_small_array_keeps_its_verdict(run, tmp_path):
    flags = ["--building", "office", "--climate", "5A", "--standard", "90.1-2019"]
    flags += ["--baseline", run(BY_HOUR, lights=2000), "--report", tmp_path / "r.html"]
    wide = cli("check", *flags, "--proposed", run(BY_HOUR, ARRAY.format(4000)))
    assert (wide.exit_code, "[renewables-decide]" in wide.stdout) == (3, True)
    for text in (wide.stdout, (tmp_path / "r.html").read_text("utf-8")):
        assert ("Range" in text, " to 0." in text) == (True, True)
    small = cli("check", *flags, "--proposed", run(BY_HOUR, ARRAY.format(250)))
    assert (small.exit_code, "renewables-" in small.stdout) == (0, False)


@pytest.mark.energyplus
@pytest.mark.xdist_group("ranges")
def test_storage_is_not_a_renewable_and_its_losses_count(run):
    baseline, proposed = run(NET, BATTERY, lights=2000), run(NET, BATTERY)
    result = check(baseline=baseline, proposed=proposed, **APPENDIX_G)
    assert not [finding for finding in result.findings if "renewable" in finding.message]
    generation = result.to_dict()["proposed"]["generation"]
    assert (generation["renewable_kwh"], generation["produced_kwh"] < -100) == (0, True)
    drawn = [meter(each, "ElectricityNet:Facility") / KWH for each in (baseline, proposed)]
    bills = [0.1 * kwh + 60 + 0.04 * 8760 for kwh in drawn]
    assert result.checks["pci"].value == pytest.approx(bills[1] / bills[0], abs=1e-4)


@pytest.mark.energyplus
@pytest.mark.xdist_group("ranges")
def test_a_negative_bill_has_fewer_digits_and_exports_are_paid_once(run):
    baseline = run(NET, lights=2000)
    exporter = check(baseline=baseline, proposed=run(NET, ARRAY.format(20000)), **APPENDIX_G)
    assert (exporter.checks["pci"].amounts.proposed < 0, exporter.verdict) == (True, "pass")
    twice = check(baseline=baseline, proposed=run(NET, sale(0.1), ARRAY.format(4000)), **APPENDIX_G)
    assert (twice.verdict, "tariff-unbilled" in codes(twice)) == ("incomplete", True)


def typed(path, *rows):
    return use_table(path, *(("electricity", *row) for row in rows))


@pytest.mark.parametrize("third", [[("On-site generation", 600)], [("Fans", -500)]])
def test_a_run_that_is_not_the_one_without_renewables_is_set_aside(tmp_path, third):
    """The cap is 50, so the index is (900 - 50) / 1000."""
    made = sum(kwh for name, kwh in third if name == "On-site generation")
    used = 900 + sum(kwh for name, kwh in third if name == "Fans")
    result = check(
        baseline=typed(tmp_path / "b.csv", ("Fans", 1000)),
        proposed=typed(tmp_path / "p.csv", ("Fans", 900), ("On-site generation", 600)),
        without_renewables=typed(tmp_path / "w.csv", ("Fans", used), ("On-site generation", made)),
        rate="electricity=1/kWh",
        **APPENDIX_G,
    )
    assert (result.verdict, result.checks["pci"].value) == ("fail", pytest.approx(0.85))
    assert "without-renewables" in codes(result)
    assert "the run without renewables" in [i["what"] for i in result.to_dict()["left_out"]]


@pytest.mark.parametrize(
    ("used", "verdict"), [(500, "pass"), (505, "pass"), (600, "incomplete"), (470, "pass")]
)
def test_a_run_of_another_building_does_not_value_the_renewables(tmp_path, used, verdict):
    """The cap is 50, so the index is (500 - 50) / 1000, against 0.51."""
    result = check(
        baseline=typed(tmp_path / "b.csv", ("Fans", 1000)),
        proposed=typed(tmp_path / "p.csv", ("Fans", 500), ("On-site generation", 200)),
        without_renewables=typed(tmp_path / "w.csv", ("Fans", used)),
        rate="electricity=1/kWh",
        **APPENDIX_G,
    )
    assert (result.verdict, "without-renewables" in codes(result)) == (verdict, abs(used - 500) > 5)
    assert result.checks["pci"].value == pytest.approx(0.45, abs=0.006)


@pytest.mark.parametrize(
    ("name", "fans", "verdict"),
    [
        ("No. 2 Elevator", 20, "fail"),
        ("Car no 2 elevator", 20, "fail"),
        ("Plugs excluding elevators", 20, "pass"),
        ("Not an elevator", 20, "pass"),
        ("Non-freight elevator", 20, "incomplete"),
        ("Non-freight elevator", 40, "fail"),
    ],
)
def test_a_name_that_may_be_a_negation_is_read_both_ways(tmp_path, name, fans, verdict):
    """With the row regulated the target is 0.51, and with it unregulated, 0.755."""
    runs = {
        side: typed(tmp_path / f"{side}.csv", (f"Interior Equipment:{name}", 50), ("Fans", kwh))
        for side, kwh in (("baseline", 50), ("proposed", fans))
    }
    result = check(**runs, rate="electricity=1/kWh", **APPENDIX_G)
    assert (result.verdict, "reading-decides" in codes(result)) == (
        verdict,
        verdict == "incomplete",
    )


def test_a_finding_rounds_a_range_outward_as_the_table_does(tmp_path):
    """The index is 19.9992 / 30, or 0.66664. The target is 0.51, or (10 + 20 x 0.51) / 30.

    The second is higher by 0.16333, so the range starts at 0.50331.
    """
    lift = ("Interior Equipment:Non-freight elevator", 10)
    result = check(
        baseline=typed(tmp_path / "b.csv", lift, ("Fans", 20)),
        proposed=typed(tmp_path / "p.csv", lift, ("Fans", 9.9992)),
        rate="electricity=1/kWh",
        **APPENDIX_G,
    )
    (message,) = (each.message for each in result.findings if each.code == "reading-decides")
    assert "between 0.5033 and 0.6667" in message


def meter_csv(path, columns):
    """Monthly meters in kWh, by name."""
    rows = [",".join(["Date/Time", *(f"{name} [J](Monthly)" for name in columns)])]
    for month in range(12):
        values = (str(kwh[month] * KWH) if kwh[month] != "" else "" for kwh in columns.values())
        rows.append(",".join([month_name[month + 1], *values]))
    return write(path, "\n".join(rows))


POWER = {"Electricity:Facility": [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]}
SUMMER = [0, 0, 0, 50, 100, 200, 250, 0, 0, 0, 0, 0]


@pytest.mark.parametrize(("kwh", "verdict"), [(1000, "fail"), (1500, "incomplete"), (2000, "pass")])
def test_a_meter_that_rises_for_a_season_is_read_both_ways(tmp_path, kwh, verdict):
    """The building uses 965 kWh or, if the meter is a running total, 615. The target is 0.51."""
    result = check(
        baseline=typed(tmp_path / "b.csv", ("Cooling", kwh)),
        proposed=meter_csv(tmp_path / "m.csv", POWER | {"Propane:Facility": SUMMER}),
        rate={"electricity": "1/kWh", "propane": "1/kWh"},
        **APPENDIX_G,
    )
    assert result.checks["pci"].range == pytest.approx((615 / kwh, 965 / kwh))
    assert (result.verdict, "meter-may-be-cumulative" in codes(result)) == (verdict, True)


def test_a_second_statement_settles_whether_a_meter_is_cumulative(tmp_path):
    parts = {"Heating:Propane": [0, 0, 0, 50, 10, 200, 250, 0, 0, 0, 0, 0]}
    use = read_results(meter_csv(tmp_path / "m.csv", POWER | {"Propane:Facility": SUMMER} | parts))
    assert use.by_fuel["propane"] == pytest.approx(600 * KWH)
    assert "meter-may-be-cumulative" not in codes(use)


@pytest.mark.parametrize(
    "meter", [{"Propane:Facility": list(range(10, 130, 10))}, {"Wood:Facility": SUMMER}]
)
def test_a_meter_that_cannot_be_counted_is_not_dropped_in_silence(tmp_path, meter):
    inventory = emissions(meter_csv(tmp_path / "m.csv", POWER | meter), region="RFCW")
    (item,) = inventory.to_dict()["left_out"]
    assert (item["what"], item["harmless"]) == (f"the meter {next(iter(meter))}", False)
    assert "left-out" in codes(inventory)


def test_meters_that_stop_early_or_have_no_heading_are_refused(tmp_path):
    path = meter_csv(tmp_path / "m.csv", POWER | {"Propane:Facility": [9, 3, 7, *[""] * 9]})
    with pytest.raises(InputError, match="do not cover the same dates"):
        read_results(path)
    write(path, path.read_text().replace(",Propane:Facility [J](Monthly)", ""))
    with pytest.raises(InputError, match="more values than there are headings"):
        read_results(path)


def test_a_fuel_of_the_baseline_that_has_no_meter_in_the_proposed_run(tmp_path):
    baseline = use_table(tmp_path / "b.csv", ("electricity", "Fans", 400), ("gas", "Heating", 900))
    result = check(
        baseline=baseline,
        proposed=meter_csv(tmp_path / "m.csv", POWER),
        rate={"electricity": "1/kWh", "gas": "1/kWh"},
        **APPENDIX_G,
    )
    assert (result.verdict, "meters-missing" in codes(result)) == ("incomplete", True)


@pytest.mark.energyplus
@pytest.mark.parametrize("stamps", ["Yes, No", "No, Yes", "Yes, Yes"])
def test_each_style_of_time_stamp_gives_the_same_hours(tmp_path, stamps):
    """The lights are on until 5:00, when a kWh emits 1 kg. Later it emits nothing."""
    outputs = (
        f"OutputControl:Timestamp, {stamps}; OutputControl:Files, Yes;\n"
        "Output:Meter, Electricity:Facility, Hourly; Output:Meter, NaturalGas:Facility, Hourly;\n"
        f"{BATTERY.partition(';')[0]}; Exterior:Lights, Yard, Night, 1000;"
    )
    text = box(outputs, lights=0, period="RunPeriod, Week, 3, 1, , 3, 7;")
    folder = simulate_text(tmp_path, text)
    hours = "".join(f"{hour},{1000 * (hour < 5)}\n" for hour in range(24))
    grid = write(tmp_path / "grid.csv", f"hour,kg/MWh\n{hours}")
    for name in ("eplusmtr.csv", "eplusout.json"):
        inventory = emissions(folder / name, region="RFCW", hourly_factors=grid)
        assert inventory.by_fuel["electricity"]["co2e"] == pytest.approx(7 * 5 * 1.5), name


DIRECTIONS = "Fuel,Direction,Year,Usage (kWh)\nelectricity,Delivered,2025,440\n"
RECEIVED = "electricity,Received,2025,40\n"


@pytest.mark.parametrize(
    ("bills", "passes"),
    [
        (DIRECTIONS, True),
        (DIRECTIONS + RECEIVED, None),
        ("Year,Net electricity (kWh)\n2025,400\n", None),
        (f"{DIRECTIONS}{RECEIVED}electricity,Generated,2025,60\n", True),
        (f"{DIRECTIONS}{RECEIVED}electricity,Generated,2025,250\n", False),
    ],
    ids=["no renewables", "exports", "net meter", "small array", "large array"],
)
def test_bills_that_hide_their_generation_cannot_pass_a_cap(tmp_path, bills, passes):
    """The target is 0.51 and the cap is 50, so a net of 400 passes with up to 160 generated."""
    options = {
        "baseline": typed(tmp_path / "b.csv", ("Fans", 1000)),
        "proposed": write(tmp_path / "p.csv", bills),
        "rate": "electricity=1/kWh",
        **APPENDIX_G,
    }
    result = check(**options)
    assert result.checks["pci"].passes is passes
    assert ("generation-unknown" in codes(result)) == (passes is None)
    assert check(**options | {"standard": "90.1-2016"}).verdict == "pass"


def test_sold_recs_need_the_generation_that_bills_hide(tmp_path):
    bills = write(tmp_path / "p.csv", DIRECTIONS + RECEIVED)
    with pytest.raises(InputError, match="needs what was made and used on site"):
        emissions(bills, region="RFCW", onsite_recs="sold")
