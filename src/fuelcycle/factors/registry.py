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
_AR4 = Gwp(100, 25, 298)
_EGRID_GWPS = {2023: Gwp(100, 28, 265), 2022: _AR4, 2021: _AR4, 2020: _AR4, 2019: _AR4, 2018: _AR4}


class Source(NamedTuple):
    """A published set, or a factor file, before a region is chosen."""

    name: str
    summary: str
    boundary: Boundary
    #: The bases that its CO2e is published on. The first is the default.
    gwps: tuple[Gwp, ...]
    #: Its regions for average or for marginal rates. None where it is for one place.
    regions: Callable[[bool], Collection[str]] | None
    #: Its rows for a region, marginal or not, and a GWP horizon.
    rows: Callable[[Region | None, bool, int], Mapping[str, Factor]]
    #: Adds grid loss to electricity, where the set leaves it out and publishes it.
    add_grid_loss: Callable[[Factor, Region], Factor] | None = None


def _code(region: Region | None) -> str:
    return region.code if region else ""


def _tabled(
    summary: str,
    *tables: PublishedTable,
    caution: str | None = None,
    marginal_caution: str | None = None,
) -> Source:
    """A set whose electricity is in the first table, and whose fuels may be in any."""
    first = tables[0]

    def rows(region: Region | None, marginal: bool, horizon: int) -> dict[str, Factor]:
        assert region
        found = {name: row for t in tables for name, row in t.rows(region, marginal).items()}
        notes = filter(None, (caution, marginal_caution if marginal else None))
        found[ELECTRICITY] = found[ELECTRICITY].with_cautions(
            Finding("factor-caution", n) for n in notes
        )
        return found

    origin = first.origin
    assert origin.gwp
    losses = first.with_grid_loss if origin.factor_set.startswith("egrid") else None
    return Source(
        origin.factor_set, summary, origin.boundary, (origin.gwp,), first.regions, rows, losses
    )


def _table(
    name: str, publication: str, boundary: Boundary, gwp: Gwp, file: str = ""
) -> PublishedTable:
    return PublishedTable(file or name, Provenance(name, publication, "", "", boundary, gwp))


def _egrid(year: int, gwp: Gwp) -> Source:
    name = f"egrid{year}"
    hub = "US EPA, GHG Emission Factors Hub 2025"
    revisions = "Non-baseload rates are from revision 1 of eGRID2023, and totals from revision 2."
    return _tabled(
        f"EPA's {year} rates as published, before grid loss; fuels from the EPA Hub",
        _table(name, f"US EPA, eGRID{year}", COMBUSTION_ONLY, gwp),
        _table(name, hub, COMBUSTION_ONLY, gwp, "epa_hub2025"),
        marginal_caution=revisions if year == 2023 else None,
    )


def _full_fuel_cycle_egrid(year: int) -> Source:
    name = f"ffc-egrid{year}"
    derived = Finding(
        "derived-factors",
        f"{name} is derived by Appendix J from the eGRID{year} resource mix. "
        "It is not the standard's table.",
    )

    def rows(region: Region | None, marginal: bool, horizon: int) -> dict[str, Factor]:
        grid = appendix_j.Grid(appendix_j.egrid_mixes(year)[_code(region)])
        found = appendix_j.rows(grid, horizon, name, f"eGRID{year} mix of {_code(region)}")
        return found | {ELECTRICITY: found[ELECTRICITY].with_cautions([derived])}

    return Source(
        name,
        f"Derived: Appendix J applied to the {year} resource mix",
        FULL_FUEL_CYCLE,
        tuple(TABLE_J4.values()),
        lambda marginal: () if marginal else appendix_j.egrid_mixes(year),
        rows,
    )


_PORTFOLIO_MANAGER = "ENERGY STAR Portfolio Manager, Greenhouse Gas Emissions, 2018"
_REFERENCE = "EnergyPlus Engineering Reference, Environmental Impacts"
SETS: Final = {
    source.name: source
    for source in (
        Source(
            ashrae189.STANDARD_SET,
            "Standard 189.1-2020 Addendum m, Tables 7.5.3 and J-11",
            FULL_FUEL_CYCLE,
            tuple(TABLE_J4.values()),
            lambda marginal: () if marginal else ashrae189.standard_regions(),
            lambda region, marginal, horizon: ashrae189.rows(_code(region), horizon),
        ),
        *map(_full_fuel_cycle_egrid, _EGRID_GWPS),
        *(_egrid(year, gwp) for year, gwp in _EGRID_GWPS.items()),
        _tabled(
            "AGA's 2013 source energy, CO2e and six pollutants; gas, oil and propane",
            _table("aga2013", aga.PUBLICATION, FULL_FUEL_CYCLE, aga.GWP),
        ),
        _tabled(
            "Portfolio Manager's CO2e for the US and Canada, with district energy and wood",
            _table("portfolio-manager2018", _PORTFOLIO_MANAGER, COMBUSTION_ONLY, _AR4),
        ),
        _tabled(
            "The EnergyPlus reference: 13 pollutants, and water for electricity",
            # Table 93's carbon equivalents, times 44/12.
            _table("ap42", _REFERENCE, COMBUSTION_ONLY, Gwp(100, 23, 296)),
            caution="The electricity of ap42 is that of 1999. Its source factor is heat input "
            "over output, which leaves out grid loss and upstream energy.",
        ),
        _tabled(
            "NIST's CO2, SO2 and NOx of 1993; marginal is fossil generation only",
            _table("emiss1995", emiss.PUBLICATION, COMBUSTION_ONLY, TABLE_J4[100]),
        ),
    )
}
