"""EnergyPlus's outputs. Imports go from `formats` through `runs` and `figures` to `agreement`.

The modules that stand here join those four, and `run_files` is the way in.
"""
