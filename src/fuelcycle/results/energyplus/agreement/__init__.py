"""A run's agreement with itself. EnergyPlus states most things twice, and each pair is compared."""
