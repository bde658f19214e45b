"""Energy that people report: typed amounts, tables, Portfolio Manager and Green Button."""
