"""`emissions`: from settings to an `Inventory`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ..domain.findings import most_serious_first
from ..domain.problems import Problems
from ..options.commands import EmissionsSettings
from ..options.option import flag_of
from ..options.project import with_project
from ..options.settings import required
from ..options.values import TABLE_SUFFIXES, StrPath, parse_pairs
from .energy_uses import use_of
from .factor_sets import factor_option, factors_of

if TYPE_CHECKING:
    from .keywords import EmissionsKeywords

import re
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..domain.names import normalized_name, unknown_name
from ..domain.numerals import parse_number
from ..domain.quantities import LABELS, find_quantity
from ..domain.units import parse_energy
from ..factors.derivation.emiss import cited_so2_scalars
from ..factors.factor_set import FactorSet
from ..inventory.accounting import Method, compared, take_inventory
from ..inventory.green_power import GreenPower
from ..inventory.inventory import Inventory
from ..inventory.lifetime import Scalars, Study, read_scalars
from ..results.energy_use import EnergyUse
from .grid_factors import hourly_factors_of, trajectory_of
from .reports import require_report_names, write_requested_reports

_EMISS = "emiss1995"
_LONGEST_STUDY = 200


def emissions(
    results: StrPath | EnergyUse | None = None, **options: "Unpack[EmissionsKeywords]"
) -> Inventory:
    """Source energy and emissions of a run, a use table, a project file's run, or `use`."""
    return emissions_with_settings(results, options)[0]


def emissions_with_settings(
    results: StrPath | EnergyUse | None, options: Mapping[str, object]
) -> tuple[Inventory, EmissionsSettings]:
    problems, project = Problems(), None
    given = EmissionsSettings.parse({**options, "results": results}, problems=problems)
    if isinstance(given.results, Path) and given.results.suffix.lower() == ".toml":
        project, given = given.results, given.changed(results=None)
    settings = with_project(project, given)
    use = problems.attempt("results", lambda: _use(settings))
    plan = plan_inventory(settings, use, problems)
    if problems.found:
        from .advice import advised

        raise advised(problems, "emissions", given, project, use, {})
    assert use
    assert plan
    return _take(settings, use, *plan), settings


def run_emissions(settings: EmissionsSettings) -> Inventory:
    problems = Problems()
    use = problems.attempt("results", lambda: _use(settings))
    plan = plan_inventory(settings, use, problems)
    problems.require_none()
    assert use
    assert plan
    return _take(settings, use, *plan)


def _use(settings: EmissionsSettings) -> EnergyUse:
    use = use_of(settings.results, settings.use, settings)
    if use is None:
        raise InputError("No energy use is given.", "Name results, or add --use electricity=1MWh.")
    return use


def plan_inventory(
    settings: EmissionsSettings, use: EnergyUse | None, problems: Problems
) -> tuple[FactorSet, Method, EnergyUse | None] | None:
    """The factors, the method and the building to compare with, unless this adds to `problems`."""
    problems.attempt("report", lambda: require_report_names(settings))
    factors = problems.attempt(factor_option(settings), lambda: factors_of(settings))
    hourly = problems.attempt("hourly_factors", lambda: hourly_factors_of(settings, use))
    study = problems.attempt(
        "years" if settings.start else "start", lambda: _study(settings, factors)
    )
    problems.each(
        "green_power",
        settings.green_power,
        lambda t: parse_energy(t.partition(":")[0], ELECTRICITY),
    )
    base = problems.attempt(
        "versus", lambda: use_of(settings.versus, settings.versus_use, settings)
    )
    method = Method(settings.exports or "none", settings.onsite_recs or "kept", hourly, study)
    return (factors, method, base) if factors else None


def _take(
    settings: EmissionsSettings,
    use: EnergyUse,
    factors: FactorSet,
    method: Method,
    base: EnergyUse | None,
) -> Inventory:
    inventory = take_inventory(use, factors, method, _green_power(settings, use, factors))
    if base:
        rates, findings = _both_rates(settings, factors)
        inventory = compared(inventory, base, rates, method)
        inventory = replace(inventory, findings=(*inventory.findings, *findings))
    inventory = replace(inventory, findings=most_serious_first(inventory.findings))
    write_requested_reports(inventory, "emissions", settings)
    return inventory


