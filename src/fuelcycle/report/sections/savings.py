"""The baseline against the proposed building: by fuel, by end use, and down to each target."""

from ...compliance.assessment import Assessment
from ...compliance.ledger import total
from .blocks import Block, Section, Units
from .charts import Bar, BarRow, Bars, Fill
from .metrics import _by_end_use, _metrics

#: A share of the baseline that is too small to draw.
_UNSEEN = 0.0005


def savings_section(assessment: Assessment, units: Units) -> Section:
    """In the metric of each index, or in site energy if no index could be evaluated."""
    case, blocks = assessment.case, list[Block]()
    metrics = {metric.name.lower(): metric for metric in _metrics(case, units)}
    shown = dict.fromkeys(i.measure.lower() for i in assessment.checks.values() if i.amounts)
    for metric in (metrics[name] for name in shown or ["site energy"]):
        whole = total(metric.accounts).baseline
        saved = {
            name: before - after for name, (before, after) in _by_end_use(case, metric).items()
        }
        rows = [
            BarRow(
                name,
                f"{metric.unit(amount, 0)} ({amount / whole:z.1%})",
                [Bar(0, amount, "solid" if amount >= 0 else "hatched")],
            )
            for name, amount in sorted(saved.items(), key=lambda item: -item[1])
            if abs(amount) > _UNSEEN * whole
        ]
        unit = f", {metric.unit.name}" if metric.unit.name else ""
        legend: list[tuple[Fill, str]] = [("solid", "Saved"), ("hatched", "Added")]
        caption = f"{metric.name} saved in a year{unit} (share of the baseline)"
        blocks.append(
            Bars(caption, rows, legend=legend if min(saved.values()) < -_UNSEEN * whole else ())
        )
    return Section("savings", "Where the savings come from", blocks)
