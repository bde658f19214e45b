"""EnergyPlus results and typed-in use, read into one `EnergyUse`."""
