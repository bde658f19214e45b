"""Whether a judgement, an estimate or a rounding is what decides the verdict."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..domain.findings import Finding
from ..results.energyplus.figures.table_energy import COARSE_ROUNDING
from .case import Case
from .evaluation import indexes_of
from .index import Index, Verdict, verdict_of
from .ledger import LedgerRow
from .standards.standard import Standard

#: What a unit of solar heat may save, in units of fuel. The estimate is one, and the range is ours.
_HEAT_WORTH = (0.5, 2.0)


def _outcomes(standard: Standard, case: Case) -> dict[str, bool | None]:
    return {index.label: index.passes for index in indexes_of(standard, case).values()}


def sensitivity_findings(
    standard: Standard, case: Case, checks: Mapping[str, Index]
) -> Iterator[Finding]:
    now = {index.label: index.passes for index in checks.values()}
    yield from _split(standard, case, verdict_of(now.values()))
    heat_is_estimated = case.proposed.renewable_heat and case.without_renewables is None
    if heat_is_estimated and any(
        _outcomes(standard, replace(case, fuel_saved_per_solar_joule=worth)) != now
        for worth in _HEAT_WORTH
    ):
        yield Finding(
            "renewables-decide",
            "The verdict would change if the solar heat saved half or twice the fuel that is "
            "estimated. Simulate the proposed building without its renewables, and give that run "
            "as --without-renewables PATH.",
        )
    error = case.proposed.rounding + max(use.rounding for use in case.baselines)
    for index in checks.values():
        if (
            error > 2 * COARSE_ROUNDING
            and index.margin is not None
            and abs(index.margin) < error * abs(index.value or 0)
        ):
            yield Finding(
                "rounding-decides",
                f"{index.label} is nearer its target than the {error:.1%} that the tables' "
                "rounding can reach. Request every meter, or tables in kWh, and simulate again.",
            )


def _split(standard: Standard, case: Case, verdict: Verdict) -> Iterator[Finding]:
    names: dict[bool, dict[str, LedgerRow]] = {True: {}, False: {}}
    for row in case.rows:
        if row.is_judgement and row.baseline and row.regulated is not None:
            names[row.regulated][f"{row.end_use}:{row.subcategory}"] = row
    for regulated, rows in names.items():
        # Each on its own, and failing that, all that lean the same way.
        alone = [[name] for name in rows]
        for groups in (alone, [list(rows)] * (len(rows) > 1)):
            flipped = [(g, _flipped(standard, case, g, regulated)) for g in groups]
            deciding = [(group, other) for group, other in flipped if other != verdict]
            for group, other in deciding:
                now, instead = (
                    ("regulated", "unregulated") if regulated else ("unregulated", "regulated")
                )
                yield Finding(
                    "split-decides",
                    f"{' and '.join(group)} is taken as {now} ({rows[group[0]].reason}). As "
                    f"{instead}, the verdict would be {other}. "
                    f'Settle it with --{now} or --{instead} "{group[0]}".',
                )
            if deciding:
                break


def _flipped(standard: Standard, case: Case, names: Sequence[str], regulated: bool) -> Verdict:
    own = case.overrides
    side = "unregulated" if regulated else "regulated"
    overrides = own._replace(**{side: (*getattr(own, side), *names)})
    return verdict_of(_outcomes(standard, replace(case, overrides=overrides)).values())
