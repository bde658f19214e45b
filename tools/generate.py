"""Write the files that follow from the code: the IDF libraries, each measure's descriptions, the
table of findings and the keyword arguments' types.
"""

from pathlib import Path

from fuelcycle import load_factors
from fuelcycle.domain.finding_codes import TOPICS
from fuelcycle.factors.registry import SETS
from fuelcycle.injection.layouts import NEWEST_VERSION
from fuelcycle.injection.library import library_text
from fuelcycle.injection.objects import InjectionPlan
from fuelcycle.measures.definitions import MEASURES
from fuelcycle.measures.install import with_readme_and_xml
from fuelcycle.options import commands

ROOT = Path(__file__).parents[1]


KEYWORDS = '''"""The public functions' keyword arguments, for type checkers.

Written by tools/generate.py from options/commands.py, where each option is declared.
"""

import os
from collections.abc import Mapping, Sequence
from typing import TypedDict

from ..factors.factor_set import FactorSet
from ..results.energy_use import EnergyUse

File = str | os.PathLike[str]
Files = File | Sequence[File]
Run = File | EnergyUse
#: One value, a list, or a mapping whose items are read as KEY=VALUE.
Texts = str | Sequence[str] | Mapping[str, str]
'''
#: For each kind of option, the type of one value and of several.
TYPES = {
    "text": ("str | float", "Texts"),
    "pair": ("str", "Texts"),
    "flag": ("bool", ""),
    "integer": ("int", ""),
    "path": ("File", "Files"),
    "standard": ("File", "Files"),
    "run": ("Run", "Run | Sequence[Run]"),
    "factors": ("File | FactorSet", "Files"),
}


def keywords_text() -> str:
    """A function's positional parameters are not among its keywords."""
    positional = {"Factor": ("factors", "region"), "Emissions": ("results",)}
    text = KEYWORDS
    for name in ("Factor", "Check", "Emissions", "Inject", "InjectAll", "Simulate", "Batch"):
        text += f"\n\nclass {name}Keywords(TypedDict, total=False):\n"
        for keyword, option in getattr(commands, f"{name}Settings").options.items():
            if keyword not in positional.get(name, ()):
                text += f"    {keyword}: {TYPES[option.kind][option.repeatable]}\n"
    return text


MARK = "<!-- The rest is written by tools/generate.py from the registry of findings. -->\n"


def findings_text() -> str:
    text = ""
    for topic, codes in TOPICS.items():
        text += f"\n### {topic}\n\n| Code | Level | Meaning | What to do |\n|---|---|---|---|\n"
        text += "".join(
            f"| `{n}` | {c.level} | {c.meaning} | {c.remedy} |\n" for n, c in codes.items()
        )
    return text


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
            InjectionPlan(load_factors(*chosen)), NEWEST_VERSION
        ).encode()
        for name, chosen in libraries.items()
    }
    files[ROOT / "src/fuelcycle/api/keywords.py"] = keywords_text().encode()
    for measure in MEASURES:
        folder = ROOT / "measures" / measure.folder
        own = {
            "measure.py": (folder / "measure.py").read_bytes(),
            "LICENSE.md": (ROOT / "LICENSE").read_bytes(),
        }
        files |= {folder / name: data for name, data in with_readme_and_xml(measure, own).items()}
    page = ROOT / "docs" / "findings.md"
    files[page] = (page.read_text("utf-8").partition(MARK)[0] + MARK + findings_text()).encode()
    return files


if __name__ == "__main__":
    for path, data in generated_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
