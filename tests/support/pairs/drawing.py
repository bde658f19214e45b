"""A seed's pair of buildings, with their tariffs, their outputs and the question put to them."""

from dataclasses import dataclass, field, replace
from random import Random

import numpy as np

from support.pairs import flaws, outputs, plant, published, schema, tariffs
from support.pairs.aiming import draw_goal, miss, solve
from support.pairs.loads import KINDS, draw_loads
from support.pairs.model import PERIODS, Building
from support.pairs.oracle import STANDARDS, Facts, Question, true_index
from support.pairs.years import forecast

#: The size of a typical load in W. Tables in GJ round the first two coarsely.
SIZES = (30, 100, 3000, 3000, 3000, 10000, 10000, 10000, 20000, 20000)
#: How often a proposed building has no renewables, PV or wind, or solar heat.
RENEWABLES_WEIGHTS = {
    "189.1-2020m": (55, 42, 3),
    "90.1-2016": (88, 12, 0),
    "90.1-2019": (30, 62, 8),
    "90.1-2022": (40, 54, 6),
    "leed-v4.1": (70, 27, 3),
}


@dataclass(frozen=True)
class Pair:
    baseline: Building
    proposed: Building
    #: The tariffs that are meant to apply, and a flat price for a kWh of each fuel.
    tariffs: tuple[tariffs.Tariff, ...]
    prices: dict[str, float]
    outputs: outputs.Outputs
    coarse: bool
    #: The question, the index that is aimed, and the wanted ratio of that index to its target.
    question: Question
    key: str
    goal: float
    #: By fuel, what is wrong with its tariffs in the models.
    flaws: dict[str, str] = field(default_factory=dict)

    def forecast(self) -> Facts:
        """Return its three years by arithmetic alone."""
        buildings = self.baseline.without_renewables(), self.proposed
        years = [forecast(b) for b in (*buildings, self.proposed.without_renewables())]
        return Facts(*years, self.tariffs)

    def with_both(self, **changes: object) -> "Pair":
        """Return it with the same changes to both buildings."""
        baseline, proposed = replace(self.baseline, **changes), replace(self.proposed, **changes)
        return replace(self, baseline=baseline, proposed=proposed)


def draw_pair(seed: int) -> Pair:
    """Return the pair of that seed. The standards take turns."""
    schema.require_all_drawn(plant.DRAWN | tariffs.DRAWN | flaws.DRAWN | outputs.DRAWN)
    draw = Random(seed)
    standard = list(STANDARDS)[seed % len(STANDARDS)]
    renewables = draw.choices(["none", "power", "heat"], RENEWABLES_WEIGHTS[standard])[0]
    watts = draw.choice(SIZES)
    if renewables == "heat":
        watts = 10000
    coarse = watts <= 100
    baseline, proposed = _draw_buildings(draw, watts, renewables)

    fuels = list(dict.fromkeys(baseline.fuels + proposed.fuels))
    prices = {fuel: round(draw.uniform(0.03, 0.09), 3) for fuel in fuels}
    prices["Electricity"] = round(draw.uniform(0.08, 0.2), 3)
    meant = _draw_tariffs(draw, baseline, proposed, prices)
    rates = {fuel: prices[fuel] for fuel in fuels if all(t.fuel != fuel for t in meant)}
    place = [draw.choice(list(names)) for names in (published.BUILDINGS, published.ZONES)]
    region = draw.choice(list(published.GRID_CO2E))
    question = Question(standard, *place, region, draw.choice(["credit", "credit", "none"]), rates)
    key = draw.choice(["cost", "cost", "ghg"]) if standard == "leed-v4.1" else "pci"
    requests = outputs.draw_outputs(draw, baseline.loads, baseline.fuels, coarse)
    goal = draw_goal(draw, question, key)
    pair = Pair(baseline, proposed, meant, prices, requests, coarse, question, key, goal)
    pair = _written_with_tariffs(draw, _sized(draw, pair.with_both(others=requests.objects)))
    if draw.random() < 0.05:
        period = draw.choice([name for name, (_, month) in PERIODS.items() if month is None])
        side = draw.choice(["baseline", "proposed"])
        pair = replace(pair, **{side: replace(getattr(pair, side), period=period)})
    return pair


