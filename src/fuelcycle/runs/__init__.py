"""The commands, as functions: their options, project files, simulation and batches."""
