"""Each option declared once, a typed record for each command, project files and manifests."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .choices import choices_of
    from .commands import (
        BatchSettings,
        CheckSettings,
        EmissionsSettings,
        ExportSettings,
        FactorSettings,
        GridSettings,
        InjectAllSettings,
        InjectSettings,
        ModelSettings,
        PlaceSettings,
        ProjectSettings,
        ReadingSettings,
        ReportSettings,
        ShowSettings,
        SimulateSettings,
        VerdictSettings,
    )
    from .manifest import ManifestRow, manifest_rows
    from .option import Option, flag_of
    from .project import TEMPLATE, for_command, read_project, with_project
    from .settings import Settings, needed
    from .shell import command_line, quoted
    from .values import TABLE_SUFFIXES, StrPath, file_in, pairs
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "TABLE_SUFFIXES",
    "TEMPLATE",
    "BatchSettings",
    "CheckSettings",
    "EmissionsSettings",
    "ExportSettings",
    "FactorSettings",
    "GridSettings",
    "InjectAllSettings",
    "InjectSettings",
    "ManifestRow",
    "ModelSettings",
    "Option",
    "PlaceSettings",
    "ProjectSettings",
    "ReadingSettings",
    "ReportSettings",
    "Settings",
    "ShowSettings",
    "SimulateSettings",
    "StrPath",
    "VerdictSettings",
    "choices_of",
    "command_line",
    "file_in",
    "flag_of",
    "for_command",
    "manifest_rows",
    "needed",
    "pairs",
    "quoted",
    "read_project",
    "with_project",
]
