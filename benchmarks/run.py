"""Run fuelcycle beside its peers, check that the answers agree, and print the table.

    python benchmarks/run.py [FOLDER]

It needs Linux or macOS, and 5 GB. It installs this checkout and the peers under FOLDER, which also
keeps the inputs for a later run. It stops with an error if any two answers differ.
"""

import csv
import json
import math
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).absolute().parent
FOLDER = Path(
    sys.argv[1] if sys.argv[1:] else tempfile.gettempdir(), "fuelcycle-benchmark"
).absolute()
PEERS = ("honeybee-energy", "idfkit", "eppy", "esoreader", "pandas")
OURS, THEIRS = (FOLDER / name / "bin" / "python" for name in ("ours", "peers"))
FUELCYCLE = OURS.with_name("fuelcycle")
CHECK = (
    "check --building office --climate 5A --region RFCW "
    "--rate electricity=0.12/kWh --rate natural_gas=0.06/kWh"
)
#: The peer rounds its index to three places.
PCI_ROUNDING = 0.0006


@dataclass
class Measured:
    seconds: float
    megabytes: float | None
    answer: object

    def __str__(self) -> str:
        time_taken = (
            f"{self.seconds:.3g} s" if self.seconds >= 1 else f"{1000 * self.seconds:.3g} ms"
        )
        return f"{time_taken}, {self.megabytes:.0f} MB" if self.megabytes else time_taken


