"""From models to a verdict, with real EnergyPlus."""

import shutil
import signal
import subprocess
import sys
import time

import openstudio
import psutil
import pytest
from support import models, workflow
from support.commands import COMMAND
from support.engine import WEATHER, energyplus
from support.inputs import OFFICE, RATES, write
from support.paths import PROJECT

from fuelcycle import InputError, simulate


@pytest.fixture
def pair(tmp_path):
    text = models.building(models.WEEK, models.WEEK.replace("Week", "Again"), lights=6000)
    return {
        "baseline_model": write(
            tmp_path / "my models" / "b.idf", text.replace("Yes, Yes;", "No, No;", 1)
        ),
        "proposed_model": write(tmp_path / "my models" / "p.idf", models.building()),
        "weather": WEATHER,
        "output": tmp_path / "my runs",
        "rate": RATES,
        **OFFICE,
    }


@pytest.mark.energyplus
def test_the_models_are_unchanged_and_no_run_is_made_twice(pair):
    before = {pair[name]: pair[name].read_bytes() for name in ("baseline_model", "proposed_model")}
    first = simulate(**pair)
    assert [use.rotation for use in first.assessment.case.baselines] == [0, 90, 180, 270]
    written = {path: path.stat().st_mtime_ns for path in pair["output"].rglob("*.sql")}
    second = simulate(**pair).to_dict()
    assert (len(first.simulated), second["simulation"]["simulated"]) == (5, [])
    assert written == {path: path.stat().st_mtime_ns for path in written}
    assert before == {path: path.read_bytes() for path in before}


@pytest.mark.energyplus
def test_copies_are_readied_and_their_files_are_found(pair, tmp_path):
    schedule = write(tmp_path / "data" / "hours.csv", "1\n" * 8760)
    text = models.building(
        "Schedule:File, Filed, Number, ../data/hours.csv, 1, 0;\n",
        "Exterior:FuelEquipment, Pump, Electricity, Filed, 1000;\n",
        models.WEEK,
    )
    assert (
        energyplus(write(pair["proposed_model"], text), tmp_path / "my models", "--convert-only")
        == 0
    )
    pair["proposed_model"] = pair["proposed_model"].with_suffix(".epJSON")
    result = simulate(**pair)
    changes = " ".join(result.changes["baseline"])
    for change in (
        "wrote FuelFactors",
        "Output:SQLite",
        "removed the RunPeriod Again",
        "December 31",
        "weather run",
    ):
        assert change in changes
    kwh = 3 * 11.4 * 365 + 6570
    assert result.assessment.checks["pci"].amounts.proposed == pytest.approx(
        0.1 * (kwh + 8760), rel=1e-3
    )
    write(schedule, "0.5\n" * 8760)
    result = simulate(**pair)
    assert result.simulated == ("proposed",)
    assert result.assessment.checks["pci"].amounts.proposed == pytest.approx(
        0.1 * (kwh + 4380), rel=1e-3
    )


@pytest.mark.energyplus
def test_a_failed_run_shows_its_severe_errors(pair):
    write(pair["baseline_model"], models.building("Lights, Lost, Nowhere, On, LightingLevel, 1;"))
    with pytest.raises(InputError, match=r"(?is)b\.idf: EnergyPlus failed.*Severe.*nowhere"):
        simulate(**pair)


@pytest.mark.energyplus
@pytest.mark.parametrize(
    ("options", "version", "message"),
    [
        ({}, "9.4", "for EnergyPlus 9.4, and only 25.2"),
        ({"energyplus": sys.executable}, "25.2", "not EnergyPlus"),
        ({"climate": "9Z"}, "25.2", "Unknown climate zone"),
        ({"weather": PROJECT}, "25.2", "not a weather file"),
    ],
)
def test_what_is_wrong_is_found_before_any_run(pair, options, version, message):
    for side in ("baseline_model", "proposed_model"):
        write(pair[side], models.building().replace("25.2", version))
    with pytest.raises(InputError, match=message):
        simulate(**pair | options)
    assert not pair["output"].exists()


@pytest.mark.energyplus
@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send one process a Ctrl-C")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_engine_running(tmp_path, stop):
    command = [
        *COMMAND,
        "simulate",
        PROJECT,
        "--weather",
        WEATHER,
        "-o",
        tmp_path,
        "--jobs",
        "2",
    ]
    # A shell starts its background jobs with SIGINT ignored, which a child would inherit.
    heed = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with psutil.Popen(command, stderr=subprocess.PIPE, preexec_fn=heed) as process:
        while len(list(tmp_path.rglob("eplusout.err"))) < 2:
            assert process.poll() is None
            time.sleep(0.05)
        engines = process.children(recursive=True)
        process.send_signal(stop)
        assert process.wait(30) == 130
    assert len(engines) >= 2
    assert not any(engine.is_running() for engine in engines)


@pytest.mark.energyplus
def test_every_fault_is_found_at_once_before_any_run(pair):
    old_tariff = "UtilityCost:Tariff, Gas, Gas:Facility, kWh;"
    write(pair["proposed_model"], models.building(models.fuels("natural_gas"), old_tariff))
    short = write(pair["output"].with_name("short.epw"), WEATHER.read_text()[:90_000])
    with pytest.raises(
        InputError, match=r"(?s)3 things.*climate zone.*not a year.*no tariff for natural_gas"
    ):
        simulate(**pair | {"rate": "electricity=0.1/kWh", "weather": short, "climate": "9"})
    assert not pair["output"].exists()


@pytest.mark.energyplus
@pytest.mark.parametrize(
    ("version", "advice"),
    [("9.4", "update the models to 25.2"), ("26.1", "Install EnergyPlus 26.1.")],
)
def test_the_advice_on_a_version_fits_it(pair, version, advice):
    for side in ("baseline_model", "proposed_model"):
        write(pair[side], models.building().replace("25.2", version))
    with pytest.raises(InputError, match=advice) as raised:
        simulate(**pair)
    assert "pip" not in raised.value.remedy


@pytest.mark.energyplus
def test_openstudio_models_with_their_own_weather(tmp_path):
    paths = {}
    for side, lights in (("baseline", 10), ("proposed", 4)):
        model, paths[f"{side}_model"] = workflow.office(lights), tmp_path / f"{side}.osm"
        openstudio.model.WeatherFile.setWeatherFile(
            model, openstudio.EpwFile(openstudio.path(str(WEATHER)))
        )
        model.weatherFile().get().setString(10, "../moved/weather.epw")
        model.save(openstudio.path(str(paths[f"{side}_model"])), True)
    options = {**paths, **OFFICE, "rate": RATES, "output": tmp_path / "runs"}
    with pytest.raises(
        InputError, match=r"weather\.epw: The model's own weather file is not there"
    ):
        simulate(**options)
    shutil.copyfile(WEATHER, write(tmp_path / "baseline" / "files" / "weather.epw", ""))
    assert simulate(**options).assessment.checks["pci"].value == pytest.approx(
        (90 + 16) / (150 + 16)
    )
    assert simulate(**options).simulated == ()
