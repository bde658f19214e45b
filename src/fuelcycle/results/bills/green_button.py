"""A Green Button file's readings, as a series for each meter and direction."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.findings import count_with_noun
from ...domain.fuels import ELECTRICITY, NATURAL_GAS
from .green_button_clock import Clock, clock_from_midnight, stated_clock
from .green_button_feed import Entry, Reading, parse_field, read_entries
from .meters import DAY, Bill, Flow, Meter, Series, known_joules
from .negatives import note_net_only
from .notes import Notes
from .registers import is_register
from .spans import SHORTEST_DAY
from .spellings import billed_unit, fuel_of_unit

# Each table of codes is from the enumeration of ESPI's schema that its comment names.
#: UnitSymbolKind: the units that a fuel is measured in.
_UNITS = {
    "72": "Wh",
    "31": "J",
    "132": "Btu",
    "169": "therm",
    "128": "gal",
    "134": "L",
    "119": "ft3",
    "120": "ft3",
    "42": "m3",
    "166": "m3",
    "167": "m3",
}
#: UnitSymbolKind: A, degrees, V, W, VA, VAr, power factor, VAh, VArh and currency.
_OTHER_MEASURES = {"5", "23", "29", "38", "61", "63", "65", "71", "73", "80"}
_WATTS = "38"
#: CommodityKind, and then ServiceKind, which is asked second.
_FUEL_OF_COMMODITY = {
    "1": ELECTRICITY,
    "2": ELECTRICITY,
    "7": NATURAL_GAS,
    "8": "propane",
    "10": "district_steam",
    "12": "district_hot_water",
    "13": "district_cooling",
}
_FUEL_OF_SERVICE = {"0": ELECTRICITY, "1": NATURAL_GAS}
_WATER_COMMODITIES = {"9", "11", "14"}
_WATER_AND_WASTE_SERVICES = {"2", "5", "6"}
#: FlowDirectionKind: none, forward, net and reverse.
_NET = "4"
_FLOWS: dict[str, Flow] = {"": "used", "0": "used", "1": "used", _NET: "used", "19": "received"}
#: AccumulationKind: a bulk quantity, a cumulative one and a summation are what registers show.
_REGISTER_KINDS = {"1", "3", "9"}
_COSTS_IN_ONE_UNIT_OF_CURRENCY = 100_000
_LARGEST_POWER_OF_TEN = 12
#: Two series of one meter repeat each other if their energy agrees within this share.
_AGREEMENT = 0.05
#: Intervals are of another kind if they are this many times as long. Months differ by less.
_OTHER_INTERVAL_RATIO = 1.5


class _Channel(NamedTuple):
    """The readings of one MeterReading, with the entries that say what they are."""

    usage_point: Entry
    reading_type: Entry
    readings: list[Reading]

    def code(self, name: str) -> str:
        """Return a field of its ReadingType, which is empty if the file leaves it out."""
        return self.reading_type.fields.get(name, "")


def read_green_button(notes: Notes) -> list[Series]:
    """Return the series of the file that `notes` is about. A file of customer details has none."""
    entries = read_entries(notes.path)
    channels = _channels(entries)
    gross, net = [], []
    for channel in channels:
        series = _series_of(channel, _clock_of(channel, channels, entries, notes), notes)
        if series and channel.code("flowDirection") == _NET:
            net.append(series)
        elif series:
            gross.append(series)
    _note_meters_of_demand_alone(channels, notes)
    counted = _without_repeats(gross, notes)
    for series in _without_repeats(net, notes):
        counted = _with_net(series, counted, notes)
    return counted


def _note_meters_of_demand_alone(channels: Sequence[_Channel], notes: Notes) -> None:
    """Record each meter that has readings in W, and none of the energy that they imply."""
    with_energy = {one.usage_point.address for one in channels if one.code("uom") in _UNITS}
    for channel in channels:
        point = channel.usage_point
        if channel.code("uom") == _WATTS and point.address not in with_energy:
            why = "It has readings of demand, and none of energy."
            notes.cannot_count(f"the meter {point.address}", why, "Download its energy too.")


def _channels(entries: Sequence[Entry]) -> list[_Channel]:
    """Return the feed's readings, gathered by the MeterReading that each block belongs to."""
    by_kind: dict[str, list[Entry]] = {"UsagePoint": [], "MeterReading": [], "ReadingType": []}
    for entry in entries:
        by_kind.setdefault(entry.kind, []).append(entry)
    channels: dict[int, _Channel] = {}
    for block in entries:
        if not block.readings:
            continue
        owner = _linked(block, by_kind["MeterReading"]) or block
        if id(owner) not in channels:
            reading_type = _linked(owner, by_kind["ReadingType"])
            usage_point = _linked(owner, by_kind["UsagePoint"])
            if reading_type is None or (usage_point is None and by_kind["UsagePoint"]):
                raise InputError(
                    f"The readings at {block.address!r} are linked to no ReadingType, or to no "
                    "UsagePoint, so what they measure is not known.",
                    "Download the same data as CSV.",
                )
            channels[id(owner)] = _Channel(usage_point or Entry(), reading_type, [])
        channels[id(owner)].readings.extend(block.readings)
    return list(channels.values())


