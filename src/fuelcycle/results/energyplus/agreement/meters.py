"""The meters that were requested, against all that the model has."""

from collections.abc import Sequence
from dataclasses import replace

from ....domain.findings import Finding
from ...energy_use import EnergyUse, Line
from ..formats.meters import (
    GENERATOR_METERS,
    NET_METER,
    PURCHASED_METER,
    RENEWABLE_METERS,
    SOLAR_HEAT_METERS,
    STORAGE_METER,
    Meter,
    parse_meter,
)


def with_unmetered(use: EnergyUse, model_meter_names: Sequence[str]) -> EnergyUse:
    """Return a use that was read from meters, with what its model has but did not request.

    A missing subcategory goes into `unmetered`. A missing fuel or generator draws a finding.

    Args:
        use: The use that the requested meters give.
        model_meter_names: The meters that the model has, from the run's .mtd file or its tables.
    """
    model_meters = [meter for name in model_meter_names if (meter := parse_meter(name))]
    use = replace(
        use,
        model_meters_are_listed=bool(model_meters),
        unmetered=_unmetered_subcategories(use, model_meters),
        has_unmetered_renewables=_has_unmetered_renewables(use, model_meter_names),
    )
    model_fuels = [meter.fuel for meter in model_meters if meter.end_use is None]
    missing = [fuel for fuel in model_fuels if fuel not in use.metered]
    model_generates = any(name in model_meter_names for name in (*GENERATOR_METERS, STORAGE_METER))
    generation_is_known = (
        use.generation is not None or NET_METER in use.metered or PURCHASED_METER in use.metered
    )
    if model_generates and not generation_is_known:
        missing.append("on-site generation")
    if not missing:
        return use
    message = (
        f"{use.name} has no tables, and no facility meter for {', '.join(missing)}, which the "
        "model has. Add Output:Meter, *, Monthly; or the summary tables, and simulate again."
    )
    return use.noted(Finding("meters-missing", message))


def _has_unmetered_renewables(use: EnergyUse, model_meter_names: Sequence[str]) -> bool:
    """Return whether the model has renewables whose output the requested meters do not give."""
    unrequested = set(model_meter_names) - use.metered
    if not unrequested.isdisjoint(SOLAR_HEAT_METERS):
        return True
    # The net of all sources gives the renewables only where no storage takes a part of it.
    has_sun_or_wind = any(name in model_meter_names for name in RENEWABLE_METERS)
    has_storage = STORAGE_METER in model_meter_names
    return (
        has_sun_or_wind
        and has_storage
        and not unrequested.isdisjoint((STORAGE_METER, *RENEWABLE_METERS))
    )


def _unmetered_subcategories(use: EnergyUse, model_meters: Sequence[Meter]) -> tuple[Line, ...]:
    """Return a line of no energy for each subcategory that may hide in an end use's remainder."""
    with_remainder = {(line.fuel, line.end_use) for line in use.lines if not line.subcategory}
    seen = {Meter(line.fuel, line.end_use, line.subcategory) for line in use.lines}
    lines = []
    for meter in model_meters:
        fuel, end_use, subcategory = meter
        if end_use and subcategory and (fuel, end_use) in with_remainder and meter not in seen:
            lines.append(Line(fuel, end_use, subcategory, joules=0.0))
    return tuple(lines)
