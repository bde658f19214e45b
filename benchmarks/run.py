"""Run fuelcycle beside its peers, check that the answers agree, and print the table.

    python benchmarks/run.py [FOLDER]

It needs Linux or macOS, and 3 GB. It installs this checkout and the peers under FOLDER, which also
keeps the inputs for a later run.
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
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).absolute().parent
FOLDER = Path(
    sys.argv[1] if sys.argv[1:] else tempfile.gettempdir(), "fuelcycle-benchmark"
).absolute()
PEERS = ("honeybee-energy", "idfkit", "eppy", "esoreader")
OURS, THEIRS = (FOLDER / name / "bin" / "python" for name in ("ours", "peers"))
FUELCYCLE = OURS.with_name("fuelcycle")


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
        assert child.returncode in (0, 1), command
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        runs.append(Measured(time.perf_counter() - start, megabytes, printed))
    return sorted(runs, key=lambda run: run.seconds)[repeats // 2]


def task(python, name, *arguments, calls=1, processes=0):
    """Timed inside one process, or as the whole of several `processes`."""
    run = process(python, HERE / "tasks.py", name, str(calls), *arguments, repeats=processes or 1)
    printed = json.loads(run.answer.splitlines()[-1])
    return Measured(
        run.seconds if processes else printed["seconds"], run.megabytes, printed["answer"]
    )


def in_turn(*sides, rounds=41):
    """The median of each. They take turns, so that a drift in the machine's speed falls on all."""
    runs = zip(*([side() for side in sides] for _ in range(rounds)), strict=True)
    return [sorted(own, key=lambda run: run.seconds)[rounds // 2] for own in runs]


def row(work, ours, peer, theirs, goal):
    ratio = theirs.seconds / ours.seconds
    print(f"| {work} | {ours} | {peer}: {theirs} | {ratio:,.1f}× | {goal} |", flush=True)


def agree(ours, theirs, tolerance):
    assert math.isclose(ours, theirs, abs_tol=tolerance, rel_tol=1e-9), (ours, theirs)


def same_model(ours, theirs):
    found = [task(THEIRS, "read_back", path).answer for path in (ours, theirs)]
    for pair in zip(*found, strict=True):
        agree(*pair, 0.1)


def checks():
    flags = "--baseline runs/baseline --proposed runs/proposed --building office --climate 5A "
    flags += "--region RFCW --rate electricity=0.12/kWh --rate natural_gas=0.06/kWh"
    ours, theirs = in_turn(
        lambda: process(FUELCYCLE, "check", *flags.split()),
        lambda: task(THEIRS, "honeybee_check", processes=1),
    )
    printed = json.loads(process(FUELCYCLE, "check", *flags.split(), "--json").answer)
    agree(printed["checks"]["pci"]["value"], theirs.answer, 0.0006)
    row("`check` on five SQL files, whole process", ours, "honeybee-energy", theirs, "3×")
    ours, theirs = task(OURS, "our_check", calls=51), task(THEIRS, "honeybee_check", calls=51)
    agree(ours.answer, theirs.answer, 0.0006)
    row("the same, within a process", ours, "honeybee-energy", theirs, "1×")


def review():
    without, whole = in_turn(
        lambda: task(OURS, "our_check_unreviewed", processes=1),
        lambda: task(OURS, "our_check", processes=1),
    )
    agree(without.answer, whole.answer, 0)
    return [
        ("a check without its review, and with it, whole process", without, whole, "at most 1.1×")
    ]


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
            assert len(list(pool.map(simulate, runs.glob("*/*/in.idf")))) == 14
        return Measured(time.perf_counter() - start, None, None)

    ours, theirs = in_turn(as_a_study, bare, rounds=3)
    work = "14 bare EnergyPlus runs on two cores, and the same as a study"
    return [(work, theirs, ours, "at most 1.1×")]


def injections():
    def clear():
        shutil.rmtree(FOLDER / "out", ignore_errors=True)
        (FOLDER / "out").mkdir()

    ours = process(
        FUELCYCLE, "inject", "models", "--region", "RFCW", "-o", "out", repeats=5, before=clear
    )
    theirs = task(THEIRS, "idfkit_inject", processes=3)
    same_model("out/0.idf", theirs.answer)
    row("inject into 100 IDFs of 0.5 MB, whole process", ours, "idfkit", theirs, "8×")
    ours, theirs = task(OURS, "our_inject", calls=21), task(THEIRS, "eppy_inject")
    same_model(ours.answer, theirs.answer)
    row("inject into one 1.3 MB IDF, within a process", ours, "eppy", theirs, "1,000×")


def readers():
    ours, theirs = task(OURS, "our_read", "120.eso", calls=3), task(THEIRS, "esoreader_read")
    agree(ours.answer, theirs.answer, 0)
    row("meters from a 120 MB ESO", ours, "esoreader", theirs, "8×")
    larger = task(OURS, "our_read", "1200.eso", calls=3)
    short, long = (
        task(OURS, "our_read", path, calls=101) for path in ("proposals/0.sql", "long.sql")
    )
    agree(larger.answer, ours.answer, 0)
    # So long a file is read from its tables alone, which are rounded to 0.01 GJ.
    agree(long.answer, short.answer, 5e6)
    return [
        ("an ESO of 120 MB, and of 1,200 MB", ours, larger, "at most 12×"),
        ("an SQL file's tables, with 20 million more time-series rows", short, long, "1×"),
    ]


def batches():
    def fresh():
        for journal in FOLDER.glob("*.journal*"):
            journal.unlink()

    ours = [
        process(FUELCYCLE, "batch", f"{n}.csv", "--jobs", "2", before=fresh) for n in (1000, 10_000)
    ]
    resumed = process(FUELCYCLE, "batch", "10000.csv", "--jobs", "2")
    theirs = task(THEIRS, "honeybee_loop", processes=1)
    with (FOLDER / "10000-results.csv").open(encoding="utf-8-sig") as stream:
        for result in csv.DictReader(stream):
            agree(float(result["pci"]), theirs.answer, 0.0006)
    row(
        "a batch of 1,000 checks on two cores", ours[0], "a loop over honeybee-energy", theirs, "6×"
    )
    return [
        ("a batch of 1,000 checks, and of 10,000", *ours, "at most 10×"),
        ("the 10,000, and again with every row finished", ours[1], resumed, ""),
    ]


def main():
    # Both sides are installed as a user would install them, with their bytecode.
    for python, packages in ((OURS, [f"{HERE.parent}[simulate]"]), (THEIRS, PEERS)):
        subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
        subprocess.run([python, "-m", "pip", "install", "-q", *packages], check=True)
    if not (FOLDER / "10000.csv").exists():
        subprocess.run([OURS, HERE / "inputs.py", FOLDER], check=True)
    listed = subprocess.check_output([THEIRS, "-m", "pip", "freeze"], text=True).split()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(", ".join(line for line in listed if line.partition("==")[0].replace("_", "-") in PEERS))
    print("\n| Work | fuelcycle | Peer | Faster by | Goal |\n|---|---|---|---|---|")
    checks()
    injections()
    growth = [*study(), *review(), *readers(), *batches()]
    print("\n| Work | First | Second | Time | Goal |\n|---|---|---|---|---|")
    for work, small, large, goal in growth:
        print(f"| {work} | {small} | {large} | {large.seconds / small.seconds:.2f}× | {goal} |")


if __name__ == "__main__":
    main()
