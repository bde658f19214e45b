"""Places, and finding the row that a factor set has for one."""

from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...domain.names import normalized_name, unknown_name
from ...files.published import published_rows

OTHER = "other"


class Region(NamedTuple):
    code: str
    kind: str
    name: str
    #: The eGRID subregions that serve a state.
    subregions: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.code if self.code == self.name else f"{self.code} ({self.name})"

    @property
    def country(self) -> str:
        return "Canada" if self.kind == "province" or self.code == "Canada" else "US"


@cache
def _by_spelling() -> dict[str, Region]:
    known: dict[str, Region] = {}
    for row in published_rows("factors/data/regions.csv"):
        served = tuple(filter(None, row["subregions"].split("|")))
        region = Region(row["code"], row["kind"], row["name"], served)
        for spelling in (region.code, region.name, *filter(None, row["aliases"].split("|"))):
            known.setdefault(normalized_name(spelling), region)
    return known


def find_region(name: str) -> Region | None:
    """A region by its acronym or name, or by both, as in ``RFCW (RFC West)``."""
    known = _by_spelling()
    both = (
        region for region in known.values() if normalized_name(name) == normalized_name(str(region))
    )
    return known.get(normalized_name(name)) or next(both, None)


def region_named(code: str) -> Region:
    return _by_spelling()[normalized_name(code)]


def match_region(
    name: str, codes: Collection[str], holder: str
) -> tuple[Region, tuple[Finding, ...]]:
    """The region among `codes` that `name` stands for, with what that assumed."""
    region = find_region(name)
    if region is None:
        regions = [region_named(code) for code in codes]
        error = unknown_name(name, [*codes, *(region.name for region in regions)], "region")
        abroad = f" Outside the US, give --region {OTHER}." if OTHER in codes else ""
        raise InputError(error.cause, f"{error.remedy} For a US address, give --zip.{abroad}")
    if region.code in codes:
        return region, ()
    served = [region_named(code) for code in region.subregions if code in codes]
    if len(served) > 1:
        raise InputError(
            f"{holder} is by eGRID subregion, and {len(served)} of them serve {region.name}.",
            f"Choose one: {', '.join(map(str, served))}. --zip can find it.",
        )
    if served:
        message = f"{region.name} is taken as {served[0]}, the only subregion that serves it."
        return served[0], (Finding("region-assumed", message),)
    if OTHER in codes and region.kind in ("country", "province"):
        message = f"{region.name} takes the row All other electricity, which is the US average."
        return region_named(OTHER), (Finding("region-assumed", message),)
    kinds = dict.fromkeys(region_named(code).kind for code in codes)
    examples = [next(c for c in codes if region_named(c).kind == kind) for kind in kinds]
    raise InputError(
        f"{holder} has no factors for {region}.",
        f"Give a region like {' or '.join(examples)}, or choose another set with --factors.",
    )


def all_regions() -> list[Region]:
    return list(dict.fromkeys(_by_spelling().values()))
