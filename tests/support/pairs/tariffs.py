"""Sound tariffs of every shape. Prices are held by the kWh and the kW, and written in any unit."""

from dataclasses import dataclass, replace
from random import Random
from typing import Literal

from support.pairs.loads import schedule
from support.pairs.schema import choices, idf

TARIFF, QUALIFY, RATCHET = "UtilityCost:Tariff", "UtilityCost:Qualify", "UtilityCost:Ratchet"
SIMPLE, BLOCK = "UtilityCost:Charge:Simple", "UtilityCost:Charge:Block"
VARIABLE = "UtilityCost:Variable"
DRAWN = {TARIFF, QUALIFY, RATCHET, SIMPLE, BLOCK, VARIABLE, "Meter:Custom"}
#: The kWh that a modeler takes each unit to hold. The volumes are our own round figures, the
#: user-defined unit is a GJ, and a blank is EnergyPlus's default.
UNIT_KWH = {
    "kWh": 1,
    "": 1,
    "MJ": 1 / 3.6,
    "kBtu": 0.29307107,
    "UserDefined": 1000 / 3.6,
    "Therm": 29.307107,
    "CCF": 29.307107,
    "MMBtu": 293.07107,
    "MCF": 293.07107,
    "m3": 10.35,
    "gal": 27,
    "kgal": 27000,
}
ENERGY_UNITS = ("kWh", "MJ", "kBtu", "Therm", "MMBtu")
GAS_UNITS = ("CCF", "MCF")
SEASON_OF_MONTH = ("Winter",) * 2 + ("Spring",) * 3 + ("Summer",) * 4 + ("Fall",) * 2 + ("Winter",)
#: Whether each part of the day is on peak.
ON_PEAK = (False, False, True, False, False)
_SEASON_NUMBERS = {"Winter": 1, "Spring": 2, "Summer": 3, "Fall": 4}
SCHEDULES = (
    schedule("Seasons", [[_SEASON_NUMBERS[season]] * 5 for season in SEASON_OF_MONTH]),
    schedule("Periods", [[1 if peak else 3 for peak in ON_PEAK]] * 12),
)
Flow = Literal["used", "purchased", "net", "sold"]
#: The meter of each flow of electricity, and the tariff's side of the trade.
ELECTRIC_METERS = {
    "used": ("Electricity:Facility", "BuyFromUtility"),
    "purchased": ("ElectricityPurchased:Facility", "BuyFromUtility"),
    "net": ("ElectricityNet:Facility", "NetMetering"),
    "sold": ("ElectricitySurplusSold:Facility", "SellToUtility"),
}


@dataclass(frozen=True)
class Charge:
    source: str
    #: The price of each block, and the size of all but the last.
    prices: tuple[float, ...]
    sizes: tuple[float, ...] = ()
    season: str = "Annual"
    category: str = "EnergyCharges"
    #: What multiplies a single price in each month, if anything does.
    by_month: tuple[float, ...] = ()


@dataclass(frozen=True)
class Ratchet:
    season_from: str
    season_to: str
    share: float


@dataclass(frozen=True)
class Qualification:
    variable: str
    kind: str
    threshold: float
    season: str = "Annual"
    test: str = "Count"
    months: int = 1


