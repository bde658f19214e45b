"""What to run next when options are missing or wrong: likely values, in a command to paste."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import NamedTuple

from ..compliance.building import (
    BUILDING_TYPES,
    building_type_mentioned_in,
    find_building_type,
    parse_climate,
)
from ..domain.errors import InputError, UnknownName, UnwantedOption
from ..domain.names import unknown_name
from ..domain.problems import Problem, Problems
from ..options.settings import Settings
from ..options.shell import command_line, shell_quoted
from ..options.values import Scalar, StrPath
from ..results.energy_use import EnergyUse


class _Suggestion(NamedTuple):
    """Values that a run suggests for missing options, by option, and the sentence that says why."""

    values: dict[str, str]
    reason: str


def error_with_command(
    problems: Problems,
    command: str,
    given: Settings,
    settings: Settings,
    project: StrPath | None,
    run: EnergyUse | None,
    likely: Mapping[str, str],
) -> InputError:
    """Return one error for all the `problems`, which ends in a command that would mend them.

    Args:
        problems: What is missing or wrong.
        command: The command that was run, such as "check".
        given: The options of the command line, without those of the project file.
        settings: The options of both together.
        project: The project file, if one was named.
        run: A run that could be read, whose weather and name may suggest values.
        likely: By option, values that the caller has found to be likely.
    """
    # An error in a file is not mended by another command.
    if all(problem.error.file and problem.option != "report" for problem in problems.recorded):
        return problems.combined_error()
    wanted = {problem.option for problem in problems.recorded}
    suggestions = _suggestions(wanted, run) if run else []
    guesses: dict[str, str] = {}
    for suggestion in suggestions:
        guesses |= suggestion.values
    mended = _mended_settings(given, settings, problems, {**guesses, **likely})
    if project and "results" in mended.given:
        mended = mended.changed(results=None)
    if mended.given == given.given:
        return problems.combined_error()
    if project:
        command = f"{command} {shell_quoted(project)}"
    opening = "If that is right, run this" if suggestions else "Run this"
    lines = [
        *(suggestion.reason for suggestion in suggestions),
        f"{opening}, with your own value for any word in capitals:",
        f"  {command_line(command, mended)}",
    ]
    return problems.combined_error("".join(f"\n{line}" for line in lines))


def _mended_settings(
    given: Settings, settings: Settings, problems: Problems, guesses: Mapping[str, str]
) -> Settings:
    """Return the `given` options, with a guess or a placeholder for each value that is wrong.

    `settings` also hold the project file's options. A flag replaces all of a key's values, so
    those that are sound are given again.
    """
    values = dict(given.given)
    for problem in problems.recorded:
        name = problem.option
        if name not in given.options:
            continue
        option = given.options[name]
        placeholder = option.metavar.partition("[")[0]
        # A name that is spelt right is only half of a NAME=VALUE pair.
        spelling = None if "=" in placeholder else _nearest_spelling(problem)
        replacement = spelling or guesses.get(name) or placeholder
        held = values.get(name, settings.given.get(name))
        if isinstance(problem.error, UnwantedOption):
            values.pop(name, None)
        elif problem.error.file and name in given.given and name != "report":
            # The fault is inside the file, so its name stays.
            values[name] = given.given[name]
        elif not option.repeatable:
            values[name] = replacement
        elif isinstance(held, tuple):
            values[name] = _mended_values(held, problem, replacement)
        else:
            values[name] = (replacement,)
    return type(given)(values)


def _mended_values(
    held: tuple[Scalar, ...], problem: Problem, replacement: str
) -> tuple[Scalar, ...]:
    """Return a repeated option's values, with the wrong one replaced and no other dropped."""
    has_areas = len(held) > 1 or "=" in str(held[0])
    if problem.option == "building" and has_areas:
        return tuple(_mended_building_part(str(value)) for value in held)
    if len(held) == 1:
        return (replacement,)
    wrong = problem.value or problem.error.file
    sound = tuple(value for value in held if str(value) != wrong)
    # Where the values are only wrong together, the user must choose among them.
    return held if sound == held else (*sound, replacement)


def _mended_building_part(text: str) -> str:
    """Return one TYPE=AREA of a building, with its type respelt and with a place for its area."""
    name, _, area = (part.strip() for part in text.partition("="))
    if find_building_type(name) is None:
        name = unknown_name(name, BUILDING_TYPES, "building type").nearest or "TYPE"
    return f"{name}={area or 'AREA'}"


def _nearest_spelling(problem: Problem) -> str | None:
    """Return the name that a misspelt value likely meant. Half of a NAME=VALUE pair will not do."""
    if isinstance(problem.error, UnknownName) and "=" not in (problem.value or ""):
        return problem.error.nearest
    return None


def _suggestions(wanted: Collection[str], run: EnergyUse) -> list[_Suggestion]:
    """Return what the run suggests for the `wanted` options."""
    suggestions = [_suggested_by_weather(wanted, run), _suggested_by_name(wanted, run)]
    return [suggestion for suggestion in suggestions if suggestion]


def _suggested_by_weather(wanted: Collection[str], run: EnergyUse) -> _Suggestion | None:
    """Return the region and the climate zone of the ZIP code nearest the run's weather station."""
    if not run.location or ("region" not in wanted and "climate" not in wanted):
        return None
    from ..factors.places.suggestions import place_near

    place = place_near(*run.location)
    if not place:
        return None
    values, phrases = {}, []
    if "region" in wanted:
        values["region"] = place.subregions[0]
        phrases.append(f"region {' or '.join(place.subregions)}")
    if "climate" in wanted:
        # The table's zone may be blank, or lack its letter.
        with suppress(InputError):
            values["climate"] = parse_climate(place.climate)
            phrases.append(f"climate zone {values['climate']}")
    if not values:
        return None
    station = f"The weather station, {run.weather}," if run.weather else "The weather station"
    reason = (
        f"{station} is near ZIP {place.zip}, which suggests {' and '.join(phrases)}. "
        "The building itself may lie in another."
    )
    return _Suggestion(values, reason)


def _suggested_by_name(wanted: Collection[str], run: EnergyUse) -> _Suggestion | None:
    """Return the building type that the model's name holds, as "Small Office" does."""
    if "building" not in wanted or not run.design or not run.design.name:
        return None
    building_type = building_type_mentioned_in(run.design.name)
    if not building_type:
        return None
    reason = f"The model's name, {run.design.name}, suggests the type {building_type}."
    return _Suggestion({"building": building_type}, reason)
