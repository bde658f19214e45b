"""Each fuel's cost, from a flat rate or from the runs' tariffs, with what stands against it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...domain.estimates import Estimate, exactly
from ...domain.findings import Finding
from ...domain.fuels import ELECTRICITY, FUELS
from ...results.energy_use import EnergyUse, Exports
from ...results.left_out import LeftOut, left_out_findings
from ..ledger import Account, Accounts, counted_in_baseline
from ..renewables import estimated_savings
from .bills import buying_tariffs, counted_tariffs, yearly_bill
from .marginal import cost_saved, price_of_a_joule
from .terms import terms_findings
from .unpriced import unpriced_findings
from .unused_tariffs import bills_read_otherwise, tariffs_left_out


@dataclass(frozen=True)
class Costs:
    """The costs of a check. A flat rate replaces a fuel's tariffs in every run."""

    #: Each fuel's account of site energy, in J.
    energy: Accounts
    baselines: Sequence[EnergyUse]
    proposed: EnergyUse
    without_renewables: EnergyUse | None
    #: By fuel, the user's flat price of a joule.
    flat_prices: Mapping[str, float]
    exports: Exports
    #: By fuel, the J that the proposed building's renewables save.
    energy_saved: Mapping[str, Estimate]

    @property
    def _runs(self) -> list[EnergyUse]:
        """Return the baseline's runs, and then the proposed building's."""
        return [*self.baselines, self.proposed]

    @property
    def _all_runs(self) -> list[EnergyUse]:
        """Return `_runs`, and then the run without renewables if there is one."""
        return [*self._runs, self.without_renewables] if self.without_renewables else self._runs

    @cached_property
    def rates(self) -> dict[str, float]:
        """Return the flat price of a joule of each fuel that is used and has one."""
        return {fuel: price for fuel, price in self.flat_prices.items() if fuel in self.energy}

    @cached_property
    def on_tariffs(self) -> list[str]:
        """Return the fuels with no flat rate that are used, or that have a standing charge."""
        charged = {tariff.fuel for run in self._runs for tariff in run.tariffs if tariff.cost}
        return [
            fuel
            for fuel in FUELS
            if fuel not in self.flat_prices and (fuel in self.energy or fuel in charged)
        ]

    @cached_property
    def _bills(self) -> dict[str, list[float]]:
        """Return, for each fuel that has a tariff wherever it is used, its bill in each run."""
        bills = {}
        for fuel in self.on_tariffs:
            in_each_run = [yearly_bill(run, fuel, self.exports) for run in self._runs]
            if None not in in_each_run:
                bills[fuel] = [bill or 0.0 for bill in in_each_run]
        return bills

    @cached_property
    def accounts(self) -> dict[str, Account]:
        """Return the cost of each fuel that has a price."""
        accounts = {}
        for fuel in FUELS:
            if fuel in self.rates:
                accounts[fuel] = self.energy[fuel].times(self.rates[fuel])
            elif fuel in self._bills:
                billed = self._account_of(fuel, self._bills[fuel])
                accounts[fuel] = replace(billed, renewables=self.saved[fuel].likely)
        return accounts

    def by_run(self, fuel: str) -> list[float]:
        """Return the cost of a fuel in `accounts`, in each baseline run and then the proposed."""
        if fuel not in self.rates:
            return self._bills[fuel]
        joules = [counted_in_baseline(run, fuel, self.exports) for run in self.baselines]
        return [each * self.rates[fuel] for each in (*joules, self.energy[fuel].proposed)]

    def _account_of(self, fuel: str, bills: Sequence[float]) -> Account:
        """Return the account of a fuel's bill in each run. The baseline's is split by energy."""
        *baseline_bills, proposed_bill = bills
        baseline = sum(baseline_bills) / len(baseline_bills)
        used = self.energy.get(fuel, Account())
        # A fixed charge on a fuel that the baseline does not use counts as regulated.
        unregulated = baseline * used.unregulated / used.baseline if used.baseline else 0.0
        return Account(unregulated, baseline - unregulated, proposed_bill)

    @cached_property
    def saved(self) -> dict[str, Estimate]:
        """Return what the proposed building's renewables take off each priced fuel's cost."""
        saved = {
            fuel: self.energy_saved.get(fuel, Estimate()).times(exactly(price))
            for fuel, price in self.rates.items()
        }
        baseline = self.baselines[0]
        savings = estimated_savings(self.proposed, baseline)
        for fuel, bills in self._bills.items():
            if self.without_renewables is None:
                saved[fuel] = cost_saved(fuel, savings, self.proposed, baseline, self.exports)
            else:
                # A fuel with no bill in that run is among the `gaps`.
                without = yearly_bill(self.without_renewables, fuel, self.exports)
                saved[fuel] = Estimate() if without is None else exactly(without - bills[-1])
        return saved

    @cached_property
    def electricity_price(self) -> Estimate | None:
        """Return what one more joule of electricity costs the proposed building, if known."""
        if ELECTRICITY in self.flat_prices:
            return exactly(self.flat_prices[ELECTRICITY])
        if ELECTRICITY not in self._bills:
            return None
        prices = [
            price_of_a_joule(tariff, self.proposed, self.baselines[0])
            for tariff in buying_tariffs(self.proposed, ELECTRICITY)
        ]
        return sum(prices, Estimate())

    @cached_property
    def gaps(self) -> tuple[Finding, ...]:
        """Return why the total cost is unknown, or nothing if it is known."""
        gaps = []
        for fuel in self.on_tariffs:
            unpriced = [r for r in self._all_runs if yearly_bill(r, fuel, self.exports) is None]
            if unpriced:
                gaps.append(_no_price(fuel, unpriced[0]))
        if ELECTRICITY not in self.flat_prices and any(
            run.renewable and _credits_generation(run, self.exports) for run in self.baselines
        ):
            message = (
                "The baseline's tariff credits its renewables, for which it must get no credit. "
                "Take them out of the baseline, or give --rate electricity=PRICE/kWh."
            )
            gaps.append(Finding("no-price", message))
        return tuple(gaps)

    @cached_property
    def left_out(self) -> list[LeftOut]:
        """Return each tariff, of any run, whose cost is not counted."""
        return [
            item
            for run in self._all_runs
            for item in tariffs_left_out(run, self.flat_prices, self.exports)
        ]

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Return what stands against the costs that the tariffs give."""
        findings = left_out_findings(self.left_out)
        for fuel in self._bills:
            for run in self._all_runs:
                findings += _findings_of_one_bill(fuel, run, self.exports)
            findings += terms_findings(fuel, self._all_runs)
        return tuple(findings)

    def other_readings(self) -> list[list[Account]]:
        """Return, for each doubt about the tariffs, what each other reading adds to the costs."""
        doubts = []
        for fuel in self._bills:
            additions = bills_read_otherwise(fuel, self._runs)
            if additions:
                doubts.append([self._account_of(fuel, addition) for addition in additions])
        return doubts

    @property
    def unwanted_export_credit(self) -> float:
        """Return the most that a net meter credits for exports that the user gave no credit for."""
        generation = self.proposed.generation
        if ELECTRICITY not in self._bills or not _nets_unwanted_exports(
            self.proposed, self.exports
        ):
            return 0.0
        assert generation
        assert self.electricity_price
        return (generation.sold or 0.0) * self.electricity_price.high


def _credits_generation(run: EnergyUse, exports: Exports) -> bool:
    """Return whether a run's bill for electricity is lowered by what it generates."""
    return any(tariff.meter != "gross" for tariff in counted_tariffs(run, ELECTRICITY, exports))


