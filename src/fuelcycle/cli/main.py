"""The entry point. A command's module is imported only when it is asked for."""

import atexit
import gc
import importlib
import signal
from typing import Any

import click

from ..domain.errors import InputError
from ..domain.version import __version__
from .exit_status import BAD_INPUT, INTERNAL_FAULT, INTERRUPTED
from .streams import printable, set_up_streams

#: Each is the name of a module here that defines `command`. The help lists them in this order.
_COMMANDS = (
    "check",
    "emissions",
    "inject",
    "factors",
    "standards",
    "simulate",
    "batch",
    "init",
    "measures",
    "completion",
)
#: The number of new objects after which Python searches for garbage. Imports make many lasting
#: objects, and at Python's own threshold, searching them is a tenth of a check's time.
_GARBAGE_THRESHOLD = 100_000


class _LazyCommands(click.Group):
    """A group that imports each command on demand, and turns errors into exit statuses."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        """Return the commands' names, without importing them."""
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        """Return the command of this name, in any case, or raise a UsageError if there is none."""
        name = cmd_name.lower()
        if name not in _COMMANDS:
            # A shell is completing a half-typed line, which must not raise an error.
            if ctx.resilient_parsing:
                return None
            from ..domain.names import unknown_name

            raise click.UsageError(printable(unknown_name(cmd_name, _COMMANDS, "command")), ctx)
        module = importlib.import_module(f".{name}", __package__)
        command: click.Command = module.command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        """Run the command. If it raises an error, print that and exit with the status for it."""
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(printable(f"Error: {error}"), err=True)
            ctx.exit(BAD_INPUT)
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            message = f"Error: {place}{error.strerror or error}. Check the path."
            click.echo(printable(message), err=True)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except Exception:
            import traceback

            click.echo(
                f"{printable(traceback.format_exc())}This is a fault in fuelcycle.", err=True
            )
            ctx.exit(INTERNAL_FAULT)


@click.group(cls=_LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="fuelcycle", message="%(prog)s %(version)s")
def fuelcycle() -> None:
    """Source energy, emissions and ASHRAE 189.1 Section 7.5 checks for EnergyPlus.

    Exit status: 0 done, or every check passes; 1 a check fails; 2 bad input; 3 no check fails,
    but one could not be evaluated or is held back by a finding.
    """


def main() -> None:
    """Set up the process, and run the command that its arguments name."""
    gc.set_threshold(_GARBAGE_THRESHOLD)
    # Frozen objects are not searched once more as Python exits.
    atexit.register(gc.freeze)
    set_up_streams()
    # Being told to stop tidies up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Globs are ours to expand: on Windows, click would also expand those of --regulated.
    fuelcycle(prog_name="fuelcycle", windows_expand_args=False)
