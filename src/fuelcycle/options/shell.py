"""Settings written back as the command that gives them."""

import os
import re

from ..factors.factor_set import FactorSet
from ..results.energy_use import EnergyUse
from .settings import Settings


def command_line(command: str, settings: Settings) -> str:
    words = ["fuelcycle", command]
    listed = sorted(settings.items(), key=lambda item: (item[0].name != "results", item[0].name))
    for option, value in listed:
        if value is False:
            continue
        words += [] if option.name == "results" else [option.flag]
        if value is not True:
            words.append(
                shell_quoted(value.name if isinstance(value, EnergyUse | FactorSet) else value)
            )
    return " ".join(words)


def shell_quoted(value: object) -> str:
    word = str(value)
    if os.name == "nt":
        return word if re.fullmatch(r"[\w.:=/\\+-]+", word) else '"' + word.replace('"', '""') + '"'
    from shlex import quote

    return quote(word)