def _nets_unwanted_exports(run: EnergyUse, exports: Exports) -> bool:
    """Return whether a run's tariff credits exports that the user gave no credit for."""
    sells = run.generation is not None and bool(run.generation.sold)
    is_net = any(tariff.meter == "net" for tariff in buying_tariffs(run, ELECTRICITY))
    return exports == "none" and sells and is_net


def _no_price(fuel: str, run: EnergyUse) -> Finding:
    """Return the finding that a run uses a fuel, and that no selected tariff buys it."""
    message = f"{fuel} is used and has no tariff in {run.name}, so PCI is not evaluated."
    for tariff in run.unused_tariffs:
        if tariff.why == "unknown-meter":
            message += f" {tariff.name} is on {tariff.meter_name}, which is not shown to hold it."
        elif tariff.why == "unqualified" and tariff.fuel == fuel:
            message += f" The building does not qualify for {tariff.name}."
    return Finding("no-price", f"{message} Give --rate {fuel}=PRICE/kWh.")


def _findings_of_one_bill(fuel: str, run: EnergyUse, exports: Exports) -> Iterator[Finding]:
    """Yield what stands against one fuel's bill in one run."""
    if not run.by_fuel.get(fuel):
        return
    tariffs = counted_tariffs(run, fuel, exports)
    faults = [finding for faulty_fuel, finding in run.price_faults if faulty_fuel == fuel]
    yield from faults or unpriced_findings(fuel, run)
    if run.basis == "typed" and not run.generation and not any(t.cost for t in tariffs):
        message = f"{run.name} uses {fuel} at no cost. Give its cost, or --rate {fuel}=PRICE/UNIT."
        yield Finding("zero-cost", message)
    chosen = ", ".join(tariff.name for tariff in buying_tariffs(run, fuel))
    for unused in run.unused_tariffs:
        if unused.fuel == fuel and unused.why == "ungrouped" and unused.cost:
            yield Finding(
                "tariff-left-out",
                f"{run.name}: the tariff {unused.name}, which costs {unused.cost:,.2f}, is left "
                f"out. It has no group name, so EnergyPlus chose between it and {chosen}. If both "
                "apply, as supply and delivery do, give each its own Group Name.",
            )
        elif unused.fuel == fuel and unused.why == "other-metering" and unused.cost:
            yield Finding(
                "tariff-left-out",
                f"{run.name}: the tariff {unused.name}, which costs {unused.cost:,.2f}, is left "
                f"out, since EnergyPlus does not combine its meter with that of {chosen}. Put "
                "purchases on ElectricityPurchased:Facility, and sales on "
                "ElectricitySurplusSold:Facility.",
            )
    if fuel == ELECTRICITY and run.generation:
        yield from _generation_findings(run, exports)