def _both_rates(
    settings: EmissionsSettings, own: FactorSet
) -> tuple[dict[str, FactorSet], list[Finding]]:
    rates, findings = {}, []
    for rate, marginal in (("average", False), ("marginal", True)):
        try:
            if marginal != own.marginal and isinstance(settings.factors, FactorSet):
                raise InputError("A FactorSet holds one rate.", "Give the set's name for both.")
            other = settings.changed(marginal=marginal)
            rates[rate] = own if marginal == own.marginal else factors_of(other)
        except InputError as error:
            findings.append(Finding("no-marginal", f"No savings on {rate} factors: {error}"))
    return rates, findings


def _green_power(
    settings: EmissionsSettings, use: EnergyUse, factors: FactorSet
) -> list[GreenPower]:
    asked = [name for name in ("green_power", "onsite_recs") if settings.has(name)]
    if asked and (settings.exports == "credit" or factors.marginal):
        raise InputError(
            f"{flag_of(asked[0])} follows Portfolio Manager, whose inventory is on average "
            "factors, and where exports offset nothing.",
            "Leave out --marginal and --exports credit.",
        )

    def marginal(region: str = "") -> FactorSet:
        elsewhere = settings.changed(zip=None, region=region)
        return factors_of((elsewhere if region else settings).changed(marginal=True))

    power = []
    for text in settings.green_power:
        amount, _, region = text.partition(":")
        power.append(GreenPower(parse_energy(amount, ELECTRICITY)[0], marginal(region.strip())))
    kept = settings.onsite_recs != "sold" and settings.exports != "credit"
    if use.renewable and kept and (asked or follows_portfolio_manager(settings)):
        power.append(GreenPower(use.renewable_credit("none"), marginal(), onsite=True))
    return power


def follows_portfolio_manager(settings: EmissionsSettings) -> bool:
    """Whether the set is one whose method has scopes, and values on-site renewables."""
    name = settings.factors
    return isinstance(name, str) and normalized_name(name).startswith("portfoliomanager")


def _study(settings: EmissionsSettings, factors: FactorSet | None) -> Study | None:
    if not settings.has("years", "start", "scalars", "trajectory"):
        return None
    count, start = (
        required(settings.years, "years", "20"),
        required(settings.start, "start", "2030"),
    )
    if count > _LONGEST_STUDY or not 1900 <= start <= 2200:
        raise InputError(
            f"{count} years from {start} is no study period.",
            f"Give up to {_LONGEST_STUDY} years, and a start such as 2030.",
        )
    given = parse_pairs(settings.scalars, "so2=1,0.9,0.8", _quantity)
    if factors and factors.name == _EMISS and "so2" in factors.factor(ELECTRICITY).values:
        given.setdefault("so2", _EMISS)
    if "co2e" in given and settings.trajectory:
        raise InputError("CO2e has both scalars and a trajectory.", "Keep one.")
    scalars = {quantity: _scalars(quantity, text, start) for quantity, text in given.items()}
    return Study(range(start, start + count), scalars, trajectory_of(settings))


def _quantity(name: str) -> str:
    quantity = find_quantity(name)
    if quantity is None:
        raise unknown_name(name, LABELS, "pollutant")
    return quantity


def _scalars(quantity: str, text: str, start: int) -> Scalars:
    if normalized_name(text) == _EMISS:
        if quantity != "so2":
            raise InputError("EMISS has scalars for SO2 only.", "Give a file or a list of scalars.")
        return Scalars(*cited_so2_scalars())
    if text.lower().endswith(TABLE_SUFFIXES):
        return read_scalars(Path(text))
    # With no point and no brackets, 0,9 may be one number. Only 1,1,0 and the like cannot be.
    if "," in text and not re.search(r"[.\[(]|^[01](, *[01]){2,}$", text.strip()):
        raise InputError(
            f"The commas in the scalars {text!r} could be decimal marks.",
            "Write decimals with a point, as in 1.0,0.9.",
        )
    listed = map(parse_number, text.strip("[]()").split(","))
    return Scalars(dict(enumerate(listed, start)), "your list")
