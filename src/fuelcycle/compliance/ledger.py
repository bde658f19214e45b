"""The baseline's and the proposed building's energy, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.fuels import ELECTRICITY, END_USES, FUELS, UNASSIGNED
from ..domain.units import KWH
from ..results.energy_use import EnergyUse, Exports, Line
from ..results.energyplus.formats.errors import REQUEST_OUTPUTS
from .regulated import Classification, RegulatedOverrides

#: A share of a baseline's energy whose class cannot move an index's fourth digit.
_NEGLIGIBLE_SHARE = 5e-5
_END_USE_ORDER = {end_use: place for place, end_use in enumerate(END_USES.values())}

#: Lines share a row if they agree in fuel, end use, subcategory (case aside) and class.
_RowKey = tuple[str, str, str, bool | None]


class LedgerRow(NamedTuple):
    """A row holds both buildings' consumption of one fuel, in one subcategory of one end use."""

    fuel: str
    end_use: str
    subcategory: str
    #: None is unknown, which only energy of the proposed building can be.
    regulated: bool | None
    #: Why it has that class.
    reason: str
    #: In J, for each of the baseline's runs.
    baseline_runs: tuple[float, ...]
    #: In J, before on-site generation.
    proposed: float
    #: The row's own peak demand in W, in the same runs. None is unknown.
    baseline_peaks: tuple[float | None, ...]
    proposed_peak: float | None
    #: Whether a reviewer could as well give it the other class.
    is_judgement: bool = False
    #: Whether its name can be read both ways, so that each index is worked out with both classes.
    is_guess: bool = False

    @property
    def baseline(self) -> float:
        """Return the mean of the baseline's runs, in J."""
        return sum(joules / len(self.baseline_runs) for joules in self.baseline_runs)

    @property
    def baseline_peak(self) -> float | None:
        """Return the mean of the baseline's peaks in W, or None if any run lacks it."""
        known = [watts for watts in self.baseline_peaks if watts is not None]
        return sum(known) / len(known) if len(known) == len(self.baseline_peaks) else None


@dataclass(frozen=True, slots=True)
class Account:
    """An account holds the terms of the standards' equations, for one fuel or for all.

    They are in one metric: site or source energy in J, cost, or CO2e in kg.
    """

    #: The baseline's unregulated part, U.
    unregulated: float = 0.0
    #: The baseline's regulated part, R.
    regulated: float = 0.0
    #: The proposed building's amount, after on-site generation.
    proposed: float = 0.0
    #: What on-site renewables took off `proposed`.
    renewables: float = 0.0

    @property
    def baseline(self) -> float:
        """Return the baseline's whole amount, U + R."""
        return self.unregulated + self.regulated

    def times(self, rate: float) -> "Account":
        """Return the account with each term multiplied by a price, a factor or a unit's size."""
        return Account(
            unregulated=self.unregulated * rate,
            regulated=self.regulated * rate,
            proposed=self.proposed * rate,
            renewables=self.renewables * rate,
        )

    def __add__(self, other: "Account") -> "Account":
        """Return the sum of two accounts, term by term."""
        return Account(
            unregulated=self.unregulated + other.unregulated,
            regulated=self.regulated + other.regulated,
            proposed=self.proposed + other.proposed,
            renewables=self.renewables + other.renewables,
        )


#: Each fuel's account.
Accounts = Mapping[str, Account]


def sum_accounts(accounts: Accounts) -> Account:
    """Return the sum of the fuels' accounts."""
    return sum(accounts.values(), Account())


def ledger_rows(
    baselines: Sequence[EnergyUse], proposed: EnergyUse, overrides: RegulatedOverrides
) -> tuple[LedgerRow, ...]:
    """Return a row for each fuel, end use and subcategory, in order of end use and then fuel."""
    runs = [*baselines, proposed]
    # A row's first line gives its spelling and its reason.
    first_seen: dict[_RowKey, tuple[Line, Classification]] = {}
    lines_by_run: dict[_RowKey, list[list[Line]]] = {}
    for place, run in enumerate(runs):
        for line in run.lines:
            if not line.joules:
                continue
            if place < len(baselines):
                classification = _classify_in_baseline(line, run, overrides)
            else:
                classification = overrides.classify(line)
            key = (line.fuel, line.end_use, line.subcategory.casefold(), classification.regulated)
            first_seen.setdefault(key, (line, classification))
            lines_by_run.setdefault(key, [[] for _ in runs])[place].append(line)
    rows = [_row(*first_seen[key], runs, lines_by_run[key]) for key in first_seen]
    return tuple(sorted(rows, key=_row_order))