def _generation_findings(run: EnergyUse, exports: Exports) -> Iterator[Finding]:
    """Yield what is odd in how a run's tariffs treat the electricity that it generates."""
    assert run.generation
    tariffs = counted_tariffs(run, ELECTRICITY, exports)
    if run.generation.produced > 0 and any(tariff.meter == "gross" for tariff in tariffs):
        yield Finding(
            "gross-meter-tariff",
            f"{run.name} generates electricity, but has a tariff on the gross meter, which "
            "gives it no credit. Put the tariff on ElectricityNet:Facility, or give --rate.",
        )
    if _nets_unwanted_exports(run, exports):
        yield Finding(
            "net-meter-tariff",
            f"The tariff of {run.name} is on the net meter, so its cost credits exports in "
            "spite of --exports none. Put it on ElectricityPurchased:Facility, or give --rate.",
        )
    charging = [tariff.name for tariff in tariffs if tariff.meter == "sold" and tariff.cost > 0]
    charging += [t.name for t in run.unused_tariffs if t.why == "no-earnings" and t.cost > 0]
    if charging and run.generation.sold:
        yield Finding(
            "tariff-meter",
            f"{run.name}: {', '.join(charging)} charges for electricity that is sold, so the "
            "exports earn nothing. A credit has a negative price.",
        )
