"""Published tables in the common layout: a line for each row, region, rate and unit.

Lines of one row and region add up to one factor, each with its own table and unit.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..domain.quantities import LABELS
from ..domain.units import factor_unit
from ..files.published import published_rows
from .factor import Factor, Provenance, provenance_by_quantity
from .places.regions import Region


class PublishedTable(NamedTuple):
    """A file under data/, and the origin of its figures but for their table and row."""

    file: str
    origin: Provenance

    def _lines(self, marginal: bool) -> Iterator[dict[str, str]]:
        for line in published_rows(f"factors/data/{self.file}.csv"):
            if line["row"] != ELECTRICITY or bool(line.get("rate")) == marginal:
                yield line

    def regions(self, marginal: bool) -> list[str]:
        lines = self._lines(marginal)
        return list(dict.fromkeys(line["region"] for line in lines if line["row"] == ELECTRICITY))

    def rows(self, region: Region, marginal: bool) -> dict[str, Factor]:
        rows: dict[str, Factor] = {}
        for line in self._lines(marginal):
            name = line["row"]
            places = [region.code] if name == ELECTRICITY else [region.code, region.country, ""]
            if line.get("region", "") in places:
                rows[name] = self._with_line(rows.get(name, Factor({}, {})), line)
        return rows

    def _with_line(self, factor: Factor, line: dict[str, str]) -> Factor:
        values = {q: float(line[q]) * factor_unit(line["unit"], q) for q in LABELS if line.get(q)}
        if line.get("stage") == "combustion":
            return factor._replace(combustion=values)
        origin = self.origin._replace(
            publication=line.get("publication") or self.origin.publication,
            table=line["table"],
            row=line["label"],
        )
        return factor._replace(
            values={**factor.values, **values},
            provenance={**factor.provenance, **provenance_by_quantity(values, origin)},
            biomass=line["row"] == "wood",
        ).with_cautions([Finding("factor-caution", line["caution"])] if line.get("caution") else [])

    def with_grid_loss(self, electricity: Factor, region: Region) -> Factor:
        """Rates for each MWh generated, turned into rates for each MWh delivered."""
        lines = (line for line in self._lines(False) if line["region"] == region.code)
        loss = next((float(line["grid_loss"]) for line in lines if line.get("grid_loss")), None)
        if loss is None:
            raise InputError(
                f"{self.origin.factor_set} has no grid loss for {region}.",
                "Give a subregion that has one, or leave out --grid-loss.",
            )
        table = next(iter(electricity.provenance.values())).table
        return electricity.scaled(1 / (1 - loss)).with_citation(
            table=f"{table} with {loss:.2%} grid loss"
        )
