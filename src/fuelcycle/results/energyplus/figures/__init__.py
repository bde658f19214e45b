"""A run's tables and meters, turned into energy, tariffs, zones and systems."""
