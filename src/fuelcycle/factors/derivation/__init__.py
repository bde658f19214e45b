"""Factors worked out from a grid's mix and a fuel's processes, by the published methods."""
