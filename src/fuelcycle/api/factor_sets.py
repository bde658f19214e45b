"""The factor set that some settings name."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, Unpack

from ..domain.errors import InputError
from ..domain.problems import Problems
from ..factors.assemble import (
    build_factor_set,
    find_factor_source,
    is_set_name,
    split_set_and_region,
)
from ..factors.factor_set import FactorSet
from ..factors.registry import DEFAULT_SET
from ..options.commands import FactorSettings, PlaceSettings
from ..options.values import StrPath
from .documentation import lists_options
from .energy_uses import ADDITIONAL, parse_fuel_rows
from .keywords import FactorKeywords

#: The options that choose a set and a place in it. The others only change its factors.
_SET_AND_PLACE = ("factors", "region", "zip", "zip_table")


class _Request(NamedTuple):
    """Everything that decides a factor set, in a form that can be a cache's key."""

    #: A published set's name, or a factor file's path.
    name: str
    region: str | None
    #: Each fuel that is counted on another row, with that row.
    remapped: tuple[tuple[str, str], ...]
    gwp_horizon: int | None
    marginal: bool
    grid_loss: bool
    fill_from: tuple[str, ...]


@lists_options(FactorSettings, positional=("factors", "region"))
def load_factors(
    factors: StrPath = DEFAULT_SET, region: str | None = None, **options: Unpack[FactorKeywords]
) -> FactorSet:
    """Return the factors of a published set, or of a factor file, for one region.

    Example:
        >>> factors = fuelcycle.load_factors("ashrae189", "RFCW")
        >>> inventory = fuelcycle.emissions(use={"electricity": "1MWh"}, factors=factors)
        >>> round(inventory.total["co2e"])
        645

    Args:
        factors: A set's name, as `fuelcycle factors list` gives it, or a factor file.
        region: An eGRID subregion, state or province, such as RFCW.

    Keyword Args:
        {options}

    Raises:
        InputError: The set, the region or the file cannot give right factors.
    """
    return factors_of(FactorSettings.parse({"factors": factors, "region": region, **options}))


def factors_of(settings: FactorSettings) -> FactorSet:
    """Return the factor set that `settings` name, for their region or ZIP code."""
    name = settings.factors or DEFAULT_SET
    rows = parse_fuel_rows(settings.fuel)
    remapped = tuple((fuel, row) for fuel, row in rows.items() if fuel != ADDITIONAL)
    if isinstance(name, FactorSet):
        switched = settings.marginal or settings.grid_loss
        is_elsewhere = settings.region and settings.region.upper() != (name.region or "").upper()
        if remapped or switched or is_elsewhere or settings.has("zip", "gwp", "fill_from"):
            raise InputError(
                "A FactorSet has its region, GWP and rows already, so it cannot give others.",
                "Give the set's name instead, with these options.",
            )
        return name
    request = _Request(
        name=name,
        region=_region_of(settings, name),
        remapped=remapped,
        gwp_horizon=int(settings.gwp) if settings.gwp else None,
        marginal=settings.marginal,
        grid_loss=settings.grid_loss,
        fill_from=settings.fill_from,
    )
    # A file may change between calls, but the published sets do not.
    sources = [split_set_and_region(text)[0] for text in (name, *settings.fill_from)]
    if all(is_set_name(source) for source in sources):
        return _build_published(request)
    return _build(request)


def _region_of(settings: FactorSettings, set_name: str) -> str | None:
    """Return the region that the user gave, or the one of this set that their ZIP code is in."""
    if not settings.zip:
        return settings.region
    from ..factors.places.zip_codes import region_of_zip

    list_regions = find_factor_source(set_name).regions
    codes = list_regions(settings.marginal) if list_regions else ()
    return region_of_zip(settings.zip, settings.zip_table, codes, settings.region)


def _build(request: _Request) -> FactorSet:
    """Return the factor set that `request` describes, read afresh."""
    return build_factor_set(
        find_factor_source(request.name),
        request.region,
        horizon=request.gwp_horizon,
        marginal=request.marginal,
        grid_loss=request.grid_loss,
        fill_from=request.fill_from,
        remap=dict(request.remapped),
    )


_build_published = lru_cache(maxsize=256)(_build)


def attempt_factors(
    load: Callable[[], FactorSet | None], settings: PlaceSettings, problems: Problems
) -> FactorSet | None:
    """Return what `load` does, or record its error against the option that is at fault."""
    try:
        return load()
    except InputError as error:
        problems.add(_option_to_blame(settings), error)
        return None


def _option_to_blame(settings: PlaceSettings) -> str:
    """Return the option that an error in loading the factors is about, or "" if that is unclear."""
    place = {name: value for name, value in settings.given.items() if name in _SET_AND_PLACE}
    try:
        factors_of(FactorSettings(place))
    except InputError:
        if isinstance(settings.factors, str) and not is_set_name(settings.factors):
            return "factors"
        return "zip" if settings.zip and not settings.region else "region"
    return ""
