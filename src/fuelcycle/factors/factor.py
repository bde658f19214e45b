"""One fuel's factors, and where each came from."""

from collections.abc import Iterable, Mapping
from typing import Any, Final, Literal, NamedTuple

from ..domain.findings import Finding, without_repeats
from ..domain.quantities import CO2E, GASES

#: How much of a fuel's life a factor counts: its burning alone, or its extraction and delivery too.
Boundary = Literal["combustion only", "full fuel cycle", "unstated"]
COMBUSTION_ONLY: Final = "combustion only"
FULL_FUEL_CYCLE: Final = "full fuel cycle"


class Gwp(NamedTuple):
    """The global warming potentials of methane and nitrous oxide over one time horizon."""

    #: In years.
    horizon: int
    #: In kg of CO2e for each kg of CH4.
    ch4: float
    #: In kg of CO2e for each kg of N2O.
    n2o: float

    def __str__(self) -> str:
        """Return the horizon and the potentials, as in "GWP20 (CH4 82.5, N2O 273)"."""
        return f"GWP{self.horizon} (CH4 {self.ch4:g}, N2O {self.n2o:g})"

    def co2e_of(self, masses: Mapping[str, float]) -> float:
        """Return the CO2e of the CO2, CH4 and N2O in `masses`, in the unit of the masses.

        A gas that is absent counts as zero, and any other quantity is ignored.
        """
        potentials = {"co2": 1.0, "ch4": self.ch4, "n2o": self.n2o}
        return sum(masses.get(gas, 0.0) * potentials[gas] for gas in GASES)

    def to_dict(self) -> dict[str, float]:
        """Return the horizon and the potentials as JSON."""
        return {"horizon": self.horizon, "ch4": self.ch4, "n2o": self.n2o}


#: The potentials for each horizon in years (Standard 189.1-2020 Addendum m, Table J-4).
TABLE_J4: Final = {20: Gwp(20, ch4=82.5, n2o=273), 100: Gwp(100, ch4=29.8, n2o=273)}


class Provenance(NamedTuple):
    """Where one figure came from."""

    #: The name of the published set, or of the user's file.
    factor_set: str
    publication: str
    table: str
    row: str
    boundary: Boundary
    #: The potentials behind a CO2e. It is None where none apply, or none were stated.
    gwp: Gwp | None = None

    def __str__(self) -> str:
        """Return the citation: the publication, table and row, as far as they are known."""
        return ", ".join(part for part in (self.publication, self.table, self.row) if part)

    def to_dict(self) -> dict[str, object]:
        """Return the provenance as JSON."""
        return {
            "set": self.factor_set,
            "publication": self.publication,
            "table": self.table,
            "row": self.row,
            "boundary": self.boundary,
            "gwp": self.gwp.to_dict() if self.gwp else None,
        }


class Factor(NamedTuple):
    """The source energy and the emissions that go with one joule of a fuel at the site.

    Each mapping is by quantity, such as "co2e" or "nox". A quantity that is absent is unknown,
    and not zero.
    """

    #: In J/J for source energy, and in kg/J for an emission (L/J or m3/J for one held by volume).
    values: Mapping[str, float]
    provenance: Mapping[str, Provenance]
    #: The part of a value that is released where the fuel burns, where that is published.
    combustion: Mapping[str, float] = {}
    biomass: bool = False
    #: What anyone who uses this factor must be told.
    cautions: tuple[Finding, ...] = ()
    #: Which of CO2e and CO2 was not published, and follows from the other and the gases.
    worked_out: Literal["co2e", "co2"] | None = None

    def balanced(self) -> "Factor":
        """Return this factor with its `worked_out` quantity recomputed, so its gases add up."""
        if self.worked_out is None:
            return self
        gwp = self.provenance[CO2E].gwp
        if gwp is None:
            return self
        return self._replace(
            values=self._balance(self.values, gwp),
            combustion=self._balance(self.combustion, gwp),
        )

    def _balance(self, masses: Mapping[str, float], gwp: Gwp) -> dict[str, float]:
        """Return `masses` with the `worked_out` quantity, if they hold enough to compute it."""
        if self.worked_out == CO2E and "co2" in masses:
            return {**masses, CO2E: gwp.co2e_of(masses)}
        if self.worked_out == "co2" and CO2E in masses and "ch4" in masses:
            co2e_of_other_gases = gwp.co2e_of({**masses, "co2": 0.0})
            return {**masses, "co2": masses[CO2E] - co2e_of_other_gases}
        return dict(masses)

    def with_co2e_from_gases(self, gwp: Gwp) -> "Factor":
        """Return this factor with its CO2e worked out from its CO2, CH4 and N2O on `gwp`."""
        co2_origin = self.provenance["co2"]
        table = f"{co2_origin.table} (CO2e from the gases)".strip()
        provenance = {**self.provenance, CO2E: co2_origin._replace(table=table, gwp=gwp)}

        combustion = dict(self.combustion)
        if any(gas in self.values and gas not in combustion for gas in GASES):
            # Without every gas, the combustion part of CO2e would come out too low.
            combustion.pop(CO2E, None)
            combustion.pop("co2", None)

        factor = self._replace(provenance=provenance, combustion=combustion, worked_out=CO2E)
        return factor.balanced()

    def scaled(self, ratio: float) -> "Factor":
        """Return this factor with every value, and its combustion part, multiplied by `ratio`."""
        return self._replace(
            values={quantity: value * ratio for quantity, value in self.values.items()},
            combustion={quantity: value * ratio for quantity, value in self.combustion.items()},
        )

    def with_citation(self, **changes: Any) -> "Factor":
        """Return this factor with the given fields of `Provenance` changed for every quantity."""
        provenance = {
            quantity: origin._replace(**changes) for quantity, origin in self.provenance.items()
        }
        return self._replace(provenance=provenance)

    def with_cautions(self, cautions: Iterable[Finding]) -> "Factor":
        """Return this factor with `cautions` added to those that it has."""
        return self._replace(cautions=without_repeats((*self.cautions, *cautions)))

    def filled_from(self, other: "Factor") -> "Factor":
        """Return this factor with the quantities that it lacks taken from `other`.

        If anything is taken, the cautions of `other` come with it.
        """
        if other.values.keys() <= self.values.keys():
            return self
        borrowed_combustion = {
            quantity: value
            for quantity, value in other.combustion.items()
            if quantity not in self.values
        }
        filled = self._replace(
            values={**other.values, **self.values},
            provenance={**other.provenance, **self.provenance},
            combustion={**borrowed_combustion, **self.combustion},
        )
        return filled.with_cautions(other.cautions).balanced()

    def citations(self) -> dict[str, list[str]]:
        """Return each citation, with the quantities that it covers."""
        quantities_by_citation: dict[str, list[str]] = {}
        for quantity, origin in self.provenance.items():
            quantities_by_citation.setdefault(str(origin), []).append(quantity)
        return quantities_by_citation


def provenance_by_quantity(quantities: Iterable[str], origin: Provenance) -> dict[str, Provenance]:
    """Return `origin` as the provenance of each quantity. Only CO2e keeps its GWP."""
    without_gwp = origin._replace(gwp=None)
    return {quantity: origin if quantity == CO2E else without_gwp for quantity in quantities}
