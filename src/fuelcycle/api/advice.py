"""What to run next when options are missing or wrong: likely values, in a command to paste."""

from collections.abc import Mapping
from contextlib import suppress

from ..compliance.building import parse_climate, type_in_words
from ..domain.errors import InputError, NotWanted, UnknownName
from ..domain.problems import Problems
from ..options.settings import Settings
from ..options.shell import command_line, shell_quoted
from ..options.values import StrPath
from ..results.energy_use import EnergyUse


def advised(
    problems: Problems,
    command: str,
    given: Settings,
    project: StrPath | None,
    use: EnergyUse | None,
    likely: Mapping[str, str],
) -> InputError:
    """`given` are the options of the command line, and `use` a run that could be read."""
    # An error in a file is not mended by another command.
    if all(problem.error.file and problem.option != "report" for problem in problems.found):
        return problems.error()
    wanted = {problem.option for problem in problems.found}
    suggested, reasons = _suggestions(wanted, use)
    values = dict(given.given)
    for name, wrong, error in (
        problem for problem in problems.found if problem.option in given.options
    ):
        option, held = given.options[name], values.get(name, ())
        near = (
            error.nearest if isinstance(error, UnknownName) and "=" not in (wrong or "") else None
        )
        better = near or likely.get(name) or suggested.get(name) or option.metavar.partition("[")[0]
        kept = [v for v in held if v != wrong] if wrong and isinstance(held, tuple) else []
        values[name] = (*kept, better) if option.many else better
        if isinstance(error, NotWanted):
            del values[name]
        elif error.file and name in given.given and name != "report":
            values[name] = given.given[name]
    line = command_line(
        f"{command} {shell_quoted(project)}" if project else command, type(given)(values)
    )
    intro = "If that is right, run this" if reasons else "Run this"
    lines = [*reasons, f"{intro}, with your own value for any word in capitals:", f"  {line}"]
    return problems.error("".join(f"\n{text}" for text in lines))


def _suggestions(wanted: set[str], use: EnergyUse | None) -> tuple[dict[str, str], list[str]]:
    suggested, reasons = {}, []
    if use and use.location and wanted & {"region", "climate"}:
        from ..factors.places.suggestions import place_near

        if place := place_near(*use.location):
            guesses = {"region": place.subregions[0]}
            with suppress(InputError):
                guesses["climate"] = parse_climate(place.climate)
            suggested = {name: value for name, value in guesses.items() if name in wanted}
            words = {
                "region": f"region {' or '.join(place.subregions)}",
                "climate": f"climate zone {guesses.get('climate')}",
            }
            station = (
                f"The weather station, {use.weather}," if use.weather else "The weather station"
            )
            if suggested:
                reasons.append(
                    f"{station} is near ZIP {place.zip}, which suggests "
                    f"{' and '.join(words[n] for n in suggested)}. "
                    "The building itself may lie in another."
                )
    name = use.design.name if use and use.design and "building" in wanted else None
    if name and (kind := type_in_words(name)):
        suggested["building"] = kind
        reasons.append(f"The model's name, {name}, suggests the type {kind}.")
    return suggested, reasons
