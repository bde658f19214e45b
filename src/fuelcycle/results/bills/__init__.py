"""Energy that people report: typed amounts, use tables, dated bills and Portfolio Manager."""
