"""The vocabulary: fuels, units, quantities, hours, names, errors and the registry of findings."""
