"""Each option declared once, a typed record for each command, project files and manifests."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .choices import choices_of
    from .commands import (
        BatchOptions,
        CheckOptions,
        EmissionsOptions,
        ExportOptions,
        FactorOptions,
        InjectAllOptions,
        InjectOptions,
        LoadOptions,
        Option,
        SimulateOptions,
        StrPath,
        Texts,
        table_of,
    )
    from .manifest import ManifestRow, manifest_rows
    from .project import (
        CHECK,
        EMISSIONS,
        PROJECT,
        SIMULATE,
        TEMPLATE,
        for_command,
        merged,
        read_project,
        with_project,
    )
    from .settings import (
        TABLE_SUFFIXES,
        Settings,
        command_line,
        flag_of,
        input_files,
        needed,
        settle,
    )
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "CHECK",
    "EMISSIONS",
    "PROJECT",
    "SIMULATE",
    "TABLE_SUFFIXES",
    "TEMPLATE",
    "BatchOptions",
    "CheckOptions",
    "EmissionsOptions",
    "ExportOptions",
    "FactorOptions",
    "InjectAllOptions",
    "InjectOptions",
    "LoadOptions",
    "ManifestRow",
    "Option",
    "Settings",
    "SimulateOptions",
    "StrPath",
    "Texts",
    "choices_of",
    "command_line",
    "flag_of",
    "for_command",
    "input_files",
    "manifest_rows",
    "merged",
    "needed",
    "read_project",
    "settle",
    "table_of",
    "with_project",
]
