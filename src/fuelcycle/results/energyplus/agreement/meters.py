"""The meters that were requested, against all that the model has."""

from collections.abc import Sequence
from dataclasses import replace

from ....domain.findings import Finding
from ...energy_use import EnergyUse, Line
from ..formats.meters import GENERATOR_METERS, NET_METER, PURCHASED_METER, Meter, parse_meter


def with_unmetered(use: EnergyUse, model_meter_names: Sequence[str]) -> EnergyUse:
    """Return a use that was read from meters, with what its model has but did not request.

    A missing subcategory goes into `unmetered`. A missing fuel or generator draws a finding.

    Args:
        use: The use that the requested meters give.
        model_meter_names: Every meter that the model has, from the run's .mtd file.
    """
    model_meters = [meter for name in model_meter_names if (meter := parse_meter(name))]
    use = replace(use, unmetered=_unmetered_subcategories(use, model_meters))
    model_fuels = [meter.fuel for meter in model_meters if meter.end_use is None]
    missing = [fuel for fuel in model_fuels if fuel not in use.metered]
    model_generates = any(name in model_meter_names for name in GENERATOR_METERS)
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
