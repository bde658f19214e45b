"""The options' table, as click options."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar

import click

from ..options.option import Option, flag_of

F = TypeVar("F", bound=Callable[..., Any])
EXIT_STATUS = {"error": 2, "fail": 1, "incomplete": 3, "pass": 0, "done": 0}
_FIRST = (
    *("baseline", "proposed", "baseline_model", "proposed_model", "weather", "use", "building"),
    *("climate", "region", "factors", "output", "in_place", "dry_run", "standard", "report"),
)
json_flag = click.option("--json", "as_json", is_flag=True, help="Print one JSON document.")


def _suggestions(name: str, option: Option[object]) -> Collection[str]:
    from ..options.choices import choices_of

    return option.choices or choices_of(name)


def _completer(
    name: str, option: Option[object]
) -> Callable[[click.Context, click.Parameter, str], Any]:
    def complete(ctx: click.Context, param: click.Parameter, typed: str) -> Any:
        from click.shell_completion import CompletionItem

        if option.kind in ("path", "run"):
            return [CompletionItem(typed, type="file")]
        return [
            word for word in _suggestions(name, option) if word.lower().startswith(typed.lower())
        ]

    return complete


def flags(table: Mapping[str, Option[object]]) -> Callable[[F], F]:
    """Every option can be repeated here, so that one that must not be is refused, and not lost."""

    def decorate(function: F) -> F:
        names = [*(n for n in _FIRST if n in table), *(n for n in table if n not in _FIRST)]
        for name in reversed(names):
            option = table[name]
            settings: dict[str, Any] = {"is_flag": True, "default": None}
            if option.kind != "flag":
                settings = {"multiple": True, "metavar": option.metavar}
                settings["shell_complete"] = _completer(name, option)
            text = f"{option.help} Repeatable." if option.many else option.help
            click.option(flag_of(name), *option.aliases, name, help=text, **settings)(function)
        return function

    return decorate


def print_json(document: object) -> None:
    import json

    click.echo(json.dumps(document, indent=2, allow_nan=False))
