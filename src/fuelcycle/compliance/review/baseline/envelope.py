"""The baseline's walls, roof and windows are those of Table G3.4."""

from collections.abc import Iterator, Sequence

from ....domain.units import BTU, FOOT
from ....files.published import published_rows
from ...case import Case
from ..item import APPENDIX_G, Item, Subject, span_text

_SOURCE = f"{APPENDIX_G}, Table G3.4"
_NEEDS = "EnvelopeSummary, in a model with such a surface on a conditioned zone"
_WALL, _ROOF, _WINDOW, _SHGC = (
    Subject(
        f"Baseline {name}", "" if "SHGC" in name else "W/m2K", "baseline-envelope", _SOURCE, _NEEDS
    )
    for name in ("wall U-factor", "roof U-factor", "window U-factor", "window SHGC")
)
_U_FACTOR = BTU / 3600 / FOOT**2 * 1.8
#: Ours. A baseline that is a little better than the table only makes the target harder.
_WORSE, _BETTER = 0.05, 0.2
#: The kinds of space that a type may have beside nonresidential ones. The results do not say.
_ALSO = {
    "multifamily": "residential",
    "hotel": "residential",
    "healthcare": "residential",
    "warehouse": "semiheated",
}


def _rows(case: Case, surface: str) -> list[dict[str, str]]:
    climate = case.building.climate
    spaces = {"nonresidential", *(_ALSO.get(kind) for kind in case.building.weights)}
    return [
        row
        for row in published_rows("compliance/review/data/envelope.csv")
        if row["surface"] == surface
        and row["space"] in spaces
        and row["zone"] in (climate, climate[0])
    ]


def _item(
    subject: Subject,
    figures: Sequence[float | None],
    table: Sequence[float],
    better: float = _BETTER,
) -> Item:
    baseline, proposed = figures
    if baseline is None or not table:
        why = (
            ""
            if baseline is None
            else "Our sources disagree on this cell of the table, or lack it."
        )
        return subject.not_checked(baseline, proposed, why)
    least, most = min(table), max(table)
    fault = ""
    if not least * (1 - better) <= baseline <= most * (1 + _WORSE):
        fault = (
            f"{subject.item} is {subject.shown(baseline)}, where Table G3.4 has "
            f"{span_text(least, most)}."
        )
    item = subject.found(baseline, proposed, fault, (least, most))
    if not fault and baseline < 0.98 * least:
        return item._replace(
            note=f"{1 - baseline / least:.0%} under the table, which makes the target harder."
            if subject.unit
            else ""
        )
    return item


def review(case: Case) -> Iterator[Item]:
    def u_factors(rows: list[dict[str, str]]) -> list[float]:
        return [float(row["u_factor"]) * _U_FACTOR for row in rows]

    designs = case.designs
    yield _item(_WALL, [design.wall_u for design in designs], u_factors(_rows(case, "wall")))
    yield _item(_ROOF, [design.roof_u for design in designs], u_factors(_rows(case, "roof")))
    # A ratio at the edge of two rows may take either.
    percent = min(40.0, 100 * (designs[0].window_ratio or 0.0))
    rows = [
        r
        for r in _rows(case, "window")
        if float(r["from"]) - 0.6 <= percent <= float(r["to"]) + 0.5
    ]
    glazing = [design.windows for design in designs]
    yield _item(_WINDOW, [g and g.u_factor for g in glazing], u_factors(rows))
    # More sun helps in winter and hurts in summer, so neither direction is safe.
    yield _item(
        _SHGC,
        [g and g.shgc for g in glazing],
        [float(r["shgc"]) for r in rows if r["shgc"]],
        _WORSE,
    )
