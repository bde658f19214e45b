"""The verdict: on the terminal its first lines, and in a report a first page that stands alone."""

from collections.abc import Iterator

from ...compliance.assessment import Assessment
from ...domain.fuels import display_name
from .blocks import Block, Section, Text, Units
from .equations import summary_table
from .shortfall import points_texts, shortfall_text


def _described(assessment: Assessment) -> str:
    case = assessment.case
    types = ", ".join(display_name(name) for name in case.building.weights)
    region = f", region {case.factors.region}" if case.factors and case.factors.region else ""
    altered = f", {case.alteration} alteration" if case.alteration else ""
    return f"{types}, climate zone {case.building.climate}{region}{altered}"


def _what_it_takes(assessment: Assessment, units: Units) -> Iterator[Block]:
    for own in (assessment, *assessment.also):
        under = f"{own.standard.name}: " if assessment.also else ""
        texts = (
            *(shortfall_text(index, units) for index in own.checks.values()),
            *points_texts(own, units),
        )
        yield from (Text(f"{under}{text}") for text in texts if text)


def verdict_section(assessment: Assessment, units: Units) -> Section:
    blocks = [
        Text(f"{_described(assessment)}. {assessment.scope}"),
        summary_table(assessment),
        *_what_it_takes(assessment, units),
    ]
    return Section("verdict", "", blocks)
