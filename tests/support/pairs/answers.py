"""Simulating a pair, and keeping its runs with the oracle's answers."""

import hashlib
import json
import shutil
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from random import Random

from support.engine import energyplus
from support.inputs import write
from support.pairs.aiming import aimed, draw_goal
from support.pairs.drawing import Pair, draw_pair
from support.pairs.model import Building
from support.pairs.oracle import STANDARDS, Facts, Question, true_index
from support.pairs.years import Year, confirm_bills, measured


def simulate(building: Building, run: Path) -> Path:
    """Return the folder of the building's run, which is reused if its model has not changed."""
    text, finished = building.text(), run.with_suffix(".idf")
    if finished.exists() and finished.read_text("utf-8") == text:
        return run
    finished.unlink(missing_ok=True)
    shutil.rmtree(run, ignore_errors=True)
    model = write(run.with_suffix(".new.idf"), text)
    status = energyplus(model, run)
    assert status == 0, f"{run}: " + (run / "eplusout.err").read_text(errors="replace")[-2000:]
    model.replace(finished)
    return run


@cache
def _digest() -> str:
    """Return a hash of the code that the answers come from."""
    files = sorted(Path(__file__).parent.glob("*.py"))
    sources = [file.read_bytes() for file in files if file.stem not in ("judging", "tally")]
    return hashlib.sha256(b"".join(sources)).hexdigest()


def answers_for(seed: int, folder: Path) -> dict:
    """Return what is true of a seed's pair, whose runs are then in that folder."""
    kept = folder / "answers.json"
    if kept.exists():
        answers = json.loads(kept.read_text("utf-8"))
        if answers["digest"] == _digest():
            return answers
    answers = {"seed": seed, "digest": _digest(), **_answers(seed, folder)}
    write(folder / "answers.new", json.dumps(answers, indent=1)).replace(kept)
    return answers


def _answers(seed: int, folder: Path) -> dict:
    """Return the questions with their true answers, and what the judge must know of the pair."""
    pair = draw_pair(seed)
    buildings = {"baseline": pair.baseline, "proposed": pair.proposed}
    (period,) = {b.period for b in buildings.values() if b.first_month is not None}
    runs = {name: simulate(building, folder / name) for name, building in buildings.items()}
    whole_year = pair.baseline.period == pair.proposed.period
    for name, building in buildings.items():
        if building.period != period:  # The truth is then that of the year that was meant.
            buildings[name] = replace(building, period=period)
            runs[name] = simulate(buildings[name], folder / "year")
    if pair.proposed.plant.has_renewables:
        buildings["without"] = buildings["proposed"].without_renewables()
        runs["without"] = simulate(buildings["without"], folder / "without")
    facts, bills = _exact_facts(pair, buildings, runs)
    questions = []
    for question in _questions(Random(f"questions {seed}"), pair, facts):
        truth = {
            key: asdict(true_index(facts, question, key)) for key in STANDARDS[question.standard]
        }
        questions.append(
            {
                "options": question.options(),
                "truth": truth,
                "by_tariff": [fuel for fuel in pair.prices if fuel not in question.rates],
            }
        )
    outputs = asdict(pair.outputs)
    del outputs["objects"]
    return {
        "questions": questions,
        "whole_year": whole_year,
        "has_third_run": "without" in buildings,
        "flaws": pair.flaws,
        "unprovable": _unprovable(pair),
        "coarse": pair.coarse,
        "outputs": outputs,
        "bills_confirmed": bills,
        "traits": _traits(pair, facts),
    }


