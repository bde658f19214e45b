"""Findings on a check as a whole."""

from typing import Final

from .code import BLOCKING, NOTE, ON_FACTORS, WARNING, Code

CHECK_CODES: Final = {
    "baseline-mixed": Code(
        BLOCKING,
        "The baseline's runs are not rotations of one building.",
        "Name only the rotations.",
    ),
    "baseline-chosen": Code(
        NOTE, "It lists the runs taken from an openstudio-standards folder.", ""
    ),
    "proposed-in-baseline": Code(
        WARNING, "The proposed run lies among the baseline's, and is left out of them.", "Move it."
    ),
    "same-run": Code(WARNING, "One run is on both sides.", "Check the paths."),
    "rounding-decides": Code(
        BLOCKING,
        "An index is nearer its target than the tables' rounding can tell.",
        "Request the facility meters, or tables in kWh.",
    ),
    "reading-decides": Code(
        BLOCKING,
        "A meter or a name can be read in two ways, which give different verdicts.",
        "Give the run's SQL file, or settle the class with `--regulated` or `--unregulated`.",
    ),
    "split-decides": Code(
        WARNING,
        "A row's class is a judgement, and the other class would change the verdict.",
        "Settle it with `--regulated` or `--unregulated`.",
    ),
    "glob-unmatched": Code(WARNING, "One of your globs matches nothing.", "Check its spelling."),
    "baseline-renewables": Code(
        WARNING, "The baseline has renewables, and gets no credit.", "Take them out of it."
    ),
    "baseline-thermal": Code(
        BLOCKING,
        "Solar heat lowers the baseline's fuel, and that credit cannot be taken out.",
        "Take the collectors out of the baseline.",
    ),
    "renewables-estimated": Code(
        WARNING,
        "What the renewables saved is an estimate, so an index has a range.",
        "Give `--without-renewables`.",
    ),
    "renewables-decide": Code(
        BLOCKING,
        "The verdict depends on an estimate of what the renewables saved.",
        "Give `--without-renewables`.",
    ),
    "without-renewables": Code(
        WARNING,
        "That run is not the proposed building without its renewables, and is not used.",
        "Check that the two models differ only in their renewables, and that these save energy.",
    ),
    "net-exporter": Code(NOTE, "The building sells more electricity than it buys.", ""),
    "offsite-exceeds-use": Code(
        WARNING, "Off-site power exceeds the electricity bought.", "Check the amount.", ON_FACTORS
    ),
    "ideal-loads": Code(
        WARNING, "District energy may be EnergyPlus's ideal loads.", "Model the real systems."
    ),
    "local-factors": Code(
        WARNING,
        "The factors are not the standard's table.",
        "Have the authority accept them.",
        ON_FACTORS,
    ),
    "no-prescriptive-renewables": Code(
        WARNING,
        "PRE is not given, so PCI can fail but cannot pass.",
        "Give `--prescriptive-renewables`.",
    ),
    "secondary-source": Code(
        NOTE, "A rule or a table is not from the standard's own text.", "Check it there."
    ),
    "user-standard": Code(NOTE, "The standard's tables are yours. It gives the file's hash.", ""),
    "renewables-rule": Code(
        NOTE,
        "An index passes only with its renewables, whose rule we lack, so it has no verdict.",
        "Ask the program how it counts them.",
    ),
    "points-withheld": Code(
        NOTE,
        "Points that rest on an estimate, or on a rule for renewables that we lack, are not given.",
        "Give `--without-renewables`, and ask the program how it counts them.",
    ),
    "building-assumed": Code(
        NOTE, "It says which of the standard's types a building's name is taken as.", ""
    ),
    "from-model": Code(NOTE, "A measure took the zone or the type from the model.", ""),
    "accept-unused": Code(NOTE, "An accepted finding did not arise.", "Remove it."),
}
