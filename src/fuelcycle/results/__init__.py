"""Any record of energy use, read into an `EnergyUse`. Only this package knows an output format."""
