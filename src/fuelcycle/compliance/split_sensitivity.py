"""Whether a class that a reviewer could dispute is what decides the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..domain.findings import Finding
from .case import Case
from .evaluation import indexes_of
from .index import Verdict, verdict_of
from .standards.standard import Standard

_CLASS_NAMES = {True: "regulated", False: "unregulated"}


def split_findings(standard: Standard, case: Case) -> Iterator[Finding]:
    """Yield a finding for each disputable class that, if reversed, would change the verdict.

    Names that could not be checked draw one too, since the class rests on them.
    """
    yield from _unchecked_name_findings(case)
    for regulated in (True, False):
        reason_by_name = {
            f"{row.end_use}:{row.subcategory}": row.reason
            for row in case.rows
            if row.is_judgement and row.baseline and row.regulated is regulated
        }
        for names, verdict in _deciding_groups(standard, case, list(reason_by_name), regulated):
            now, instead = _CLASS_NAMES[regulated], _CLASS_NAMES[not regulated]
            yield Finding(
                "split-decides",
                f"{' and '.join(names)} is taken as {now} ({reason_by_name[names[0]]}). As "
                f"{instead}, the verdict would be {verdict}. "
                f'Settle it with --{now} or --{instead} "{names[0]}".',
            )


def _unchecked_name_findings(case: Case) -> Iterator[Finding]:
    """Yield a finding if a class rests on a baseline's name that its SQL file may have cut."""
    names = [
        name
        for run in case.baselines
        for line in run.lines
        if (name := f"{line.end_use}:{line.subcategory}") in run.unconfirmed_names
        and not case.overrides.settles(line)
    ]
    if names:
        yield Finding(
            "name-unchecked",
            f"The baseline's {', '.join(dict.fromkeys(names))} is classed by its name as the SQL "
            "file gives it. That file drops square brackets such as [exempt] and all after them, "
            "and nothing shows whether it did. Keep the run's .mtd file beside it.",
        )


def _deciding_groups(
    standard: Standard, case: Case, names: list[str], regulated: bool
) -> list[tuple[list[str], Verdict]]:
    """Return the rows whose other class changes the verdict, with the verdict that it gives.

    Each of the `names`, whose class is now `regulated`, is tried on its own. If none decides, they
    are tried together.
    """
    if not names:
        return []
    verdict = _verdict(standard, case)

    def deciding(groups: Sequence[list[str]]) -> list[tuple[list[str], Verdict]]:
        """Return those of the groups that change the verdict, each with the changed one."""
        changed = []
        for group in groups:
            overrides = case.overrides.with_class(group, regulated=not regulated)
            other_verdict = _verdict(standard, replace(case, overrides=overrides))
            if other_verdict != verdict:
                changed.append((group, other_verdict))
        return changed

    return deciding([[name] for name in names]) or deciding([names])


def _verdict(standard: Standard, case: Case) -> Verdict:
    """Return the verdict that the indexes' values give, before any finding holds one back."""
    return verdict_of([index.passes for index in indexes_of(standard, case).values()])
