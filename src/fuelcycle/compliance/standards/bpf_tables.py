"""Tables of building performance factors: a row for each climate zone, a column for each type."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Final

from ...domain.errors import InputError
from ...domain.names import normalized_name
from ...files.published import published_rows
from ...files.sheets import read_records
from ..building import BUILDING_TYPES, parse_climate, table_type
from .standard import BpfTable


def built_in_table(name: str) -> BpfTable:
    rows: dict[str, tuple[str, Mapping[str, float]]] = {}
    for row in published_rows(f"compliance/standards/data/{name}.csv"):
        figures = {kind: float(row[kind]) for kind in BUILDING_TYPES}
        rows |= dict.fromkeys(row["zone"].split("/"), (row["zone"], figures))
    return BpfTable(rows, rows.pop("RF", ("", {}))[1], DATA / f"{name}.csv")


def read_bpf_table(path: Path) -> BpfTable:
    def column_of(heading: str) -> str | None:
        return (
            "zone" if normalized_name(heading) in ("zone", "climatezone") else table_type(heading)
        )

    rows: dict[str, tuple[str, Mapping[str, float]]] = {}
    expected = "a column named zone, and one for each building type"
    for record in read_records(
        path,
        column_of,
        lambda found: "zone" in found and len(found) > 1,
        expected,
        ["zone", *BUILDING_TYPES],
    ):
        with record.located():
            figures = {kind: record.number(kind) for kind in BUILDING_TYPES if record[kind]}
            label = record["zone"]
            is_rf = normalized_name(label) in ("rf", "renewablefraction")
            if wrong := [
                n for n in figures.values() if not (0 <= n < 1 if is_rf else 0 < n <= MOST_BPF)
            ]:
                raise InputError(
                    f"{wrong[0]:g} cannot be {'an RF' if is_rf else 'a BPF'}.",
                    "Give a fraction, such as 0.55.",
                )
            for zone in ["RF"] if is_rf else map(parse_climate, re.split(r"[/,&]| and ", label)):
                if rows.setdefault(zone, (label, figures))[1] is not figures:
                    raise InputError(f"The zone {zone} has two rows.", "Keep one.")
    return BpfTable(rows, rows.pop("RF", ("", {}))[1], path)


#: Anything higher is a percentage.
MOST_BPF: Final = 2
DATA: Final = Path(__file__).parent / "data"
