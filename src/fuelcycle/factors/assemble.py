"""From a set's name and a region to the factor of each fuel.

A set has rows, named as its publication divides the fuels, such as "bituminous" or
"distillate_oil". Each of a building's fuels is matched to one of them.
"""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY, FUELS, find_fuel
from ..domain.names import normalized_name, unknown_name
from ..domain.quantities import CO2E
from .factor import TABLE_J4, Factor, Gwp
from .factor_set import FactorSet
from .places.regions import Region, find_region, match_region, region_named
from .registry import SETS, FactorSource

#: The row that serves a fuel where a set has none of the fuel's own name.
_GENERAL_ROWS = {
    "fuel_oil_1": "distillate_oil",
    "fuel_oil_2": "distillate_oil",
    "diesel": "distillate_oil",
    "other_1": "other_fuels",
    "other_2": "other_fuels",
}
#: The row that is assumed where a set has several kinds of a fuel, and another to suggest.
_ASSUMED_ROWS = {
    "coal": ("bituminous", "anthracite"),
    "district_cooling": ("electric_chiller", "absorption_chiller"),
}
#: One set's factors in one region, by the name of each row.
Rows = Mapping[str, Factor]


def is_set_name(name: str) -> bool:
    """Return whether `name` spells a published set, as opposed to a file."""
    return any(normalized_name(name) == normalized_name(set_name) for set_name in SETS)


def find_factor_source(name: str) -> FactorSource:
    """Return the published set that `name` spells, or else the factor file at that path."""
    for source in SETS.values():
        if normalized_name(source.name) == normalized_name(name):
            return source
    path = Path(name)
    if not path.suffix and not path.is_file():
        raise unknown_name(path.name, SETS, "factor set")
    from .factor_file import read_factor_file

    return read_factor_file(path)


def split_set_and_region(text: str) -> tuple[str, str | None]:
    """Return the set and the region, if any, of a --fill-from such as ``ap42:IL``.

    A path is returned whole, since it may hold a colon of its own.
    """
    name, _, region = text.partition(":")
    if region and is_set_name(name):
        return name, region
    return text, None


def build_factor_set(
    source: FactorSource,
    region: str | None,
    *,
    horizon: int | None = None,
    marginal: bool = False,
    grid_loss: bool = False,
    fill_from: Sequence[str] = (),
    remap: Mapping[str, str] | None = None,
) -> FactorSet:
    """Return the factor of each fuel, from one set and for one region.

    Args:
        source: The published set or the factor file.
        region: The region as the user spelled it.
        horizon: The GWP horizon in years. The default is the set's own.
        marginal: Whether electricity takes its marginal (non-baseload) rates.
        grid_loss: Whether to add grid loss to rates that are published without it.
        fill_from: Further sets, as ``SET`` or ``SET:REGION``. Each adds what is still missing.
        remap: The row that the user chose for a fuel, by fuel.
    """
    horizon = horizon or source.gwps[0].horizon
    matched_region, main_rows = _rows_in_region(
        source, region, horizon=horizon, marginal=marginal, grid_loss=grid_loss
    )
    _require_horizon(source, main_rows, horizon)

    rows_of_each_set: list[Rows] = [main_rows]
    for fill in fill_from:
        rows_of_each_set.append(_fill_rows(fill, region, horizon=horizon, marginal=marginal))
    chosen_rows = remap or {}
    fuels = {}
    for fuel in FUELS:
        factor = _factor_of_fuel(fuel, chosen_rows.get(fuel), rows_of_each_set)
        if factor is not None:
            fuels[fuel] = factor

    gwp = _gwp_on_horizon(source, horizon)
    findings = []
    if gwp not in source.gwps:
        message = f"{source.name} is published on {source.gwps[0]}. Its gases are weighed on {gwp}."
        findings.append(Finding("gwp-recomputed", message))
    return FactorSet(
        name=source.name,
        region=matched_region.code if matched_region else None,
        gwp=gwp,
        fuels=fuels,
        marginal=marginal,
        findings=tuple(findings),
    )


def _gwp_on_horizon(source: FactorSource, horizon: int) -> Gwp:
    """Return the set's own potentials for this horizon, or else those of Table J-4."""
    for gwp in source.gwps:
        if gwp.horizon == horizon:
            return gwp
    return TABLE_J4[horizon]


def _has_co2e_on(factor: Factor, horizon: int) -> bool:
    """Return whether the factor has a CO2e that is on this horizon, or that states no horizon."""
    origin = factor.provenance.get(CO2E)
    if origin is None:
        return False
    return origin.gwp is None or origin.gwp.horizon == horizon


def _require_horizon(source: FactorSource, rows: Rows, horizon: int) -> None:
    """Raise `InputError` if the set has CO2e, and none of it could be put on this horizon."""
    has_co2e = any(CO2E in factor.values for factor in rows.values())
    if has_co2e and not any(_has_co2e_on(factor, horizon) for factor in rows.values()):
        raise InputError(
            f"{source.name} has CO2e on {source.gwps[0]} only, and no gases to weigh on "
            f"GWP{horizon}.",
            "Choose another set, or its own GWP.",
        )


