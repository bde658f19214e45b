"""From a set's name and a region to the factor of each fuel."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY, FUELS, find_fuel
from ..domain.names import normalized_name, unknown_name
from ..domain.quantities import CO2E
from .factor import TABLE_J4, Factor, Gwp
from .factor_set import FactorSet
from .places.regions import Region, find_region, match_region, region_named
from .registry import SETS, Source

#: The row that serves a fuel where a set has none of the fuel's own name.
_GENERAL_ROWS = {
    **dict.fromkeys(("fuel_oil_1", "fuel_oil_2", "diesel"), "distillate_oil"),
    **dict.fromkeys(("other_1", "other_2"), "other_fuels"),
}
#: The row that is assumed where a set has several kinds of a fuel, and the others.
_ASSUMED_ROWS = {
    "coal": ("bituminous", "anthracite"),
    "district_cooling": ("electric_chiller", "absorption_chiller"),
}
Rows = Mapping[str, Factor]


def is_set_name(name: str) -> bool:
    return any(normalized_name(name) == normalized_name(known) for known in SETS)


def find_source(name: str) -> Source:
    """A published set by its name, or a factor file by its path."""
    for source in SETS.values():
        if normalized_name(source.name) == normalized_name(name):
            return source
    path = Path(name)
    if not path.suffix and not path.is_file():
        raise unknown_name(path.name, SETS, "factor set")
    from .factor_file import read_factor_file

    return read_factor_file(path)


def split_fill(text: str) -> tuple[str, str | None]:
    """The set and the region of ``ap42:IL``. A path keeps its colon."""
    name, _, region = text.partition(":")
    return (name, region) if region and is_set_name(name) else (text, None)


def build_factor_set(
    source: Source,
    region: str | None,
    *,
    horizon: int | None = None,
    marginal: bool = False,
    grid_loss: bool = False,
    fill_from: Sequence[str] = (),
    remap: Mapping[str, str] | None = None,
) -> FactorSet:
    """`remap` names the row for a fuel. Each of `fill_from` adds what is still missing."""
    horizon = horizon or source.gwps[0].horizon
    place, own = _rows(source, region, horizon, marginal, grid_loss)
    gwp = _gwp(source, horizon)
    if not any(_is_on(factor, horizon) for factor in own.values()) and any(
        CO2E in factor.values for factor in own.values()
    ):
        raise InputError(
            f"{source.name} has CO2e on {source.gwps[0]} only, and no gases to weigh on "
            f"GWP{horizon}.",
            "Choose another set, or its own GWP.",
        )
    tables = [own, *(_fill_rows(text, region, horizon, marginal) for text in fill_from)]
    fuels = {}
    for fuel in FUELS:
        if factor := _pick(fuel, (remap or {}).get(fuel), tables):
            fuels[fuel] = factor
    findings = []
    if gwp not in source.gwps:
        message = f"{source.name} is published on {source.gwps[0]}. Its gases are weighed on {gwp}."
        findings.append(Finding("gwp-recomputed", message))
    return FactorSet(
        source.name, place.code if place else None, gwp, fuels, marginal, tuple(findings)
    )


def _gwp(source: Source, horizon: int) -> Gwp:
    return next((gwp for gwp in source.gwps if gwp.horizon == horizon), TABLE_J4[horizon])


def _is_on(factor: Factor, horizon: int) -> bool:
    """Whether the factor has a CO2e that is on this horizon, or does not say that it is not."""
    origin = factor.provenance.get(CO2E)
    return origin is not None and (origin.gwp is None or origin.gwp.horizon == horizon)


def _rows(
    source: Source, region: str | None, horizon: int, marginal: bool, grid_loss: bool = False
) -> tuple[Region | None, Rows]:
    place, assumed = _place(source, region, marginal)
    gwp = _gwp(source, horizon)
    rows = {
        name: factor.with_co2e_from_gases(gwp)
        if "co2" in factor.values and not _is_on(factor, horizon)
        else factor
        for name, factor in source.rows(place, marginal, horizon).items()
    }
    if grid_loss:
        if source.add_grid_loss is None or place is None:
            raise InputError(
                f"--grid-loss is for the egrid sets. {source.name} includes losses already, "
                "or publishes none.",
                "Leave it out.",
            )
        rows[ELECTRICITY] = source.add_grid_loss(rows[ELECTRICITY], place)
    if ELECTRICITY in rows:
        rows[ELECTRICITY] = rows[ELECTRICITY].with_cautions(assumed)
    return place, rows


def _place(
    source: Source, region: str | None, marginal: bool
) -> tuple[Region | None, tuple[Finding, ...]]:
    if source.regions is None:
        return None, ()
    codes = source.regions(marginal)
    if not codes:
        others = [name for name, known in SETS.items() if known.regions and known.regions(True)]
        raise InputError(
            f"{source.name} has no marginal (non-baseload) factors.",
            f"Choose a set that has them: {', '.join(others)}.",
        )
    if not region:
        raise InputError(
            f"{source.name} needs a region.",
            f"Give --region, such as {'RFCW' if 'RFCW' in codes else next(iter(codes))}, or --zip.",
        )
    return match_region(region, codes, source.name + (" (non-baseload)" if marginal else ""))


def _fill_rows(text: str, region: str | None, horizon: int, marginal: bool) -> Rows:
    """A second set's rows. Where it lacks the region or the rate, its nearest is used, and said."""
    name, own_region = split_fill(text)
    source = find_source(name)
    notes = []
    if marginal and source.regions and not source.regions(True):
        marginal = False
        notes.append(f"What electricity takes from {source.name} is average, and not marginal.")
    if source.regions is None:
        marginal = False
    elif own_region is None:
        try:
            _place(source, region, marginal)
        except InputError:
            place = find_region(region or "")
            country = place.country if place else "US"
            if country != "US" and country not in source.regions(marginal):
                country = "US"
            notes.append(
                f"{source.name} has no {region or 'region'}, so what electricity takes from it is "
                f"for {region_named(country).name}. --fill-from {source.name}:REGION chooses."
            )
            region = country
    rows = dict(_rows(source, own_region or region, horizon, marginal)[1])
    if ELECTRICITY in rows:
        rows[ELECTRICITY] = rows[ELECTRICITY].with_cautions(
            Finding("fill-assumed", n) for n in notes
        )
    return rows


def _pick(fuel: str, chosen: str | None, tables: Sequence[Rows]) -> Factor | None:
    found = [factor for rows in tables if (factor := _row(chosen or fuel, rows))]
    if not found and chosen:
        names = [name for rows in tables for name in rows]
        raise unknown_name(chosen, names, f"row for {fuel}")
    if not found:
        return None
    factor = found[0]
    for other in found[1:]:
        factor = factor.filled_from(other)
    return factor


def _row(name: str, rows: Rows) -> Factor | None:
    by_key = {normalized_name(row): factor for row, factor in rows.items()}
    fuel = find_fuel(name) or name
    for row in (name, fuel, _GENERAL_ROWS.get(fuel, fuel)):
        if normalized_name(row) in by_key:
            return by_key[normalized_name(row)]
    assumed, alternative = _ASSUMED_ROWS.get(fuel, ("", ""))
    if assumed not in rows:
        return None
    message = f"{fuel} is taken as {assumed}. --fuel {fuel}={alternative} chooses another row."
    return rows[assumed].with_cautions([Finding("row-assumed", message)])
