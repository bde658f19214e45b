"""The command `fuelcycle check`."""

import click

from ..api.check import check_with_settings
from ..compliance.assessment import Assessment
from ..options.commands import CheckSettings, ReportSettings
from ..report.sections.blocks import UNITS, findings_section
from ..report.sections.check import (
    also_sections,
    classification_section,
    equations_section,
    files_read_section,
)
from ..report.sections.equations import check_headline
from ..report.sections.review import brief_review_section
from ..report.sections.verdict import verdict_section
from .exit_status import EXIT_STATUS
from .flags import flags, json_flag, print_json
from .terminal import print_sections


def print_assessment(assessment: Assessment, settings: ReportSettings) -> None:
    """Print the verdict and the main sections of a check, in the units that the settings give."""
    units = UNITS[settings.units or "si"].in_currency(assessment.project.currency)
    sections = [
        verdict_section(assessment, units),
        findings_section(assessment.findings),
        brief_review_section(assessment),
        equations_section(assessment, units),
        *also_sections(assessment, units),
        classification_section(assessment.case, units),
        files_read_section(assessment.case),
    ]
    print_sections(check_headline(assessment), sections, assessment.verdict)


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
        print_assessment(assessment, settings)
    click.get_current_context().exit(EXIT_STATUS[assessment.verdict])
