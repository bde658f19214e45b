"""Published tables, lookup and derivation, which all give a `FactorSet`."""
