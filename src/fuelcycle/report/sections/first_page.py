"""A report's first page."""

from collections.abc import Iterator

from ...compliance.assessment import Assessment
from ...compliance.index import METRICS, Index
from ...domain.findings import open_findings, with_noun
from .blocks import Block, Cell, Facts, Figure, Section, Table, Text, Unit, Units
from .charts import Bar, BarRow, Bars
from .equations import outcome, places, summary_table
from .review import review_summary
from .verdict import _described, _what_it_takes

#: As many as the first printed page has room for.
_MOST_OPEN, _LONGEST_OPEN = 4, 260


def first_page(assessment: Assessment, units: Units) -> Section:
    gauges = [_gauge(index) for index in assessment.checks.values() if index.amounts]
    blocks = [
        _project(assessment, units),
        summary_table(assessment),
        Text(assessment.scope),
        # More rows in the table leave no room for them.
        *(gauges if len(gauges) <= 2 and not assessment.also else ()),
        *_what_it_takes(assessment, units),
        *_intensity(assessment, units),
        *_open_findings(assessment),
    ]
    return Section("verdict first-page", "", blocks)


def _project(assessment: Assessment, units: Units) -> Facts:
    from datetime import date

    project, proposed = assessment.project, assessment.case.proposed
    area = proposed.floor_area
    facts = {
        "Project": project.name,
        "Address": project.address,
        "Building": _described(assessment)
        + (f", {units.area(area, 0)} {units.area.name}" if area else ""),
        "Weather": proposed.weather,
        "Prepared by": project.prepared_by,
        "Date": date.today().isoformat(),
    }
    return Facts({name: text for name, text in facts.items() if text})


def _gauge(index: Index) -> Bars:
    value, target = (Figure(number, places(index)) for number in (index.value, index.target))
    rows = [BarRow(f"Proposed {value}", "Baseline 1", [Bar(0, index.value or 0.0)])]
    caption = f"{', '.join(filter(None, (index.label, index.clause)))}: {outcome(index)}"
    return Bars(caption, rows, index.target, f"Target {target}", at_least=1.0)


def _intensity(assessment: Assessment, units: Units) -> Iterator[Table]:
    case = assessment.case
    area = case.proposed.floor_area
    per = f"/{units.area.name}" if area else ""
    scale = units.area.size / area if area else 1.0
    rows: list[list[Cell]] = []

    def add(name: str, unit: Unit, baseline: float, proposed: float) -> None:
        heading = ", ".join(
            filter(None, (name, f"{unit.name}{per}".replace("/", "per ", not unit.name)))
        )
        decimals = 0 if not area else 2 if abs(baseline * scale / unit.size) < 100 else 1
        saved = Figure(100 * (1 - proposed / baseline) if baseline else None, 1)
        rows.append(
            [heading, unit(baseline * scale, decimals), unit(proposed * scale, decimals), saved]
        )

    used = sum(row.baseline for row in case.rows), sum(row.proposed for row in case.rows)
    add("Site energy use intensity (EUI)" if area else "Site energy use", units.energy, *used)
    for metric, measure in METRICS.items():
        if (amounts := case.total(metric)) and (metric != "site" or case.proposed.generation):
            name = "Net site energy" if metric == "site" else f"{measure[0].upper()}{measure[1:]}"
            add(name, units.of(metric), amounts.baseline, amounts.proposed)
    yield Table("", ["In one year", "Baseline", "Proposed", "Saved, %"], rows)


def _open_findings(assessment: Assessment) -> Iterator[Block]:
    from textwrap import shorten

    findings = assessment.findings
    listed = [*open_findings(findings, "blocking"), *open_findings(findings, "warning")]
    yield Text("Open warnings", "heading")
    yield from (
        Text(shorten(str(f), _LONGEST_OPEN, placeholder=f" … [{f.code}]"), "item")
        for f in listed[:_MOST_OPEN]
    )
    if rest := listed[_MOST_OPEN:]:
        yield Text(
            f"{len(rest)} more: {', '.join(dict.fromkeys(f.code for f in rest))}. See Findings.",
            "item",
        )
    accepted = sum(bool(finding.accepted) for finding in findings)
    overruled = (
        f" The preparer has accepted {with_noun(accepted, 'finding')}, with the reasons under "
        "Findings."
    )
    yield Text(
        f"{'' if listed else 'None. '}{review_summary(assessment)}{overruled * bool(accepted)}"
    )
