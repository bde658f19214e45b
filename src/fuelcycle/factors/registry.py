"""The factor sets that ship with the package. A new edition is a data file and a line here."""

from collections.abc import Callable, Collection, Mapping
from typing import Final, NamedTuple

from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from . import ashrae189
from .derivation import aga, appendix_j, emiss
from .factor import COMBUSTION_ONLY, FULL_FUEL_CYCLE, TABLE_J4, Boundary, Factor, Gwp, Provenance
from .places.regions import Region
from .tables import PublishedTable

DEFAULT_SET: Final = ashrae189.STANDARD_SET
#: The potentials of the IPCC's Fourth and Fifth Assessment Reports.
_AR4 = Gwp(100, ch4=25, n2o=298)
_AR5 = Gwp(100, ch4=28, n2o=265)
#: Each year of eGRID that ships, with the potentials on which EPA weighed its CO2e.
_EGRID_GWPS = {2023: _AR5, 2022: _AR4, 2021: _AR4, 2020: _AR4, 2019: _AR4, 2018: _AR4}
#: What must be said of a year's non-baseload rates.
_EGRID_MARGINAL_CAUTIONS = {
    2023: "Non-baseload rates are from revision 1 of eGRID2023, and totals from revision 2."
}


class FactorSource(NamedTuple):
    """A published set, or a factor file, before a region is chosen."""

    name: str
    #: One line for the list of sets.
    summary: str
    boundary: Boundary
    #: The potentials that its CO2e is published on. The first is the default.
    gwps: tuple[Gwp, ...]
    #: `regions(marginal)` gives the codes of its regions. It is None for a file of one place.
    regions: Callable[[bool], Collection[str]] | None
    #: `rows(region, marginal, horizon)` gives its factors, by the name of each row.
    rows: Callable[[Region | None, bool, int], Mapping[str, Factor]]
    #: `add_grid_loss(electricity, region)` is there if the set publishes a loss that it leaves out.
    add_grid_loss: Callable[[Factor, Region], Factor] | None = None


def _standard_set() -> FactorSource:
    """Return the set that Standard 189.1 prints, which has no marginal rates."""

    def rows(region: Region | None, marginal: bool, horizon: int) -> dict[str, Factor]:
        """Return the standard's rows for a region."""
        assert region
        return ashrae189.rows(region.code, horizon)

    return FactorSource(
        name=ashrae189.STANDARD_SET,
        summary="Standard 189.1-2020 Addendum m, Tables 7.5.3 and J-11",
        boundary=FULL_FUEL_CYCLE,
        gwps=tuple(TABLE_J4.values()),
        regions=lambda marginal: () if marginal else ashrae189.standard_regions(),
        rows=rows,
    )


def _full_fuel_cycle_egrid_set(year: int) -> FactorSource:
    """Return the set that Appendix J derives from one year's eGRID resource mix."""
    name = f"ffc-egrid{year}"
    caution = Finding(
        "derived-factors",
        f"{name} is derived by Appendix J from the eGRID{year} resource mix. "
        "It is not the standard's table.",
    )

    def rows(region: Region | None, marginal: bool, horizon: int) -> dict[str, Factor]:
        """Return the rows that follow from a region's mix."""
        assert region
        grid = appendix_j.Grid(mix=appendix_j.egrid_mixes(year)[region.code])
        factors = appendix_j.rows(
            grid, horizon, set_name=name, grid_name=f"eGRID{year} mix of {region.code}"
        )
        factors[ELECTRICITY] = factors[ELECTRICITY].with_cautions([caution])
        return factors

    return FactorSource(
        name=name,
        summary=f"Derived: Appendix J applied to the {year} resource mix",
        boundary=FULL_FUEL_CYCLE,
        gwps=tuple(TABLE_J4.values()),
        regions=lambda marginal: () if marginal else appendix_j.egrid_mixes(year),
        rows=rows,
    )


