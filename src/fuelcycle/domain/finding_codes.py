"""The registry of findings: each code's level, meaning and remedy.

The table in docs/findings.md is made from it. A finding is blocking only where a number is known to
be wrong or unfounded.
"""

from typing import Final, Literal, NamedTuple

Level = Literal["note", "warning", "blocking"]
NOTE: Final = "note"
WARNING: Final = "warning"
BLOCKING: Final = "blocking"
_COST, _FACTORS = ("cost",), ("co2e", "source")


class Code(NamedTuple):
    level: Level
    meaning: str
    remedy: str
    #: The metrics whose indexes it holds back, when it blocks. Empty is all of them.
    touches: tuple[str, ...] = ()


_RUNS = {
    "hours-disagree": Code(
        BLOCKING,
        "The run's tables do not cover one run period of the length that they state.",
        "Simulate one RunPeriod of one year.",
    ),
    "energy-disagrees": Code(
        BLOCKING, "Two statements of the same energy in one run differ.", "Simulate again."
    ),
    "stale-results": Code(
        BLOCKING,
        "A later simulation ran in the folder, and did not write the file that was read.",
        "Delete the old results, and simulate again.",
    ),
    "stale-files": Code(
        WARNING,
        "The folder also holds files of another simulation, which were not read.",
        "Delete the old files.",
    ),
    "severe-errors": Code(
        WARNING, "EnergyPlus finished, but with severe errors.", "Read the run's .err file."
    ),
    "no-energy": Code(WARNING, "The building uses no energy.", "Check that it is the right run."),
    "meters-only": Code(
        WARNING,
        "The run is read from meters, so only the fuels that were requested are seen.",
        "Request the summary tables.",
    ),
    "meters-missing": Code(
        BLOCKING,
        "The model has a fuel, a generator or a baseline subcategory that its meters leave out.",
        "Request the summary tables, or every meter.",
    ),
    "no-facility-meter": Code(
        WARNING, "A fuel has end-use meters, but no total.", "Request its facility meter."
    ),
    "no-subcategories": Code(
        WARNING,
        "An elevator or a process load cannot be told from its end use.",
        "Request the summary tables, or every meter.",
    ),
    "name-cut": Code(
        BLOCKING,
        "The SQL file cuts names at a square bracket, and some subcategories cannot be told apart.",
        "Rename them, or request every meter.",
    ),
    "source-chosen": Code(
        NOTE, "A folder's best kind of file lacked outputs, so another was read.", ""
    ),
    "additional-fuel": Code(NOTE, "It says which fuel the old Additional Fuel column holds.", ""),
    "steam-in-district-heating": Code(
        NOTE,
        "It says how the old District Heating column was divided.",
        "If it is steam, give `--fuel district_hot_water=district_steam`.",
    ),
    "coarse-rounding": Code(
        WARNING,
        "The tables' rounding can reach over 0.1% of the energy.",
        "Request the facility meters, or tables in kWh.",
    ),
    "part-year": Code(WARNING, "An inventory does not cover one year.", "Simulate a year."),
    "generation-assumed": Code(
        WARNING,
        "The kind or the use of on-site electricity is assumed.",
        "Give the missing figure.",
    ),
}
_BILLS = {
    "year-assumed": Code(NOTE, "Energy with no dates is taken as one whole year.", ""),
    "heat-content": Code(NOTE, "A volume or a mass is converted at a published heat content.", ""),
    "bill-period": Code(
        NOTE, "It names the twelve months that are counted.", "`--bill-year` chooses others."
    ),
    "bill-gap": Code(BLOCKING, "Some days of the year have no bill.", "Add the missing bills."),
    "bill-overlap": Code(
        BLOCKING,
        "Some days are on two bills of one meter.",
        "Delete the repeat, or add a meter column.",
    ),
    "bill-assumed": Code(WARNING, "A bill's fuel is assumed.", "Add a fuel column."),
    "bill-rows-left-out": Code(NOTE, "Totals, and rows that are not energy, are not counted.", ""),
}
_COSTS = {
    "no-price": Code(BLOCKING, "A fuel that is used has no price.", "Give `--rate`.", _COST),
    "tariff-unbilled": Code(
        BLOCKING,
        "A fuel's tariffs did not bill its energy over the year.",
        "Put the tariff on the fuel's facility meter, or give `--rate`.",
        _COST,
    ),
    "zero-cost": Code(
        BLOCKING,
        "A fuel's tariffs have no price for energy.",
        "Add an energy charge, or give `--rate`.",
        _COST,
    ),
    "cost-disagrees": Code(
        BLOCKING,
        "Two statements of a run's cost differ.",
        "Simulate again, or give `--rate`.",
        _COST,
    ),
    "tariff-left-out": Code(
        WARNING,
        "Tariffs with no group name compete, and EnergyPlus billed only the cheapest.",
        "Give each its own Group Name if both apply, or the same one if they are alternatives.",
        _COST,
    ),
    "tariff-unchecked": Code(
        NOTE,
        "The run does not say what energy its tariffs billed.",
        "Request `TariffReport`.",
        _COST,
    ),
    "tariff-meter": Code(
        WARNING, "A tariff is on an unusual meter.", "Put it on a fuel's facility meter.", _COST
    ),
    "tariffs-differ": Code(
        WARNING, "The runs have differently named tariffs.", "Use the same in both models.", _COST
    ),
    "gross-meter-tariff": Code(
        WARNING,
        "The tariff gives on-site generation no credit.",
        "Put it on `ElectricityNet:Facility`.",
        _COST,
    ),
    "net-meter-tariff": Code(
        WARNING,
        "The tariff credits exports in spite of `--exports none`.",
        "Put it on `ElectricityPurchased:Facility`.",
        _COST,
    ),
}
_CHECK = {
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
        WARNING, "What the renewables saved is an estimate.", "Give `--without-renewables`."
    ),
    "renewables-decide": Code(
        BLOCKING,
        "The verdict rests on an estimate of what solar heat saved.",
        "Give `--without-renewables`.",
    ),
    "without-renewables": Code(
        WARNING,
        "That run does not look like the proposed building without its renewables.",
        "Check the path, and the model.",
    ),
    "net-exporter": Code(NOTE, "The building sells more electricity than it buys.", ""),
    "offsite-exceeds-use": Code(
        WARNING, "Off-site power exceeds the electricity bought.", "Check the amount.", _FACTORS
    ),
    "ideal-loads": Code(
        WARNING, "District energy may be EnergyPlus's ideal loads.", "Model the real systems."
    ),
    "local-factors": Code(
        WARNING,
        "The factors are not the standard's table.",
        "Have the authority accept them.",
        _FACTORS,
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
    "points-withheld": Code(
        NOTE,
        "Points that rest on a rule for renewables, which we lack, are not given.",
        "Give `--without-renewables`, and ask the program how it counts them.",
    ),
    "building-assumed": Code(
        NOTE, "It says which of the standard's types a building's name is taken as.", ""
    ),
    "from-model": Code(NOTE, "A measure took the zone or the type from the model.", ""),
    "accept-unused": Code(NOTE, "An accepted finding did not arise.", "Remove it."),
}
_SAME, _EXCEPT = "Make both models the same", "or record the exception with `--accept`."
_REVIEW = {
    "rotations": Code(
        WARNING, "The baseline is not four runs, 90 degrees apart.", f"Simulate all four, {_EXCEPT}"
    ),
    "unmet-hours": Code(
        WARNING, "A run has over 300 unmet hours, or may have.", "Check its sizing."
    ),
    "weather-differs": Code(WARNING, "The runs have different weather.", f"{_SAME}."),
    "floor-area-differs": Code(
        WARNING,
        "The runs' areas are over 1% apart, or the types' areas over 5% from them.",
        f"{_SAME}.",
    ),
    "unregulated-differs": Code(
        WARNING, "Unregulated energy differs by over 1%.", f"{_SAME}, {_EXCEPT}"
    ),
    "schedules-differ": Code(
        WARNING, "Lights or equipment run for different hours.", f"{_SAME}, {_EXCEPT}"
    ),
    "setpoints-differ": Code(WARNING, "The thermostat setpoints differ.", f"{_SAME}, {_EXCEPT}"),
    "occupancy-differs": Code(WARNING, "The number of occupants differs.", f"{_SAME}, {_EXCEPT}"),
    "outdoor-air-differs": Code(WARNING, "The design outdoor air differs.", f"{_SAME}, {_EXCEPT}"),
    "rates-differ": Code(
        WARNING, "The price of a unit of fuel differs by over 5%.", f"{_SAME}, {_EXCEPT}", _COST
    ),
    "baseline-envelope": Code(
        WARNING,
        "The baseline's walls, roof or windows are not those of Table G3.4.",
        f"Correct them, {_EXCEPT}",
    ),
    "baseline-glazing": Code(
        WARNING,
        "The baseline's window-to-wall ratio is not that of Table G3.1.1-1.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-sizing": Code(
        WARNING,
        "The baseline's sizing factors are not 1.25 and 1.15.",
        "Set them in Sizing:Parameters.",
    ),
}
_FILL = "`--fill-from SET` adds it."
_FACTOR_SETS = {
    "region-assumed": Code(
        NOTE, "The only subregion, or the nearest row, was taken.", "", _FACTORS
    ),
    "row-assumed": Code(
        NOTE, "One of several rows for a fuel was taken.", "`--fuel` chooses another.", _FACTORS
    ),
    "fill-assumed": Code(NOTE, "A set that fills gaps lacks the region or the rate.", "", _FACTORS),
    "unit-assumed": Code(WARNING, "A Cambium column has no unit.", "Give `--grid-unit`.", _FACTORS),
    "time-zone": Code(
        NOTE, "It says how a file's hours were brought to standard time.", "", _FACTORS
    ),
    "time-zone-assumed": Code(
        WARNING,
        "A file's times state no zone.",
        "If they are UTC, add (UTC) to their heading.",
        _FACTORS,
    ),
    "grid-gaps": Code(
        WARNING, "A few missing hours take the hour before them.", "Fill them in.", _FACTORS
    ),
    "factor-caution": Code(
        WARNING, "A published figure is doubtful, or has a condition.", "", _FACTORS
    ),
    "derived-factors": Code(NOTE, "The factors are derived, and not published.", "", _FACTORS),
    "mixed-gwp": Code(WARNING, "The factors are on different GWPs.", "Use one set.", _FACTORS),
    "mixed-boundary": Code(
        WARNING, "The factors have different boundaries.", "Use one set.", _FACTORS
    ),
    "gwp-recomputed": Code(NOTE, "The gases were weighed on another horizon.", "", _FACTORS),
    "gwp-unstated": Code(WARNING, "A factor file states no GWP.", "Add a `gwp` column.", _FACTORS),
    "missing-source": Code(NOTE, "The set lacks a source factor.", _FILL, _FACTORS),
    "missing-pollutant": Code(
        NOTE, "The set lacks a pollutant, so its total is unknown.", _FILL, _FACTORS
    ),
    "missing-gas": Code(WARNING, "CO2e leaves out a gas that the set lacks.", _FILL, _FACTORS),
    "no-marginal": Code(NOTE, "The set has no marginal factors to value savings on.", ""),
    "biomass": Code(
        NOTE, "Biomass is outside an inventory's total, but inside EnergyPlus's meters.", ""
    ),
    "lifetime-assumed": Code(NOTE, "It says how the years of a study period were counted.", ""),
    "hourly-factors": Code(NOTE, "It says how hourly factors were applied.", ""),
    "hourly-from-net": Code(
        WARNING,
        "Hourly purchases are scaled from the net meter.",
        "Request `ElectricityPurchased:Facility`.",
    ),
}
_INJECTION = {
    "missing-fuel": Code(
        WARNING, "The set lacks a fuel, which EnergyPlus will count as zero.", _FILL
    ),
    "source-borrowed": Code(NOTE, "A missing source factor is taken from Table 7.5.3.", ""),
    "district-assumed": Code(NOTE, "District energy takes the efficiencies of Table J-9.", ""),
    "gases-differ": Code(NOTE, "The gases written are over 0.1% from the set's CO2e.", ""),
    "kept-existing": Code(NOTE, "The model's own factors stay.", ""),
    "duplicate-factors": Code(
        WARNING, "A fuel has several FuelFactors, which count twice.", "Keep one."
    ),
    "wrong-layout": Code(
        WARNING,
        "A FuelFactors that is kept has the fields of another EnergyPlus version.",
        "Leave out `--keep-existing`.",
    ),
    "newer-version": Code(
        WARNING, "The model is newer than any known version.", "Check the fields."
    ),
    "model-upgraded": Code(NOTE, "The OpenStudio model's version was raised.", ""),
    "macro-includes": Code(
        WARNING, "An included file could not be searched for factors.", "Check it."
    ),
    "schedule-path": Code(
        WARNING,
        "On Windows, EnergyPlus may not find an OSM's hourly schedule whose path has an accent.",
        "Write the model to another folder.",
    ),
    "daylight-saving": Code(
        WARNING, "Before 22.1, the hourly schedule shifts in summer.", "Update the model."
    ),
}
TOPICS: Final = {
    "Simulation results": _RUNS,
    "Bills and typed use": _BILLS,
    "Costs": _COSTS,
    "The check": _CHECK,
    "The review of the two models": _REVIEW,
    "Factors and inventories": _FACTOR_SETS,
    "Injection": _INJECTION,
}
CODES: Final = {name: code for codes in TOPICS.values() for name, code in codes.items()}