@dataclass(frozen=True)
class Tariff:
    name: str
    fuel: str
    flow: Flow
    meter: str
    group: str
    charges: tuple[Charge, ...]
    unit: str = "kWh"
    window: str = ""
    fixed: float = 0
    minimum: float = 0
    tax: float = 0
    ratchet: Ratchet | None = None
    qualification: Qualification | None = None
    #: What a user-defined unit's conversion factor is wrongly multiplied by.
    slip: float = 1

    def repriced(self, factor: float, category: str | None = None) -> "Tariff":
        """Return it with the prices of one category of charges multiplied, or of all."""
        charges = [
            replace(charge, prices=tuple(factor * price for price in charge.prices))
            if category in (None, charge.category)
            else charge
            for charge in self.charges
        ]
        return replace(self, charges=tuple(charges))

    def objects(self) -> list[str]:
        """Return the tariff as IDF text, with its prices and sizes in its own unit."""
        factors = (1e-9 * self.slip, 3.6e-6) if self.unit == "UserDefined" else ("", "")
        terms = ("Periods", "Seasons", "", self.window, self.fixed, self.minimum or "", "", "")
        side = ELECTRIC_METERS[self.flow][1]
        lines = [idf(TARIFF, self.name, self.meter, self.unit, *factors, *terms, self.group, side)]
        # A name that a tariff computes with must be one word, and the only one in the model.
        prefix = self.name.replace(" ", "")
        for number, charge in enumerate(self.charges):
            if charge.source == "Ratcheted":
                lines += self._charge(f"{prefix}{number}", replace(charge, source=f"{prefix}Kw"))
            else:
                lines += self._charge(f"{prefix}{number}", charge)
        if self.tax:
            lines += [idf(SIMPLE, "Tax", self.name, "Subtotal", "Annual", "Taxes", self.tax)]
        if ratchet := self.ratchet:
            terms = (ratchet.season_from, ratchet.season_to, ratchet.share, 0)
            lines += [idf(RATCHET, f"{prefix}Kw", self.name, "totalDemand", "totalDemand", *terms)]
        if rule := self.qualification:
            limit = (rule.variable, rule.kind, rule.threshold / UNIT_KWH[self.unit])
            lines += [idf(QUALIFY, "Size", self.name, *limit, rule.season, rule.test, rule.months)]
        return lines

    def _charge(self, name: str, charge: Charge) -> list[str]:
        """Return the objects of one charge."""
        kwh = UNIT_KWH[self.unit]
        head = (name, self.name, charge.source, charge.season, charge.category)
        prices = [price * kwh for price in charge.prices]
        if charge.by_month:
            monthly = [prices[0] * factor for factor in charge.by_month]
            variable = idf(VARIABLE, f"{name}Price", self.name, "Currency", *monthly)
            return [variable, idf(SIMPLE, *head, f"{name}Price")]
        if not charge.sizes:
            return [idf(SIMPLE, *head, prices[0])]
        sizes = [*(size / kwh for size in charge.sizes), "remaining"]
        blocks = [cell for block in zip(sizes, prices, strict=True) for cell in block]
        return [idf(BLOCK, *head, "", "", *blocks)]


def sound_units(fuel: str) -> tuple[str, ...]:
    """Return the units in which EnergyPlus bills this fuel as the modeler means it."""
    return ENERGY_UNITS + GAS_UNITS if fuel == "NaturalGas" else ENERGY_UNITS


def split(tariff: Tariff, share: float) -> tuple[Tariff, Tariff]:
    """Return a supply and a delivery tariff that together bill what this one does."""

    def part(name: str, portion: float) -> Tariff:
        """Return that portion of the tariff, in a group of its own."""
        amounts = {"fixed": portion * tariff.fixed, "minimum": portion * tariff.minimum}
        names = {"name": f"{tariff.name} {name}", "group": f"{tariff.group} {name}"}
        return replace(tariff.repriced(portion), **names, **amounts)

    return part("supply", share), part("delivery", 1 - share)


def draw_tariff(draw: Random, fuel: str, flow: Flow, price: float, monthly_kwh: float) -> Tariff:
    """Return a sound tariff whose mean price is near that one, for a use of that size."""
    electric = fuel == "Electricity"
    meter = ELECTRIC_METERS[flow][0] if electric else f"{fuel}:Facility"
    unit = draw.choice(sound_units(fuel))
    if electric and draw.random() < 0.6:
        unit = "kWh"
    charges = _draw_energy_charges(draw, price, monthly_kwh, electric)
    tariff = Tariff(f"{fuel} rate", fuel, flow, meter, fuel, charges, unit)
    bill = price * monthly_kwh
    if electric and draw.random() < 0.4:
        tariff = _with_demand_charge(draw, tariff, price, mean_kw=monthly_kwh / 730)
    if draw.random() < 0.2:
        category = draw.choice(choices(SIMPLE, "category_variable_name"))
        season = draw.choice(choices(SIMPLE, "season"))
        rider = Charge("totalEnergy", (price / 10,), season=season, category=category)
        tariff = replace(tariff, charges=(*tariff.charges, rider))
    if draw.random() < 0.5:
        tariff = replace(tariff, fixed=round(bill * draw.uniform(0.01, 0.1), 2))
    if draw.random() < 0.15:
        tariff = replace(tariff, minimum=round(bill * draw.uniform(0.1, 0.5), 2))
    if draw.random() < 0.25:
        tariff = replace(tariff, tax=draw.choice([0.04, 0.0825]))
    if draw.random() < 0.15:
        tariff = replace(tariff, qualification=draw_qualification(draw, met=True))
    return tariff


