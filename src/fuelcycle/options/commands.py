"""Every option, once. The command line, project files, manifests and the API all read this."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal, TypedDict

if TYPE_CHECKING:
    from ..factors import FactorSet
    from ..results import EnergyUse

StrPath = str | os.PathLike[str]
#: One value, a list, or a mapping whose items are read as KEY=VALUE.
Texts = str | Sequence[str] | Mapping[str, str]
Paths = StrPath | Sequence[StrPath]
#: "factors" is a set's name or a file, and "pair" is NAME=VALUE, where the value may be a file.
Kind = Literal["text", "path", "factors", "pair", "flag", "integer"]


@dataclass(frozen=True, slots=True)
class Option:
    metavar: str
    help: str
    kind: Kind = "text"
    many: bool = False
    choices: tuple[str, ...] = ()
    #: Other spellings on the command line.
    aliases: tuple[str, ...] = ()


def _flag(text: str) -> Option:
    return Option("", text, "flag")


def _many(metavar: str, text: str, kind: Kind = "text") -> Option:
    return Option(metavar, text, kind, many=True)


def _choice(text: str, *choices: str) -> Option:
    return Option("|".join(choices), text, choices=choices)


class _Place(TypedDict, total=False):
    zip: Annotated[str | int, Option("CODE", "A US ZIP code, in place of the region.")]
    zip_table: Annotated[
        StrPath, Option("FILE", "Your copy of EPA's Power Profiler table.", "path")
    ]
    grid_loss: Annotated[bool, _flag("Add grid loss to the electricity of an egrid set.")]
    fill_from: Annotated[
        Paths, _many("SET[:REGION]|FILE", "Take the factors that are missing from here.", "factors")
    ]
    fuel: Annotated[
        Texts,
        _many(
            "FUEL=ROW",
            "Count a fuel on another row, as in other_1=residual_oil, or name the Additional Fuel "
            "of old results, as in additional=propane.",
        ),
    ]


class _Basis(TypedDict, total=False):
    gwp: Annotated[int | str, _choice("The GWP horizon. Default: the set's own.", "20", "100")]
    marginal: Annotated[bool, _flag("Use non-baseload (marginal) electricity factors.")]


class LoadOptions(_Place, _Basis, total=False):
    """Those of `load_factors`."""


class _Factors(_Place, total=False):
    region: Annotated[str, Option("REGION", "An eGRID subregion, state or province, such as RFCW.")]
    factors: Annotated[
        "StrPath | FactorSet",
        Option("SET|FILE", "A factor set or a factor file. Default: ashrae189.", "factors"),
    ]


class FactorOptions(_Factors, _Basis, total=False):
    """Those of `fuelcycle factors show` and `export`."""


class _Grid(TypedDict, total=False):
    hourly_factors: Annotated[
        StrPath, Option("FILE", "Electricity's CO2e by the hour, or by month and hour.", "path")
    ]
    grid_region: Annotated[str, Option("NAME", "The region in an hourly or trajectory file.")]
    grid_column: Annotated[str, Option("NAME", "The column in it, such as aer_load_co2e.")]
    grid_year: Annotated[int, Option("YEAR", "The year in an hourly file of several.", "integer")]
    grid_unit: Annotated[str, Option("UNIT", "Its unit, such as kg/MWh, if it states none.")]


class _Counting(_Factors, total=False):
    exports: Annotated[
        str,
        _choice(
            "Net on-site generation over the year, or count purchased electricity only. "
            "Default: credit in a check, none in an inventory.",
            *("credit", "none"),
        ),
    ]
    report: Annotated[Paths, _many("FILE", "Write a report: .html, .xlsx or .json.", "path")]
    units: Annotated[str, _choice("The units shown. JSON is always SI. Default: si.", "si", "ip")]


class _Reading(TypedDict, total=False):
    use: Annotated[
        Texts, _many("FUEL=AMOUNT", "The building's energy, typed in: electricity=3331kWh.")
    ]
    run_period: Annotated[str, Option("NAME", "The run period, where results hold several.")]


class _Verdict(_Counting, total=False):
    building: Annotated[
        Texts,
        _many(
            "TYPE[=AREA]",
            "multifamily, healthcare, hotel, office, restaurant, retail, school, warehouse or "
            "other. For mixed use, give each with its area: office=300m2.",
        ),
    ]
    climate: Annotated[str | int, Option("ZONE", "The ASHRAE climate zone, 0A to 8.")]
    standard: Annotated[
        str, Option("NAME", "189.1-2020m (the default), 90.1-2016, 90.1-2019 or 90.1-2022.")
    ]
    rate: Annotated[
        Texts, _many("FUEL=PRICE/UNIT", "A flat price in place of tariffs: electricity=0.12/kWh.")
    ]
    offsite: Annotated[
        Texts,
        _many("AMOUNT:FACTOR", "Off-site renewables and their procurement factor: 50MWh:0.75."),
    ]
    regulated: Annotated[Texts, _many("GLOB", "Class this End Use:Subcategory as regulated.")]
    unregulated: Annotated[Texts, _many("GLOB", "Class it as unregulated. This wins.")]
    without_renewables: Annotated[
        "StrPath | EnergyUse",
        Option("PATH", "The proposed run without its renewables, to value them exactly.", "path"),
    ]
    prescriptive_renewables: Annotated[
        float | str,
        Option("COST", "For 90.1-2022: the prescriptive renewables' yearly value, PRE."),
    ]


class CheckOptions(_Verdict, _Reading, total=False):
    """Those of `check`."""

    baseline: Annotated[
        "StrPath | EnergyUse | Sequence[StrPath | EnergyUse]",
        _many("PATH", "A baseline run, or a folder of its rotations.", "path"),
    ]
    proposed: Annotated["StrPath | EnergyUse", Option("PATH", "The proposed run.", "path")]


class EmissionsOptions(_Counting, _Reading, _Basis, _Grid, total=False):
    """Those of `emissions`."""

    pollutants: Annotated[bool, _flag("Show every pollutant that the set has.")]
    green_power: Annotated[
        Texts,
        _many("AMOUNT[:REGION]", "Off-site green power, and where it was generated: 50MWh:ERCT."),
    ]
    onsite_recs: Annotated[
        str, _choice("Whether on-site renewables' RECs are kept (the default).", "kept", "sold")
    ]
    versus: Annotated[
        "StrPath | EnergyUse", Option("PATH", "Show the savings over this run or table.", "path")
    ]
    versus_use: Annotated[Texts, _many("FUEL=AMOUNT", "Show the savings over this energy.")]
    years: Annotated[int, Option("N", "Add up a study period of this many years.", "integer")]
    start: Annotated[int, Option("YEAR", "The study period's first year.", "integer")]
    scalars: Annotated[
        Texts,
        _many(
            "POLLUTANT=SCALARS",
            "Yearly scalars on electricity: so2=emiss1995, so2=FILE or so2=1,0.9,0.8.",
            "pair",
        ),
    ]
    trajectory: Annotated[
        StrPath, Option("FILE", "Electricity's CO2e by year, as in a Cambium annual file.", "path")
    ]


class ExportOptions(FactorOptions, total=False):
    """Those of `fuelcycle factors export`."""

    output: Annotated[StrPath, Option("PATH", "Where to write.", "path", aliases=("-o",))]
    meter_basis: Annotated[
        str, _choice("What the Carbon Equivalent meters are in. Default: carbon.", "carbon", "co2e")
    ]
    energyplus_version: Annotated[
        str, Option("VERSION", "The EnergyPlus version, where no model states it: 25.2.")
    ]


class InjectOptions(ExportOptions, _Grid, total=False):
    """Those of `inject`."""

    in_place: Annotated[bool, _flag("Replace each model, and keep a .bak copy.")]
    dry_run: Annotated[bool, _flag("Show a diff, and write nothing.")]
    keep_existing: Annotated[bool, _flag("Keep the model's factors, and add only missing fuels.")]
    request_outputs: Annotated[bool, _flag("Request the SQL, reports and meters for a check.")]
    upgrade: Annotated[bool, _flag("Raise an OSM to the version of the installed OpenStudio.")]


class InjectAllOptions(InjectOptions, total=False):
    """Those of `inject_all`."""

    manifest: Annotated[
        StrPath, Option("FILE", "A CSV or xlsx that gives each model its region and set.", "path")
    ]


class _Parallel(TypedDict, total=False):
    output: Annotated[StrPath, Option("PATH", "Where to write.", "path", aliases=("-o",))]
    jobs: Annotated[int, Option("N", "How many at a time. Default: one a core.", "integer")]


class SimulateOptions(_Verdict, _Parallel, total=False):
    """Those of `simulate`."""

    baseline_model: Annotated[
        StrPath, Option("MODEL", "The baseline IDF or epJSON.", "path", aliases=("--baseline",))
    ]
    proposed_model: Annotated[
        StrPath, Option("MODEL", "The proposed IDF or epJSON.", "path", aliases=("--proposed",))
    ]
    weather: Annotated[StrPath, Option("FILE", "The EPW weather file.", "path")]
    energyplus: Annotated[StrPath, Option("PATH", "EnergyPlus, or its folder.", "path")]


class BatchOptions(_Parallel, total=False):
    """Those of `batch`."""

    summary: Annotated[
        StrPath, Option("FILE", "The summary page. Default: the output's name, .html.", "path")
    ]
    scheduler: Annotated[str, Option("ADDRESS", "Run on this Dask scheduler's workers.")]


def table_of(*groups: type) -> dict[str, Option]:
    """The options of some of the classes above, by name."""
    return {
        name: hint.__metadata__[0]
        for group in groups
        for name, hint in group.__annotations__.items()
    }
