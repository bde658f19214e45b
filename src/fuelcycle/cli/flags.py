"""The options that `options/` declares, as click options, and the flag --json."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, TypeVar

import click

from ..options.option import Option, flag_of

CommandFunction = TypeVar("CommandFunction", bound=Callable[..., Any])
#: The options that most users need, in the order in which they lead a command's help.
_LISTED_FIRST = (
    "baseline",
    "proposed",
    "baseline_model",
    "proposed_model",
    "weather",
    "use",
    "building",
    "climate",
    "region",
    "factors",
    "output",
    "in_place",
    "dry_run",
    "standard",
    "report",
)
json_flag = click.option("--json", "as_json", is_flag=True, help="Print one JSON document.")


def flags(options: Mapping[str, Option[object]]) -> Callable[[CommandFunction], CommandFunction]:
    """Return a decorator that gives a command a flag for each of the options."""

    def add_flags(function: CommandFunction) -> CommandFunction:
        """Return the command's function, with the flags added."""
        leading = [name for name in _LISTED_FIRST if name in options]
        others = [name for name in options if name not in _LISTED_FIRST]
        # click lists first the option that was added last, as with stacked decorators.
        for name in reversed([*leading, *others]):
            add_flag = _click_option(name, options[name])
            add_flag(function)
        return function

    return add_flags


def _click_option(
    name: str, option: Option[object]
) -> Callable[[CommandFunction], CommandFunction]:
    """Return the `click.option` decorator for one option."""
    spellings = (flag_of(name), *option.aliases)
    help_text = f"{option.help} Repeatable." if option.repeatable else option.help
    if option.kind == "flag":
        # None means that it was not given, so that a project file's value stands.
        return click.option(*spellings, name, help=help_text, is_flag=True, default=None)
    # click keeps every repeat, so that an option that must not be repeated is refused, not lost.
    return click.option(
        *spellings,
        name,
        help=help_text,
        multiple=True,
        metavar=option.metavar,
        shell_complete=partial(_completions, name, option),
    )


def _completions(
    name: str, option: Option[object], ctx: click.Context, param: click.Parameter, typed: str
) -> Any:
    """Return what a shell may offer for an option's value, of which `typed` is the start."""
    from click.shell_completion import CompletionItem

    if option.kind in ("path", "run"):
        return [CompletionItem(typed, type="file")]
    return [word for word in _known_values(name, option) if word.lower().startswith(typed.lower())]


def _known_values(name: str, option: Option[object]) -> Collection[str]:
    """Return the values that an option is known to take, such as the regions. It may have none."""
    from ..options.choices import choices_of

    return option.choices or choices_of(name)


def print_json(document: object) -> None:
    """Print the one JSON document that --json promises."""
    import json

    click.echo(json.dumps(document, indent=2, allow_nan=False))
