"""fuelcycle completion"""

import click
from click.shell_completion import get_completion_class


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"], case_sensitive=False))
def command(shell: str) -> None:
    """Print a shell's completion script.

    For bash, add this to your .bashrc: eval "$(fuelcycle completion bash)"
    """
    completer = get_completion_class(shell)
    assert completer
    root = click.get_current_context().find_root().command
    click.echo(completer(root, {}, "fuelcycle", "_FUELCYCLE_COMPLETE").source())
