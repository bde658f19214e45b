"""The baseline's walls, roof, floors, windows and skylights are those of Table G3.4."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ....results.design import Design, Surface, SurfaceKind
from ...case import Case
from ..item import APPENDIX_G, Item, Span, Subject, first_few, lean, span_text, weighted_mean
from ..units import U_FACTOR
from .skylights import skylight_percent
from .tables import table

_NEEDS = "EnvelopeSummary, in a model with such a surface on a conditioned zone"
_EXCEPTION = "Semiheated spaces have other rows, and an existing envelope may keep its own."
#: Ours. A baseline that is a little better than the table only makes the target harder.
_WORSE, _BETTER = 0.05, 0.2
#: A U-factor that agrees, and is under this share of the table's, is worth a note.
_NOTABLY_BETTER = 0.98
#: In points of percent. A share of glass at the edge of two rows may take either.
_EDGE = 0.6
_MOST_WINDOW_PERCENT = 40.0
#: The kinds of space that a type may have beside nonresidential ones. The results do not say.
_OTHER_SPACES = {
    "multifamily": "residential",
    "hotel": "residential",
    "healthcare": "residential",
    "warehouse": "semiheated",
}


def mean_u_factor(surfaces: Sequence[Surface]) -> float | None:
    """Return the surfaces' mean U-factor by area, in W/m2K."""
    return weighted_mean((surface.area, surface.u_factor) for surface in surfaces)


def mean_shgc(surfaces: Sequence[Surface]) -> float | None:
    """Return the surfaces' mean solar heat gain coefficient by area."""
    return weighted_mean((surface.area, surface.shgc) for surface in surfaces)


class _Property(NamedTuple):
    """A property of a surface that the table sets."""

    name: str
    unit: str
    mean_of: Callable[[Sequence[Surface]], float | None]
    #: The table's column, and the size of its unit in `unit`.
    column: str
    table_unit: float
    #: The share by which the baseline may be under the table.
    under: float


_U_FACTOR = _Property("U-factor", "W/m2K", mean_u_factor, "u_factor", U_FACTOR, _BETTER)
# More sun helps in winter and hurts in summer, so neither direction is safe.
_SHGC = _Property("SHGC", "", mean_shgc, "shgc", 1.0, _WORSE)


def review(case: Case) -> Iterator[Item]:
    """Yield an item for each property. Floors and skylights have none where there are none."""
    baseline, _ = case.designs
    yield _item(case, "wall", _U_FACTOR)
    yield _item(case, "roof", _U_FACTOR)
    floors = [surface for surface in baseline.surfaces if surface.kind == "floor"]
    if baseline.envelope("floor"):
        yield _item(case, "floor", _U_FACTOR)
    elif any(floor.is_outdoors is None for floor in floors):
        why = (
            "Only the SQL file says which floors are over outdoor air, and not on the ground, and "
            "only for those whose names have no square brackets."
        )
        yield _subject("floor", _U_FACTOR).not_checked(why=why)
    yield _item(case, "window", _U_FACTOR)
    yield _item(case, "window", _SHGC)
    if baseline.envelope("skylight"):
        yield _item(case, "skylight", _U_FACTOR)
        yield _item(case, "skylight", _SHGC)


def _subject(kind: SurfaceKind, judged: _Property) -> Subject:
    """Return the subject of one property of one kind of surface."""
    name = f"Baseline {kind} {judged.name}"
    source = f"{APPENDIX_G}, Table G3.4"
    return Subject(name, judged.unit, "baseline-envelope", source, _NEEDS, _EXCEPTION)


def _item(case: Case, kind: SurfaceKind, judged: _Property) -> Item:
    """Return the item on the mean of one property, over the baseline's surfaces of one kind."""
    subject = _subject(kind, judged)
    baseline_design, proposed_design = case.designs
    surfaces = baseline_design.envelope(kind)
    baseline, proposed = judged.mean_of(surfaces), judged.mean_of(proposed_design.envelope(kind))
    if baseline is None:
        return subject.not_checked(baseline, proposed)
    values = [float(row[judged.column]) * judged.table_unit for row in _rows(case, kind)]
    least, most = min(values), max(values)
    tolerated = least * (1 - judged.under), most * (1 + _WORSE)

    if tolerated[0] <= baseline <= tolerated[1]:
        note = "The mean by area was compared."
        if judged is _U_FACTOR and baseline < _NOTABLY_BETTER * least:
            under = 1 - baseline / least
            note += f" It is {under:.0%} under the table, which makes the target harder."
        return subject.agrees(baseline, proposed, note, (least, most))
    zones = _zones_outside(surfaces, judged, tolerated)
    listed = span_text(least, most)
    fault = f"{subject.item} is {subject.shown(baseline)}, where Table G3.4 has {listed}."
    if zones:
        fault += f" It is furthest off in {first_few(zones)}."
    favours = lean(baseline > most) if judged is _U_FACTOR else None
    return subject.differs(
        baseline, proposed, fault, favours=favours, expected=(least, most), zones=zones
    )


def _rows(case: Case, kind: SurfaceKind) -> list[dict[str, str]]:
    """Return each row of the table that could apply to the baseline's surfaces of one kind."""
    climate = case.building.climate
    spaces = {"nonresidential", *(_OTHER_SPACES.get(use) for use in case.building.weights)}
    percent = _glazed_percent(case.designs[0], kind)
    rows = []
    for row in table("envelope"):
        applies = row["surface"] == kind and row["space"] in spaces
        if applies and row["zone"] in (climate, climate[0]):
            least, most = float(row["from"]) - _EDGE, float(row["to"] or 100) + _EDGE
            if percent is None or least <= percent <= most:
                rows.append(row)
    return rows


def _glazed_percent(design: Design, kind: SurfaceKind) -> float | None:
    """Return the percentage of wall or roof that is glazed, or None if any row may apply."""
    if kind == "window" and design.window_ratio is not None:
        return min(_MOST_WINDOW_PERCENT, 100 * design.window_ratio)
    return skylight_percent(design) if kind == "skylight" else None


def _zones_outside(surfaces: Sequence[Surface], judged: _Property, tolerated: Span) -> list[str]:
    """Return the zones whose own mean is outside what is tolerated, the furthest first."""
    by_zone: dict[str, list[Surface]] = {}
    for surface in surfaces:
        if surface.zone:
            by_zone.setdefault(surface.zone, []).append(surface)
    least, most = tolerated
    distances = {}
    for zone, own in by_zone.items():
        mean = judged.mean_of(own)
        if mean is not None and not least <= mean <= most:
            distances[zone] = max(least - mean, mean - most)
    return sorted(distances, key=lambda zone: -distances[zone])
