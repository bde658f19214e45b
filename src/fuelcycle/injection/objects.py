"""The objects that make EnergyPlus report a factor set's emissions."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Final, Literal, NamedTuple

from ..domain.findings import Finding, without_repeats
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, MODEL_NAMES
from ..domain.hours import hours_of_year
from ..domain.quantities import CARBON_PER_CO2, CO2E, LABELS, POLLUTANTS, SOURCE, VOLUME_UNITS
from ..domain.units import MJ, MWH
from ..factors.ashrae189 import ADDENDUM, STANDARD_SET, standard_regions
from ..factors.assemble import build_factor_set, find_factor_source
from ..factors.derivation.appendix_j import District
from ..factors.factor import Factor, Gwp, Provenance
from ..factors.factor_set import FactorSet
from ..factors.grids.hourly import HourlyFactors
from . import layouts
from .document import FieldValue, NewObject
from .layouts import Version

#: What EnergyPlus's Carbon Equivalent meters count: kg of carbon, as is usual, or kg of CO2e.
MeterBasis = Literal["carbon", "co2e"]
#: The name of the Schedule:File that holds hourly factors.
HOURLY_SCHEDULE: Final = "fuelcycle hourly electricity"

#: In the order of their fields in EnvironmentalImpactFactors.
_DISTRICT_FUELS = ("district_hot_water", "district_cooling", "district_steam")
#: EnergyPlus divides by the efficiency, so this is how district energy emits nothing.
_EFFICIENCY_FOR_NO_EMISSIONS = 1e12
#: The fraction by which a fuel's weighted gases may differ from its CO2e without a finding.
_CO2E_TOLERANCE = 0.001
#: EnergyPlus allows a name 100 characters, and a number may have to be added to make it unique.
_LONGEST_TITLE = 96
_GRAMS_PER_KG = 1000
_LEAP_YEAR_HOURS = 8784


class ScheduleFile(NamedTuple):
    """The CSV file of hourly multipliers that is written beside a model."""

    name: str
    data: bytes


@dataclass(frozen=True)
class InjectionPlan:
    """The objects to write for one factor set, worked out once for any number of models."""

    factors: FactorSet
    meter_basis: MeterBasis = "carbon"
    #: Hourly CO2e rates, which take the place of the set's annual rate for electricity.
    hourly: HourlyFactors | None = None

    @cached_property
    def _mean_hourly_rate(self) -> float:
        """Return the plain mean of the hourly rates in kg CO2e/J, or zero if there are none."""
        if self.hourly is None:
            return 0.0
        rates = self.hourly.rates.values()
        return sum(rates) / len(rates)

    @cached_property
    def _effective_set(self) -> FactorSet:
        """Return the user's set, with the mean of any hourly rates as electricity's CO2e."""
        if self.hourly is None:
            return self.factors
        annual = self.factors.fuels.get(ELECTRICITY)
        electricity = self.hourly.in_place_of(annual, self._mean_hourly_rate)
        return replace(self.factors, fuels={**self.factors.fuels, ELECTRICITY: electricity})

    @cached_property
    def _standard_set(self) -> FactorSet:
        """Return Standard 189.1's set for the same region, which lends missing source factors."""
        region = self.factors.region if self.factors.region in standard_regions() else "other"
        return build_factor_set(find_factor_source(STANDARD_SET), region)

    @cached_property
    def fuels(self) -> dict[str, Factor]:
        """Return the factors as they are written, for each fuel that FuelFactors can name."""
        given = self._effective_set.fuels
        return {fuel: self._completed(fuel, given[fuel]) for fuel in MODEL_NAMES if fuel in given}

    def _completed(self, fuel: str, factor: Factor) -> Factor:
        """Return a fuel's factor with the CO2 and the source factor that EnergyPlus needs."""
        values = dict(factor.values)
        provenance = dict(factor.provenance)
        if CO2E in values and "co2" not in values:
            # FuelFactors has no CO2e field, so CO2 takes all that the other gases do not explain.
            values["co2"] = values[CO2E] - self.factors.gwp.co2e_of(values)
        if SOURCE not in values:
            standard = self._standard_set.fuels[fuel]
            values[SOURCE] = standard.values[SOURCE]
            provenance[SOURCE] = standard.provenance[SOURCE]
        return factor._replace(values=values, provenance=provenance)

    @cached_property
    def _fuel_factors_cache(self) -> dict[Version, dict[str, NewObject]]:
        """Return the store that `fuel_factors` fills, since many models share a version."""
        return {}

    def fuel_factors(self, version: Version) -> dict[str, NewObject]:
        """Return a FuelFactors object for each fuel, for this version of EnergyPlus."""
        if version not in self._fuel_factors_cache:
            objects = {fuel: self._fuel_object(fuel, version) for fuel in self.fuels}
            self._fuel_factors_cache[version] = objects
        return self._fuel_factors_cache[version]

    def _fuel_object(self, fuel: str, version: Version) -> NewObject:
        """Return one fuel's FuelFactors, with its citations."""
        factor = self.fuels[fuel]
        fields: dict[str, FieldValue] = {
            layouts.FUEL_FIELD: layouts.fuel_name(fuel, version),
            layouts.SOURCE_FIELD: factor.values[SOURCE],
        }
        for pollutant in POLLUTANTS:
            if pollutant in factor.values:
                per_joule = factor.values[pollutant]
                fields[layouts.factor_field(pollutant)] = _per_megajoule(pollutant, per_joule)
        if fuel == ELECTRICITY and self.hourly:
            fields[layouts.schedule_field("co2")] = HOURLY_SCHEDULE
        return NewObject(
            layouts.FUEL_FACTORS,
            fields,
            comments=_citation_comments(factor, self.factors.gwp),
            title=_citation_title(fuel, factor),
        )

    def _district_efficiency(self, district_fuel: str) -> float | None:
        """Return the efficiency or COP at which district energy emits the set's CO2e for it.

        EnergyPlus has no factors for district energy. It divides the energy by this figure, and
        applies the factors of a carrier: natural gas for heat, and electricity for cooling. The
        result is None if the set has no CO2e for the district fuel, or the carrier emits nothing.
        """
        carrier = self.fuels.get(DISTRICT_CARRIERS[district_fuel])
        carrier_co2e = self.factors.gwp.co2e_of(carrier.values) if carrier else 0.0
        district = self.factors.fuels.get(district_fuel)
        if not carrier_co2e or district is None or CO2E not in district.values:
            return None
        if district.values[CO2E] == 0:
            return _EFFICIENCY_FOR_NO_EMISSIONS
        return carrier_co2e / district.values[CO2E]

    def impact_factors(self, version: Version) -> NewObject:
        """Return EnvironmentalImpactFactors: the district efficiencies and the gases' weights."""
        gwp = self.factors.gwp
        if self.meter_basis == "carbon":
            co2_weight = CARBON_PER_CO2
            metered = "carbon: times 44/12 for CO2e"
        else:
            co2_weight = 1.0
            metered = "CO2e"
        comments = [f"fuelcycle: on {gwp}, the Carbon Equivalent meters are in kg of {metered}."]

        efficiencies = []
        for fuel in _DISTRICT_FUELS:
            efficiency = self._district_efficiency(fuel)
            if efficiency:
                efficiencies.append(efficiency)
                origin = self.factors.fuels[fuel].provenance[CO2E]
                comments.append(f"{fuel} is set to emit as in {origin}.")
            else:
                efficiencies.append(District().efficiencies()[fuel])
                comments.append(f"{fuel} has no factor, and takes Table J-9 of {ADDENDUM}.")

        values = [*efficiencies, gwp.n2o * co2_weight, gwp.ch4 * co2_weight, co2_weight]
        labels = layouts.field_labels(layouts.IMPACT_FACTORS, version)
        return NewObject(
            layouts.IMPACT_FACTORS,
            dict(zip(labels, values, strict=True)),
            comments=tuple(comments),
            title=f"fuelcycle GWP{gwp.horizon}, meters in kg of {self.meter_basis}",
        )

    @cached_property
    def hourly_file(self) -> ScheduleFile | None:
        """Return the file of each hour's rate over the mean rate, or None without hourly rates.

        It holds a leap year, since EnergyPlus skips February 29 as needed. It is named for its
        content, so that models with different rates can share a folder.
        """
        if self.hourly is None:
            return None
        rates = self.hourly.rates
        mean = self._mean_hourly_rate or 1.0
        data = "".join(f"{rates[hour] / mean:.9g}\n" for hour in hours_of_year(leap=True)).encode()
        digest = hashlib.sha256(data).hexdigest()[:10]
        return ScheduleFile(f"fuelcycle-hourly-{digest}.csv", data)

    def hourly_schedule(self) -> NewObject | None:
        """Return the Schedule:File that reads `hourly_file`, or None without hourly rates."""
        if self.hourly is None or self.hourly_file is None:
            return None
        fields: dict[str, FieldValue] = {
            "Name": HOURLY_SCHEDULE,
            "File Name": self.hourly_file.name,
            "Column Number": 1,
            "Rows to Skip at Top": 0,
            "Number of Hours of Data": _LEAP_YEAR_HOURS,
            "Column Separator": "Comma",
            "Interpolate to Timestep": "No",
            "Minutes per Item": 60,
            layouts.DAYLIGHT_FIELD: "No",
        }
        comment = f"fuelcycle: {self.hourly.origin}, over its mean, in standard time."
        return NewObject(layouts.SCHEDULE_FILE, fields, comments=(comment,))

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Return the ways in which EnergyPlus will depart from the set, and the set's cautions."""
        factor_set = self._effective_set
        departures = [
            self._missing_fuel_finding(),
            self._source_borrowed_finding(),
            self._district_assumed_finding(),
            self._gases_differ_finding(),
            self._biomass_finding(),
            self._hourly_cooling_finding(),
        ]
        findings = [finding for finding in departures if finding is not None]
        return without_repeats((*findings, *factor_set.findings_for(factor_set.fuels)))

    def _missing_fuel_finding(self) -> Finding | None:
        """Return a finding if the set has no CO2e for some fuel that a model could use."""
        given = self._effective_set.fuels
        fuels = [
            fuel for fuel in MODEL_NAMES if fuel not in given or CO2E not in given[fuel].values
        ]
        if not fuels:
            return None
        message = (
            f"{self.factors.name} has no CO2e for {', '.join(fuels)}, so EnergyPlus will count "
            "them as zero if they are used. --fill-from SET adds them."
        )
        return Finding("missing-fuel", message)

    def _source_borrowed_finding(self) -> Finding | None:
        """Return a finding if some source factor is the standard's, for want of the set's own."""
        given = self._effective_set.fuels
        fuels = [fuel for fuel in self.fuels if SOURCE not in given[fuel].values]
        if not fuels:
            return None
        message = (
            f"{self.factors.name} has no source factor for {', '.join(fuels)}. A blank would "
            "report zero source energy, so that of Standard 189.1 Table 7.5.3 is written."
        )
        return Finding("source-borrowed", message)

    def _district_assumed_finding(self) -> Finding | None:
        """Return a finding if some district fuel takes the standard's default efficiency."""
        fuels = [fuel for fuel in DISTRICT_CARRIERS if not self._district_efficiency(fuel)]
        if not fuels:
            return None
        message = (
            f"{self.factors.name} gives EnergyPlus no factor for {', '.join(fuels)}, which take "
            "the efficiencies of Standard 189.1 Table J-9."
        )
        return Finding("district-assumed", message)

    def _gases_differ_finding(self) -> Finding | None:
        """Return a finding if some fuel's weighted gases do not add up to its stated CO2e."""
        differences = []
        for fuel, factor in self.fuels.items():
            from_gases = self.factors.gwp.co2e_of(factor.values)
            stated = factor.values.get(CO2E, 0.0)
            allowed = _CO2E_TOLERANCE * stated
            if allowed > 0 and abs(from_gases - stated) > allowed:
                differences.append(f"{fuel} ({from_gases / stated - 1:+.1%})")
        if not differences:
            return None
        message = (
            f"EnergyPlus weighs the gases, which differ from the CO2e of {self.factors.name} "
            f"for {', '.join(differences)}."
        )
        return Finding("gases-differ", message)

    def _biomass_finding(self) -> Finding | None:
        """Return a finding if some fuel is biomass, which EnergyPlus does not count apart."""
        fuels = [fuel for fuel, factor in self.fuels.items() if factor.biomass]
        if not fuels:
            return None
        message = (
            f"EnergyPlus's meters will include {', '.join(fuels)}, which an inventory shows as "
            "biomass."
        )
        return Finding("biomass", message)

    def _hourly_cooling_finding(self) -> Finding | None:
        """Return a finding if rates are hourly, since district cooling then follows them too."""
        if self.hourly is None:
            return None
        message = (
            "In EnergyPlus, district_cooling will follow the hourly factors too, if it is used."
        )
        return Finding("hourly-factors", message)


