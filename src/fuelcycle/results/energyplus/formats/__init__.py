"""EnergyPlus's output formats: bytes in, and tables and meters out."""
