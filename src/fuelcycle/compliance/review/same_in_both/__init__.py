"""The rules on what must be the same in both models, one rule a file."""
