"""A standard's indexes for one case, before any finding holds them back."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..domain.quantities import CO2E
from ..files.disk import sha256
from .case import Case
from .index import Index
from .standards.standard import Check, Standard


class Evaluation(NamedTuple):
    checks: Mapping[str, Index]
    informative: Index | None
    #: What the verdict covers.
    scope: str
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]


def indexes_of(standard: Standard, case: Case) -> dict[str, Index]:
    """Those that decide the verdict."""
    deciding = {name: check for name, check in standard.checks.items() if not check.informative}
    return {name: _index(standard, check, case) for name, check in deciding.items()}


def _index(standard: Standard, check: Check, case: Case) -> Index:
    rate = case.onsite_rate(check.metric)
    return Index(
        check.title,
        check.clause,
        check.metric,
        check.cells(case.building),
        case.total(check.metric),
        avoided=case.offsite_credit * (rate or 0.0) if check.offsite else 0.0,
        counts_offsite=check.offsite,
        renewables_cap=0.0 if check.renewables_unknown else check.renewables_cap,
        renewables_unknown=check.renewables_unknown,
        deduction=case.prescriptive_renewables if check.prescriptive_renewables else 0.0,
        onsite_rate=rate,
        onsite_is_estimate=check.metric == "cost" and ELECTRICITY not in case.rates,
        procurement_factor=case.procurement_factor if check.offsite else None,
        bpf_factor=(case.alteration == "major" and standard.major_alteration_factor) or 1.0,
        fixed_bpf=standard.minor_alteration_bpf if case.alteration == "minor" else None,
    )


def evaluate_indexes(standard: Standard, case: Case) -> Evaluation:
    checks, scope = indexes_of(standard, case), standard.scope
    informative = next(
        (_index(standard, c, case) for c in standard.checks.values() if c.informative), None
    )
    findings = list(_findings(standard, case, [*checks.values(), *filter(None, [informative])]))
    emitted = " and ".join(index.label for index in checks.values() if index.metric == "co2e")
    if emitted and (others := _other_factors(standard, case)):
        scope += f" {emitted} is on {others}, as {standard.other_factors}."
        message = f"The factors of {others} count only as {standard.other_factors}."
        findings.append(Finding("local-factors", message))
    assumptions = [*standard.assumptions]
    if any(len(index.cells) > 1 and index.rf for index in checks.values()):
        assumptions.append("RF is weighted by floor area, as the standard weights BPF.")
    if case.offsite and (lowered := [i.label for i in checks.values() if i.counts_offsite]):
        assumptions.append(
            f"Off-site renewables lower {' and '.join(lowered)} only, at your procurement factors, "
            "as the same amount of on-site electricity would."
        )
    return Evaluation(checks, informative, scope, tuple(findings), tuple(assumptions))


def _findings(standard: Standard, case: Case, indexes: Sequence[Index]) -> Iterator[Finding]:
    if standard.files:
        files = ", ".join(f"{file.name} (SHA-256 {sha256(file)})" for file in standard.files)
        cited = f" The file cites: {standard.source.rstrip('.')}." if standard.source else ""
        yield Finding(
            "user-standard", f"The tables of {standard.name} are the user's, from {files}.{cited}"
        )
    if standard.secondary_source:
        yield Finding("secondary-source", standard.secondary_source)
    for index in indexes:
        if index.metric == "source" and index.amounts is None and case.factors:
            message = (
                f"{case.factors.name} lacks a source factor, so there is no {index.label.lower()}."
            )
            yield Finding("missing-source", message)
        if index.deduction is None:
            yield Finding(
                "no-prescriptive-renewables",
                "The cost value of the prescriptive renewable energy (PRE) is not given, so the "
                f"target is an upper bound, and {index.label} cannot pass. Give "
                "--prescriptive-renewables.",
            )
        if index.renewables_cap is not None and (estimate := case.estimate(index.metric)):
            yield Finding(
                "renewables-estimated",
                f"What the renewables saved is an estimate: {estimate}. Give the proposed run "
                "without them as --without-renewables PATH.",
            )


def _other_factors(standard: Standard, case: Case) -> str:
    """The sets in use that are not the standard's own. All must be on its GWP horizon."""
    assert case.factors
    sets = set()
    for fuel in {*case.energy, *([ELECTRICITY] if case.offsite else [])}:
        origin = case.factors.factor(fuel).provenance[CO2E]
        if standard.gwp and origin.gwp and origin.gwp.horizon != standard.gwp:
            raise InputError(
                f"{standard.name} is on GWP{standard.gwp}, and {origin.factor_set} has {fuel} on "
                f"{origin.gwp}.",
                f"Take it from a set that has GWP{standard.gwp}, or the gases to work it out from.",
            )
        sets.add(origin.factor_set)
    return ", ".join(sorted(sets - {standard.own_factors})) if standard.own_factors else ""
