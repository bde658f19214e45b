"""Coverage-guided fuzzing of the IDF editor or the ESO reader. It needs atheris.

python tools/fuzz.py idf -max_total_time=600 -timeout=5
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

with atheris.instrument_imports(include=["fuelcycle"]):
    from fuelcycle import InputError, load_factors
    from fuelcycle.injection.formats.idf import IdfDocument
    from fuelcycle.injection.models import EditOptions, edit_document
    from fuelcycle.injection.objects import InjectionPlan
    from fuelcycle.results.energyplus.figures.eso_energy import read_eso
    from fuelcycle.results.energyplus.figures.hourly import hourly_electricity

IDF = """Version, 9.2; ! FuelFactors, Coal;
Zone, A; FuelFactors, Gas, kg, , 1.1, S,  !- label
  52, , 0.04;  !- CO
EnvironmentalImpactFactors, 0.3;
Output:SQLite, Simple; Output:Table:SummaryReports, LEEDSummary;
Output:Meter, *, Monthly;
"""
ESO = """Program Version,EnergyPlus, Version 25.2.0
1,5,Environment Title[],Latitude[deg],Longitude[deg],Time Zone[],Elevation[m]
9,1,Electricity:Facility [J] !Hourly
10,9,Fans:Electricity [J] !Monthly [Value,Min,Day,Hour,Minute,Max,Day,Hour,Minute]
11,1,ElectricityPurchased:Facility [J] !Hourly
12,1,ElectricityNet:Facility [J] !Hourly
13,1,Gas:Facility [J] !Hourly
End of Data Dictionary
1,COLD,41.98,-87.92,-6.00,201.00
2,1,1,21,0,1,0.00,60.00,WinterDesignDay
9,5.0
1,YEAR,41.98,-87.92,-6.00,201.00
2,2,1,2,0,1,0.00,60.00,Sunday
9,100.0
11,80.0
12,70.0
13,7.0
4,2,1
10,50.0,1,1,1,1,2,1,1,1
End of Data
"""
SEEDS = {
    "idf": [
        IDF.encode(),
        IDF.replace("\n", "\r\n").encode("utf-16"),
        f"##def A[]\nZone, B;\n##enddef\nA[]\n##include x\n{IDF}".encode(),
    ],
    "eso": [ESO.encode(), ESO.replace("\n", "\r\n").encode("utf-16")],
}
#: Whole words for the fuzzer to put in, which it would be slow to spell.
WORDS = {
    "idf": [
        *IDF.replace(",", ", ").split(),
        "##if",
        "##endif",
        "##def",
        "A[]",
        "!-",
        "\r",
        "\n",
        "\x1a",
    ],
    "eso": [*ESO.splitlines(), "nan", "1e308", "-1", "!Annual", "!RunPeriod", "\n5,365\n"],
}
PLAN = InjectionPlan(load_factors(region="RFCW"))


def escaped(byte: int) -> str:
    return f"\\x{byte:02x}"


def injected(raw: bytes) -> bytes:
    document = IdfDocument(raw, "25.2")
    edit_document(document, PLAN, EditOptions(request_outputs=True))
    return document.render()


def fuzz_idf(data: bytes) -> None:
    try:
        once = injected(data)
    except InputError:
        return
    assert injected(once) == once, "a second run must change nothing"


def fuzz_eso(data: bytes) -> None:
    path = Path(scratch, "fuzz.eso")
    path.write_bytes(data)
    try:
        use = read_eso(path, None)
        assert all(abs(joules) < float("inf") for joules in use.by_fuel.values())
        hourly_electricity(use, "none")
    except InputError:
        return


if __name__ == "__main__":
    target, *flags = sys.argv[1:]
    with TemporaryDirectory() as scratch:
        corpus = Path(scratch, "corpus")
        corpus.mkdir()
        for number, seed in enumerate(SEEDS[target]):
            (corpus / str(number)).write_bytes(seed)
        words = (f'"{"".join(map(escaped, word.encode()[:60]))}"\n' for word in WORDS[target])
        Path(scratch, "words").write_text("".join(words))
        flags.append(f"-dict={scratch}/words")
        fuzz = {"idf": fuzz_idf, "eso": fuzz_eso}[target]
        atheris.Setup([sys.argv[0], str(corpus), *flags], fuzz)
        atheris.Fuzz()
