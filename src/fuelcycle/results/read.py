"""The way in: a path to any kind of result becomes an `EnergyUse`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from ..domain import Finding, InputError, key, unknown
from ..files import MAX_RESULT_BYTES, decode, reading
from .energy_use import YEAR_HOURS, EnergyUse
from .energyplus.database import SQLITE_MAGIC
from .energyplus.meters import REQUEST_OUTPUTS
from .energyplus.run_folders import require_success, runs_in
from .energyplus.sql import read_sql
from .energyplus.table_energy import has_energy, use_from_tables
from .energyplus.tables import ENERGY_TABLES, METER_TABLES

Format = Literal["sql", "eso", "html", "xml", "delimited", "typed"]


def format_of(path: Path) -> Format:
    """What a file is, by its content: people rename files."""
    with reading(path, MAX_RESULT_BYTES) as stream:
        head = stream.read(4096)
    text = decode(head).lstrip(' \t\r\n"')
    if head.startswith(SQLITE_MAGIC):
        return "sql"
    if text.startswith("Program Version,"):
        return "eso"
    if text.startswith(("Program Version:", "Program Version\t")):
        return "delimited"
    if "<EnergyPlusTabularReports" in text:
        return "xml"
    if "<html" in text.lower() or text.lower().startswith("<!doctype html"):
        return "html"
    suffixes = {suffix.lower() for suffix in path.suffixes}
    if suffixes & {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"}:
        return "typed"
    raise InputError(
        "This is not an EnergyPlus result, nor a table of energy use.",
        "Give eplusout.sql, .eso or .mtr, eplustbl.htm, .xml or .csv, or a CSV or xlsx use table.",
        path,
    )


def find_runs(path: Path) -> list[list[Path]]:
    """The runs that a path stands for, each as its result files from best to worst."""
    runs = runs_in(path) if path.is_dir() else [[path]]
    if not runs:
        # A run that fails on its input leaves only its logs.
        require_success(path / "eplusout.sql")
        raise InputError(
            "The folder holds no EnergyPlus result.",
            "Name a folder with an .sql, .eso, .mtr or eplustbl file, or the file itself.",
            path,
        )
    return runs


def read_run(path: Path, run_period: str | None = None, additional: str | None = None) -> EnergyUse:
    """The one run in a file or a folder. `additional` names the old Additional Fuel column."""
    runs = find_runs(path)
    if len(runs) > 1:
        names = ", ".join(str(run[0].relative_to(path)) for run in runs[:8])
        raise InputError(f"The folder holds {len(runs)} runs: {names}.", "Name one of them.", path)
    return read_best(runs[0], run_period, additional)


def read_best(files: Sequence[Path], run_period: str | None, additional: str | None) -> EnergyUse:
    """Read the best of one run's files, passing over those that lack the outputs."""
    passed_over: list[InputError] = []
    metered: EnergyUse | None = None
    for file in files:
        if metered and format_of(file) in ("eso", "sql"):
            continue
        try:
            use = _read_file(file, run_period, additional)
        except InputError as error:
            # A failed or damaged run is not excused by an older file beside it.
            if error.remedy != REQUEST_OUTPUTS and not metered:
                raise
            passed_over.append(error)
            continue
        if use.basis == "meters":
            metered = use
        # Tables add what meters lack, but only if they cover the same hours.
        elif metered is None or use.hours == metered.hours:
            return _with_choice(use, files)
    if metered is None:
        raise passed_over[0]
    return _with_choice(metered, files)


def _with_choice(use: EnergyUse, files: Sequence[Path]) -> EnergyUse:
    if use.path == files[0]:
        return use
    message = f"{use.path} is read, since {files[0].name} has fewer of the outputs that are needed."
    return replace(use, findings=(Finding("source-chosen", message), *use.findings))


def _read_file(path: Path, run_period: str | None, additional: str | None) -> EnergyUse:
    kind = format_of(path)
    try:
        if kind == "typed":
            from .bills.use_table import read_use_table

            return read_use_table(path)
        require_success(path)
        if kind == "sql":
            return read_sql(path, run_period, additional)
        if kind == "eso":
            from .energyplus.eso import read_eso

            return read_eso(path, run_period)
        return _read_tabular(path, kind, run_period, additional)
    except InputError as error:
        raise error.at(path) from None


def _read_tabular(
    path: Path, kind: Format, run_period: str | None, additional: str | None
) -> EnergyUse:
    from .energyplus.table_files import READERS

    tables = READERS[kind](path, {**ENERGY_TABLES, **METER_TABLES})
    if not has_energy(tables):
        raise InputError("The file has no EnergyPlus End Uses table.", REQUEST_OUTPUTS)
    use = use_from_tables(tables, path, additional=additional)
    if use.hours and use.hours > max(YEAR_HOURS):
        raise InputError(
            f"The tables cover {use.hours:g} hours: they add up several run periods or years.",
            REQUEST_OUTPUTS,
        )
    if run_period and use.run_period and key(run_period) != key(use.run_period):
        raise unknown(run_period, [use.run_period], "run period")
    return use