def process(*command, repeats=1, before=lambda: None):
    """The median wall time, and the peak resident memory of the largest process."""
    runs = []
    for _ in range(repeats):
        before()
        start = time.perf_counter()
        child = subprocess.Popen(
            command, cwd=FOLDER, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        printed = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        assert child.returncode in (0, 1, 3), command  # These are the verdicts.
        megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        runs.append(Measured(time.perf_counter() - start, megabytes, printed))
    return sorted(runs, key=lambda run: run.seconds)[repeats // 2]


def task(python, name, *arguments, calls=1, processes=0):
    """Timed inside one process, or as the whole of several `processes`."""
    run = process(python, HERE / "tasks.py", name, str(calls), *arguments, repeats=processes or 1)
    printed = json.loads(run.answer.splitlines()[-1])
    return Measured(
        run.seconds if processes else printed["seconds"], run.megabytes, printed["answer"]
    )


def in_turn(*sides, rounds=21):
    """The median of each. They take turns, so that a drift in the machine's speed falls on all."""
    runs = zip(*([side() for side in sides] for _ in range(rounds)), strict=True)
    return [sorted(own, key=lambda run: run.seconds)[rounds // 2] for own in runs]


def row(work, ours, peer, theirs, agreed):
    """Print how many times as fast as the peer fuelcycle is, and what the two agreed on."""
    ratio = theirs.seconds / ours.seconds
    shown = f"{ratio:.2f}" if ratio < 10 else f"{ratio:,.0f}"
    print(f"| {work} | {ours} | {peer}: {theirs} | {shown}× | {agreed} |", flush=True)


def agree(ours, theirs, tolerance):
    assert math.isclose(ours, theirs, abs_tol=tolerance, rel_tol=1e-9), (ours, theirs)


def same_model(ours, theirs):
    found = [task(THEIRS, "read_back", path).answer for path in (ours, theirs)]
    for pair in zip(*found, strict=True):
        agree(*pair, 0.1)


def checks():
    check = [FUELCYCLE, *f"{CHECK} --baseline runs/baseline --proposed runs/proposed".split()]
    ours, theirs = in_turn(
        lambda: process(*check), lambda: task(THEIRS, "honeybee_check", processes=1)
    )
    printed = json.loads(process(*check, "--json").answer)
    agree(printed["checks"]["pci"]["value"], theirs.answer, PCI_ROUNDING)
    row("`check` on five small SQL files", ours, "honeybee-energy", theirs, "the PCI")
    ours, theirs = task(OURS, "our_check", calls=51), task(THEIRS, "honeybee_check", calls=51)
    agree(ours.answer, theirs.answer, PCI_ROUNDING)
    row("the same, within a process", ours, "honeybee-energy", theirs, "the PCI")


def large_checks():
    flags = f"{CHECK} --baseline large/baseline --proposed large/proposed "
    flags += "--rate district_cooling=0.04/kWh --rate district_heating=0.08/kWh"
    check = [FUELCYCLE, *flags.split()]
    ours, theirs, reported, hashed = in_turn(
        lambda: process(*check),
        lambda: task(THEIRS, "honeybee_large", processes=1),
        lambda: process(*check, "--report", "large.html", "--report", "large.xlsx"),
        lambda: task(OURS, "hashes", processes=1),
    )
    printed = json.loads(process(*check, "--json").answer)
    # The peer rounds each end use, in kWh for each m2.
    agree(printed["checks"]["pci"]["proposed"], theirs.answer, 1e-5 * theirs.answer)
    row("`check` on five 400-zone SQL files", ours, "honeybee-energy", theirs, "the energy cost")

    page = (FOLDER / "large.html").read_text("utf-8")
    with zipfile.ZipFile(FOLDER / "large.xlsx") as workbook:
        cells = workbook.read("xl/sharedStrings.xml").decode()
    assert len(hashed.answer) == 5
    assert all(digest in page and digest in cells for digest in hashed.answer)
    both = Measured(ours.seconds + hashed.seconds, max(ours.megabytes, hashed.megabytes), None)
    work = "that check, with an HTML and an xlsx report"
    row(work, reported, "the check alone, then SHA-256 of the files", both, "the hashes")


def intervals():
    def emissions(path):
        run = process(FUELCYCLE, "emissions", path, "--region", "RFCW", "--json")
        run.answer = json.loads(run.answer)["total"]["site_kwh"]
        return run

    ours, theirs = in_turn(
        lambda: emissions("intervals-35040.csv"),
        lambda: task(THEIRS, "pandas_sum", "intervals-35040.csv", processes=1),
    )
    agree(ours.answer, theirs.answer, 0)
    row("`emissions` on 35,040 interval rows", ours, "pandas", theirs, "the kWh")
    (longer,) = in_turn(lambda: emissions("intervals-350400.csv"), rounds=3)
    agree(longer.answer, task(THEIRS, "pandas_sum", "intervals-350400.csv").answer, 0)
    return [("35,040 interval rows, and 350,400", ours, longer, "the kWh, with pandas")]


def study():
    """The bare runs are of the very models that the study prepared."""
    runs, engine = FOLDER / "study-runs", task(OURS, "engine").answer

    def as_a_study():
        shutil.rmtree(runs, ignore_errors=True)
        (FOLDER / "study-results.csv.journal").unlink(missing_ok=True)
        return process(FUELCYCLE, "batch", "study.csv", "--simulate", "--jobs", "2")

    def simulate(model):
        command = [engine, "-x", "-w", FOLDER / "weather.epw", model.name]
        subprocess.run(command, cwd=model.parent, check=True, capture_output=True)

    def bare():
        for old in runs.glob("*/*/eplus*"):
            old.unlink()
        start = time.perf_counter()
        with ThreadPoolExecutor(2) as pool:
            assert len(list(pool.map(simulate, runs.glob("*/*/in.idf")))) == 6
        return Measured(time.perf_counter() - start, None, None)

    ours, theirs = in_turn(as_a_study, bare, rounds=1)
    work = "six bare EnergyPlus runs on two cores, and the same as a study"
    return [(work, theirs, ours, "not compared")]


def injections():
    def clear():
        shutil.rmtree(FOLDER / "out", ignore_errors=True)
        (FOLDER / "out").mkdir()

    ours = process(
        FUELCYCLE, "inject", "models", "--region", "RFCW", "-o", "out", repeats=5, before=clear
    )
    theirs = task(THEIRS, "idfkit_inject", processes=3)
    same_model("out/0.idf", theirs.answer)
    row("`inject` into 100 IDFs of 0.5 MB", ours, "idfkit", theirs, "the model, read back")
    ours, theirs = task(OURS, "our_inject", calls=21), task(THEIRS, "eppy_inject")
    same_model(ours.answer, theirs.answer)
    work = "`inject` into one 1.3 MB IDF, within a process"
    row(work, ours, "eppy", theirs, "the model, read back")


def readers():
    ours, theirs = task(OURS, "our_read", "120.eso", calls=3), task(THEIRS, "esoreader_read")
    agree(ours.answer, theirs.answer, 0)
    row("meters from a 120 MB ESO, within a process", ours, "esoreader", theirs, "the electricity")
    larger = task(OURS, "our_read", "1200.eso", calls=3)
    short, long = (
        task(OURS, "our_read", path, calls=101) for path in ("proposals/0.sql", "long.sql")
    )
    agree(larger.answer, ours.answer, 0)
    # So long a file is read from its tables alone, which are rounded to 0.01 GJ.
    agree(long.answer, short.answer, 5e6)
    return [
        ("an ESO of 120 MB, and of 1,200 MB, within a process", ours, larger, "the electricity"),
        (
            "an SQL file, and with 20 million more values, within a process",
            short,
            long,
            "the electricity",
        ),
    ]


def batches():
    def fresh():
        for journal in FOLDER.glob("*.journal*"):
            journal.unlink()

    ours = [
        process(FUELCYCLE, "batch", f"{n}.csv", "--jobs", "2", before=fresh) for n in (200, 2000)
    ]
    resumed = process(FUELCYCLE, "batch", "2000.csv", "--jobs", "2")
    theirs = task(THEIRS, "honeybee_loop", processes=1)
    with (FOLDER / "2000-results.csv").open(encoding="utf-8-sig") as stream:
        results = list(csv.DictReader(stream))
    assert len(results) == 2000
    for result in results:
        agree(float(result["pci"]), theirs.answer, PCI_ROUNDING)
    work = "a batch of 200 checks on two cores"
    row(work, ours[0], "a loop over honeybee-energy", theirs, "the PCI")
    return [
        ("a batch of 200 checks, and of 2,000", *ours, "every PCI, with honeybee-energy"),
        ("the 2,000, and again with every row finished", ours[1], resumed, "the same"),
    ]


def main():
    # Both sides are installed as a user would install them, with their bytecode.
    os.environ.pop("PYTHONPATH", None)
    for python, packages in ((OURS, [f"{HERE.parent}[simulate]"]), (THEIRS, PEERS)):
        if not python.exists():
            subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
        subprocess.run([python, "-m", "pip", "install", "-q", *packages], check=True)
    subprocess.run([OURS, HERE / "inputs.py", FOLDER], check=True)
    listed = subprocess.check_output([THEIRS, "-m", "pip", "freeze"], text=True).split()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(", ".join(line for line in listed if line.partition("==")[0].replace("_", "-") in PEERS))
    print("\n| Work | fuelcycle | Beside | Speed | Answers agree on |\n|---|---|---|---|---|")
    checks()
    large_checks()
    growth = intervals()
    injections()
    growth += [*readers(), *batches(), *study()]
    print("\n| Work | First | Second | Time | Answers agree on |\n|---|---|---|---|---|")
    for work, small, large, agreed in growth:
        print(f"| {work} | {small} | {large} | {large.seconds / small.seconds:.2f}× | {agreed} |")


if __name__ == "__main__":
    main()