def _rows_in_region(
    source: FactorSource,
    region: str | None,
    *,
    horizon: int,
    marginal: bool,
    grid_loss: bool = False,
) -> tuple[Region | None, dict[str, Factor]]:
    """Return the set's region that the user's `region` stands for, and the set's rows there.

    A row that has gases, but no CO2e on this horizon, has its CO2e worked out from them.
    """
    matched_region, assumptions = _region_in_set(source, region, marginal)
    gwp = _gwp_on_horizon(source, horizon)
    rows = {}
    for name, factor in source.rows(matched_region, marginal, horizon).items():
        if "co2" in factor.values and not _has_co2e_on(factor, horizon):
            rows[name] = factor.with_co2e_from_gases(gwp)
        else:
            rows[name] = factor
    if grid_loss:
        if source.add_grid_loss is None or matched_region is None:
            raise InputError(
                f"--grid-loss is for the egrid sets. {source.name} includes losses already, "
                "or publishes none.",
                "Leave it out.",
            )
        rows[ELECTRICITY] = source.add_grid_loss(rows[ELECTRICITY], matched_region)
    if ELECTRICITY in rows:
        rows[ELECTRICITY] = rows[ELECTRICITY].with_cautions(assumptions)
    return matched_region, rows


def _region_in_set(
    source: FactorSource, region: str | None, marginal: bool
) -> tuple[Region | None, tuple[Finding, ...]]:
    """Return the set's region that the user's `region` stands for, and what was assumed.

    The region is None for a factor file that has no regions.
    """
    if source.regions is None:
        return None, ()
    codes = source.regions(marginal)
    if not codes:
        marginal_sets = [name for name, other in SETS.items() if _has_marginal_regions(other)]
        raise InputError(
            f"{source.name} has no marginal (non-baseload) factors.",
            f"Choose a set that has them: {', '.join(marginal_sets)}.",
        )
    if not region:
        example = "RFCW" if "RFCW" in codes else next(iter(codes))
        raise InputError(
            f"{source.name} needs a region.", f"Give --region, such as {example}, or --zip."
        )
    set_name = f"{source.name} (non-baseload)" if marginal else source.name
    return match_region(region, codes, set_name)


def _has_marginal_regions(source: FactorSource) -> bool:
    """Return whether the set has any region with marginal rates."""
    return source.regions is not None and bool(source.regions(True))


def _fill_rows(fill: str, main_region: str | None, *, horizon: int, marginal: bool) -> Rows:
    """Return the rows of a set that --fill-from names, as ``SET`` or ``SET:REGION``.

    Where it lacks the main set's rate or region, it gives its average rate or its national
    figures, and electricity carries a finding that says so.
    """
    name, stated_region = split_set_and_region(fill)
    source = find_factor_source(name)
    region = stated_region or main_region
    notes = []
    if source.regions is None:
        marginal = False
    else:
        if marginal and not _has_marginal_regions(source):
            marginal = False
            notes.append(f"What electricity takes from {source.name} is average, and not marginal.")
        if stated_region is None and not _covers_region(source, main_region, marginal):
            region = _fallback_country(main_region, source.regions(marginal))
            notes.append(
                f"{source.name} has no {main_region or 'region'}, so what electricity takes from "
                f"it is for {region_named(region).name}. --fill-from {source.name}:REGION chooses."
            )
    _, rows = _rows_in_region(source, region, horizon=horizon, marginal=marginal)
    if ELECTRICITY in rows:
        cautions = [Finding("fill-assumed", note) for note in notes]
        rows[ELECTRICITY] = rows[ELECTRICITY].with_cautions(cautions)
    return rows


def _covers_region(source: FactorSource, region: str | None, marginal: bool) -> bool:
    """Return whether the user's `region` stands for exactly one of the set's regions."""
    try:
        _region_in_set(source, region, marginal)
    except InputError:
        return False
    return True


def _fallback_country(region_name: str | None, codes: Collection[str]) -> str:
    """Return the code of the region's country if that is among a set's `codes`, or else "US"."""
    region = find_region(region_name or "")
    if region and region.country in codes:
        return region.country
    return "US"


def _factor_of_fuel(
    fuel: str, chosen_row: str | None, rows_of_each_set: Sequence[Rows]
) -> Factor | None:
    """Return a fuel's factor from the first set that has it, with its gaps filled from the rest.

    `chosen_row` is the row that the user named for the fuel, if any. Some set must have it.
    """
    candidates = []
    for rows in rows_of_each_set:
        candidate = _find_row(chosen_row or fuel, rows)
        if candidate is not None:
            candidates.append(candidate)
    if not candidates:
        if chosen_row:
            row_names = [name for rows in rows_of_each_set for name in rows]
            raise unknown_name(chosen_row, row_names, f"row for {fuel}")
        return None
    factor, *fillers = candidates
    for filler in fillers:
        factor = factor.filled_from(filler)
    return factor


def _find_row(name: str, rows: Rows) -> Factor | None:
    """Return the factor that one set has for the name of a row or a fuel, or None.

    The name itself is tried first, then the fuel that it spells, then that fuel's general row,
    and last its most usual kind, which is reported as an assumption.
    """
    by_normalized_name = {normalized_name(row): factor for row, factor in rows.items()}
    fuel = find_fuel(name) or name
    for row in (name, fuel, _GENERAL_ROWS.get(fuel, fuel)):
        if normalized_name(row) in by_normalized_name:
            return by_normalized_name[normalized_name(row)]
    if fuel not in _ASSUMED_ROWS:
        return None
    assumed, alternative = _ASSUMED_ROWS[fuel]
    if assumed not in rows:
        return None
    message = f"{fuel} is taken as {assumed}. --fuel {fuel}={alternative} chooses another row."
    return rows[assumed].with_cautions([Finding("row-assumed", message)])