def _linked(entry: Entry, candidates: Sequence[Entry]) -> Entry | None:
    """Return the candidate that an entry goes with: the only one, or the only one linked to it."""
    # A feed may list a resource again for each block of readings.
    distinct = list({one.address or str(id(one)): one for one in candidates}.values())
    if len(distinct) == 1:
        return distinct[0]
    by_address = [
        one for one in distinct if one.address in entry.links or entry.address in one.links
    ]
    by_folder = [one for one in distinct if entry.address.startswith(f"{one.address}/")]
    by_collection = [
        one
        for one in distinct
        if any(link in entry.links or entry.address.startswith(f"{link}/") for link in one.links)
    ]
    for found in (by_address, by_folder, by_collection):
        if len(found) == 1:
            return found[0]
    return None


def _clock_of(
    channel: _Channel, channels: Sequence[_Channel], entries: Sequence[Entry], notes: Notes
) -> Clock:
    """Return the clock of a channel's meter. If the file states none, say what is assumed."""
    zones = [entry for entry in entries if entry.kind == "LocalTimeParameters"]
    zone = _linked(channel.usage_point, zones)
    if zone is None and zones and all(one.fields == zones[0].fields for one in zones):
        zone = zones[0]
    if zone and (clock := stated_clock(zone)):
        return clock
    clock = clock_from_midnight(min(reading.start for one in channels for reading in one.readings))
    notes.say(
        "bill-dates-assumed",
        "no time zone is stated, so the first reading is taken to start at midnight, which is "
        f"UTC{clock.standard_offset / 60:+g}.",
    )
    return clock


def _series_of(channel: _Channel, clock: Clock, notes: Notes) -> Series | None:
    """Return a channel's bills, or None if it is left out."""
    point = channel.usage_point
    name = f"{point.title} {point.address.rpartition('/')[2]}".strip()
    what = f"the series of {count_with_noun(len(channel.readings), 'reading')}"
    if name:
        what += f" on the meter {name}"
    service = point.fields.get("service", "")
    commodity, unit_code = channel.code("commodity"), channel.code("uom")
    unit = _UNITS.get(unit_code, "")
    fuel = _FUEL_OF_COMMODITY.get(commodity) or _FUEL_OF_SERVICE.get(service)
    flow = _FLOWS.get(channel.code("flowDirection"))

    if commodity in _WATER_COMMODITIES or service in _WATER_AND_WASTE_SERVICES:
        notes.set_rows_aside(what, "It is water or waste.", "not-energy")
        return None
    if unit_code in _OTHER_MEASURES:
        notes.set_rows_aside(what, "It is demand, or another measure than energy.", "not-energy")
        return None
    if fuel is None and not service and (fuel := fuel_of_unit(unit)):
        notes.say(
            "bill-assumed", f"no fuel is named, so the amounts in {unit} are taken as {fuel}."
        )
    if not (fuel and unit and flow):
        codes = {code: channel.code(code) for code in ("commodity", "uom", "flowDirection")}
        stated = ", ".join(f"{code} {text or 'none'}" for code, text in codes.items())
        why = f"Its fuel, unit or direction is not known (service {service or 'none'}, {stated})."
        notes.cannot_count(what, why, "Download the same data as CSV.")
        return None

    unit_size, assumed = billed_unit(unit, fuel)
    notes.findings += assumed
    bills = _bills(channel, clock, unit_size * _multiplier(channel), flow)
    parts = (channel.code(code) for code in ("tou", "consumptionTier", "cpp"))
    meter = Meter(fuel, flow, name, channel="/".join(part.strip("0") for part in parts).strip("/"))
    is_cumulative = channel.code("accumulationBehaviour") in _REGISTER_KINDS
    return Series(meter, bills, notes.path, reading_label="cumulative" if is_cumulative else "")


def _multiplier(channel: _Channel) -> float:
    """Return what a channel's values are multiplied by to give its unit."""
    power = parse_field(channel.code("powerOfTenMultiplier"), "powerOfTenMultiplier") or 0.0
    if abs(power) > _LARGEST_POWER_OF_TEN:
        raise InputError(f"The powerOfTenMultiplier {power:g} is not real.", "Download it again.")
    return math.pow(10, power)