def _per_megajoule(pollutant: str, per_joule: float) -> float:
    """Return a factor in the unit of FuelFactors: g/MJ from kg/J, or else its volume per MJ."""
    scale = MJ if pollutant in VOLUME_UNITS else MJ * _GRAMS_PER_KG
    return per_joule * scale


def _main_origin(factor: Factor) -> Provenance:
    """Return where the factor's CO2e came from, or if it has none, where its first value did."""
    return factor.provenance.get(CO2E) or next(iter(factor.provenance.values()))


def _citation_comments(factor: Factor, gwp: Gwp) -> tuple[str, ...]:
    """Return a FuelFactors' comments: its CO2e on `gwp`, and where each value came from."""
    origin = _main_origin(factor)
    basis = f"{origin.gwp or 'GWP unstated'}, {origin.boundary}"
    total = f"{gwp.co2e_of(factor.values) * MWH:.6g} kg CO2e/MWh"
    comments = [f"fuelcycle, {origin.factor_set}: {total}, {basis}."]
    for citation, quantities in factor.citations().items():
        names = ", ".join(LABELS[quantity] for quantity in quantities)
        comments.append(f"{names}: {citation}.")
    if CO2E in factor.provenance and "co2" not in factor.provenance:
        comments.append("The CO2 field holds CO2e, since the set does not give it by gas.")
    return tuple(comments)


def _citation_title(fuel: str, factor: Factor) -> str:
    """Return a short citation in ASCII, which serves as the name of a FuelFactors in epJSON."""
    origin = _main_origin(factor)
    horizon = f"GWP{origin.gwp.horizon}" if origin.gwp else ""
    parts = (origin.factor_set, horizon, origin.boundary, origin.table, origin.row)
    title = f"{MODEL_NAMES[fuel]}: {', '.join(part for part in parts if part)}"
    return title.encode("ascii", "replace").decode()[:_LONGEST_TITLE]
