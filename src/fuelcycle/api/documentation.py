"""The list of options in a public function's docstring, made from their one declaration."""

from collections.abc import Callable, Collection
from typing import TypeVar

from ..options.option import Option
from ..options.settings import Settings

Function = TypeVar("Function", bound=Callable[..., object])

#: The line of a docstring that the list takes the place of.
_PLACEHOLDER = "{options}"
_INDENT = " " * 8


def lists_options(
    settings: type[Settings], positional: Collection[str] = ()
) -> Callable[[Function], Function]:
    """Return a decorator that writes the options of `settings` into a function's docstring.

    Args:
        settings: The record that the function's keyword arguments are parsed into.
        positional: The options that the function names in its signature, and describes itself.
    """

    def decorate(function: Function) -> Function:
        """Return the same function, with its docstring filled in."""
        entries = [
            _entry(option) for name, option in settings.options.items() if name not in positional
        ]
        # Python's -OO flag leaves a function with no docstring.
        if function.__doc__:
            function.__doc__ = function.__doc__.replace(_PLACEHOLDER, f"\n{_INDENT}".join(entries))
        return function

    return decorate


def _entry(option: Option[object]) -> str:
    """Return one option's two lines: its name with the form of its value, and its meaning."""
    if option.kind == "flag":
        form = "True or False"
    elif option.repeatable and "=" in option.metavar:
        form = f"{option.metavar}, or a list or a dict of them"
    elif option.repeatable:
        form = f"{option.metavar}, or a list of them"
    else:
        form = option.metavar
    return f"{option.name} ({form}):\n{_INDENT}    {option.help}"