def _draw_energy_charges(
    draw: Random, price: float, monthly_kwh: float, electric: bool
) -> tuple[Charge, ...]:
    """Return flat, block, seasonal, monthly or time-of-use charges for energy."""
    sizes = (round(monthly_kwh * draw.uniform(0.15, 0.6)), round(monthly_kwh * 0.4))
    summer = Charge("totalEnergy", (0.4 * price,), season="Summer")
    by_month = tuple(round(draw.uniform(0.7, 1.3), 2) for _ in range(12))
    flat = (Charge("totalEnergy", (price,)),)
    shapes = [
        *[flat] * 4,
        (Charge("totalEnergy", (0.7 * price, price, 1.6 * price), sizes),),
        (Charge("totalEnergy", (1.4 * price, 0.9 * price, 0.5 * price), sizes),),
        (Charge("totalEnergy", (0.9 * price,)), summer),
        (Charge("totalEnergy", (price,), by_month=by_month),),
    ]
    if electric:
        shapes += [
            (Charge("peakEnergy", (1.8 * price,)), Charge("offPeakEnergy", (0.6 * price,)))
        ] * 2
    return draw.choice(shapes)


def _with_demand_charge(draw: Random, tariff: Tariff, price: float, mean_kw: float) -> Tariff:
    """Return the tariff with a charge for demand, which may be in blocks or ratcheted."""
    source = draw.choice(["totalDemand", "totalDemand", "peakDemand", "Ratcheted", "Ratcheted"])
    by_kw = round(price * draw.uniform(40, 140), 2)
    charge = Charge(source, (by_kw,), category="DemandCharges")
    if draw.random() < 0.25:
        charge = replace(charge, prices=(by_kw, 0.6 * by_kw), sizes=(round(0.7 * mean_kw, 3),))
    if source == "Ratcheted":
        seasons = [draw.choice(choices(RATCHET, field)) for field in ("season_from", "season_to")]
        tariff = replace(tariff, ratchet=Ratchet(*seasons, share=draw.choice([0.6, 0.9])))
    window = draw.choice(["", *choices(TARIFF, "demand_window_length")])
    return replace(tariff, charges=(*tariff.charges, charge), window=window)


def draw_qualification(draw: Random, met: bool) -> Qualification:
    """Return a qualification that every building meets, or that none does."""
    kind = draw.choice(choices(QUALIFY, "qualify_type"))
    threshold = 1e9 if met == (kind == "Maximum") else -1e9
    season = draw.choice(choices(QUALIFY, "season"))
    if not met:
        season = "Annual"  # EnergyPlus can pass a building that fails in every month of a season.
    test = draw.choice(choices(QUALIFY, "threshold_test"))
    variable = draw.choice(["totalDemand", "totalEnergy"])
    return Qualification(variable, kind, threshold, season, test, draw.randint(1, 2))


def draw_rival(draw: Random, tariff: Tariff) -> Tariff:
    """Return a tariff of the same group that is never chosen, being dearer or not qualified."""
    rival = replace(tariff, name=f"{tariff.name} B")
    if draw.random() < 0.5:
        return replace(rival.repriced(0.7), qualification=draw_qualification(draw, met=False))
    return replace(rival, fixed=tariff.fixed + tariff.minimum + 25)


def export_tariff(price: float) -> Tariff:
    """Return a tariff that pays that price for each kWh sold."""
    charges = (Charge("totalEnergy", (-price,)),)
    return Tariff("Exports", "Electricity", "sold", ELECTRIC_METERS["sold"][0], "Exports", charges)
