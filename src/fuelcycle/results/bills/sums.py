"""The bills that are counted, added up into an `EnergyUse`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, UNASSIGNED
from ..energy_use import EnergyUse, Generation, Line
from ..left_out import LeftOut
from ..tariffs import Tariff
from .meters import Flow, Series
from .negatives import note_net_only
from .notes import Notes

#: A file, a fuel and a line in the file.
_FuelLine = tuple[str, str, int]


def use_of(series: Sequence[Series], notes: Notes) -> EnergyUse:
    """Return the energy, the generation and the costs of the series, without their findings."""
    joules_by_line: dict[Line, float] = defaultdict(float)
    electricity: dict[Flow, float] = defaultdict(float)
    for one in series:
        meter = one.meter
        figures = [bill.joules for bill in one.bills if bill.joules is not None]
        positive = sum(joules for joules in figures if joules > 0)
        if ran_backwards := -sum(joules for joules in figures if joules < 0):
            electricity["received"] += ran_backwards
            note_net_only(notes)
        if figures and meter.fuel == ELECTRICITY:
            electricity[meter.flow] += positive
        if figures and meter.flow == "used":
            line = Line(meter.fuel, meter.end_use, meter.subcategory, 0.0, meter.regulated)
            joules_by_line[line] += positive

    if kept_on_site := _kept_on_site(electricity):
        joules_by_line[Line(ELECTRICITY, UNASSIGNED, "", 0.0)] += kept_on_site
    if not joules_by_line:
        raise InputError(
            "The file has no figure of energy that was used.", "Add a row for each fuel."
        )
    is_dated = series[0].is_dated
    hides_generation = _hides_generation(electricity, notes)
    if hides_generation:
        notes.say(
            "generation-unknown",
            "the bills show that electricity is made on site, but not how much. Site energy leaves "
            "out what was both made and used there.",
        )
    return EnergyUse(
        tuple(line._replace(joules=joules) for line, joules in joules_by_line.items()),
        notes.path,
        generation=_generation(electricity, notes, is_dated=is_dated),
        tariffs=tuple(_costs(series, notes)),
        has_unmetered_renewables=hides_generation,
    )


def _hides_generation(electricity: Mapping[Flow, float], notes: Notes) -> bool:
    """Return whether the bills have exports or a net meter, and no figure of what was made."""
    if any(electricity.get(flow) for flow in ("generated", "produced")):
        return False
    is_net = any(finding.code == "net-only" for finding in notes.findings)
    return "self-supplied" not in electricity and (is_net or bool(electricity.get("received")))


def _kept_on_site(electricity: Mapping[Flow, float]) -> float:
    """Return the electricity in J that was made and used on site, and so is on no bill."""
    produced = electricity.get("produced", 0.0)
    received = electricity.get("received", 0.0)
    if produced and received > produced + electricity.get("self-supplied", 0.0):
        raise InputError(
            "More electricity is exported than is generated.",
            "Give all the generation, or none of it.",
        )
    return electricity.get("self-supplied", 0.0) + max(0.0, produced - received)


def _generation(
    electricity: Mapping[Flow, float], notes: Notes, *, is_dated: bool
) -> Generation | None:
    """Return the on-site generation, or None if there is none. It is all taken as renewable."""
    kept = _kept_on_site(electricity)
    received = electricity.get("received", 0.0)
    generated = electricity.get("generated", 0.0)
    exported = electricity.get("exported", 0.0)
    used = electricity.get("used", 0.0)
    if exported > generated or (exported and generated - exported > used):
        raise InputError(
            "The electricity generated, exported and used do not balance.",
            "List all consumption, before generation; Exported is part of On-site generation.",
        )
    produced = generated + kept + received
    if not produced:
        return None
    states_exports = exported > 0 or (is_dated and "exported" in electricity)
    if generated and not states_exports:
        exported = max(0.0, generated - used)
    if (generated and not states_exports) or (kept and "received" not in electricity):
        notes.say(
            "generation-assumed",
            "there is no Exported row, so generation is taken as used on site, up to the year's "
            "consumption.",
        )
    return Generation(produced, produced, used - generated + exported, exported + received)


def _costs(series: Sequence[Series], notes: Notes) -> Iterator[Tariff]:
    """Yield the cost of each fuel whose every bill has one."""
    costs_by_fuel: dict[str, list[float | None]] = defaultdict(list)
    priced_lines = _priced_lines(series) if any(one.meter.channel for one in series) else set()
    for one in series:
        if one.meter.flow != "used":
            costs_by_fuel[one.meter.fuel] += _credits(one)
        elif one.meter.channel and _is_priced_with_another(one, priced_lines):
            continue
        else:
            costs_by_fuel[one.meter.fuel] += [
                bill.cost for bill in one.bills if bill.joules or bill.cost is not None
            ]
    for fuel, costs in costs_by_fuel.items():
        known = [cost for cost in costs if cost is not None]
        if not known:
            continue
        if len(known) == len(costs):
            yield Tariff("cost column", fuel, sum(known), "net")
        elif series[0].is_dated:
            # Bills often lack some costs. The fuel then has no price, which a check reports.
            notes.left_out.append(
                LeftOut(
                    str(notes.path),
                    f"the cost of {fuel}",
                    "Only some of its bills have one.",
                    cost=sum(known),
                    code="bill-cost-left-out",
                    remedy="The energy is not affected. For a check, give --rate.",
                )
            )
        else:
            raise InputError(
                f"Only some rows of {fuel} have a cost.",
                "Give every row its cost. To price the fuel on one row, put 0 on the others.",
            )


def _credits(series: Series) -> list[float]:
    """Return what was paid for exports, as negative costs, whichever sign the utility gives it."""
    costed = [bill for bill in series.bills if bill.cost is not None]
    if costed and series.meter.flow in ("generated", "exported"):
        raise InputError(
            "A row of On-site generation or Exported must have no cost.",
            "Put the year's net cost on the rows of consumption.",
            series.path,
            costed[0].line,
        )
    costs = [bill.cost for bill in costed if bill.cost]
    return [-abs(cost) for cost in costs] if series.meter.flow == "received" else costs


def _priced_lines(series: Sequence[Series]) -> set[_FuelLine]:
    """Return the file, the fuel and the line of each bill that has a cost."""
    return {
        (str(one.path), one.meter.fuel, bill.line)
        for one in series
        for bill in one.bills
        if bill.cost is not None and bill.line
    }


def _is_priced_with_another(channel: Series, priced_lines: set[_FuelLine]) -> bool:
    """Return whether a column has no costs because its rows' costs went with another column."""
    path, fuel = str(channel.path), channel.meter.fuel
    return all(
        bill.cost is None and (path, fuel, bill.line) in priced_lines for bill in channel.bills
    )
