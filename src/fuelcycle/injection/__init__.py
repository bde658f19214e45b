"""A `FactorSet` becomes EnergyPlus objects, in IDF, epJSON, OSM, eppy or OpenStudio."""
