"""Reading a pair in every way, and holding what the product says against the oracle's answers."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from fuelcycle import InputError, check
from support.pairs.drawing import draw_pair
from support.pairs.flaws import REPLACED_UNIT
from support.pairs.oracle import STANDARDS
from support.pairs.tally import Tally

FOLDER, SQL, JSON = ".", "eplusout.sql", "eplusout.json"
TABLE_FILES = ("eplustbl.htm", "eplustbl.xml", "eplustbl.csv", "eplustbl.tab")
METER_FILES = ("eplusout.eso", "eplusout.mtr", "eplusmtr.csv")
#: The last, of fixed width, is a format that the product does not claim to read.
FILES = (SQL, JSON, *TABLE_FILES, *METER_FILES, "eplustbl.txt")
#: The files that tell how many days a run has, where its monthly meters do not.
_SHOW_DAYS = frozenset(["eplusout.eio", "eplusout.mtr", "eplusout.eso"])
#: How far a figure that is given as exact may be from the truth, and a range's end.
EXACT, RANGE_END = 1e-4, 1e-6


@dataclass(frozen=True)
class Reading:
    """One way to give a pair's runs: a file in its folder, a lone file, or the folder itself."""

    file: str
    lone: bool
    #: The files that the product can see in each run.
    visible: frozenset[str]
    paths: dict[str, Path]

    @cached_property
    def has_meters(self) -> bool:
        """Return whether the file holds meters, or any file of the folder does."""
        path = self.paths["proposed"]
        files = path.iterdir() if self.file == FOLDER else [path]
        meter_files = [file for file in files if file.name in (SQL, JSON, *METER_FILES)]
        return any(b"Electricity:Facility" in file.read_bytes() for file in meter_files)

    def __str__(self) -> str:
        """Return how a fault's line names it."""
        if self.file == FOLDER:
            return "the folder"
        return f"{self.file} {'alone' if self.lone else 'in its folder'}"


def judge(answers: dict, folder: Path) -> Tally:
    """Return the faults and the counts of one pair, whose runs are in that folder."""
    tally = Tally.of_pair(answers)
    runs = ["baseline", "proposed", *["without"] * answers["has_third_run"]]
    with TemporaryDirectory() as scratch:
        for reading in _readings(folder, runs, Path(scratch)):
            for question in _questions(answers, reading):
                for third_run in [False, True][: len(runs) - 1]:
                    _ask(answers, reading, question, third_run, tally)
    return tally


def _readings(folder: Path, runs: list[str], scratch: Path) -> Iterator[Reading]:
    """Yield the folders, and then each result file: in its folder, and copied to an empty one."""
    written = frozenset(file.name for file in (folder / "proposed").iterdir())
    yield Reading(FOLDER, False, written, {run: folder / run for run in runs})
    for name in FILES:
        if not all((folder / run / name).exists() for run in runs):
            continue
        yield Reading(name, False, written, {run: folder / run / name for run in runs})
        copies = {run: scratch / name / run / name for run in runs}
        for run, copy in copies.items():
            copy.parent.mkdir(parents=True)
            shutil.copy(folder / run / name, copy)
        yield Reading(name, True, frozenset([name]), copies)


def _table_files(outputs: dict) -> set[str]:
    """Return the names of the files that would hold a pair's tables."""
    if outputs["reports"] == "none":
        return set()
    return {*TABLE_FILES, *[SQL] * outputs["sql_has_tables"], *[JSON] * outputs["json_has_tables"]}


def _has_tables(answers: dict, reading: Reading) -> bool:
    """Return whether the file that is named has tables, or any in the folder that is named."""
    named = reading.visible if reading.file == FOLDER else {reading.file}
    return bool(_table_files(answers["outputs"]) & named)


def _questions(answers: dict, reading: Reading) -> list[dict]:
    """Return every question for a folder. A file gets the pair's own, or that at flat rates."""
    own, flat = answers["questions"][:2]
    if reading.file == FOLDER:
        return answers["questions"]
    if not _has_tables(answers, reading) or answers["outputs"]["reports"] == "energy":
        return [flat]
    # A flawed tariff would hide what a lone file's rounding or generation does.
    return [own, flat] if reading.lone and (answers["flaws"] or answers["coarse"]) else [own]


