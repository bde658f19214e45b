"""The factor set that some settings name."""

from functools import lru_cache
from typing import TYPE_CHECKING, Unpack

from ..domain.errors import InputError
from ..factors.assemble import build_factor_set, find_source, is_set_name, split_fill
from ..factors.factor_set import FactorSet
from ..factors.registry import DEFAULT_SET
from ..options.commands import FactorSettings, PlaceSettings
from ..options.values import StrPath
from .energy_uses import ADDITIONAL, fuel_rows

if TYPE_CHECKING:
    from .keywords import FactorKeywords


def load_factors(
    factors: StrPath = DEFAULT_SET, region: str | None = None, **options: "Unpack[FactorKeywords]"
) -> FactorSet:
    """A published set, or a factor file, for one region."""
    return factors_of(FactorSettings.parse({"factors": factors, "region": region, **options}))


def factors_of(settings: FactorSettings) -> FactorSet:
    name, region = settings.factors or DEFAULT_SET, settings.region
    rows = tuple(item for item in fuel_rows(settings.fuel).items() if item[0] != ADDITIONAL)
    if isinstance(name, FactorSet):
        switched = settings.marginal or settings.grid_loss
        if rows or switched or settings.has("region", "zip", "gwp", "fill_from"):
            raise InputError(
                "A FactorSet has its region, GWP and rows already, so it cannot give others.",
                "Give the set's name instead, with these options.",
            )
        return name
    if settings.zip:
        from ..factors.places.zip_codes import region_of_zip

        regions = find_source(name).regions
        codes = regions(settings.marginal) if regions else ()
        region = region_of_zip(settings.zip, settings.zip_table, codes, region)
    # A file may change between calls, but the published sets do not.
    published = all(is_set_name(split_fill(text)[0]) for text in (name, *settings.fill_from))
    horizon = int(settings.gwp) if settings.gwp else None
    return (_build if published else _build.__wrapped__)(
        name, region, rows, horizon, settings.marginal, settings.grid_loss, settings.fill_from
    )


@lru_cache(maxsize=256)
def _build(
    name: str,
    region: str | None,
    rows: tuple[tuple[str, str], ...],
    horizon: int | None,
    marginal: bool,
    grid_loss: bool,
    fill_from: tuple[str, ...],
) -> FactorSet:
    return build_factor_set(
        find_source(name),
        region,
        horizon=horizon,
        marginal=marginal,
        grid_loss=grid_loss,
        fill_from=fill_from,
        remap=dict(rows),
    )


def factor_option(settings: PlaceSettings) -> str:
    """The option that an error in loading the factors is most likely about."""
    name = settings.factors
    if isinstance(name, str) and not is_set_name(name):
        return "factors"
    return "zip" if settings.zip and not settings.region else "region"
