"""Settings written back as the command that gives them."""

import os
import re

from ..factors.factor_set import FactorSet
from ..results.energy_use import EnergyUse
from .option import Option
from .settings import Settings
from .values import Scalar

#: The command's argument, which comes first and has no flag.
_POSITIONAL_OPTION = "results"
#: A word that Windows' shells take without quotes.
_PLAIN_WINDOWS_WORD = re.compile(r"[\w.:=/\\+-]+")


def command_line(command: str, settings: Settings) -> str:
    """Return the line to paste that runs `command`, such as "check", with these settings."""
    words = ["fuelcycle", command]
    for option, value in sorted(settings.items(), key=_argument_order):
        # A flag that is off is left out, and one that is on takes no value.
        if value is False:
            continue
        if option.name != _POSITIONAL_OPTION:
            words.append(option.flag)
        if isinstance(value, EnergyUse | FactorSet):
            words.append(shell_quoted(value.name))
        elif value is not True:
            words.append(shell_quoted(value))
    return " ".join(words)


def _argument_order(option_and_value: tuple[Option[object], Scalar]) -> tuple[bool, str]:
    """Return a sort key that puts the positional argument first, and then the options by name."""
    option, _ = option_and_value
    return option.name != _POSITIONAL_OPTION, option.name


def shell_quoted(value: object) -> str:
    """Return a value as one word for this system's shell, in quotes if it needs them."""
    word = str(value)
    if os.name == "nt":
        if _PLAIN_WINDOWS_WORD.fullmatch(word):
            return word
        escaped = word.replace('"', '""')
        return f'"{escaped}"'
    from shlex import quote

    return quote(word)
