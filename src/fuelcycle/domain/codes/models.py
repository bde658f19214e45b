"""Findings on the models that are injected or simulated."""

from typing import Final

from .code import NOTE, WARNING, Code

_FILL = "`--fill-from SET` adds it."
MODEL_CODES: Final = {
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
    "translator-warning": Code(
        WARNING,
        "OpenStudio warned as it translated the model, and may have left a part out.",
        "Mend it in OpenStudio, or check that it is harmless.",
    ),
    "measures-not-applied": Code(
        WARNING,
        "The model's workflow has measures, which a simulation of the OSM does not apply.",
        "Give the `run/in.idf` that the workflow writes.",
    ),
    "renewables-off": Code(
        NOTE, "The proposed model was also simulated with its renewables switched off.", ""
    ),
    "renewables-not-off": Code(
        WARNING,
        "The proposed model could not be simulated without its renewables.",
        "Make that run, and give `--without-renewables`.",
    ),
    "daylight-saving": Code(
        WARNING, "Before 22.1, the hourly schedule shifts in summer.", "Update the model."
    ),
}
