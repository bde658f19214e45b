"""Which end uses the proposed building's savings come from."""

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Metric
from ...compliance.ledger import sum_accounts
from .blocks import Section, Units, comma_separated
from .charts import Bar, BarRow, Bars, Fill
from .metrics import ShownMetric, by_end_use, known_metrics

#: A share of the baseline that is too small to draw.
_NEGLIGIBLE_SHARE = 0.0005
_LEGEND: tuple[tuple[Fill, str], ...] = (("solid", "Saved"), ("hatched", "Added"))


def savings_section(assessment: Assessment, units: Units) -> Section:
    """Return a chart of the savings in each index's metric, or in site energy if none has one."""
    evaluated = [index for index in assessment.checks.values() if index.amounts]
    charted: list[Metric] = list(dict.fromkeys(index.metric for index in evaluated)) or ["site"]
    metrics = known_metrics(assessment.case, units)
    charts = [_savings_chart(assessment.case, metrics[key]) for key in charted]
    return Section("savings", "Where the savings come from", [c for c in charts if c.rows])


def _savings_chart(case: Case, metric: ShownMetric) -> Bars:
    """Return a bar for what each end use saves or adds, with the largest saving first."""
    baseline = sum_accounts(metric.accounts).baseline
    negligible = _NEGLIGIBLE_SHARE * baseline
    savings = {
        end_use: amounts.baseline - amounts.proposed
        for end_use, amounts in by_end_use(case, metric).items()
    }
    rows = []
    for end_use in sorted(savings, key=lambda end_use: -savings[end_use]):
        saved = savings[end_use]
        if abs(saved) > negligible:
            values = f"{metric.unit.figure(saved, decimals=0)} ({saved / baseline:z.1%})"
            bar = Bar(0, saved, "solid" if saved >= 0 else "hatched")
            rows.append(BarRow(end_use, values, [bar]))
    title = comma_separated(f"{metric.name} saved in a year", metric.unit.name)
    any_added = min(savings.values()) < -negligible
    return Bars(f"{title} (share of the baseline)", rows, legend=_LEGEND if any_added else ())
