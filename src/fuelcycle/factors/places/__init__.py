"""Regions, ZIP codes, and what a weather station suggests of both."""
