"""The first page of a check's report, which stands alone when it is printed."""

import math
from collections.abc import Iterable, Iterator

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import METRICS, Index
from ...domain.findings import open_findings
from .blocks import Block, Cell, Facts, Figure, Section, Table, Text, Unit, Units, comma_separated
from .charts import Bar, BarRow, Bars
from .equations import index_decimals, outcome
from .reliances import accepted_lines, reliance_lines
from .review import review_summary
from .shortfall import what_it_takes
from .verdict import building_description, summary_table

#: Beside what every first page has, one sheet of Letter or A4 holds this many lines of this length.
_FREE_LINES = 21
_CHARACTERS_IN_A_LINE = 105
_LINES_IN_A_GAUGE = 5
_MOST_FINDINGS = 4
_MOST_CHARACTERS_IN_A_FINDING = 260


def first_page(assessment: Assessment, units: Units) -> Section:
    """Return the page that gives the project, its verdict, its totals and its open warnings.

    What the verdict rests on is always there in full. Warnings that do not fit are named by code.
    """
    indexes = summary_table(assessment)
    reliances = reliances_of(assessment)
    shortfalls = list(what_it_takes(assessment, units))
    room = _FREE_LINES - len(indexes.rows) - _line_count([*shortfalls, *reliances])
    warnings = list(_open_warnings(assessment, room))
    blocks: list[Block] = [project_facts(assessment, units), indexes, Text(assessment.scope)]
    gauges = [_gauge(index) for index in assessment.checks.values() if index.amounts]
    # The gauges only repeat the table, so they give way to anything else that must be said.
    if not assessment.also and _LINES_IN_A_GAUGE * len(gauges) <= room - _line_count(warnings):
        blocks += gauges
    figures: list[Block] = [*shortfalls, _yearly_table(assessment.case, units)]
    if room < 0:
        # Something must fall onto the next sheet, and it had better be the figures.
        blocks += [*reliances, *warnings, *figures]
    else:
        blocks += [*figures, *reliances, *warnings]
    return Section("verdict first-page", "", blocks)


def _line_count(texts: Iterable[Text]) -> int:
    """Return about how many printed lines some texts take."""
    return sum(math.ceil(len(text.text) / _CHARACTERS_IN_A_LINE) for text in texts)


def reliances_of(assessment: Assessment) -> list[Text]:
    """Return a heading and the lines of all that the verdict rests on, or nothing if none."""
    lines = [*reliance_lines(assessment), *accepted_lines(assessment)]
    return [Text("What the verdict rests on", "heading"), *lines] if lines else []


def project_facts(assessment: Assessment, units: Units) -> Facts:
    """Return what is known of the project, with today's date."""
    from datetime import date

    project = assessment.project
    proposed = assessment.case.proposed
    building = building_description(assessment.case)
    if proposed.floor_area:
        building += f", {units.area.figure(proposed.floor_area, decimals=0)} {units.area.name}"
    facts = {
        "Project": project.name,
        "Address": project.address,
        "Building": building,
        "Weather": proposed.weather,
        "Prepared by": project.prepared_by,
        "Date": date.today().isoformat(),
    }
    return Facts({name: text for name, text in facts.items() if text})


def _gauge(index: Index) -> Bars:
    """Return a bar for an index, with its target marked, on a scale where the baseline is 1."""
    decimals = index_decimals(index)
    row = BarRow(
        label=f"Proposed {Figure(index.value, decimals)}",
        values="Baseline 1",
        bars=[Bar(0, index.value or 0.0)],
    )
    return Bars(
        caption=f"{comma_separated(index.label, index.clause)}: {outcome(index)}",
        rows=[row],
        target=index.target,
        target_label=f"Target {Figure(index.target, decimals)}",
        at_least=1.0,
    )


def _yearly_table(case: Case, units: Units) -> Table:
    """Return both buildings' energy, cost and CO2e, per unit of floor area where that is known."""
    floor_area = case.proposed.floor_area
    scale = units.area.size / floor_area if floor_area else 1.0

    def row(name: str, unit: Unit, baseline: float, proposed: float) -> list[Cell]:
        """Return the row of one metric, from each building's total in J, kg or money."""
        unit_name = unit.name
        decimals = 0
        if floor_area:
            unit_name = _per_area(unit, units.area)
            decimals = 2 if abs(baseline * scale / unit.size) < 100 else 1
        percent_saved = 100 * (1 - proposed / baseline) if baseline else None
        return [
            comma_separated(name, unit_name),
            unit.figure(baseline * scale, decimals),
            unit.figure(proposed * scale, decimals),
            Figure(percent_saved, decimals=1),
        ]

    consumption = row(
        "Site energy use intensity (EUI)" if floor_area else "Site energy use",
        units.energy,
        baseline=sum(end_use.baseline for end_use in case.rows),
        proposed=sum(end_use.proposed for end_use in case.rows),
    )
    rows = [consumption]
    for metric, measure in METRICS.items():
        amounts = case.total(metric)
        repeats_consumption = metric == "site" and not case.proposed.generation
        if amounts is None or repeats_consumption:
            continue
        # str.capitalize would turn "CO2e" into "Co2e".
        name = "Net site energy" if metric == "site" else measure[0].upper() + measure[1:]
        rows.append(row(name, units.of(metric), amounts.baseline, amounts.proposed))
    return Table("", ["In one year", "Baseline", "Proposed", "Saved, %"], rows)


def _per_area(unit: Unit, area: Unit) -> str:
    """Return the name of an intensity's unit: "kWh/m2", or "per m2" for money with no currency."""
    return f"{unit.name}/{area.name}" if unit.name else f"per {area.name}"


def _open_warnings(assessment: Assessment, room: int) -> Iterator[Text]:
    """Yield the gravest findings that are not accepted, a count of the rest, and the review's.

    Those that are given in words take no more than `room` lines.
    """
    from textwrap import shorten

    findings = assessment.findings
    warnings = [*open_findings(findings, "blocking"), *open_findings(findings, "warning")]
    yield Text("Open warnings", "heading")
    listed: list[Text] = []
    for finding in warnings[:_MOST_FINDINGS]:
        ending = f" … [{finding.code}]"
        text = Text(
            shorten(str(finding), _MOST_CHARACTERS_IN_A_FINDING, placeholder=ending), "item"
        )
        if _line_count([*listed, text]) > room:
            break
        listed.append(text)
    yield from listed
    unlisted = warnings[len(listed) :]
    if unlisted:
        codes = ", ".join(dict.fromkeys(finding.code for finding in unlisted))
        count = f"{len(unlisted)} more" if listed else f"{len(unlisted)} in all"
        yield Text(f"{count}: {codes}. See Findings.", "item")

    sentences = [] if warnings else ["None."]
    sentences.append(review_summary(assessment))
    yield Text(" ".join(sentences))
