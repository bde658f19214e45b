"""Published tables, lookup and derivation, which all give a `FactorSet`."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .ashrae189 import ADDENDUM, STANDARD_SET, standard_regions
    from .assemble import build_factor_set, find_source, is_set_name, split_fill
    from .derivation.aga import emissions
    from .derivation.appendix_j import District
    from .derivation.description import derive
    from .derivation.emiss import cited_so2_scalars
    from .factor import Factor, Gwp
    from .factor_file import factor_file_text
    from .factor_set import FactorSet, per_mwh, shown_unit
    from .grids.hourly import HourlyFactors, read_hourly_factors
    from .grids.sheet import GridChoice
    from .grids.trajectory import Trajectory, read_trajectory
    from .places.regions import all_regions
    from .places.suggestions import place_near
    from .places.zip_codes import TABLE_VARIABLE, region_of_zip
    from .registry import DEFAULT_SET, SETS, Source
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "ADDENDUM",
    "DEFAULT_SET",
    "SETS",
    "STANDARD_SET",
    "TABLE_VARIABLE",
    "District",
    "Factor",
    "FactorSet",
    "GridChoice",
    "Gwp",
    "HourlyFactors",
    "Source",
    "Trajectory",
    "all_regions",
    "build_factor_set",
    "cited_so2_scalars",
    "derive",
    "emissions",
    "factor_file_text",
    "find_source",
    "is_set_name",
    "per_mwh",
    "place_near",
    "read_hourly_factors",
    "read_trajectory",
    "region_of_zip",
    "shown_unit",
    "split_fill",
    "standard_regions",
]
