"""The factors of every fuel, for one region."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..domain.errors import InputError
from ..domain.findings import Finding, without_repeats
from ..domain.frames import data_frame
from ..domain.quantities import CO2E, GASES, LABELS, SOURCE, base_unit
from ..domain.units import MWH
from ..domain.version import SCHEMA
from .factor import Factor, Gwp

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class FactorSet:
    """A set's factors for one region, by fuel. A fuel that the set lacks is absent."""

    name: str
    region: str | None
    gwp: Gwp
    fuels: Mapping[str, Factor]
    marginal: bool = False
    findings: tuple[Finding, ...] = ()

    def __str__(self) -> str:
        rate = "non-baseload" if self.marginal else None
        return ", ".join(filter(None, (self.name, self.region, rate, str(self.gwp))))

    def factor(self, fuel: str) -> Factor:
        """The factor of a fuel that is used, which must have CO2e: it is never counted as zero."""
        if fuel not in self.fuels or CO2E not in self.fuels[fuel].values:
            raise InputError(
                f"{fuel} is used, and {self} has no CO2e factor for it.",
                "Take it from another set with --fill-from SET, "
                f"or from one of this set's rows with --fuel {fuel}=ROW.",
            )
        return self.fuels[fuel]

    def findings_for(self, fuels: Collection[str]) -> tuple[Finding, ...]:
        """What a reader must know of the factors of these fuels."""
        used = {fuel: factor for fuel, factor in self.fuels.items() if fuel in fuels}
        cautions = [caution for factor in used.values() for caution in factor.cautions]
        return without_repeats(
            (*self.findings, *cautions, *self._gaps(used), *_mixtures(used, self.gwp))
        )

    def _gaps(self, used: Mapping[str, Factor]) -> list[Finding]:
        partial = [
            f"{' and '.join(missing)} of {fuel}"
            for fuel, factor in used.items()
            if factor.worked_out == CO2E
            and (missing := [LABELS[gas] for gas in GASES if gas not in factor.values])
        ]
        message = f"CO2e leaves out the {', '.join(partial)}, which {self.name} lacks."
        return [Finding("missing-gas", message)] if partial else []

    def _rows(self) -> list[tuple[str, str, Factor]]:
        return [
            (fuel, quantity, factor)
            for fuel, factor in self.fuels.items()
            for quantity in LABELS
            if quantity in factor.values
        ]

    def to_dict(self, only: Collection[str] | None = None) -> dict[str, object]:
        """Each factor with its unit and provenance, for all fuels or `only` some."""
        fuels: dict[str, dict[str, object]] = {}
        for fuel, quantity, factor in self._rows():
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
        """One row for each fuel and quantity."""
        return data_frame(
            {
                "fuel": fuel,
                "quantity": quantity,
                **shown_figures(factor, quantity),
                "citation": str(factor.provenance[quantity]),
                "boundary": factor.provenance[quantity].boundary,
            }
            for fuel, quantity, factor in self._rows()
        )


def per_mwh(value: float, quantity: str) -> float:
    """A factor as it is shown, without the noise of its trip through joules."""
    return float(f"{value if quantity == SOURCE else value * MWH:.12g}")


def shown_unit(quantity: str) -> str:
    return "J/J" if quantity == SOURCE else f"{base_unit(quantity)}/MWh"


def shown_figures(factor: Factor, quantity: str) -> dict[str, object]:
    combustion = factor.combustion.get(quantity)
    return {
        "value": per_mwh(factor.values[quantity], quantity),
        "combustion": None if combustion is None else per_mwh(combustion, quantity),
        "unit": shown_unit(quantity),
    }


def _mixtures(used: Mapping[str, Factor], gwp: Gwp) -> list[Finding]:
    gwps: dict[str, dict[str, None]] = {}
    boundaries: dict[str, dict[str, None]] = {}
    horizons: set[int | None] = set()
    for fuel, factor in used.items():
        for quantity, origin in factor.provenance.items():
            if quantity == CO2E:
                horizons.add(origin.gwp.horizon if origin.gwp else None)
                gwps.setdefault(str(origin.gwp or "an unstated GWP"), {})[fuel] = None
            if quantity != SOURCE:
                boundaries.setdefault(origin.boundary, {})[origin.factor_set] = None
    if horizons and horizons.isdisjoint((None, gwp.horizon)):
        gwps[str(gwp)] = {"the set as a whole": None}
    return [
        Finding(
            code,
            f"The factors mix {what}: "
            + "; ".join(f"{basis} in {', '.join(names)}" for basis, names in groups.items())
            + ".",
        )
        for code, what, groups in (
            ("mixed-gwp", "GWP bases", gwps),
            ("mixed-boundary", "boundaries", boundaries),
        )
        if len(groups) > 1
    ]