def _exact_facts(pair: Pair, buildings: dict[str, Building], runs: dict) -> tuple[Facts, int]:
    """Return the pair's exact years, and how many of our bills EnergyPlus's own confirmed."""
    years: dict[str, Year] = {}
    bills = 0
    for name, building in buildings.items():
        years[name] = measured(building, runs[name])
        sound = [t for t in pair.tariffs if t.fuel in building.fuels and t.fuel not in pair.flaws]
        bills += confirm_bills(years[name], sound, runs[name])
    baseline = years["baseline"]
    if pair.baseline.plant.has_renewables:
        # Such a baseline has no store or engine, so without its PV it buys all that it uses.
        baseline = replace(baseline, purchased=baseline.used["Electricity"], sold=0 * baseline.sold)
    without = years.get("without", years["proposed"])
    return Facts(baseline, years["proposed"], without, pair.tariffs), bills


def _questions(draw: Random, pair: Pair, facts: Facts) -> list[Question]:
    """Return the pair's own question, the same at flat rates, and one for each other standard."""
    flat = replace(pair.question, rates=pair.prices)
    questions = [aimed(draw, facts, asked, pair.key, pair.goal) for asked in (pair.question, flat)]
    for standard, indexes in STANDARDS.items():
        if standard != pair.question.standard:
            changes = {"standard": standard, "exports": draw.choice(["credit", "none"])}
            question = replace(draw.choice([pair.question, flat]), prescriptive=0, **changes)
            key = next(iter(indexes))
            questions.append(aimed(draw, facts, question, key, draw_goal(draw, question, key)))
    return questions


def _unprovable(pair: Pair) -> dict[str, str]:
    """Return, by fuel, why no result can prove a cost that is nonetheless right."""
    reasons = {}
    for tariff in pair.tariffs:
        if tariff.unit == "UserDefined":
            reasons[tariff.fuel] = "a user-defined unit"
        if tariff.window == "Week":
            reasons[tariff.fuel] = "a weekly window, which leaves the last day unbilled"
        if tariff.fuel == "Electricity" and pair.baseline.plant.has_renewables:
            reasons[tariff.fuel] = "renewables in the baseline"
    return reasons


def _traits(pair: Pair, facts: Facts) -> list[str]:
    """Return the hard cases that the pair stands for, so that a search can say what it met."""
    plant = pair.proposed.plant
    traits = [f"tariff: {flaw}" for flaw in pair.flaws.values()]
    traits += [kind for kind in (plant.renewable, plant.engine, plant.store) if kind]
    index = true_index(facts, pair.question, pair.key)
    cap = STANDARDS[pair.question.standard][pair.key][2]
    over_cap = index.renewables - pair.question.prescriptive / index.baseline - (cap or 0)
    prices = [-t.charges[0].prices[0] for t in pair.tariffs if t.flow == "sold"]
    paid = prices[0] if prices else 0
    exports = facts.proposed.sold.sum() > 0.01 * facts.proposed.purchased.sum()
    near_cap = bool(cap) and plant.has_renewables and abs(over_cap) < 0.025
    rising = any(load.year_shape.startswith("rising") for load in pair.proposed.loads)
    pays_for_purchases = any(tariff.flow == "purchased" for tariff in pair.tariffs)
    dearer = exports and paid > pair.prices["Electricity"]
    cheaper = exports and paid < pair.prices["Electricity"] and pays_for_purchases
    monthly = (pair.outputs.meters, pair.outputs.frequency) == ("all", "Monthly")
    met = {
        "not one year": None in (pair.baseline.first_month, pair.proposed.first_month),
        "solar collector": plant.collector_m2,
        "renewables in the baseline": pair.baseline.plant.has_renewables,
        "storage beside PV or wind": plant.store and plant.renewable,
        "renewables near the cap": near_cap,
        "exports dearer than purchases": dearer,
        "exports cheaper than purchases": cheaper,
        "exports dearer than purchases, near the cap": dearer and near_cap,
        "exports cheaper than purchases, near the cap": cheaper and near_cap,
        "storage beside PV or wind, near the cap": plant.store and plant.renewable and near_cap,
        "coarse tables": pair.coarse,
        "a monthly meter that only rises": rising and monthly,
        "a custom meter of a whole fuel": any(t.meter.startswith("All our") for t in pair.tariffs),
    }
    return traits + [trait for trait, is_met in met.items() if is_met]
