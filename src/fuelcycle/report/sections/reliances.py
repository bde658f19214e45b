"""What a verdict rests on beside the runs: the user's own inputs and choices, and estimates."""

from collections.abc import Iterator
from dataclasses import replace

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Index
from ...domain.fuels import display_name
from ...domain.units import MWH
from ...factors.registry import SETS
from .blocks import Figure, Text
from .equations import index_decimals
from .ranges import range_text


def standard_label(assessment: Assessment) -> str:
    """Return the standard's name, with the user's file, which can carry a built-in one's name."""
    standard = assessment.standard
    return f"{standard.name} (from {standard.files[0].name})" if standard.files else standard.name


def reliance_lines(assessment: Assessment) -> list[Text]:
    """Return a line for each input, choice or estimate that an official must know of."""
    sentences: list[str] = []
    for under_standard in (assessment, *assessment.also):
        prefix = f"{standard_label(under_standard)}: " if assessment.also else ""
        for index in under_standard.checks.values():
            sentences += (prefix + text for text in _index_sentences(index, under_standard.case))
        if alteration := under_standard.case.alteration:
            sentences.append(f"{prefix}The building is judged as a {alteration} alteration.")
        if files := under_standard.standard.files:
            names = ", ".join(file.name for file in files)
            name = under_standard.standard.name
            sentences.append(f"The tables of {name} are the preparer's own, from {names}.")
        sentences += _factor_file_sentences(under_standard.case)
    sentences += _override_sentences(assessment.case)
    sentences += _typed_input_sentences(assessment)
    if any(finding.code == "tariff-unchecked" for finding in assessment.findings):
        sentences.append("The costs are unproven, since the results lack the Tariff Report.")
    if any(finding.code == "terms-assumed" for finding in assessment.findings):
        sentences.append("Terms that the tariffs' reports do not show are taken to be the same.")
    if helping := [item.item for item in assessment.review if item.favours == "passing"]:
        names = "; ".join(dict.fromkeys(helping))
        sentences.append(f"These differences in the review favour passing: {names}.")
    return [Text(sentence, "item") for sentence in dict.fromkeys(sentences)]


def accepted_lines(assessment: Assessment) -> list[Text]:
    """Return a line for each code that the preparer has accepted, with the reason in full."""
    reasons = {
        finding.code: finding.accepted
        for under_standard in (assessment, *assessment.also)
        for finding in under_standard.findings
        if finding.accepted
    }
    return [
        Text(f"The preparer has accepted the finding {code}: {reason}", "item")
        for code, reason in reasons.items()
    ]


def _index_sentences(index: Index, case: Case) -> Iterator[str]:
    """Yield what an index owes to off-site renewables, and what gives it its range."""
    if index.avoided and index.value is not None:
        bought = " and ".join(
            f"{purchase.joules / MWH:,.6g} MWh at a factor of {purchase.factor:g}"
            for purchase in case.offsite
        )
        without = replace(index, avoided=0.0, blocked_by=())
        value = Figure(without.value, index_decimals(without))
        side = "over" if (without.margin or 0.0) < 0 else "within"
        yield (
            f"{index.label} takes credit for off-site renewables, {bought}. Without that it is "
            f"{value}, which is {side} its target."
        )
    if index.range:
        causes = ", and ".join(index.range_causes)
        yield f"{index.label} lies in the range {range_text(index)}, which rests on {causes}."


def _factor_file_sentences(case: Case) -> Iterator[str]:
    """Yield a sentence that names the user's own factor files, if a fuel's factor is from one."""
    if case.factors is None:
        return
    used = [case.factors.fuels[fuel] for fuel in case.energy if fuel in case.factors.fuels]
    sources = [origin.factor_set for factor in used for origin in factor.provenance.values()]
    files = [name for name in dict.fromkeys([case.factors.name, *sources]) if name not in SETS]
    if files:
        yield f"Factors are taken from the preparer's own file {', '.join(files)}."


def _typed_input_sentences(assessment: Assessment) -> Iterator[str]:
    """Yield a sentence on each energy, price or allowance that the user gave, and no run did."""
    case = assessment.case
    for building, runs in (("baseline", case.baselines), ("proposed building", [case.proposed])):
        if any(run.basis == "typed" for run in runs):
            yield f"The {building}'s energy is the preparer's figure, and not an EnergyPlus result."
    with_tariffs = {tariff.fuel for run in case.runs for tariff in run.tariffs}
    if replaced := [
        display_name(fuel).lower() for fuel in case.costs.rates if fuel in with_tariffs
    ]:
        yield f"The preparer's flat rate replaces the runs' own cost of {' and '.join(replaced)}."
    if case.prescriptive_renewables is not None:
        yield f"PRE is the preparer's figure, {case.prescriptive_renewables:,.2f} a year."
    if case.exports == "none" and case.proposed.generation:
        yield "The preparer has given exported electricity no credit."


def _override_sentences(case: Case) -> Iterator[str]:
    """Yield a sentence for each class that the user's globs, or a use table, give to energy."""
    globs_by_class = {
        "regulated": case.overrides.regulated,
        "unregulated": case.overrides.unregulated,
    }
    for name, globs in globs_by_class.items():
        if globs:
            yield f"The preparer has classed as {name}: {', '.join(globs)}."
    if any(line.regulated is not None for run in case.baselines for line in run.lines):
        yield "The preparer's table of the baseline states which energy is regulated."
