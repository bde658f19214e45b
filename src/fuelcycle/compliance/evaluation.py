"""A standard's indexes for one case, before any finding holds them back."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..domain.quantities import CO2E
from ..files.disk import sha256
from .case import Case
from .index import Index
from .ranges import with_range
from .standards.standard import Check, Standard


class Evaluation(NamedTuple):
    """An evaluation holds a standard's indexes for one case, and what must be said of them."""

    #: The indexes that decide the verdict, by their checks' keys.
    checks: Mapping[str, Index]
    #: An index that is shown but not judged, if the standard has one.
    informative: Index | None
    #: What the verdict covers.
    scope: str
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]


def evaluate_indexes(standard: Standard, case: Case) -> Evaluation:
    """Return all of a standard's indexes for a case, with their findings and assumptions."""
    findings = list(_standard_findings(standard))
    checks = {}
    for key, index in indexes_of(standard, case).items():
        checks[key], range_findings = with_range(index, case)
        findings += [*_index_findings(index, case), *range_findings]
    informative = _informative_index(standard, case)
    if informative:
        informative, _ = with_range(informative, case)
        findings += _index_findings(informative, case)

    scope = standard.scope
    co2e_labels = " and ".join(index.label for index in checks.values() if index.metric == "co2e")
    if co2e_labels:
        other_sets = ", ".join(_other_factor_sets(standard, case))
        if other_sets:
            scope += f" {co2e_labels} is on {other_sets}, as {standard.other_factors}."
            message = f"The factors of {other_sets} count only as {standard.other_factors}."
            findings.append(Finding("local-factors", message))

    return Evaluation(
        checks=checks,
        informative=informative,
        scope=scope,
        findings=tuple(findings),
        assumptions=(*standard.assumptions, *_index_assumptions(checks.values(), case)),
    )


def indexes_of(standard: Standard, case: Case) -> dict[str, Index]:
    """Return the indexes that decide the verdict, by their checks' keys."""
    return {
        key: _index_for(check, standard, case)
        for key, check in standard.checks.items()
        if not check.informative
    }


def _informative_index(standard: Standard, case: Case) -> Index | None:
    """Return the index that the standard shows without judging it, if it has one."""
    for check in standard.checks.values():
        if check.informative:
            return _index_for(check, standard, case)
    return None


def _index_for(check: Check, standard: Standard, case: Case) -> Index:
    """Return the index of one of a standard's checks, with the case's amounts in it."""
    onsite_rate = case.onsite_rate(check.metric)
    avoided = 0.0
    procurement_factor = None
    if check.offsite:
        avoided = case.offsite_credit * (onsite_rate or 0.0)
        procurement_factor = case.procurement_factor

    bpf_factor = 1.0
    fixed_bpf = None
    if case.alteration == "major" and standard.major_alteration_factor:
        bpf_factor = standard.major_alteration_factor
    elif case.alteration == "minor":
        fixed_bpf = standard.minor_alteration_bpf

    return Index(
        label=check.title,
        clause=check.clause,
        metric=check.metric,
        cells=check.cells(case.building),
        amounts=case.total(check.metric),
        avoided=avoided,
        counts_offsite=check.offsite,
        # Where the rule for renewables is unknown, a cap of zero lets them earn nothing.
        renewables_cap=0.0 if check.renewables_unknown else check.renewables_cap,
        renewables_unknown=check.renewables_unknown,
        prescriptive_renewables=case.prescriptive_renewables
        if check.prescriptive_renewables
        else 0.0,
        onsite_rate=onsite_rate,
        onsite_is_estimate=check.metric == "cost" and ELECTRICITY not in case.rates,
        procurement_factor=procurement_factor,
        bpf_factor=bpf_factor,
        fixed_bpf=fixed_bpf,
    )


def _standard_findings(standard: Standard) -> Iterator[Finding]:
    """Yield a finding if the standard's tables are the user's, or are from a secondary source."""
    if standard.files:
        files = ", ".join(f"{file.name} (SHA-256 {sha256(file)})" for file in standard.files)
        message = f"The tables of {standard.name} are the user's, from {files}."
        if standard.source:
            message += f" The file cites: {standard.source.rstrip('.')}."
        yield Finding("user-standard", message)
    if standard.secondary_source:
        yield Finding("secondary-source", standard.secondary_source)


def _index_findings(index: Index, case: Case) -> Iterator[Finding]:
    """Yield a finding for each input of an index that is missing."""
    if index.metric == "source" and index.amounts is None and case.factors:
        yield Finding(
            "missing-source",
            f"{case.factors.name} lacks a source factor, so there is no {index.label.lower()}.",
        )
    if index.turns_on_unknown_rule:
        yield Finding(
            "renewables-rule",
            f"{index.label} misses its target without its on-site renewables, and meets it with "
            "them. We lack the standard's rule for them, so it is not evaluated.",
        )
    if index.prescriptive_renewables is None:
        yield Finding(
            "no-prescriptive-renewables",
            "The cost value of the prescriptive renewable energy (PRE) is not given, so the "
            f"target is an upper bound, and {index.label} cannot pass. Give "
            "--prescriptive-renewables.",
        )


def _index_assumptions(indexes: Collection[Index], case: Case) -> Iterator[str]:
    """Yield the rules of our own that these indexes rest on, for mixed use and off-site power."""
    if any(len(index.cells) > 1 and index.rf for index in indexes):
        yield "RF is weighted by floor area, as the standard weights BPF."
    lowered_labels = [index.label for index in indexes if index.counts_offsite]
    if case.offsite and lowered_labels:
        yield (
            f"Off-site renewables lower {' and '.join(lowered_labels)} only, at your procurement "
            "factors, as the same amount of on-site electricity would."
        )


def _other_factor_sets(standard: Standard, case: Case) -> list[str]:
    """Return the names of the sets, besides the standard's own, that give the case's CO2e.

    There are none if the standard has no set of its own. Raise if a fuel has no factor, or has one
    on another GWP horizon than the standard's.
    """
    assert case.factors
    fuels = set(case.energy)
    if case.offsite:
        fuels.add(ELECTRICITY)
    set_names = set()
    for fuel in sorted(fuels):
        origin = case.factors.factor(fuel).provenance[CO2E]
        if standard.gwp and origin.gwp and origin.gwp.horizon != standard.gwp:
            raise InputError(
                f"{standard.name} is on GWP{standard.gwp}, and {origin.factor_set} has {fuel} on "
                f"{origin.gwp}.",
                f"Take it from a set that has GWP{standard.gwp}, or the gases to work it out from.",
            )
        set_names.add(origin.factor_set)
    if not standard.own_factors:
        return []
    return sorted(set_names - {standard.own_factors})
