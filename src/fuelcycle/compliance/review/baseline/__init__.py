"""The rules on what the baseline must be, one rule a file."""
