"""The objects that make EnergyPlus report a factor set's emissions."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Final, Literal

from ..domain.findings import Finding, without_repeats
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, MODEL_NAMES
from ..domain.hours import hours_of_year
from ..domain.quantities import CARBON_PER_CO2, CO2E, LABELS, POLLUTANTS, SOURCE, VOLUME_UNITS
from ..domain.units import MJ, MWH
from ..factors.ashrae189 import ADDENDUM, STANDARD_SET, standard_regions
from ..factors.assemble import build_factor_set, find_source
from ..factors.derivation.appendix_j import District
from ..factors.factor import Factor
from ..factors.factor_set import FactorSet
from ..factors.grids.hourly import HourlyFactors
from . import layouts
from .document import NewObject, Value
from .layouts import Version

MeterBasis = Literal["carbon", "co2e"]
HOURLY_SCHEDULE: Final = "fuelcycle hourly electricity"
_TOLERANCE = 0.001
#: EnergyPlus divides by the efficiency, so this is how district energy emits nothing.
_NO_EMISSIONS = 1e12


@dataclass(frozen=True)
class Plan:
    """What to write into any model, worked out once."""

    factors: FactorSet
    meter_basis: MeterBasis = "carbon"
    hourly: HourlyFactors | None = None

    @cached_property
    def _hourly_mean(self) -> float:
        rates = self.hourly.rates.values() if self.hourly else [0.0]
        return sum(rates) / len(rates)

    @cached_property
    def _given(self) -> FactorSet:
        if self.hourly is None:
            return self.factors
        hourly = self.hourly.in_place_of(self.factors.fuels.get(ELECTRICITY), self._hourly_mean)
        return replace(self.factors, fuels={**self.factors.fuels, ELECTRICITY: hourly})

    @cached_property
    def fuels(self) -> dict[str, Factor]:
        """The factors as they are written: with a source factor, and with CO2e by gas."""
        given, gwp = self._given.fuels, self.factors.gwp
        fuels = {fuel: given[fuel] for fuel in MODEL_NAMES if fuel in given}
        for fuel, factor in fuels.items():
            values, provenance = dict(factor.values), dict(factor.provenance)
            if CO2E in values and "co2" not in values:
                values["co2"] = values[CO2E] - gwp.weigh(values)
            if SOURCE not in values:
                standard = self._standard.fuels[fuel]
                values[SOURCE] = standard.values[SOURCE]
                provenance[SOURCE] = standard.provenance[SOURCE]
            fuels[fuel] = factor._replace(values=values, provenance=provenance)
        return fuels

    @cached_property
    def _standard(self) -> FactorSet:
        region = self.factors.region if self.factors.region in standard_regions() else "other"
        return build_factor_set(find_source(STANDARD_SET), region)

    @cached_property
    def _made(self) -> dict[Version, dict[str, NewObject]]:
        return {}

    def fuel_factors(self, version: Version) -> dict[str, NewObject]:
        """By fuel. They are kept, since many models may take them."""
        if version not in self._made:
            self._made[version] = {fuel: self._fuel_object(fuel, version) for fuel in self.fuels}
        return self._made[version]

    def _fuel_object(self, fuel: str, version: Version) -> NewObject:
        factor, gwp = self.fuels[fuel], self.factors.gwp
        fields: dict[str, Value] = {
            layouts.FUEL_FIELD: layouts.fuel_name(fuel, version),
            layouts.SOURCE_FIELD: factor.values[SOURCE],
        }
        for pollutant in (pollutant for pollutant in POLLUTANTS if pollutant in factor.values):
            per_mj = MJ if pollutant in VOLUME_UNITS else MJ * 1000
            fields[layouts.factor_field(pollutant)] = factor.values[pollutant] * per_mj
        if fuel == ELECTRICITY and self.hourly:
            fields[layouts.schedule_field("co2")] = HOURLY_SCHEDULE
        origin = factor.provenance.get(CO2E) or next(iter(factor.provenance.values()))
        basis = f"{origin.gwp or 'GWP unstated'}, {origin.boundary}"
        total = f"{gwp.weigh(factor.values) * MWH:.6g} kg CO2e/MWh"
        comments = [f"fuelcycle, {origin.factor_set}: {total}, {basis}."]
        for citation, quantities in factor.citations().items():
            comments.append(f"{', '.join(LABELS[q] for q in quantities)}: {citation}.")
        if CO2E in factor.provenance and "co2" not in factor.provenance:
            comments.append("The CO2 field holds CO2e, since the set does not give it by gas.")
        horizon = f"GWP{origin.gwp.horizon}" if origin.gwp else ""
        cited = (origin.factor_set, horizon, origin.boundary, origin.table, origin.row)
        title = f"{MODEL_NAMES[fuel]}: {', '.join(filter(None, cited))}"
        plain = title.encode("ascii", "replace").decode()[:96]
        return NewObject(layouts.FUEL_FACTORS, fields, tuple(comments), plain)

    def _efficiency(self, district: str) -> float | None:
        """What makes district energy emit its own factor, though EnergyPlus uses its carrier's."""
        carrier, own = self.fuels.get(DISTRICT_CARRIERS[district]), self.factors.fuels.get(district)
        emitted = self.factors.gwp.weigh(carrier.values) if carrier else 0.0
        if not emitted or own is None or CO2E not in own.values:
            return None
        return emitted / own.values[CO2E] if own.values[CO2E] else _NO_EMISSIONS

    def impact_factors(self, version: Version) -> NewObject:
        gwp = self.factors.gwp
        unit = CARBON_PER_CO2 if self.meter_basis == "carbon" else 1.0
        meter = "carbon: times 44/12 for CO2e" if self.meter_basis == "carbon" else "CO2e"
        comments = [f"fuelcycle: on {gwp}, the Carbon Equivalent meters are in kg of {meter}."]
        values = []
        for district in ("district_hot_water", "district_cooling", "district_steam"):
            efficiency = self._efficiency(district)
            values.append(efficiency or District().efficiencies()[district])
            origin = f"has no factor, and takes Table J-9 of {ADDENDUM}"
            if efficiency:
                origin = f"is set to emit as in {self.factors.fuels[district].provenance[CO2E]}"
            comments.append(f"{district} {origin}.")
        values += (gwp.n2o * unit, gwp.ch4 * unit, unit)
        fields = dict(zip(layouts.labels(layouts.IMPACT_FACTORS, version), values, strict=True))
        title = f"fuelcycle GWP{gwp.horizon}, meters in kg of {self.meter_basis}"
        return NewObject(layouts.IMPACT_FACTORS, fields, tuple(comments), title)

    @cached_property
    def hourly_file(self) -> tuple[str, bytes] | None:
        """The schedule's file, named for its content. EnergyPlus skips February 29 as needed."""
        if self.hourly is None:
            return None
        rates, mean = self.hourly.rates, self._hourly_mean or 1.0
        data = "".join(f"{rates[when] / mean:.9g}\n" for when in hours_of_year(leap=True)).encode()
        return f"fuelcycle-hourly-{hashlib.sha256(data).hexdigest()[:10]}.csv", data

    def hourly_schedule(self) -> NewObject | None:
        if self.hourly is None or self.hourly_file is None:
            return None
        fields: dict[str, Value] = {
            "Name": HOURLY_SCHEDULE,
            "File Name": self.hourly_file[0],
            "Column Number": 1,
            "Rows to Skip at Top": 0,
            "Number of Hours of Data": 8784,
            "Column Separator": "Comma",
            "Interpolate to Timestep": "No",
            "Minutes per Item": 60,
            layouts.DAYLIGHT_FIELD: "No",
        }
        comment = f"fuelcycle: {self.hourly.origin}, over its mean, in standard time."
        return NewObject(layouts.SCHEDULE_FILE, fields, (comment,))

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        given, gwp = self._given, self.factors.gwp
        on_its_own = [fuel for fuel in DISTRICT_CARRIERS if self._efficiency(fuel)]
        gases = {fuel: gwp.weigh(factor.values) for fuel, factor in self.fuels.items()}
        totals = {fuel: factor.values.get(CO2E, 0.0) for fuel, factor in self.fuels.items()}
        lists = {
            "missing-fuel": (
                [fuel for fuel in MODEL_NAMES if CO2E not in given.fuels.get(fuel, _NONE).values],
                "{set} has no CO2e for {fuels}, so EnergyPlus will count them as zero if they are "
                "used. --fill-from SET adds them.",
            ),
            "source-borrowed": (
                [fuel for fuel in self.fuels if SOURCE not in given.fuels[fuel].values],
                "{set} has no source factor for {fuels}. A blank would report zero source energy, "
                "so that of Standard 189.1 Table 7.5.3 is written.",
            ),
            "district-assumed": (
                [fuel for fuel in DISTRICT_CARRIERS if fuel not in on_its_own],
                "{set} gives EnergyPlus no factor for {fuels}, which take the efficiencies of "
                "Standard 189.1 Table J-9.",
            ),
            "gases-differ": (
                [
                    f"{fuel} ({gases[fuel] / total - 1:+.1%})"
                    for fuel, total in totals.items()
                    if abs(gases[fuel] - total) > _TOLERANCE * total > 0
                ],
                "EnergyPlus weighs the gases, which differ from the CO2e of {set} for {fuels}.",
            ),
            "biomass": (
                [fuel for fuel, factor in self.fuels.items() if factor.biomass],
                "EnergyPlus's meters will include {fuels}, which an inventory shows as biomass.",
            ),
            "hourly-factors": (
                ["district_cooling"] if self.hourly else [],
                "In EnergyPlus, {fuels} will follow the hourly factors too, if it is used.",
            ),
        }
        own = [
            Finding(code, message.format(set=given.name, fuels=", ".join(fuels)))
            for code, (fuels, message) in lists.items()
            if fuels
        ]
        return without_repeats((*own, *given.findings_for(given.fuels)))


_NONE = Factor({}, {})
