"""Write the files that follow from the code: the IDF libraries, and each measure.xml."""

from pathlib import Path

from fuelcycle import load_factors
from fuelcycle.factors.registry import SETS
from fuelcycle.injection.layouts import NEWEST
from fuelcycle.injection.library import library_text
from fuelcycle.injection.objects import Plan
from fuelcycle.measures.install import MEASURES
from fuelcycle.measures.measure_xml import measure_xml

ROOT = Path(__file__).parents[1]


def generated_files() -> dict[Path, bytes]:
    """Each library is what `fuelcycle factors export -o NAME.idf` writes."""
    regions = SETS["ashrae189"].regions
    libraries = {f"ashrae189/{region}": ("ashrae189", region) for region in regions(False)}
    national = (
        "ffc-egrid2023",
        "egrid2023",
        "aga2013",
        "portfolio-manager2018",
        "ap42",
        "emiss1995",
    )
    libraries |= {f"us-average/{name}": (name, "US") for name in national}
    files = {
        ROOT / "idf_templates" / f"{name}.idf": library_text(
            Plan(load_factors(*chosen)), NEWEST
        ).encode()
        for name, chosen in libraries.items()
    }
    for measure in MEASURES:
        folder = ROOT / "measures" / measure.folder
        script = {"measure.py": (folder / "measure.py").read_bytes()}
        files[folder / "measure.xml"] = measure_xml(measure, script)
    return files


if __name__ == "__main__":
    for path, data in generated_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
