"""Energy use from the meters of an ESO or MTR file."""

from dataclasses import replace
from pathlib import Path

from ...energy_use import EnergyUse
from ..formats.eso import EsoResult
from .meter_energy import use_from_meters
from .uncounted_meters import uncounted_meters


def read_eso(path: Path, run_period: str | None) -> EnergyUse:
    """Return the energy use over the named run period or, with no name, the file's only one."""
    result = EsoResult(path)
    environment, totals = result.totals(run_period)
    return replace(
        use_from_meters(totals, path),
        left_out=uncounted_meters(
            [name for _, name, _ in result.meters],
            totals,
            path,
            has_other_periods=result.environment_count > 1,
        ),
        hours=24.0 * environment.days if environment.days else None,
        location=environment.location,
        utc_offset=environment.utc_offset,
        stamp=result.stamp,
        run_period=environment.title,
        energyplus_version=result.version,
    )
