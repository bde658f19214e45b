"""The entry point. A command's module is imported only when it is asked for."""

import atexit
import gc
import importlib
import io
import signal
import sys
from typing import Any

import click

from ..domain.errors import InputError
from ..domain.version import __version__

BAD_INPUT, INTERRUPTED = 2, 130
_COMMANDS = (
    *("check", "emissions", "inject", "factors", "standards", "simulate"),
    *("batch", "init", "measures", "completion"),
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name.lower() not in _COMMANDS:
            if ctx.resilient_parsing:
                return None
            from ..domain.names import unknown_name

            raise click.UsageError(str(unknown_name(cmd_name, _COMMANDS, "command")), ctx)
        command: click.Command = importlib.import_module(
            f".{cmd_name.lower()}", __package__
        ).command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(BAD_INPUT)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            click.echo(f"Error: {place}{error.strerror or error}. Check the path.", err=True)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except Exception:
            # Python's own status for this is 1, which here would read as a failed check.
            import traceback

            click.echo(f"{traceback.format_exc()}This is a fault in fuelcycle.", err=True)
            ctx.exit(70)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="fuelcycle", message="%(prog)s %(version)s")
def fuelcycle() -> None:
    """Source energy, emissions and ASHRAE 189.1 Section 7.5 checks for EnergyPlus.

    Exit status: 0 done, or every check passes; 1 a check fails; 2 bad input; 3 no check fails,
    but one could not be evaluated or is held back by a finding.
    """


def main() -> None:
    # Imports make many lasting objects, and searching them for cycles is a tenth of a check's time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        # A name from a model may not fit the console's code page.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Being told to stop tidies up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Globs are ours to expand: on Windows, click would also expand those of --regulated.
    fuelcycle(prog_name="fuelcycle", windows_expand_args=False)
