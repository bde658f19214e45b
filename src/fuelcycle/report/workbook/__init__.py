"""A result as a workbook with live formulas."""
