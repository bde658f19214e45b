"""`emissions`: from settings to an `Inventory`."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Unpack

from ..domain.errors import InputError
from ..domain.findings import Finding, most_serious_first
from ..domain.fuels import ELECTRICITY
from ..domain.names import normalized_name
from ..domain.problems import Problems
from ..domain.units import parse_energy
from ..factors.factor_set import FactorSet
from ..inventory.accounting import AccountingMethod, take_inventory, with_savings_over
from ..inventory.green_power import GreenPower
from ..inventory.inventory import Inventory, ProjectLabels
from ..options.commands import EmissionsSettings
from ..options.option import flag_of
from ..options.project import with_project
from ..options.values import StrPath
from ..results.energy_use import EnergyUse
from .documentation import lists_options
from .energy_uses import read_building
from .factor_sets import attempt_factors, factors_of
from .grid_factors import hourly_factors_of
from .keywords import EmissionsKeywords
from .reports import require_report_names, write_requested_reports
from .study_period import study_period_of


class InventoryPlan(NamedTuple):
    """An inventory that lacks only its building's energy."""

    factors: FactorSet
    method: AccountingMethod
    #: The building that savings are counted from, if one was named.
    versus: EnergyUse | None


@lists_options(EmissionsSettings, positional=("results",))
def emissions(
    results: StrPath | EnergyUse | None = None, **options: Unpack[EmissionsKeywords]
) -> Inventory:
    """Return a building's source energy and emissions, by fuel and end use.

    Example:
        >>> use = {"electricity": "10MWh", "natural_gas": "10MWh"}
        >>> inventory = fuelcycle.emissions(use=use, region="RFCW")
        >>> round(inventory.total["co2e"])
        9220

    Args:
        results: A run, a table of bills, a project file or an `EnergyUse`. Leave it out if you
            type the amounts in `use`.

    Keyword Args:
        {options}

    Raises:
        InputError: An option or a file cannot give a right answer. It names all that is wrong.
    """
    inventory, _ = emissions_with_settings(results, options)
    return inventory


def emissions_with_settings(
    results: StrPath | EnergyUse | None, options: Mapping[str, object]
) -> tuple[Inventory, EmissionsSettings]:
    """Return the inventory, and the settings that `results` and `options` came to.

    `options` are flags or keyword arguments, as the user gave them. If any is wrong, the error
    offers a command to run in their place.
    """
    problems = Problems()
    given = EmissionsSettings.parse({**options, "results": results}, problems=problems)
    project = None
    if isinstance(given.results, Path) and given.results.suffix.lower() == ".toml":
        project = given.results
        given = given.changed(results=None)
    settings = with_project(project, given)
    # A project file stands where the results would, so a command cannot have both.
    source = "use" if settings.use or (project and not settings.results) else "results"
    use = problems.attempt(source, lambda: _read_use(settings))
    plan = plan_inventory(settings, use, problems)
    if problems.recorded:
        from .advice import error_with_command

        raise error_with_command(problems, "emissions", given, settings, project, use, likely={})
    assert use
    assert plan
    return _count_and_report(settings, use, plan), settings


def run_emissions(settings: EmissionsSettings) -> Inventory:
    """Return the inventory of settings that are parsed already, as a batch's or a measure's are."""
    problems = Problems()
    use = problems.attempt("results", lambda: _read_use(settings))
    plan = plan_inventory(settings, use, problems)
    problems.require_none()
    assert use
    assert plan
    return _count_and_report(settings, use, plan)


def _read_use(settings: EmissionsSettings) -> EnergyUse:
    """Return the building's energy, from the option `results` or the typed amounts of `use`."""
    use = read_building(settings.results, settings.use, settings)
    if use is None:
        raise InputError("No energy use is given.", "Name results, or add --use electricity=1MWh.")
    return use


