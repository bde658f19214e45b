"""The tariffs that a run lists and that are in no bill: whether each can be passed over."""

from collections.abc import Collection, Iterator, Sequence

from ...results.energy_use import EnergyUse, Exports
from ...results.left_out import LeftOut
from ...results.tariffs import UnusedTariff
from .bills import buying_tariffs


def tariffs_left_out(
    run: EnergyUse, flat_priced: Collection[str], exports: Exports
) -> Iterator[LeftOut]:
    """Yield each tariff of a run whose cost is not counted, with what makes that harmless.

    `flat_priced` are the fuels that the user gave a flat rate for.
    """
    for tariff in run.tariffs:
        item = LeftOut(run.name, f"the tariff {tariff.name}", why="", cost=tariff.cost)
        if tariff.fuel in flat_priced:
            yield item._replace(why="Your flat rate takes its place.", ground="user-choice")
        elif tariff.meter == "sold" and exports == "none":
            yield item._replace(why="You gave exports no credit.", ground="user-choice")
    for unused in run.unused_tariffs:
        yield _unused_item(run, unused, flat_priced)


def _unused_item(run: EnergyUse, tariff: UnusedTariff, flat_priced: Collection[str]) -> LeftOut:
    """Return the item of `left_out` for a tariff that is in none of its run's bills."""
    item = LeftOut(run.name, f"the tariff {tariff.name}", why="", cost=tariff.cost)
    if tariff.why == "water":
        return item._replace(why="It bills water.", ground="not-energy")
    if tariff.fuel in flat_priced or all(fuel in flat_priced for fuel in run.by_fuel):
        return item._replace(why="Your flat rate takes its place.", ground="user-choice")
    if tariff.why == "no-earnings":
        return item._replace(why="It would earn nothing, so it is not taken.", ground="alternative")
    if tariff.why == "alternative":
        return item._replace(why="Another tariff of its group applies.", ground="alternative")
    if tariff.fuel is None:
        return item._replace(
            why=f"Its meter, {tariff.meter_name}, is not shown to hold any one fuel's energy.",
            code="cost-left-out",
            remedy="Put it on a fuel's facility meter, or give --rate for each fuel.",
        )
    if tariff.why == "ungrouped":
        why = "It has no group name, so EnergyPlus chose between it and a cheaper one."
    elif tariff.why == "other-metering":
        why = "EnergyPlus chose another way to meter electricity, under which it does not apply."
    else:
        why = "The building does not qualify for it, and no tariff of its group applies."
    return item._replace(why=why, ground="in-range")


def bills_read_otherwise(fuel: str, runs: Sequence[EnergyUse]) -> list[list[float]]:
    """Return each other way to read the runs' tariffs for a fuel, as what it adds to each bill.

    One is that the tariffs which nothing stands in for apply as well. The others apply one
    run's choice of tariffs to every run, where the runs chose differently.
    """
    readings = [[_cost_of_unsettled_tariffs(fuel, run) for run in runs]]
    choices = {frozenset(t.name.upper() for t in buying_tariffs(run, fuel)) for run in runs}
    for choice in sorted(choices - {frozenset()}, key=sorted):
        readings.append([_cost_of_switching(fuel, run, choice) for run in runs])
    return [additions for additions in readings if any(additions)]


def _cost_of_unsettled_tariffs(fuel: str, run: EnergyUse) -> float:
    """Return the cost of a run's tariffs for a fuel that nothing is shown to stand in for."""
    return sum(
        tariff.cost
        for tariff in run.unused_tariffs
        if tariff.fuel == fuel and tariff.why in ("ungrouped", "other-metering", "unqualified")
    )


def _cost_of_switching(fuel: str, run: EnergyUse, names: Collection[str]) -> float:
    """Return what a run's bill would gain under the named tariffs, or 0 if it lacks them."""
    selected = {tariff.name.upper(): tariff.cost for tariff in buying_tariffs(run, fuel)}
    listed = selected | {tariff.name.upper(): tariff.cost for tariff in run.unused_tariffs}
    if not selected or not all(name in listed for name in names):
        return 0.0
    return sum(listed[name] for name in sorted(names)) - sum(selected.values())
