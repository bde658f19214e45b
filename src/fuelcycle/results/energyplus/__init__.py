"""EnergyPlus's outputs: finding a run, reading each format, and the run's agreement with itself."""
