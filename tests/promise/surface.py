"""What users can rely on, read from the fuelcycle that is importable, as a user would see it.

tools/record_promise.py stores this for a release, and test_promise.py holds later code to it.
"""

import csv
import inspect
import json
import re
import shutil
from contextlib import chdir
from xml.etree import ElementTree

import click
from click.testing import CliRunner

import fuelcycle
from fuelcycle.cli.main import fuelcycle as program

#: The attributes that docs/api.md has given in any release.
ATTRIBUTES = {
    "Assessment": "verdict findings checks review points also to_dict to_frame",
    "Index": "value target passes margin bpf rf",
    "Inventory": "findings use factors total by_fuel to_dict to_frame",
    "Injection": "changed changes dropped findings output backup diff model error to_dict to_frame",
    "EnergyUse": "by_fuel hours floor_area findings to_dict to_frame",
    "FactorSet": "name region marginal to_dict to_frame",
    "Simulation": "assessment changes simulated reused folder to_dict to_frame",
    "Batch": "counts computed simulated reused output summary to_dict to_frame",
    "Finding": "code message level accepted",
    "InputError": "file line cause remedy",
}
USE = "fuel,end use,amount,unit\nelectricity,Interior Equipment,20,MWh\n"
INPUTS = {
    "baseline.csv": f"{USE}electricity,Fans,60,MWh\nnatural_gas,Heating,50,MWh\n",
    "proposed.csv": f"{USE}electricity,Fans,50,MWh\nelectricity,On-site generation,9,MWh\n",
    "model.idf": "Version, 25.2;\n",
    "hours.csv": "hour,kg/MWh\n" + "".join(f"{hour},{300 + hour}\n" for hour in range(24)),
    "list.csv": "name,project,use,region\na,examples/office.toml,,\nb,,gas=1therm,RFCW\nc,x.toml,,",
}
_TYPED = "check --baseline baseline.csv --proposed proposed.csv --building office --climate 5A"
_PRICED = f"{_TYPED} --rate electricity=0.1/kWh --rate gas=1/therm"
_RUN = "emissions examples/results/proposed --region RFCW"
COMMANDS = [
    "check examples/office.toml",
    f"{_TYPED} --region RFCW",
    f"{_PRICED} --region RFCW --offsite 1MWh:0.5",
    f"{_PRICED} --standard 90.1-2022 --prescriptive-renewables 100",
    _RUN,
    f"{_RUN} --factors aga2013 --versus baseline.csv --years 2 --start 2030 --green-power 1MWh",
    "inject model.idf --region RFCW --factors aga2013 -o out.idf",
    "factors list",
    "factors show --region RFCW",
    "factors show --region Ohio --factors ap42 --factors aga2013",
    "batch list.csv --jobs 1 -o rows.jsonl",
    "check examples/office.toml --also leed-v4.1 --also 90.1-2019",
    "standards list",
]
#: These need EnergyPlus.
SIMULATED = [
    "simulate --baseline-model box.idf --proposed-model box.idf --weather weather.epw -o runs "
    "--building office --climate 5A --region RFCW --rate electricity=0.1/kWh",
    "emissions hourly --region RFCW --hourly-factors hours.csv",
]
BOX = """Version, 25.2; Timestep, 1; Building, Box;
GlobalGeometryRules, LowerLeftCorner, Counterclockwise, Relative;
RunPeriod, Year, 1, 1, , 12, 31; Schedule:Constant, On, , 1;
Exterior:Lights, Yard, On, 500; Output:Meter, Electricity:Facility, Hourly;
"""
_TYPES = {bool: "boolean", int: "number", float: "number", str: "text", list: "list", dict: "table"}


def prepare(folder, root):
    """Put the commands' inputs in `folder`."""
    shutil.copytree(root / "examples", folder / "examples")
    for name, text in INPUTS.items():
        (folder / name).write_text(text, "utf-8")


def keys_of(value, path=""):
    """Each key's path and type. A null says only that the key is there."""
    found = {path} if value is None else {path, f"{path}: {_TYPES[type(value)]}"}
    if isinstance(value, dict):
        found = found.union(*(keys_of(item, f"{path}.{key}") for key, item in value.items()))
    elif isinstance(value, list):
        found = found.union(*(keys_of(item, f"{path}[]") for item in value))
    return found


def json_keys(folder, command):
    with chdir(folder):
        printed = CliRunner().invoke(program, [*command.split(), "--json"]).stdout
    return keys_of(json.loads(printed)) - {""}


def simulated_keys(folder, weather):
    shutil.copyfile(weather, folder / "weather.epw")
    (folder / "box.idf").write_text(BOX, "utf-8")
    first = json_keys(folder, SIMULATED[0])
    shutil.copytree(folder / "runs" / "proposed", folder / "hourly")
    return {SIMULATED[0]: first, SIMULATED[1]: json_keys(folder, SIMULATED[1])}


