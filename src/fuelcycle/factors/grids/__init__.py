"""Electricity's CO2e by the hour or by the year, from Cambium files and series like them."""