def _ask(answers: dict, reading: Reading, question: dict, third_run: bool, tally: Tally) -> None:
    """Put one question to the product, and add what it says of each index to the tally."""
    options, paths = question["options"], reading.paths
    runs = {"baseline": paths["baseline"], "proposed": paths["proposed"]}
    if third_run:
        runs["without_renewables"] = paths["without"]
    where = f"seed {answers['seed']}, {reading}{', third run given' * third_run}"
    try:
        result = check(**runs, **options).to_dict()
    except InputError as error:
        refused = {"passes": None, "value": None, "blocked_by": ["refused"]}
        result = {"checks": dict.fromkeys(STANDARDS[options["standard"]], refused), "findings": []}
        where += f" ({' '.join(error.cause.split())[:200]})"
    except Exception as error:  # A crash is a fault like any other, and the search goes on.
        tally.faults.append(f"{where}: a crash, {error!r}; {options}")
        return
    tally.checks += 1
    if not answers["whole_year"]:
        where += ", not one year"
    codes = sorted({finding["code"] for finding in result["findings"]})
    for key, (metric, _, cap) in STANDARDS[options["standard"]].items():
        given = result["checks"][key]
        tariffs = question["by_tariff"] if metric == "cost" else []
        flaws = [flaw for fuel, flaw in answers["flaws"].items() if fuel in tariffs]
        estimated = answers["has_third_run"] and not third_run and cap is not None
        truth = question["truth"][key]
        group = _group(answers, reading, tariffs, estimated)
        if group and cap == 0 and 0 < truth["value"] - truth["target"] <= truth["renewables"]:
            group = "LEED, where its rule for renewables would decide"
        if group:
            tally.count_sound(group, given, reading.file == FOLDER, f"{where}, {key}; {options}")
        tally.verdicts += given["passes"] is not None

        fault = _fault(given, (result.get("points") or {}).get(key), truth, sound=bool(group))
        if not fault:
            continue
        if limit := _known_limit(answers, reading, flaws, codes):
            tally.limits[limit].append(answers["seed"])
        else:
            tally.faults.append(f"{where}, {key}: {fault}; flaws {flaws}; {codes}; {options}")


def _fault(given: dict, points: int | None, truth: dict, sound: bool) -> str | None:
    """Return what is wrong with one index and its points, if anything is."""
    passes, value, limits = given["passes"], given["value"], given.get("range")
    figures = (
        f"true {truth['value']:.6f} against {truth['target']:.6f}, "
        f"given {value} in {limits} against {given.get('target')}"
    )
    if passes not in (None, truth["value"] <= truth["target"]):
        return f"a false {'PASS' if passes else 'FAIL'}, {figures}"
    if points not in (None, truth["points"]):
        return f"{points} points and not {truth['points']}, {figures}"
    # The figures of an unsound run that is held back claim nothing.
    if value is None or (passes is None and not (limits and sound)):
        return None
    # Nor do those that are held back because a meter, which the finding names, is not counted.
    if passes is None and "left-out" in given["blocked_by"]:
        return None
    # A range is widened by any doubt about the target, so it must hold the true margin too.
    values = (truth["value"], truth["value"] - truth["target"] + given["target"])
    if not limits:
        wrong = abs(value - values[0]) > EXACT or abs(given["target"] - truth["target"]) > EXACT
        return f"a wrong figure, {figures}" if wrong else None
    if min(values) < limits[0] - RANGE_END or max(values) > limits[1] + RANGE_END:
        return f"a range that misses, {figures}"
    return None


def _group(answers: dict, reading: Reading, tariffs: list[str], estimated: bool) -> str | None:
    """Return the group in which a sound index is counted, or None if no verdict is owed.

    `tariffs` names the fuels whose tariffs the index rests on.
    """
    outputs, has_tables = answers["outputs"], _has_tables(answers, reading)
    if not answers["whole_year"] or any(fuel in answers["flaws"] for fuel in tariffs):
        return None
    if tariffs and (not has_tables or outputs["reports"] == "energy"):
        return None
    if not has_tables:
        return "meters alone" if outputs["meters"] == "all" and reading.has_meters else None
    if any(fuel in answers["unprovable"] for fuel in tariffs):
        return "a cost that no result can prove"
    if estimated:
        return "renewables left to an estimate"
    if answers["coarse"] and not (outputs["meters"] == "all" and reading.has_meters):
        return "left to coarse tables"
    return "no estimate, or given the third run"


def _known_limit(answers: dict, reading: Reading, flaws: list[str], codes: list[str]) -> str | None:
    """Return the known limit that a wrong result falls under: its files cannot show the fault."""
    outputs = answers["outputs"]
    if flaws and outputs["reports"] == "costs" and "tariff-unchecked" in codes:
        return "an unsound tariff, with no Tariff Report"
    if not answers["whole_year"] and reading.lone and "tariff-unchecked" in codes:
        return "the bills of two years, in a lone table file with no Tariff Report"
    if flaws == [REPLACED_UNIT] and reading.lone and reading.file != SQL:
        return "a unit replaced by kWh, in a lone table file"
    if not answers["whole_year"] and "year-assumed" in codes and not reading.visible & _SHOW_DAYS:
        return "a run that is days short, in a monthly CSV or JSON with no .eio, .mtr or .eso file"
    if "name-unchecked" in codes and reading.lone and _has_cut_exterior_name(answers):
        return "an exterior load's name cut at a bracket, in a lone SQL file that lists no meters"
    shows_fuels = reading.visible & {"eplusout.mtd", *_table_files(outputs)}
    if outputs["unmetered"] and not shows_fuels:
        return "a fuel with no meter in either run, and no .mtd file"
    return None


def _has_cut_exterior_name(answers: dict) -> bool:
    """Return whether an exterior load of the baseline has its class inside square brackets."""
    loads = draw_pair(answers["seed"]).baseline.loads
    return any(
        load.kind.startswith("Exterior") and "[exempt]" in load.subcategory for load in loads
    )
