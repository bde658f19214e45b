"""Places, and finding the row that a factor set has for one."""

from collections.abc import Collection
from functools import cache
from typing import Literal, NamedTuple, cast

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...domain.names import normalized_name, unknown_name
from ...files.published import published_rows

#: The code of Standard 189.1's row "All other electricity".
OTHER = "other"

RegionKind = Literal[
    "subregion", "NERC region", "census region", "state", "province", "country", "other"
]


class Region(NamedTuple):
    """A place for which some set gives factors, such as an eGRID subregion or a state."""

    #: What the tables call it, such as "RFCW" or "IL".
    code: str
    kind: RegionKind
    name: str
    #: The codes of the eGRID subregions that serve a state.
    subregions: tuple[str, ...] = ()

    def __str__(self) -> str:
        """Return the code, with the name where that differs, as in "RFCW (RFC West)"."""
        return self.code if self.code == self.name else f"{self.code} ({self.name})"

    @property
    def country(self) -> Literal["US", "Canada"]:
        """Return the code of the country that the region is in."""
        if self.kind == "province" or self.code == "Canada":
            return "Canada"
        return "US"


@cache
def _regions_by_spelling() -> dict[str, Region]:
    """Return each region under its normalized code, name and aliases. The first to use one wins."""
    regions: dict[str, Region] = {}
    for row in published_rows("factors/data/regions.csv"):
        region = Region(
            code=row["code"],
            kind=cast(RegionKind, row["kind"]),
            name=row["name"],
            subregions=_split_at_bars(row["subregions"]),
        )
        for spelling in (region.code, region.name, *_split_at_bars(row["aliases"])):
            regions.setdefault(normalized_name(spelling), region)
    return regions


def _split_at_bars(cell: str) -> tuple[str, ...]:
    """Return the items of a cell such as "RFCW|SRMW". A blank cell has none."""
    return tuple(item for item in cell.split("|") if item)


def all_regions() -> list[Region]:
    """Return every known region once, in the order of the table."""
    return list(dict.fromkeys(_regions_by_spelling().values()))


def find_region(name: str) -> Region | None:
    """Return the region with this code or name, or both as in ``RFCW (RFC West)``, or None."""
    regions = _regions_by_spelling()
    spelling = normalized_name(name)
    if spelling in regions:
        return regions[spelling]
    for region in regions.values():
        if normalized_name(str(region)) == spelling:
            return region
    return None


def region_named(code: str) -> Region:
    """Return the region of a code that is known to exist, such as one from a published table."""
    return _regions_by_spelling()[normalized_name(code)]


def match_region(
    name: str, codes: Collection[str], set_name: str
) -> tuple[Region, tuple[Finding, ...]]:
    """Return the region of a factor set that `name` stands for, and what was assumed to find it.

    A state stands for its subregion, if only one serves it. A country or a province that the set
    lacks stands for "All other electricity", if the set has that.

    Args:
        name: The region as the user spelled it.
        codes: The codes of the regions that the set has.
        set_name: What to call the set in an error.
    """
    region = find_region(name)
    if region is None:
        raise _unknown_region_error(name, codes)
    if region.code in codes:
        return region, ()

    subregions = [region_named(code) for code in region.subregions if code in codes]
    if len(subregions) > 1:
        raise InputError(
            f"{set_name} is by eGRID subregion, and {len(subregions)} of them serve {region.name}.",
            f"Choose one: {', '.join(map(str, subregions))}. --zip can find it.",
        )
    if subregions:
        message = f"{region.name} is taken as {subregions[0]}, the only subregion that serves it."
        return subregions[0], (Finding("region-assumed", message),)

    if OTHER in codes and region.kind in ("country", "province"):
        message = f"{region.name} takes the row All other electricity, which is the US average."
        return region_named(OTHER), (Finding("region-assumed", message),)
    examples = " or ".join(_first_code_of_each_kind(codes))
    raise InputError(
        f"{set_name} has no factors for {region}.",
        f"Give a region like {examples}, or choose another set with --factors.",
    )


def _unknown_region_error(name: str, codes: Collection[str]) -> InputError:
    """Return the error for a name that is no region at all. It suggests the set's nearest ones."""
    region_names = [region_named(code).name for code in codes]
    error = unknown_name(name, [*codes, *region_names], "region")
    remedy = f"{error.remedy} For a US address, give --zip."
    if OTHER in codes:
        remedy += f" Outside the US, give --region {OTHER}."
    return InputError(error.cause, remedy)


def _first_code_of_each_kind(codes: Collection[str]) -> list[str]:
    """Return one example of each kind of region among `codes`, such as a state and a country."""
    code_by_kind: dict[RegionKind, str] = {}
    for code in codes:
        code_by_kind.setdefault(region_named(code).kind, code)
    return list(code_by_kind.values())