def plan_inventory(
    settings: EmissionsSettings, use: EnergyUse | None, problems: Problems
) -> InventoryPlan | None:
    """Return the plan that `settings` describe. It is of no use if this adds to `problems`.

    `use` is the building's run, if it has been read, whose time zone hourly factors may need.
    """
    problems.attempt("report", lambda: require_report_names(settings))
    factors = attempt_factors(lambda: factors_of(settings), settings, problems)
    hourly = problems.attempt("hourly_factors", lambda: hourly_factors_of(settings, use))
    study_option = "years" if settings.start else "start"
    study = problems.attempt(study_option, lambda: study_period_of(settings, factors))
    problems.parse_each("green_power", settings.green_power, _parse_green_power)
    versus = problems.attempt(
        "versus", lambda: read_building(settings.versus, settings.versus_use, settings)
    )
    if not factors:
        return None
    method = AccountingMethod(
        settings.exports or "none", settings.onsite_recs or "kept", hourly, study
    )
    return InventoryPlan(factors, method, versus)


def _count_and_report(
    settings: EmissionsSettings, use: EnergyUse, plan: InventoryPlan
) -> Inventory:
    """Return the inventory of `use`, with any savings, and write its reports."""
    green_power = _green_power(settings, use, plan.factors)
    inventory = take_inventory(use, plan.factors, plan.method, green_power)
    if plan.versus:
        factor_sets, findings = _average_and_marginal(settings, plan.factors)
        inventory = with_savings_over(inventory, plan.versus, factor_sets, plan.method)
        inventory = replace(inventory, findings=(*inventory.findings, *findings))
    project = ProjectLabels(settings.name, settings.address, settings.prepared_by)
    inventory = replace(inventory, findings=most_serious_first(inventory.findings), project=project)
    write_requested_reports(inventory, "emissions", settings)
    return inventory


def _average_and_marginal(
    settings: EmissionsSettings, loaded: FactorSet
) -> tuple[dict[str, FactorSet], list[Finding]]:
    """Return the set's "average" and "marginal" factors, and a finding for either that it lacks.

    `loaded` is the one of the two that the inventory itself is on.
    """
    factor_sets, findings = {}, []
    for rate, marginal in (("average", False), ("marginal", True)):
        if marginal == loaded.marginal:
            factor_sets[rate] = loaded
            continue
        try:
            if isinstance(settings.factors, FactorSet):
                raise InputError("A FactorSet holds one rate.", "Give the set's name for both.")
            factor_sets[rate] = factors_of(settings.changed(marginal=marginal))
        except InputError as error:
            findings.append(Finding("no-marginal", f"No savings on {rate} factors: {error}"))
    return factor_sets, findings


def _parse_green_power(text: str) -> tuple[float, str]:
    """Return the joules, and the region or "", in a text such as ``50MWh:ERCT``."""
    amount, _, region = text.partition(":")
    joules, _ = parse_energy(amount, ELECTRICITY)
    return joules, region.strip()


def _green_power(
    settings: EmissionsSettings, use: EnergyUse, factors: FactorSet
) -> list[GreenPower]:
    """Return the green power that Portfolio Manager would credit, off site and on site."""
    asked = [name for name in ("green_power", "onsite_recs") if settings.has(name)]
    if asked and (settings.exports == "credit" or factors.marginal):
        raise InputError(
            f"{flag_of(asked[0])} follows Portfolio Manager, whose inventory is on average "
            "factors, and where exports offset nothing.",
            "Leave out --marginal and --exports credit.",
        )
    credited = []
    for text in settings.green_power:
        joules, region = _parse_green_power(text)
        credited.append(GreenPower(joules, _marginal_factors(settings, region)))
    keeps_recs = settings.onsite_recs != "sold" and settings.exports != "credit"
    if use.renewable and keeps_recs and (asked or follows_portfolio_manager(settings)):
        used_on_site = use.renewable_credit("none")
        credited.append(GreenPower(used_on_site, _marginal_factors(settings), onsite=True))
    return credited


def _marginal_factors(settings: EmissionsSettings, region: str = "") -> FactorSet:
    """Return the set's marginal factors in `region`, or with none given, in the building's own."""
    if region:
        settings = settings.changed(zip=None, region=region)
    return factors_of(settings.changed(marginal=True))


def follows_portfolio_manager(settings: EmissionsSettings) -> bool:
    """Return whether the set is one whose method has scopes, and values on-site renewables."""
    name = settings.factors
    return isinstance(name, str) and normalized_name(name).startswith("portfoliomanager")
