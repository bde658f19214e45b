"""The baseline's water heater burns gas, or is electric, as Table G3.1.1-2 has it."""

from collections.abc import Iterator, Sequence

from ....domain.fuels import ELECTRICITY, display_name
from ....results.energy_use import EnergyUse
from ....results.hvac import Machine
from ...case import Case
from ..item import APPENDIX_G, Favours, Item, Subject
from .tables import table

_SUBJECT = Subject(
    "Baseline water heater",
    "",
    "baseline-water-heating",
    f"{APPENDIX_G}, Table G3.1.1-2",
    "EquipmentSummary",
    "Each use of a mixed building takes its own row.",
)
#: The table's words for our fuels. Propane stands in where there is no natural gas.
_HEATERS = {ELECTRICITY: "electric", "natural_gas": "gas", "propane": "gas"}
_HEAT_PUMP = "heat pump"


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the water heater, unless neither building heats any water."""
    baseline_design, proposed_design = case.designs
    baseline = _main_heater(case.baselines[0], baseline_design.water_heaters or ())
    proposed = _main_heater(case.proposed, proposed_design.water_heaters or ())
    if baseline is None and proposed is None:
        return
    if baseline_design.water_heaters is None:
        yield _SUBJECT.not_checked(baseline, proposed)
        return
    if baseline is None and baseline_design.water_heaters:
        why = "The baseline's tank uses no fuel of its own, so a plant loop may heat it."
        yield _SUBJECT.not_checked(baseline, proposed, why)
        return
    rows = [row for row in table("water_heater") if row["type"] in case.building.weights]
    allowed = sorted({row["heater"] for row in rows})
    if baseline in allowed:
        note = "Only the fuel that heats most of the water was compared."
        if len(allowed) > 1:
            note += " This building type may have either."
        yield _SUBJECT.agrees(baseline, proposed, note)
    elif baseline and baseline.startswith("district") and baseline == proposed:
        yield _SUBJECT.not_checked(baseline, proposed, "Both buildings buy their heat.")
    else:
        fault = (
            f"The baseline's water heating is {baseline or 'missing'}, where Appendix G has "
            f"{' or '.join(allowed)} storage heaters for this building type."
        )
        yield _SUBJECT.differs(baseline, proposed, fault, favours=_favours(baseline))


def _main_heater(run: EnergyUse, heaters: Sequence[Machine]) -> str | None:
    """Return what heats most of a run's water, such as "gas", or None if it heats none."""
    joules: dict[str, float] = {}
    for line in run.lines:
        if line.end_use == "Water Systems" and line.joules:
            joules[line.fuel] = joules.get(line.fuel, 0.0) + line.joules
    if not joules:
        return None
    fuel = max(joules, key=joules.__getitem__)
    if fuel == ELECTRICITY and any(heater.is_a("WaterHeater:HeatPump") for heater in heaters):
        return _HEAT_PUMP
    return _HEATERS.get(fuel, display_name(fuel).lower())


def _favours(heater: str | None) -> Favours | None:
    """Return which way the wrong heater leans. Ours: resistance heat is the dearest there is."""
    if heater == "electric":
        return "passing"
    return "failing" if heater in ("gas", _HEAT_PUMP, None) else None
