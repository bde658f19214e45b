"""Energy use from the meters of an ESO or MTR file."""

import math
from dataclasses import replace
from pathlib import Path

from ...energy_use import EnergyUse
from ..formats.errors import REQUEST_OUTPUTS, MissingOutputs, annual_meters_refused
from ..formats.eso import (
    _ALL_STAMPS,
    _STAMPS,
    ENVIRONMENT,
    TIME_STEP,
    Environment,
    EsoResult,
)
from ..formats.meters import pick_meters
from .meter_energy import use_from_meters


def read_eso(path: Path, run_period: str | None) -> EnergyUse:
    result = EsoResult(path)
    picked = pick_meters(result.meters)
    frequencies = {frequency for _, frequency in picked.values()}
    stamps = {_STAMPS.get(frequency, TIME_STEP) for frequency in frequencies - {"annual"}}
    annual = {identifier for identifier, (_, frequency) in picked.items() if frequency == "annual"}
    environments: list[Environment] = []
    days_in_annual = 0
    try:
        for identifier, record in result.records({ENVIRONMENT, *(stamps or _ALL_STAMPS), *picked}):
            if identifier == ENVIRONMENT:
                environments.append(Environment.parse(record))
            elif identifier in _ALL_STAMPS:
                environments[-1].stamp(identifier, record)
            else:
                days_in_annual = environments[-1].days if identifier in annual else days_in_annual
                sums = environments[-1].sums
                sums[identifier] = sums.get(identifier, 0.0) + float(record.partition(b",")[0])
    except (ValueError, IndexError) as error:
        raise result.damaged() from error
    if not picked or not environments:
        raise MissingOutputs("The file has no energy meters.", REQUEST_OUTPUTS, path)
    chosen = environments[result.choose(environments, run_period)]
    if annual and (len(environments) > 1 or days_in_annual < chosen.days):
        raise annual_meters_refused(path)
    totals = {picked[identifier][0]: joules for identifier, joules in chosen.sums.items()}
    if not math.isfinite(sum(map(abs, totals.values()))):
        raise result.damaged()
    return replace(
        use_from_meters(totals, path),
        hours=24.0 * chosen.days or None,
        location=chosen.location,
        utc_offset=chosen.utc_offset,
        stamp=result.stamp,
        run_period=chosen.title,
        energyplus_version=result.version,
    )
