"""Section 7.5 of ASHRAE Standard 189.1-2020, Addendum m."""

from ...domain import CO2E, ELECTRICITY, SOURCE, Finding, InputError
from ...factors import STANDARD_SET, FactorSet
from ..building import table_cells
from ..case import Case, Judgement, Standard
from ..index import Index
from ..ledger import total

_NAME = "189.1-2020m"
_SCOPE = "The verdict covers Sections 7.5.1 and 7.5.2. Section 7.5.3 is also required."
_LOCAL = "locally derived values (Section 7.5.2.1), which the authority must accept"


def _judge(case: Case) -> Judgement:
    assert case.factors
    if case.prescriptive_renewables is not None:
        raise InputError("--prescriptive-renewables is for 90.1-2022.", "Leave it out.")
    local = _local_sets(case, case.factors)
    cost_cells = table_cells(f"{_NAME}_cost", "Table 7.5.1", case.building)
    cells = table_cells(f"{_NAME}_emissions", "Table 7.5.2", case.building)
    grid = case.rate(ELECTRICITY, CO2E)
    zcef = Index(
        "zCEF",
        "Section 7.5.2",
        "CO2e",
        cells,
        total(case.accounts(CO2E)),
        avoided=case.offsite_credit * (grid or 0.0),
        onsite_rate=grid,
        procurement_factor=_mean_factor(case),
    )
    source = case.accounts(SOURCE)
    whole = total(source) if len(source) == len(case.energy) else None
    findings, scope = [], _SCOPE
    if local:
        scope += f" zCEF is on {local}, as {_LOCAL}."
        findings.append(Finding("local-factors", f"The factors of {local} count only as {_LOCAL}."))
    if whole is None:
        message = f"{case.factors.name} lacks a source factor, so there is no source index."
        findings.append(Finding("missing-source", message))
    assumptions = [
        "The source index has the form of zCEF, with the BPF and RF of Table 7.5.2. It is "
        "informative, and is not the zEPI of Section 7.5.3."
    ]
    if len(cells) > 1:
        assumptions.append("RF is weighted by floor area, as the standard weights BPF.")
    if case.offsite:
        assumptions.append("Off-site renewables lower zCEF only, at your procurement factors.")
    return Judgement(
        {"pci": case.cost_index("Section 7.5.1", cost_cells), "zcef": zcef},
        scope,
        Index("Source index", "informative", "source energy", cells, whole),
        tuple(findings),
        tuple(assumptions),
    )


def _local_sets(case: Case, factors: FactorSet) -> str:
    """The sets in use that are not the standard's own table. All must be on GWP20."""
    sets = set()
    for fuel in {*case.energy, *([ELECTRICITY] if case.offsite else [])}:
        origin = factors.factor(fuel).provenance[CO2E]
        if origin.gwp and origin.gwp.horizon != 20:
            raise InputError(
                f"Section 7.5.2 is on GWP20, and {origin.factor_set} has {fuel} on {origin.gwp}.",
                "Take it from a set that has GWP20, or the gases to work it out from.",
            )
        sets.add(origin.factor_set)
    return ", ".join(sorted(sets - {STANDARD_SET}))


def _mean_factor(case: Case) -> float | None:
    """The procurement factor of more of what the user buys, in the same mix."""
    total_bought = sum(bought.joules for bought in case.offsite)
    if total_bought:
        return case.offsite_credit / total_bought
    return case.offsite[-1].factor if case.offsite else None


STANDARD = Standard(_NAME, "ASHRAE Standard 189.1-2020, Addendum m", _judge, needs_factors=True)