def _bills(channel: _Channel, clock: Clock, joules_per_value: float, flow: Flow) -> list[Bill]:
    """Return a channel's readings as bills on the building's clock, in order."""
    usual_duration = parse_field(channel.code("intervalLength"), "intervalLength")
    # Some utilities write every export with a minus sign.
    if flow == "received" and not any((one.value or 0) > 0 for one in channel.readings):
        joules_per_value = -joules_per_value
    bills = []
    for reading in sorted(channel.readings, key=lambda reading: reading.start):
        duration = reading.duration or usual_duration
        if not duration or duration < 0:
            raise InputError("A reading has no duration.", "Download the same data as CSV.")
        start = clock.local_minute(reading.start)
        stop = start + max(1, round(duration / 60))
        if stop - start >= SHORTEST_DAY:
            # A bill covers whole days, though its times may be off by the zone or by an hour.
            start, stop = round(start / DAY) * DAY, round(stop / DAY) * DAY
            stop = max(stop, start + DAY)
        joules = None if reading.value is None else reading.value * joules_per_value
        cost = None if reading.cost is None else reading.cost / _COSTS_IN_ONE_UNIT_OF_CURRENCY
        bills.append(Bill(joules, cost, 0, start, stop))
    return bills


def _without_repeats(series: Sequence[Series], notes: Notes) -> list[Series]:
    """Return the series without any that gives another's energy again, in other intervals."""
    kept: list[Series] = []
    # The longest is kept, and a register comes last.
    for one in sorted(series, key=lambda one: (is_register(one), -_minutes_covered(one))):
        alike = [other for other in kept if other.meter[:3] == one.meter[:3]]
        what = f"a second series of {one.meter.label}"
        if alike and is_register(one):
            notes.set_aside(what, "It is a register, and the use is given too.", "contained")
        elif any(_repeats(one, other) for other in alike):
            why = "It gives the same energy in other intervals."
            notes.set_aside(what, why, "contained", known_joules(one.bills))
        else:
            kept.append(one)
    return kept


def _minutes_covered(series: Series) -> int:
    """Return the length of all the bills of a series, in minutes."""
    return sum(bill.stop - bill.start for bill in series.bills)


def _joules_during(series: Series, other: Series) -> float:
    """Return the energy of a series from the start of another to its end, in J."""
    start, stop = other.bills[0].start, other.bills[-1].stop
    joules = 0.0
    for bill in series.bills:
        shared = min(stop, bill.stop) - max(start, bill.start)
        if shared > 0 and bill.joules is not None:
            joules += bill.joules * shared / (bill.stop - bill.start)
    return joules


def _repeats(series: Series, other: Series) -> bool:
    """Return whether a series lies within another, in other intervals, and agrees with it."""
    is_within = (
        other.bills[0].start <= series.bills[0].start
        and series.bills[-1].stop <= other.bills[-1].stop
    )
    shorter, longer = sorted(_minutes_covered(one) / len(one.bills) for one in (series, other))
    in_other_intervals = longer > _OTHER_INTERVAL_RATIO * shorter
    if not (is_within and in_other_intervals) or series.meter.channel != other.meter.channel:
        return False
    own = known_joules(series.bills)
    agrees = math.isclose(own, _joules_during(other, series), rel_tol=_AGREEMENT)
    # Finer readings for a part of one bill cannot be compared with it, but cannot exceed it.
    in_one_bill = any(
        bill.start <= series.bills[0].start
        and series.bills[-1].stop <= bill.stop
        and own <= (bill.joules or 0.0)
        for bill in other.bills
    )
    return agrees or in_one_bill


def _with_net(net: Series, counted: Sequence[Series], notes: Notes) -> list[Series]:
    """Return the series to count, given a net one. Its purchases and exports are better than it."""
    alike = [
        one
        for one in counted
        if (one.meter.fuel, one.meter.name) == (net.meter.fuel, net.meter.name)
    ]
    bought = [one for one in alike if one.meter.flow == "used"]
    exports = [one for one in alike if one.meter.flow == "received"]
    if not bought:
        for one in exports:
            what = f"the {one.meter.label}"
            notes.set_aside(what, "The net takes it off.", "contained", known_joules(one.bills))
        if net.meter.fuel == ELECTRICITY:
            note_net_only(notes)
        return [*(one for one in counted if one not in exports), net]
    purchases = sum(_joules_during(one, net) for one in bought)
    balance = purchases - sum(_joules_during(one, net) for one in exports)
    what, joules = f"the net of the {net.meter.label}", known_joules(net.bills)
    if abs(joules - balance) <= _AGREEMENT * purchases:
        notes.set_aside(what, "It is the purchases less the exports.", "contained", joules)
    else:
        why = "It is not the purchases less the exports that the file gives."
        notes.cannot_count(what, why, "Download the same data as CSV.", joules)
    return list(counted)