def _draw_buildings(draw: Random, watts: float, renewables: str) -> tuple[Building, Building]:
    """Return a baseline, and a proposed building whose savings and renewables are yet to size."""
    loads = draw_loads(draw, watts, empty_at_noon=renewables == "power" and draw.random() < 0.75)
    equipment = plant.draw_plant(draw, watts, renewables)
    period = "fiscal year" if draw.random() < 0.08 else "calendar year"
    kept = equipment.without_renewables()
    if draw.random() < 0.6 or kept.shared_bus:
        kept = plant.Plant(heater_fuel=kept.heater_fuel, heater_efficiency=kept.heater_efficiency)
    if not kept.has_load_center and draw.random() < 0.03:
        inverter = next(iter(plant.INVERTERS))
        kept = replace(kept, renewable=plant.PVWATTS, renewable_watts=watts / 2, inverter=inverter)
    baseline = Building(loads, kept, period, design_day=draw.random() < 0.5)
    if draw.random() < 0.1:
        loads = tuple(load for load in loads if load.fuel == "Electricity" or not load.regulated)
    changed = [
        replace(load, watts=load.watts * draw.uniform(0.6, 1.4)) if load.regulated else load
        for load in loads
    ]
    return baseline, replace(baseline, loads=tuple(changed), plant=equipment)


def _draw_tariffs(draw: Random, baseline: Building, proposed: Building, prices: dict) -> tuple:
    """Return the tariffs that are meant to apply. Some fuels are left to a flat rate."""
    used = forecast(proposed).used | forecast(baseline).used
    generates = proposed.plant.has_load_center or baseline.plant.has_load_center
    meant = []
    for fuel, price in prices.items():
        if draw.random() < (0.05 if fuel == "Electricity" else 0.15):
            continue
        flow = "used"
        if fuel == "Electricity":
            weights = [1, 15, 4] if generates else [2, 1, 1]
            flow = draw.choices(["used", "purchased", "net"], weights)[0]
        tariff = tariffs.draw_tariff(draw, fuel, flow, price, float(used[fuel].sum()) / 12)
        if draw.random() < 0.03:
            tariff = replace(tariff, unit=draw.choice(["UserDefined", ""]))
        meant.append(tariff)
        if flow == "purchased" and generates and draw.random() < 0.9:
            meant.append(tariffs.export_tariff(price * draw.choice([0.25, 0.6, 1, 1.5, 2, 2.5])))
    return tuple(meant)


def _sized(draw: Random, pair: Pair) -> Pair:
    """Return the pair with its renewables near the cap or far from it, and its index aimed."""
    base = true_index(pair.forecast(), pair.question, pair.key).baseline
    worth = draw.choice([draw.uniform(0.035, 0.07)] * 3 + [0.015, draw.uniform(0.1, 0.3)])
    if pair.question.standard == "189.1-2020m":
        worth = draw.uniform(0.1, 0.45)
    if pair.question.standard == "90.1-2022":
        share = draw.uniform(0.005, 0.04)
        worth += share
        pair = replace(pair, question=replace(pair.question, prescriptive=round(share * base, 2)))
    pair = _with_savings(pair, 0.5)
    if pair.proposed.plant.has_renewables:
        pair = _with_renewables_worth(pair, worth)
    factor = solve(
        lambda f: miss(_with_savings(pair, f).forecast(), pair.question, pair.key, pair.goal),
        0.02,
        4,
        steps=13,
    )
    return _with_savings(pair, factor or 0.2)


def _with_savings(pair: Pair, factor: float) -> Pair:
    """Return the pair with the proposed building's regulated loads multiplied."""
    loads = [
        replace(load, watts=round(load.watts * factor, 4)) if load.regulated else load
        for load in pair.proposed.loads
    ]
    return replace(pair, proposed=replace(pair.proposed, loads=tuple(loads)))


