"""Published tables in the common layout: a line for each row, region, rate and unit.

A "row" is what a publication gives factors for, such as electricity or bituminous coal, and a
"line" is one line of the CSV file. The lines of one row and region together make one factor. Each
has its own table and unit.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..domain.quantities import LABELS
from ..domain.units import factor_unit_size
from ..files.published import published_rows
from .factor import Factor, Provenance, provenance_by_quantity
from .places.regions import Region


class PublishedTable(NamedTuple):
    """One file of factors that ships with the package."""

    #: Its name under data/, without ".csv".
    file: str
    #: The origin of all its figures. Each line adds its own table and row.
    origin: Provenance

    def _lines(self, marginal: bool) -> Iterator[dict[str, str]]:
        """Yield the fuels' lines, and electricity's lines at the marginal or the average rate."""
        for line in published_rows(f"factors/data/{self.file}.csv"):
            line_is_marginal = bool(line.get("rate"))
            if line["row"] != ELECTRICITY or line_is_marginal == marginal:
                yield line

    def regions(self, marginal: bool) -> list[str]:
        """Return the codes of the regions that have marginal, or average, rates for electricity."""
        codes = [line["region"] for line in self._lines(marginal) if line["row"] == ELECTRICITY]
        return list(dict.fromkeys(codes))

    def rows(self, region: Region, marginal: bool) -> dict[str, Factor]:
        """Return the factor of each row that applies in `region`, by the row's name."""
        rows: dict[str, Factor] = {}
        for line in self._lines(marginal):
            if _applies_in(line, region):
                so_far = rows.get(line["row"], Factor(values={}, provenance={}))
                rows[line["row"]] = self._with_line(so_far, line)
        return rows

    def _with_line(self, factor: Factor, line: dict[str, str]) -> Factor:
        """Return `factor` with one more line's figures added, converted to be for each joule."""
        values = {
            quantity: float(line[quantity]) * factor_unit_size(line["unit"], quantity)
            for quantity in LABELS
            if line.get(quantity)
        }
        if line.get("stage") == "combustion":
            return factor._replace(combustion=values)
        origin = self.origin._replace(
            publication=line.get("publication") or self.origin.publication,
            table=line["table"],
            row=line["label"],
        )
        factor = factor._replace(
            values={**factor.values, **values},
            provenance={**factor.provenance, **provenance_by_quantity(values, origin)},
            biomass=line["row"] == "wood",
        )
        if line.get("caution"):
            return factor.with_cautions([Finding("factor-caution", line["caution"])])
        return factor

    def with_grid_loss(self, electricity: Factor, region: Region) -> Factor:
        """Return electricity's rates for each unit generated as rates for each unit delivered."""
        loss = self._grid_loss(region)
        table = next(iter(electricity.provenance.values())).table
        delivered = electricity.scaled(1 / (1 - loss))
        return delivered.with_citation(table=f"{table} with {loss:.2%} grid loss")

    def _grid_loss(self, region: Region) -> float:
        """Return the fraction of the region's generation that is lost before it is delivered."""
        for line in self._lines(marginal=False):
            if line["region"] == region.code and line.get("grid_loss"):
                return float(line["grid_loss"])
        raise InputError(
            f"{self.origin.factor_set} has no grid loss for {region}.",
            "Give a subregion that has one, or leave out --grid-loss.",
        )


def _applies_in(line: dict[str, str], region: Region) -> bool:
    """Return whether a line is for `region`. A fuel's may be for its country, or for anywhere."""
    line_region = line.get("region", "")
    if line["row"] == ELECTRICITY:
        return line_region == region.code
    return line_region in (region.code, region.country, "")
