"""The factors and the results that some settings name."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, Unpack

from ..domain import (
    DISTRICT_CARRIERS,
    ELECTRICITY,
    NATURAL_GAS,
    InputError,
    key,
    parse_fuel,
    split_pair,
)
from ..factors import DEFAULT_SET, FactorSet, build_factor_set, find_source, is_set_name, split_fill
from ..options import CHECK, FactorOptions, LoadOptions, Settings, StrPath, Texts, settle, table_of
from ..results import EnergyUse, read_run

#: Reads one run from its files, run period and additional fuel. A batch passes one that caches.
RunReader = Callable[[Sequence[Path], str | None, str | None], EnergyUse]
_ADDITIONAL = "additional"
_CHOOSING = ("zip", "gwp", "marginal", "grid_loss", "fill_from")


def load_factors(
    factors: StrPath = DEFAULT_SET, region: str | None = None, **options: Unpack[LoadOptions]
) -> FactorSet:
    """A published set, or a factor file, for one region."""
    given = {"factors": factors, "region": region, **options}
    return factors_of(settle(given, table_of(FactorOptions)))


def read_results(path: StrPath, *, run_period: str | None = None, fuel: Texts = ()) -> EnergyUse:
    """The energy use in a result file, in a folder that holds one run, or in a use table."""
    settings = settle({"proposed": path, "run_period": run_period, "fuel": fuel}, CHECK)
    return use_at(settings["proposed"], settings)


def pairs(texts: Sequence[str], example: str, name_of: Callable[[str], str]) -> dict[str, str]:
    """Options of the form NAME=VALUE, of which each name may be given once."""
    found: dict[str, str] = {}
    for text in texts:
        left, right = split_pair(text, "=", example)
        if found.setdefault(name_of(left), right) != right:
            raise InputError(f"{left} is given twice, with different values.", "Keep one.")
    return found


def _fuel_rows(settings: Settings) -> dict[str, str]:
    def name_of(text: str) -> str:
        return _ADDITIONAL if key(text) in (_ADDITIONAL, "additionalfuel") else parse_fuel(text)

    rows = pairs(settings.get("fuel", ()), "other_1=residual_oil", name_of)
    if ELECTRICITY in rows:
        raise InputError("Electricity has no other row.", "Choose it with --region or --factors.")
    return rows


def reading_choices(settings: Settings) -> tuple[str | None, str | None]:
    """The run period, and the fuel in the old Additional Fuel column."""
    named = _fuel_rows(settings).get(_ADDITIONAL)
    additional = parse_fuel(named) if named else None
    if additional in (ELECTRICITY, NATURAL_GAS, *DISTRICT_CARRIERS):
        raise InputError(f"{additional} has a column of its own.", "Name another additional fuel.")
    return settings.get("run_period"), additional


def use_at(source: Path | EnergyUse, settings: Settings) -> EnergyUse:
    return source if isinstance(source, EnergyUse) else read_run(source, *reading_choices(settings))


def use_of(settings: Settings, path_key: str, amounts_key: str) -> EnergyUse | None:
    """A building that is given either as results or as typed amounts."""
    if path_key in settings and amounts_key in settings:
        raise InputError(f"Both {path_key} and {amounts_key} are given.", "Keep one.")
    if amounts_key in settings:
        from ..results import use_from_amounts

        return use_from_amounts(settings[amounts_key])
    return use_at(settings[path_key], settings) if path_key in settings else None


def factors_of(settings: Settings) -> FactorSet:
    name = settings.get("factors", DEFAULT_SET)
    rows = tuple((fuel, row) for fuel, row in _fuel_rows(settings).items() if fuel != _ADDITIONAL)
    if isinstance(name, FactorSet):
        if rows or any(settings.get(option) for option in ("region", *_CHOOSING)):
            raise InputError(
                "A FactorSet has its region, GWP and rows already, so it cannot give others.",
                "Give the set's name instead, with these options.",
            )
        return name
    region = settings.get("region")
    if "zip" in settings:
        from ..factors import region_of_zip

        regions = find_source(name).regions
        codes = regions(settings.get("marginal", False)) if regions else ()
        region = region_of_zip(settings["zip"], settings.get("zip_table"), codes, region)
    fills = settings.get("fill_from", ())
    # A file may change between calls, but the published sets do not.
    published = all(is_set_name(split_fill(text)[0]) for text in (name, *fills))
    return (_build if published else _build.__wrapped__)(
        name,
        region,
        rows,
        horizon=int(settings["gwp"]) if "gwp" in settings else None,
        marginal=settings.get("marginal", False),
        grid_loss=settings.get("grid_loss", False),
        fill_from=fills,
    )


@lru_cache(maxsize=256)
def _build(
    name: str, region: str | None, rows: tuple[tuple[str, str], ...], **choices: Any
) -> FactorSet:
    return build_factor_set(find_source(name), region, remap=dict(rows), **choices)