def flags(command=program, path="fuelcycle"):
    """Each spelling of each flag with what it takes, and each argument by its place."""
    found = {path}
    places = [item for item in command.params if isinstance(item, click.Argument)]
    found |= {f"{path} argument {place}" for place, _ in enumerate(places, start=1)}
    for option in (item for item in command.params if isinstance(item, click.Option)):
        found |= {f"{path} {flag}{'' if option.is_flag else ' VALUE'}" for flag in option.opts}
        if "Repeatable" in (option.help or ""):
            found.add(f"{path} {option.opts[0]} repeats")
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            found |= flags(command.get_command(context, name), f"{path} {name}")
    return found


def signatures():
    """Each public name, and each function's parameters with their places and defaults."""
    found = set(fuelcycle.__all__)
    for name in fuelcycle.__all__:
        if inspect.isfunction(function := getattr(fuelcycle, name)):
            for place, item in enumerate(inspect.signature(function).parameters.values()):
                where = place if item.kind is item.POSITIONAL_OR_KEYWORD else item.kind.name
                default = "" if item.default is item.empty else f" = {item.default!r}"
                found.add(f"{name}({where}: {item.name}{default})")
    return found


def keywords(candidates):
    """Those of the candidates that each function does not call unknown."""
    found = set()
    for name in ("check", "emissions", "inject", "inject_all", "load_factors", "simulate", "batch"):
        first = {"inject": ["x.idf"], "batch": ["x.csv"]}.get(name, [])
        for keyword in candidates - {"manifest"} if name == "batch" else candidates:
            try:
                getattr(fuelcycle, name)(*first, **{keyword: object()})
            except fuelcycle.InputError as error:
                if "Unknown key" not in error.cause:
                    found.add(f"{name}({keyword}=)")
    return found


def attributes(folder):
    with chdir(folder):
        assessment = fuelcycle.check("examples/office.toml")
        inventory = fuelcycle.emissions("proposed.csv", region="RFCW")
        results = [assessment, assessment.checks["pci"], inventory, inventory.use]
        results += [inventory.factors, inventory.findings[0], fuelcycle.InputError("a", "b")]
        results += [fuelcycle.inject("model.idf", region="RFCW", dry_run=True)]
        results += [fuelcycle.batch("list.csv", jobs=1)]
        results += [fuelcycle.Simulation(assessment, folder, {}, (), ())]
        found = {
            f"{kind}.{name}"
            for result, kind in zip(results, (type(r).__name__ for r in results), strict=True)
            for name in ATTRIBUTES[kind].split()
            if hasattr(result, name)
        }
        for result in (result for result in results if hasattr(result, "to_frame")):
            found |= {f"{type(result).__name__} frame: {c}" for c in result.to_frame().columns}
        for result, table in (
            *((assessment, table) for table in ("classification", "review")),
            *((inventory, table) for table in ("fuels", "scopes")),
        ):
            found |= {f"{table} frame: {column}" for column in result.to_frame(table).columns}
    return found


def batch_columns(folder):
    """With their places, since a spreadsheet's formulas read them so."""
    output = fuelcycle.batch(folder / "list.csv", jobs=1).output
    with output.open(encoding="utf-8-sig", newline="") as stream:
        return {f"{place}: {name}" for place, name in enumerate(next(csv.reader(stream)))}


def finding_codes(root):
    page = (root / "docs" / "findings.md").read_text("utf-8")
    cells = re.findall(r"(?m)^\| (`.*?) \|", page)
    return {code for cell in cells for code in re.findall("`(.*?)`", cell)}


def measures(root):
    """Arguments with their types, defaults and choices, and outputs with their types."""
    found = set()
    for path in (root / "measures").glob("*/measure.xml"):
        tree, measure = ElementTree.parse(path), path.parent.name
        found.add(f"{measure} uid {tree.findtext('uid')} class {tree.findtext('class_name')}")
        for item in (*tree.iterfind("arguments/argument"), *tree.iterfind("outputs/output")):
            name = f"{measure} {item.tag} {item.findtext('name')}"
            found.add(f"{name}: {item.findtext('type')}, default {item.findtext('default_value')}")
            found |= {f"{name} takes {choice.findtext('value')}" for choice in item.iter("choice")}
    return found


def keyword_candidates(listed):
    return {flag.replace("-", "_") for line in listed for flag in re.findall(r" --(\S+)", line)}


def read(root, folder):
    """The surface, but for what needs EnergyPlus, as sets of facts by subject."""
    prepare(folder, root)
    with chdir(folder):
        accepted = keywords(keyword_candidates(flags()))
    return {
        "names and signatures": signatures(),
        "keyword arguments": accepted,
        "attributes": attributes(folder),
        "flags": flags(),
        "batch columns": batch_columns(folder),
        "finding codes": finding_codes(root),
        "measures": measures(root),
        **{command: json_keys(folder, command) for command in COMMANDS},
    }
