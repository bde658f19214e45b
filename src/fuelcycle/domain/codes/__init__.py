"""The codes of findings, in one file for each topic."""
