"""The further run that values a proposed model's renewables exactly, and what is said of it."""

from typing import Final, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..results.choices import ReadChoices
from ..results.energy_use import EnergyUse
from ..results.read import read_run
from ..simulation.jobs import Job
from .check_plan import CheckPlan

#: The name of the run's folder.
WITHOUT_RENEWABLES: Final = "without-renewables"
#: In J. Arrays that are switched off make less than this in a year, and real ones far more.
_NEGLIGIBLE_JOULES = 1000.0


class RunWithoutRenewables(NamedTuple):
    """The run, or None if it is of no use, with the finding that says which."""

    use: EnergyUse | None
    finding: Finding


def needs_run_without_renewables(plan: CheckPlan) -> bool:
    """Return whether a standard of the check caps renewables, and the user gave no such run."""
    checks = [check for standard, _ in plan.standards for check in standard.checks.values()]
    is_capped = any(
        check.renewables_cap is not None or check.renewables_unknown for check in checks
    )
    return is_capped and not plan.settings.without_renewables


def verified_run(job: Job, failure: InputError | None) -> RunWithoutRenewables:
    """Return the ended job's results, if they show that it made no renewable energy.

    `failure` is why EnergyPlus failed on the job, if it did.
    """
    if failure:
        return RunWithoutRenewables(None, run_is_lacking(failure.cause))
    try:
        use = read_run(job.results, ReadChoices())
    except InputError as error:
        return RunWithoutRenewables(None, run_is_lacking(error.cause))
    if max(use.renewable, use.renewable_heat) > _NEGLIGIBLE_JOULES:
        cause = "With every kind that fuelcycle knows switched off, it still made renewable energy."
        return RunWithoutRenewables(None, run_is_lacking(cause))
    message = (
        "The standard limits the credit for renewables, so the proposed model was also simulated "
        "with its PV, wind turbines and solar collectors switched off. Its storage, its "
        "fuel-fired generators and its shade were kept."
    )
    return RunWithoutRenewables(use, Finding("renewables-off", message))


def run_is_lacking(cause: str) -> Finding:
    """Return the finding that the check goes on without the run. `cause` is a sentence on why."""
    message = (
        "The proposed model could not be simulated without its renewables, so their worth is "
        f"estimated. Make that run yourself, and give it as --without-renewables. {cause}"
    )
    return Finding("renewables-not-off", " ".join(message.split()))
