"""Matching the zones of the two models, and comparing a figure in each."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ....domain.findings import count_with_noun
from ....results.design import Zone
from ...case import Case
from ..item import Item, Shown, Subject, first_few, lean

#: Where the zoning differs, zones of one name are the same if their areas are within this share.
_SAME_AREA = 0.01


class Match(NamedTuple):
    """A match is one zone in both models, or all the zones that have no counterpart."""

    #: None for the zones that have no counterpart.
    zone: str | None
    baseline: Sequence[Zone]
    proposed: Sequence[Zone]


class Gap(NamedTuple):
    """A gap is a difference between the models in one match."""

    zone: str | None
    #: What the baseline has against what the proposed building has, in words.
    words: str
    #: Its size, by which the worst are found.
    size: float
    #: None if the difference could work either way.
    helps_to_pass: bool | None


def match_zones(case: Case) -> list[Match]:
    """Return the zones that both models have by exact name, and then the rest taken together."""
    baseline, proposed = (design.zones for design in case.designs)
    if not baseline or not proposed:
        return []
    shared = [name for name in baseline if name in proposed]
    if baseline.keys() != proposed.keys():
        # A zone that was split or merged may have kept its name.
        shared = [
            name
            for name in shared
            if math.isclose(baseline[name].area, proposed[name].area, rel_tol=_SAME_AREA)
        ]
    matches = {name: Match(name, [baseline[name]], [proposed[name]]) for name in shared}
    rest = Match(
        zone=None,
        baseline=[zone for name, zone in baseline.items() if name not in matches],
        proposed=[zone for name, zone in proposed.items() if name not in matches],
    )
    return [*matches.values(), rest] if rest.baseline or rest.proposed else list(matches.values())


def how_compared(matches: Sequence[Match], unknown: int = 0) -> str:
    """Return a sentence on how the zones were compared. `unknown` matches lacked the figure."""
    named = sum(match.zone is not None for match in matches)
    if named == len(matches):
        how = "Compared zone by zone."
    elif named:
        how = (
            f"The zoning differs, so {count_with_noun(named, 'zone')} could be matched by name, "
            "and the rest were compared in total."
        )
    else:
        how = "The zoning differs, so the building's totals were compared."
    if unknown:
        how += f" One model lacks this figure for {count_with_noun(unknown, 'zone')}."
    return how


def item_from_gaps(
    subject: Subject, figures: tuple[Shown, Shown], gaps: Iterable[Gap], how: str
) -> Item:
    """Return one item for all the gaps, which names the worst zones first.

    Args:
        subject: What was compared.
        figures: What to show for the whole baseline, and for the whole proposed building.
        gaps: The differences that were found, if any.
        how: A sentence on how the zones were compared.
    """
    worst_first = sorted(gaps, key=lambda gap: (not gap.helps_to_pass, -gap.size))
    if not worst_first:
        return subject.agrees(*figures, how)
    phrases = [f"{gap.zone or 'in total'}, {gap.words}" for gap in worst_first]
    listed = first_few(phrases)
    helps_to_pass = worst_first[0].helps_to_pass
    return subject.differs(
        *figures,
        f"{subject.item}, in the baseline against the proposed building: {listed}. {how}",
        favours=None if helps_to_pass is None else lean(helps_to_pass),
        zones=[gap.zone for gap in worst_first if gap.zone],
    )


def compare_amounts(
    subject: Subject,
    case: Case,
    amount_in: Callable[[Zone], float | None],
    *,
    tolerance: float,
    rounding: float,
) -> Item:
    """Return the item for an amount that adds up over zones, and of which more takes more energy.

    Args:
        subject: What is compared.
        case: The two models.
        amount_in: Gives a zone's amount in the subject's unit, or None if that is unknown.
        tolerance: The share of the baseline's amount by which the two may differ.
        rounding: The most by which the tables' rounding can part one copy of a zone from another.
    """
    matches = match_zones(case)
    totals = [known_total(design.zones.values(), amount_in) for design in case.designs]
    if totals[0] is None or totals[1] is None:
        return subject.not_checked(totals[0], totals[1])
    gaps = []
    unknown = 0
    for match in matches:
        baseline = known_total(match.baseline, amount_in) if match.baseline else 0.0
        proposed = known_total(match.proposed, amount_in) if match.proposed else 0.0
        if baseline is None or proposed is None:
            unknown += bool(baseline or proposed)
            continue
        copies = sum(zone.multiplier for zone in match.baseline)
        gap = abs(baseline - proposed)
        if gap > max(tolerance * baseline, rounding * copies):
            words = f"{subject.shown(baseline)} against {subject.shown(proposed)}"
            gaps.append(Gap(match.zone, words, gap, helps_to_pass=baseline > proposed))
    how = how_compared(matches, unknown)
    if unknown and not gaps:
        return subject.not_checked(totals[0], totals[1], f"{how} The others agree.")
    return item_from_gaps(subject, (totals[0], totals[1]), gaps, how)


def known_total(zones: Iterable[Zone], amount_in: Callable[[Zone], float | None]) -> float | None:
    """Return the sum of the zones' amounts that are known, or None if none is."""
    amounts = [amount for amount in map(amount_in, zones) if amount is not None]
    return sum(amounts) if amounts else None
