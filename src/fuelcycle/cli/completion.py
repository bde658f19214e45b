"""The command `fuelcycle completion`."""

import click
from click.shell_completion import get_completion_class


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"], case_sensitive=False))
def command(shell: str) -> None:
    """Print a shell's completion script.

    For bash, add this to your .bashrc: eval "$(fuelcycle completion bash)"
    """
    completion_class = get_completion_class(shell)
    assert completion_class
    completion = completion_class(
        cli=click.get_current_context().find_root().command,
        ctx_args={},
        prog_name="fuelcycle",
        complete_var="_FUELCYCLE_COMPLETE",
    )
    click.echo(completion.source())
