"""The factors of every fuel, for one region."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..domain.errors import InputError
from ..domain.findings import Finding, without_repeats
from ..domain.frames import data_frame
from ..domain.fuels import display_name
from ..domain.quantities import CO2E, GASES, LABELS, SOURCE, base_unit
from ..domain.summaries import Summarized, Summary, number_text
from ..domain.units import MWH
from ..domain.version import SCHEMA
from .factor import Factor, Gwp

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class FactorSet(Summarized):
    """The source energy and emission factors of each fuel, from one set and for one region.

    `to_dict()` and `to_frame()` give each factor with its unit and its citation.

    Attributes:
        name: The name of the published set, such as "ashrae189", or of the factor file.
        region: The code of the region, such as "RFCW". It is None for a file that has no regions.
        marginal: Whether electricity has its marginal (non-baseload) rates, and not its average.
    """

    name: str
    region: str | None
    #: The potentials on which gases are weighed into CO2e.
    gwp: Gwp
    #: The factor of each fuel. A fuel that the set lacks is absent.
    fuels: Mapping[str, Factor]
    marginal: bool = False
    #: What must be said of the set, whichever fuels are used.
    findings: tuple[Finding, ...] = ()

    def __str__(self) -> str:
        """Return the set's name, region, rate and GWP on one line."""
        rate = "non-baseload" if self.marginal else None
        return ", ".join(part for part in (self.name, self.region, rate, str(self.gwp)) if part)

    def __repr__(self) -> str:
        """Return one line, since every factor with its provenance would fill pages."""
        return f"<FactorSet {self}>"

    def _summary(self) -> Summary:
        """Return each fuel's CO2e and source energy factors, for a notebook."""
        rows = []
        for fuel, factor in self.fuels.items():
            co2e = factor.values.get(CO2E)
            kg_per_mwh = None if co2e is None else shown_value(co2e, CO2E)
            source = factor.values.get(SOURCE)
            rows.append([display_name(fuel), number_text(kg_per_mwh, 1), number_text(source, 3)])
        return Summary(str(self), ["Fuel", "kg CO2e/MWh", "Source factor"], rows, self.findings)

    def factor(self, fuel: str) -> Factor:
        """Return the factor of a fuel that the building uses.

        Raise `InputError` if it has no CO2e, so that a fuel is never counted as zero.
        """
        if fuel not in self.fuels or CO2E not in self.fuels[fuel].values:
            raise InputError(
                f"{fuel} is used, and {self} has no CO2e factor for it.",
                "Take it from another set with --fill-from SET, "
                f"or from one of this set's rows with --fuel {fuel}=ROW.",
            )
        return self.fuels[fuel]

    def findings_for(self, fuels: Collection[str]) -> tuple[Finding, ...]:
        """Return what a reader must know of the set, and of its factors for these fuels."""
        used = {fuel: factor for fuel, factor in self.fuels.items() if fuel in fuels}
        findings = list(self.findings)
        for factor in used.values():
            findings += factor.cautions
        findings += _missing_gas_findings(used, self.name)
        findings += _mixed_gwp_findings(used, self.gwp)
        findings += _mixed_boundary_findings(used)
        return without_repeats(findings)

    def _each_quantity(self) -> Iterator[tuple[str, str, Factor]]:
        """Yield the fuel, the quantity and the fuel's factor, for each value that is known."""
        for fuel, factor in self.fuels.items():
            for quantity in LABELS:
                if quantity in factor.values:
                    yield fuel, quantity, factor

    def to_dict(self, only: Collection[str] | None = None) -> dict[str, object]:
        """Return each factor with its unit and provenance as JSON, for all fuels or `only` some."""
        fuels: dict[str, dict[str, object]] = {}
        for fuel, quantity, factor in self._each_quantity():
            if only is None or fuel in only:
                origin = factor.provenance[quantity].to_dict()
                fuels.setdefault(fuel, {})[quantity] = shown_figures(factor, quantity) | origin
        return {
            "schema": SCHEMA,
            "set": self.name,
            "region": self.region,
            "marginal": self.marginal,
            "gwp": self.gwp.to_dict(),
            "fuels": fuels,
            "findings": [finding.to_dict() for finding in self.findings_for(fuels)],
        }

    def to_frame(self) -> "DataFrame":
        """Return a pandas table with one row for each fuel and quantity."""
        return data_frame(
            {
                "fuel": fuel,
                "quantity": quantity,
                **shown_figures(factor, quantity),
                "citation": str(factor.provenance[quantity]),
                "boundary": factor.provenance[quantity].boundary,
            }
            for fuel, quantity, factor in self._each_quantity()
        )


