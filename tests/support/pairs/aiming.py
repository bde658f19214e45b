"""Bringing an index near its target, or near a point's threshold, with no further simulation."""

from collections.abc import Callable
from dataclasses import replace
from random import Random

from support.pairs import published
from support.pairs.oracle import PROCUREMENT_FACTOR, Facts, Question, true_index


def solve(miss: Callable[[float], float], low: float, high: float, steps: int = 16) -> float | None:
    """Return where `miss` is zero, by halving, or None if it has one sign at both ends."""
    low_is_under = miss(low) < 0
    if low_is_under == (miss(high) < 0):
        return None
    for _ in range(steps):
        middle = (low + high) / 2
        if (miss(middle) < 0) == low_is_under:
            low = middle
        else:
            high = middle
    return (low + high) / 2


def draw_goal(draw: Random, question: Question, key: str) -> float:
    """Return the wanted ratio of an index to its target: mostly 0.1% to 2% from a threshold."""
    threshold = 1.0
    if question.standard == "leed-v4.1":
        threshold -= draw.choice([0, 0, *published.LEED_POINTS[key][question.building][:3]]) / 100
    distance = 0.001 * 20 ** draw.random() if draw.random() < 0.75 else draw.uniform(0.02, 0.25)
    return threshold * (1 + draw.choice([-1, 1]) * distance)


def miss(facts: Facts, question: Question, key: str, goal: float) -> float:
    """Return by how much an index exceeds the goal."""
    index = true_index(facts, question, key)
    return index.value - goal * index.target


def aimed(draw: Random, facts: Facts, question: Question, key: str, goal: float) -> Question:
    """Return the question with a rate, PRE or off-site power that meets the goal, if any does."""

    def turn(setting: Callable[[float], Question], low: float, high: float, key: str) -> Question:
        """Return the question at the setting that meets the goal, or else as it is."""
        found = solve(lambda amount: miss(facts, setting(amount), key, goal), low, high)
        return question if found is None else setting(round(found, 6))

    if "Electricity" in question.rates:
        question = turn(
            lambda rate: replace(question, rates={**question.rates, "Electricity": rate}),
            0.03,
            0.5,
            key,
        )
    if question.standard == "90.1-2022":
        most = 0.15 * true_index(facts, question, key).baseline
        question = turn(lambda cost: replace(question, prescriptive=cost), 0, most, key)
    if question.standard == "189.1-2020m" and key != "zcef":
        goal = draw_goal(draw, question, "zcef")
        kg_per_mwh = PROCUREMENT_FACTOR * published.GRID_CO2E[question.region]
        most = true_index(facts, question, "zcef").baseline / kg_per_mwh
        question = turn(lambda mwh: replace(question, offsite_mwh=mwh), 0, most, "zcef")
    return question
