"""The public functions' keyword arguments, for type checkers.

Written by tools/generate.py from options/commands.py, where each option is declared.
"""

import os
from collections.abc import Mapping, Sequence
from typing import TypedDict

from ..factors.factor_set import FactorSet
from ..results.energy_use import EnergyUse

File = str | os.PathLike[str]
Files = File | Sequence[File]
Run = File | EnergyUse
#: One value, a list, or a mapping whose items are read as KEY=VALUE.
Texts = str | Sequence[str] | Mapping[str, str]


class FactorKeywords(TypedDict, total=False):
    gwp: str | float
    marginal: bool
    zip: str | float
    zip_table: File
    grid_loss: bool
    fill_from: Files
    fuel: Texts


class CheckKeywords(TypedDict, total=False):
    baseline: Run | Sequence[Run]
    proposed: Run
    building: Texts
    climate: str | float
    floors: int
    standard: File
    also: Files
    alteration: str | float
    rate: Texts
    offsite: Texts
    regulated: Texts
    unregulated: Texts
    without_renewables: Run
    prescriptive_renewables: str | float
    accept: Texts
    strict: bool
    currency: str | float
    name: str | float
    address: str | float
    prepared_by: str | float
    exports: str | float
    region: str | float
    factors: File | FactorSet
    zip: str | float
    zip_table: File
    grid_loss: bool
    fill_from: Files
    use: Texts
    run_period: str | float
    bill_year: int
    property: str | float
    column: Texts
    fuel: Texts
    report: Files
    units: str | float


class EmissionsKeywords(TypedDict, total=False):
    pollutants: bool
    green_power: Texts
    onsite_recs: str | float
    versus: Run
    versus_use: Texts
    years: int
    start: int
    scalars: Texts
    trajectory: File
    name: str | float
    address: str | float
    prepared_by: str | float
    exports: str | float
    gwp: str | float
    marginal: bool
    region: str | float
    factors: File | FactorSet
    zip: str | float
    zip_table: File
    grid_loss: bool
    fill_from: Files
    use: Texts
    run_period: str | float
    bill_year: int
    property: str | float
    column: Texts
    fuel: Texts
    report: Files
    units: str | float
    hourly_factors: File
    grid_region: str | float
    grid_column: str | float
    grid_year: int
    grid_unit: str | float
    grid_scenario: str | float
    utc_offset: str | float


class InjectKeywords(TypedDict, total=False):
    in_place: bool
    dry_run: bool
    keep_existing: bool
    request_outputs: bool
    upgrade: bool
    meter_basis: str | float
    energyplus_version: str | float
    gwp: str | float
    marginal: bool
    region: str | float
    factors: File | FactorSet
    zip: str | float
    zip_table: File
    grid_loss: bool
    fill_from: Files
    fuel: Texts
    output: File
    hourly_factors: File
    grid_region: str | float
    grid_column: str | float
    grid_year: int
    grid_unit: str | float
    grid_scenario: str | float
    utc_offset: str | float


class InjectAllKeywords(TypedDict, total=False):
    manifest: File
    in_place: bool
    dry_run: bool
    keep_existing: bool
    request_outputs: bool
    upgrade: bool
    meter_basis: str | float
    energyplus_version: str | float
    gwp: str | float
    marginal: bool
    region: str | float
    factors: File | FactorSet
    zip: str | float
    zip_table: File
    grid_loss: bool
    fill_from: Files
    fuel: Texts
    output: File
    hourly_factors: File
    grid_region: str | float
    grid_column: str | float
    grid_year: int
    grid_unit: str | float
    grid_scenario: str | float
    utc_offset: str | float


class SimulateKeywords(TypedDict, total=False):
    building: Texts
    climate: str | float
    floors: int
    standard: File
    also: Files
    alteration: str | float
    rate: Texts
    offsite: Texts
    regulated: Texts
    unregulated: Texts
    without_renewables: Run
    prescriptive_renewables: str | float
    accept: Texts
    strict: bool
    currency: str | float
    name: str | float
    address: str | float
    prepared_by: str | float
    exports: str | float
    region: str | float
    factors: File | FactorSet
    zip: str | float
    zip_table: File
    grid_loss: bool
    fill_from: Files
    fuel: Texts
    report: Files
    units: str | float
    baseline_model: File
    proposed_model: File
    weather: File
    energyplus: File
    jobs: int
    output: File


class BatchKeywords(TypedDict, total=False):
    summary: File
    scheduler: str | float
    simulate: bool
    runs: File
    jobs: int
    output: File
