"""Findings on tariffs and prices."""

from typing import Final

from .code import BLOCKING, NOTE, ON_PRICES, WARNING, Code

COST_CODES: Final = {
    "no-price": Code(
        BLOCKING,
        "A fuel that is used has no price, or the baseline's price credits its renewables.",
        "Give `--rate`.",
        ON_PRICES,
    ),
    "tariff-unbilled": Code(
        BLOCKING,
        "A fuel's tariffs did not bill all of its energy, once, in a known unit.",
        "Put the tariff on the fuel's facility meter, or give `--rate`.",
        ON_PRICES,
    ),
    "zero-cost": Code(
        BLOCKING,
        "A fuel's tariffs have no price for its energy, or for a part of it.",
        "Add an energy charge, or give `--rate`.",
        ON_PRICES,
    ),
    "cost-disagrees": Code(
        BLOCKING,
        "Two statements of a run's cost differ.",
        "Simulate again, or give `--rate`.",
        ON_PRICES,
    ),
    "cost-left-out": Code(
        BLOCKING,
        "A tariff is on a meter that is not shown to hold any one fuel.",
        "Put it on a fuel's facility meter, or give `--rate` for each fuel.",
        ON_PRICES,
    ),
    "tariff-dropped": Code(
        BLOCKING,
        "One run does not qualify for a tariff that another pays, and none takes its place.",
        "Remove the qualification, add a tariff to its group, or give `--rate`.",
        ON_PRICES,
    ),
    "terms-differ": Code(
        BLOCKING,
        "The runs buy a fuel at different prices, or under tariffs that cannot be compared.",
        "Give both models the same tariffs, or give `--rate`.",
        ON_PRICES,
    ),
    "terms-assumed": Code(
        NOTE,
        "Prices that the results do not show are taken to be the same in every run.",
        "Compare the tariffs in the two models.",
        ON_PRICES,
    ),
    "tariffs-decide": Code(
        BLOCKING,
        "The verdict depends on which of the listed tariffs apply, or on a net meter's credit "
        "under `--exports none`.",
        "Keep only those that apply, each in a group of its own and on the right meter, or give "
        "`--rate`.",
        ON_PRICES,
    ),
    "tariff-left-out": Code(
        WARNING,
        "Tariffs with no group name compete, and EnergyPlus billed only the cheapest.",
        "Give each its own Group Name if both apply, or the same one if they are alternatives.",
        ON_PRICES,
    ),
    "tariff-unchecked": Code(
        WARNING,
        "The cost is unproven, since the run does not say what energy its tariffs billed.",
        "Request `TariffReport`.",
        ON_PRICES,
    ),
    "tariff-meter": Code(
        WARNING,
        "A tariff charges for electricity that is sold.",
        "Give a credit a negative price.",
        ON_PRICES,
    ),
    "tariffs-differ": Code(
        WARNING,
        "The runs have differently named tariffs, or one has typed-in costs.",
        "Use the same tariff in both models, or give `--rate`.",
        ON_PRICES,
    ),
    "gross-meter-tariff": Code(
        WARNING,
        "The tariff gives on-site generation no credit.",
        "Put it on `ElectricityNet:Facility`.",
        ON_PRICES,
    ),
    "net-meter-tariff": Code(
        WARNING,
        "The tariff credits exports in spite of `--exports none`.",
        "Put it on `ElectricityPurchased:Facility`.",
        ON_PRICES,
    ),
}
