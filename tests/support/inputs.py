"""Small input files, and the ways in which people save them."""

import csv

OFFICE = {"building": "office", "climate": "5A", "region": "RFCW"}
RATES = {"electricity": "0.10/kWh", "natural_gas": "0.04/kWh"}
KWH, MWH, POUND, MMBTU = 3.6e6, 3.6e9, 0.45359237, 1.05505585262e9


def write(path, text, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def table_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(line for line in stream if not line.startswith("#")))


def use_table(path, *rows):
    """Rows of fuel, end use and kWh."""
    lines = [f"{fuel},{end_use},{amount},kWh" for fuel, end_use, amount in rows]
    return write(path, "\n".join(["fuel,end use,amount,unit", *lines]))


def simple_pair(folder, lighting=20_000, generation=0):
    """A baseline of U = 20 MWh of electricity, and R = 60 MWh of electricity and 50 of gas."""
    plugs = ("electricity", "Interior Equipment", 20_000)
    baseline = use_table(
        folder / "baseline.csv",
        plugs,
        ("electricity", "Interior Lighting", 60_000),
        ("natural_gas", "Heating", 50_000),
    )
    proposed = use_table(
        folder / "proposed.csv",
        plugs,
        ("electricity", "Interior Lighting", lighting),
        ("natural_gas", "Heating", 10_000),
        ("electricity", "On-site generation", generation),
    )
    return {"baseline": baseline, "proposed": proposed, "rate": RATES, **OFFICE}


def as_people_save_it(text):
    """The same text, in the encodings and line ends that editors give it."""
    crlf = text.replace("\n", "\r\n")
    return {
        "bom": text.encode("utf-8-sig"),
        "utf-16": crlf.encode("utf-16"),
        "utf-16-be": ("\ufeff" + text).encode("utf-16-be"),
        "windows-1252": crlf.encode("cp1252"),
        "no last newline": text.rstrip("\n").encode(),
        "empty rows": ("\n\n" + text.replace("\n", "\n\n")).encode(),
    }
