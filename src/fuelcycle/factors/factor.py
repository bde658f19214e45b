"""One fuel's factors, and where each came from."""

from collections.abc import Iterable, Mapping
from typing import Any, Final, Literal, NamedTuple

from ..domain.findings import Finding, without_repeats
from ..domain.quantities import CO2E, GASES

Boundary = Literal["combustion only", "full fuel cycle", "unstated"]
COMBUSTION_ONLY: Final = "combustion only"
FULL_FUEL_CYCLE: Final = "full fuel cycle"


class Gwp(NamedTuple):
    """Global warming potentials over `horizon` years."""

    horizon: int
    ch4: float
    n2o: float

    def __str__(self) -> str:
        return f"GWP{self.horizon} (CH4 {self.ch4:g}, N2O {self.n2o:g})"

    def weigh(self, masses: Mapping[str, float]) -> float:
        """The CO2e of those gases that `masses` holds."""
        weights = zip(GASES, (1.0, self.ch4, self.n2o), strict=True)
        return sum(masses.get(gas, 0.0) * weight for gas, weight in weights)

    def to_dict(self) -> dict[str, float]:
        return {"horizon": self.horizon, "ch4": self.ch4, "n2o": self.n2o}


#: Standard 189.1-2020 Addendum m, Table J-4.
TABLE_J4: Final = {20: Gwp(20, 82.5, 273), 100: Gwp(100, 29.8, 273)}


class Provenance(NamedTuple):
    """Where one figure came from. `gwp` is None where none applies, or none was stated."""

    factor_set: str
    publication: str
    table: str
    row: str
    boundary: Boundary
    gwp: Gwp | None = None

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.publication, self.table, self.row)))

    def to_dict(self) -> dict[str, object]:
        return {
            "set": self.factor_set,
            "publication": self.publication,
            "table": self.table,
            "row": self.row,
            "boundary": self.boundary,
            "gwp": self.gwp and self.gwp.to_dict(),
        }


class Factor(NamedTuple):
    """What one joule of a fuel at the site costs: J of source energy, and kg of each emission.

    A quantity that is absent is unknown, not zero.
    """

    values: Mapping[str, float]
    provenance: Mapping[str, Provenance]
    #: The part of a value that is released where the fuel burns, where that is published.
    combustion: Mapping[str, float] = {}
    biomass: bool = False
    cautions: tuple[Finding, ...] = ()
    #: Which of CO2e and CO2 was not published, and follows from the other and the gases.
    worked_out: Literal["co2e", "co2"] | None = None

    def balanced(self) -> "Factor":
        """This factor with its worked-out value made to fit the others."""
        gwp = self.provenance[CO2E].gwp if self.worked_out else None
        if gwp is None:
            return self

        def fit(masses: Mapping[str, float]) -> dict[str, float]:
            if self.worked_out == CO2E and "co2" in masses:
                return {**masses, CO2E: gwp.weigh(masses)}
            if self.worked_out == "co2" and CO2E in masses and "ch4" in masses:
                return {**masses, "co2": masses[CO2E] - gwp.weigh({**masses, "co2": 0.0})}
            return dict(masses)

        return self._replace(values=fit(self.values), combustion=fit(self.combustion))

    def with_co2e_from_gases(self, gwp: Gwp) -> "Factor":
        """This factor with its CO2e worked out from its gases on `gwp`."""
        gases = self.provenance["co2"]
        origin = gases._replace(table=f"{gases.table} (CO2e from the gases)".strip(), gwp=gwp)
        whole = all(gas in self.combustion for gas in GASES if gas in self.values)
        combustion = {q: v for q, v in self.combustion.items() if whole or q not in (CO2E, "co2")}
        provenance = {**self.provenance, CO2E: origin}
        return self._replace(
            provenance=provenance, combustion=combustion, worked_out=CO2E
        ).balanced()

    def scaled(self, ratio: float) -> "Factor":
        def scale(values: Mapping[str, float]) -> dict[str, float]:
            return {q: v * ratio for q, v in values.items()}

        return self._replace(values=scale(self.values), combustion=scale(self.combustion))

    def with_citation(self, **changes: Any) -> "Factor":
        """This factor with another set, publication, table or row for every value."""
        provenance = {q: old._replace(**changes) for q, old in self.provenance.items()}
        return self._replace(provenance=provenance)

    def with_cautions(self, cautions: Iterable[Finding]) -> "Factor":
        return self._replace(cautions=without_repeats((*self.cautions, *cautions)))

    def filled_from(self, other: "Factor") -> "Factor":
        """This factor with the quantities that it lacks taken from `other`."""
        if other.values.keys() <= self.values.keys():
            return self
        taken = {q: v for q, v in other.combustion.items() if q not in self.values}
        return (
            self._replace(
                values={**other.values, **self.values},
                provenance={**other.provenance, **self.provenance},
                combustion={**taken, **self.combustion},
            )
            .with_cautions(other.cautions)
            .balanced()
        )

    def citations(self) -> dict[str, list[str]]:
        """Each citation, with the quantities that it covers."""
        grouped: dict[str, list[str]] = {}
        for quantity, origin in self.provenance.items():
            grouped.setdefault(str(origin), []).append(quantity)
        return grouped


def provenance_by_quantity(values: Iterable[str], origin: Provenance) -> dict[str, Provenance]:
    """One origin for all of `values`. Its GWP belongs to CO2e alone."""
    return {q: origin if q == CO2E else origin._replace(gwp=None) for q in values}
