"""fuelcycle check"""

import click

from ..api import check_with_settings
from ..compliance import Assessment
from ..options import CheckSettings, ReportSettings
from .flags import EXIT_STATUS, flags, json_flag, print_json


def show_assessment(assessment: Assessment, settings: ReportSettings) -> None:
    from ..report import (
        UNITS,
        classification_section,
        equations_section,
        findings_section,
        headline,
        read_section,
        verdict_section,
    )
    from .terminal import show

    units = UNITS[(settings.units or "si")]
    shown = [
        verdict_section(assessment, units),
        equations_section(assessment, units),
        classification_section(assessment.case, units),
        read_section(assessment.case),
        findings_section(assessment.findings),
    ]
    show(headline(assessment), shown, assessment.verdict)


@click.command("check")
@click.argument("project", required=False, type=click.Path(readable=False))
@flags(CheckSettings.options)
@json_flag
def command(project: str | None, as_json: bool, **options: object) -> None:
    """Check a proposed building against its baseline.

    PROJECT is a TOML file of these options, as fuelcycle init writes. Options given here win.
    """
    assessment, settings = check_with_settings(project, options)
    if as_json:
        print_json(assessment.to_dict())
    else:
        show_assessment(assessment, settings)
    click.get_current_context().exit(EXIT_STATUS[assessment.verdict])
