"""Section 4.2.1.1 of ASHRAE Standard 90.1: the target for Appendix G."""

from dataclasses import replace

from ...domain import Finding, InputError
from ..building import table_cells
from ..case import Case, Judgement, Standard

RENEWABLES_CAP = 0.05


def edition(year: int, *, cap: float | None, deducts_renewables: bool = False) -> Standard:
    name = f"90.1-{year}"

    def judge(case: Case) -> Judgement:
        if case.offsite:
            raise InputError(f"{name} gives no credit for --offsite here.", "Leave it out.")
        if case.prescriptive_renewables is not None and not deducts_renewables:
            raise InputError(f"{name} has no --prescriptive-renewables.", "Leave it out.")
        cells = table_cells(f"{name}_cost", "Table 4.2.1.1", case.building)
        pci = replace(
            case.cost_index("Section 4.2.1.1", cells),
            renewables_cap=cap,
            deduction=case.prescriptive_renewables if deducts_renewables else 0.0,
        )
        findings = []
        if cap and case.costs.estimated:
            message = (
                "The cap on renewables rests on an estimate of the tariff's cost without them. "
                "Give that run as --without-renewables PATH, or give --rate electricity."
            )
            findings.append(Finding("renewables-estimated", message))
        if deducts_renewables:
            message = f"The {name} target is from one secondary source: check it in the standard."
            findings.append(Finding("secondary-source", message))
        if pci.deduction is None:
            message = (
                "The cost value of the prescriptive renewable energy (PRE) is not given, so the "
                "target is an upper bound, and PCI cannot pass. Give --prescriptive-renewables."
            )
            findings.append(Finding("no-prescriptive-renewables", message))
        source = "The equations are as compliance tools and review manuals give them."
        scope = "The verdict covers the Performance Cost Index of Section 4.2.1.1."
        return Judgement({"pci": pci}, scope, None, tuple(findings), (source,))

    return Standard(name, f"ASHRAE Standard {name}, Appendix G", judge, needs_factors=False)