def shown_value(value: float, quantity: str) -> float:
    """Return a value for each joule in its `shown_unit`: for each MWh, or J/J for source energy."""
    shown = value if quantity == SOURCE else value * MWH
    # Twelve digits keep the published figure, and drop the noise of its trip through joules.
    return float(f"{shown:.12g}")


def shown_unit(quantity: str) -> str:
    """Return the unit in which people are shown a factor of this quantity, such as kg/MWh."""
    return "J/J" if quantity == SOURCE else f"{base_unit(quantity)}/MWh"


def shown_figures(factor: Factor, quantity: str) -> dict[str, object]:
    """Return one quantity's value, combustion part and unit, as people are shown them."""
    combustion = factor.combustion.get(quantity)
    return {
        "value": shown_value(factor.values[quantity], quantity),
        "combustion": None if combustion is None else shown_value(combustion, quantity),
        "unit": shown_unit(quantity),
    }


def _missing_gas_findings(factors: Mapping[str, Factor], set_name: str) -> list[Finding]:
    """Return a finding if any fuel's CO2e was worked out from fewer than all three gases."""
    omissions = []
    for fuel, factor in factors.items():
        missing = [LABELS[gas] for gas in GASES if gas not in factor.values]
        if factor.worked_out == CO2E and missing:
            omissions.append(f"{' and '.join(missing)} of {fuel}")
    if not omissions:
        return []
    message = f"CO2e leaves out the {', '.join(omissions)}, which {set_name} lacks."
    return [Finding("missing-gas", message)]


def _mixed_gwp_findings(factors: Mapping[str, Factor], set_gwp: Gwp) -> list[Finding]:
    """Return a finding if the fuels' CO2e are on several GWPs, or none is on the set's horizon."""
    fuels_by_gwp: dict[str, list[str]] = {}
    horizons: set[int | None] = set()
    for fuel, factor in factors.items():
        if CO2E in factor.provenance:
            gwp = factor.provenance[CO2E].gwp
            horizons.add(gwp.horizon if gwp else None)
            fuels_by_gwp.setdefault(str(gwp or "an unstated GWP"), []).append(fuel)
    # An unstated horizon is taken to be the set's.
    if horizons and None not in horizons and set_gwp.horizon not in horizons:
        fuels_by_gwp[str(set_gwp)] = ["the set as a whole"]
    if len(fuels_by_gwp) <= 1:
        return []
    return [Finding("mixed-gwp", _mixture_message("GWP bases", fuels_by_gwp))]


def _mixed_boundary_findings(factors: Mapping[str, Factor]) -> list[Finding]:
    """Return a finding if the fuels' emissions are not all counted to the same boundary."""
    sets_by_boundary: dict[str, list[str]] = {}
    for factor in factors.values():
        for quantity, origin in factor.provenance.items():
            if quantity == SOURCE:
                continue
            set_names = sets_by_boundary.setdefault(origin.boundary, [])
            if origin.factor_set not in set_names:
                set_names.append(origin.factor_set)
    if len(sets_by_boundary) <= 1:
        return []
    return [Finding("mixed-boundary", _mixture_message("boundaries", sets_by_boundary))]


def _mixture_message(what: str, names_by_basis: Mapping[str, list[str]]) -> str:
    """Return the sentence that lists each basis with the fuels or sets that are on it."""
    groups = [f"{basis} in {', '.join(names)}" for basis, names in names_by_basis.items()]
    return f"The factors mix {what}: {'; '.join(groups)}."