def _row(
    first: Line,
    classification: Classification,
    runs: Sequence[EnergyUse],
    lines_by_run: Sequence[Sequence[Line]],
) -> LedgerRow:
    """Return the row of some lines, listed for each baseline run and then the proposed."""
    *baseline_joules, proposed_joules = (
        sum((line.joules for line in lines), 0.0) for lines in lines_by_run
    )
    *baseline_peaks, proposed_peak = map(_peak_watts, runs, lines_by_run)
    return LedgerRow(
        fuel=first.fuel,
        end_use=first.end_use,
        subcategory=first.subcategory,
        regulated=classification.regulated,
        reason=classification.reason,
        baseline_runs=tuple(baseline_joules),
        proposed=proposed_joules,
        baseline_peaks=tuple(baseline_peaks),
        proposed_peak=proposed_peak,
        is_judgement=classification.is_judgement,
        is_guess=classification.is_guess,
    )


def _peak_watts(run: EnergyUse, lines: Sequence[Line]) -> float | None:
    """Return the peak in W of a row's lines in one run, or None if it is unknown."""
    if not lines:
        gives_peaks = any(line.peak_watts for line in run.lines)
        return 0.0 if gives_peaks else None
    # The peaks of two lines may fall at different times.
    return lines[0].peak_watts if len(lines) == 1 else None


def _row_order(row: LedgerRow) -> tuple[int, int]:
    """Return the key that sorts rows by end use, with unknown ones last, and then by fuel."""
    return _END_USE_ORDER.get(row.end_use, len(_END_USE_ORDER)), FUELS.index(row.fuel)


def _classify_in_baseline(
    line: Line, baseline: EnergyUse, overrides: RegulatedOverrides
) -> Classification:
    """Return the class of a baseline's line, which must be known unless the line is negligible."""
    classification = overrides.classify(line)
    if classification.regulated is not None:
        return classification
    if abs(line.joules) > _NEGLIGIBLE_SHARE * sum(baseline.by_fuel.values()):
        raise _unknown_class_error(line, baseline)
    return Classification(regulated=True, reason="too small for the tables to show")


def _unknown_class_error(line: Line, baseline: EnergyUse) -> InputError:
    """Return the error for baseline energy that is neither regulated nor unregulated."""
    amount = f"{line.joules / KWH:,.0f} kWh of the baseline's {line.fuel}"
    place = "no end use" if line.end_use == UNASSIGNED else f"the unknown end use {line.end_use!r}"
    if baseline.basis == "typed":
        remedy = f"Give the row a regulated column, or one of: {', '.join(END_USES.values())}."
    else:
        remedy = f"It needs end-use meters such as InteriorEquipment:Electricity. {REQUEST_OUTPUTS}"
    cause = f"{amount} are in {place}, so the regulated split is unknown."
    return InputError(cause, remedy, baseline.path)


def energy_accounts(
    *,
    rows: Sequence[LedgerRow],
    baselines: Sequence[EnergyUse],
    proposed: EnergyUse,
    exports: Exports,
    renewable_savings: Mapping[str, float],
) -> dict[str, Account]:
    """Return each fuel's account of site energy, in J.

    The baseline's generators lower its electricity, regulated and unregulated in proportion. Its
    renewables do not.

    Args:
        rows: The ledger's rows for these runs, from `ledger_rows`.
        baselines: The baseline's runs.
        proposed: The proposed building's run.
        exports: Whether exported electricity earns a credit.
        renewable_savings: The J of each fuel that the proposed building's renewables save.
    """
    proposed_joules = proposed.counted(exports)
    baseline_generates = any(baseline.generation for baseline in baselines)
    accounts = {}
    for fuel in FUELS:
        fuel_rows = [row for row in rows if row.fuel == fuel]
        if not fuel_rows and fuel not in proposed_joules and not renewable_savings.get(fuel):
            continue
        unregulated = sum(row.baseline for row in fuel_rows if not row.regulated)
        regulated = sum(row.baseline for row in fuel_rows if row.regulated)
        consumed = unregulated + regulated
        counted_share = 1.0
        if fuel == ELECTRICITY and baseline_generates and consumed:
            counted = sum(counted_in_baseline(run, fuel, exports) for run in baselines)
            counted_share = counted / len(baselines) / consumed
        accounts[fuel] = Account(
            unregulated=unregulated * counted_share,
            regulated=regulated * counted_share,
            proposed=proposed_joules.get(fuel, 0.0),
            renewables=renewable_savings.get(fuel, 0.0),
        )
    return accounts


def counted_in_baseline(run: EnergyUse, fuel: str, exports: Exports) -> float:
    """Return the J of a fuel that count in a baseline run, whose renewables earn no credit."""
    if fuel != ELECTRICITY or run.generation is None or run.renewable == run.generation.produced:
        return run.by_fuel.get(fuel, 0.0)
    return run.counted(exports)[ELECTRICITY] + run.renewable_credit(exports)
