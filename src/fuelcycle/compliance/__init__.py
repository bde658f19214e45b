"""Baseline and proposed `EnergyUse`, with a standard's tables, give an `Assessment`."""