def _set_from_tables(
    name: str,
    *,
    summary: str,
    publication: str,
    boundary: Boundary,
    gwp: Gwp,
    fuel_files: Mapping[str, str] | None = None,
    has_grid_loss: bool = False,
    caution: str | None = None,
    marginal_caution: str | None = None,
) -> FactorSource:
    """Return a set that is read from data/NAME.csv, in the layout of `PublishedTable`.

    Args:
        fuel_files: Further files under data/ that hold its fuels, each with its publication.
        has_grid_loss: Whether its file gives a grid loss that its rates leave out.
        caution: What must always be said of its electricity.
        marginal_caution: What must be said of its electricity at the marginal rate.
    """
    origin = Provenance(name, publication, table="", row="", boundary=boundary, gwp=gwp)
    main_table = PublishedTable(name, origin)
    fuel_tables = [
        PublishedTable(file, origin._replace(publication=fuel_publication))
        for file, fuel_publication in (fuel_files or {}).items()
    ]

    def rows(region: Region | None, marginal: bool, horizon: int) -> dict[str, Factor]:
        """Return the rows of all the tables for a region. They are printed on one horizon only."""
        assert region
        factors = main_table.rows(region, marginal)
        for table in fuel_tables:
            factors |= table.rows(region, marginal)
        cautions = []
        if caution:
            cautions.append(Finding("factor-caution", caution))
        if marginal and marginal_caution:
            cautions.append(Finding("factor-caution", marginal_caution))
        factors[ELECTRICITY] = factors[ELECTRICITY].with_cautions(cautions)
        return factors

    return FactorSource(
        name=name,
        summary=summary,
        boundary=boundary,
        gwps=(gwp,),
        regions=main_table.regions,
        rows=rows,
        add_grid_loss=main_table.with_grid_loss if has_grid_loss else None,
    )


def _egrid_set(year: int) -> FactorSource:
    """Return one year of eGRID as EPA publishes it, with EPA's factors for the other fuels."""
    return _set_from_tables(
        f"egrid{year}",
        summary=f"EPA's {year} rates as published, before grid loss; fuels from the EPA Hub",
        publication=f"US EPA, eGRID{year}",
        boundary=COMBUSTION_ONLY,
        gwp=_EGRID_GWPS[year],
        fuel_files={"epa_hub2025": "US EPA, GHG Emission Factors Hub 2025"},
        has_grid_loss=True,
        marginal_caution=_EGRID_MARGINAL_CAUTIONS.get(year),
    )


_SOURCES = (
    _standard_set(),
    *(_full_fuel_cycle_egrid_set(year) for year in _EGRID_GWPS),
    *(_egrid_set(year) for year in _EGRID_GWPS),
    _set_from_tables(
        "aga2013",
        summary="AGA's 2013 source energy, CO2e and six pollutants; gas, oil and propane",
        publication=aga.PUBLICATION,
        boundary=FULL_FUEL_CYCLE,
        gwp=aga.GWP,
    ),
    _set_from_tables(
        "portfolio-manager2018",
        summary="Portfolio Manager's CO2e for the US and Canada, with district energy and wood",
        publication="ENERGY STAR Portfolio Manager, Greenhouse Gas Emissions, 2018",
        boundary=COMBUSTION_ONLY,
        gwp=_AR4,
    ),
    _set_from_tables(
        "ap42",
        summary="The EnergyPlus reference: 13 pollutants, and water for electricity",
        publication="EnergyPlus Engineering Reference, Environmental Impacts",
        boundary=COMBUSTION_ONLY,
        gwp=Gwp(100, ch4=23, n2o=296),  # Table 93's carbon equivalents, times 44/12
        caution="The electricity of ap42 is that of 1999. Its source factor is heat input "
        "over output, which leaves out grid loss and upstream energy.",
    ),
    _set_from_tables(
        "emiss1995",
        summary="NIST's CO2, SO2 and NOx of 1993; marginal is fossil generation only",
        publication=emiss.PUBLICATION,
        boundary=COMBUSTION_ONLY,
        gwp=TABLE_J4[100],
    ),
)
#: Each published set by its name, in the order in which they are listed.
SETS: Final = {source.name: source for source in _SOURCES}