def _with_renewables_worth(pair: Pair, share: float) -> Pair:
    """Return the pair with renewables that save about that share of the baseline."""
    name, most = "renewable_watts", 8 * sum(load.watts for load in pair.baseline.loads)
    if pair.proposed.plant.collector_m2:
        name, most = "collector_m2", 60

    def at(size: float) -> Pair:
        """Return the pair with renewables of that size."""
        sized = replace(pair.proposed.plant, **{name: round(size, 2)})
        return replace(pair, proposed=replace(pair.proposed, plant=sized))

    def excess(size: float) -> float:
        """Return by how much renewables of that size exceed the share."""
        return true_index(at(size).forecast(), pair.question, pair.key).renewables - share

    fallback = most / 2 if name == "collector_m2" else most / 10
    return at(solve(excess, most / 1000, most, steps=10) or fallback)


def _written_with_tariffs(draw: Random, pair: Pair) -> Pair:
    """Return the pair with tariffs in its models: those that are meant, or one with a flaw."""
    buying = [tariff for tariff in pair.tariffs if tariff.flow != "sold"]
    shared = [t for t in buying if t.fuel in pair.baseline.fuels and t.fuel in pair.proposed.fuels]
    chance = 0.12 if pair.proposed.plant.has_renewables else 0.42
    flawed = draw.choice(shared) if shared and draw.random() < chance else None
    in_baseline, in_proposed, meters, meant, found = [], [], [], [], {}
    for tariff in pair.tariffs:
        if tariff is flawed:
            flaw = _draw_flaw(draw, pair, tariff)
            found[tariff.fuel] = flaw.name
            in_baseline += flaw.baseline
            in_proposed += flaw.proposed
            meters += flaw.meters
            meant.append(tariff)
            continue
        parts = [tariff]
        if tariff in shared and tariff.flow == "used" and draw.random() < 0.12:
            meters.append(_whole_meter(draw, pair, tariff.fuel))
            parts = [replace(tariff, meter=f"All our {tariff.fuel}")]
        if tariff in buying and draw.random() < 0.15:
            parts = list(tariffs.split(parts[0], 0.6))
        meant += parts
        if tariff in buying and draw.random() < 0.15:
            parts = [*parts, tariffs.draw_rival(draw, parts[0])]
        in_baseline += parts
        in_proposed += parts

    def holding(building: Building, written: list) -> Building:
        """Return the building with the tariffs of the fuels that it uses."""
        own = tuple(tariff for tariff in written if tariff.fuel in building.fuels)
        return replace(building, tariffs=own, others=(*building.others, *meters))

    baseline, proposed = holding(pair.baseline, in_baseline), holding(pair.proposed, in_proposed)
    return replace(pair, baseline=baseline, proposed=proposed, tariffs=tuple(meant), flaws=found)


def _whole_meter(draw: Random, pair: Pair, fuel: str) -> str:
    """Return a custom meter that holds all of a fuel, as its total or as its end uses."""
    parts = [f"{fuel}:Facility"]
    if pair.proposed.plant == plant.Plant() and draw.random() < 0.5:
        loads = [load for load in pair.baseline.loads if load.fuel == fuel]
        parts = sorted({f"{KINDS[load.kind][0]}:{fuel}" for load in loads})
    cells = [cell for part in parts for cell in ("", part)]
    return schema.idf("Meter:Custom", f"All our {fuel}", fuel, *cells)


def _draw_flaw(draw: Random, pair: Pair, tariff: tariffs.Tariff) -> flaws.Flaw:
    """Return one way in which that tariff goes wrong."""
    kind = draw.choice(["unit", "price", "dropped", "misbilled"])
    if kind == "unit":
        return flaws.wrong_unit(draw, tariff)
    if kind == "price":
        return flaws.other_price(draw, tariff)
    if kind == "misbilled":
        loads = [load for load in pair.proposed.loads if load.fuel == tariff.fuel]
        return flaws.misbilled(draw, tariff, loads)
    larger, smaller = (
        float(np.bincount(year.months, year.flow(tariff.fuel, tariff.flow)).max())
        for year in (forecast(pair.baseline), forecast(pair.proposed))
    )
    # The forecast is rough, so the two runs must lie well apart.
    threshold = (larger + smaller) / 2 if smaller < 0.75 * larger else None
    return flaws.dropped(draw, tariff, threshold)
