"""`EnergyUse` and `FactorSet` together give an `Inventory`."""
