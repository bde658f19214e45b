"""The two models, compared as a code official would, from their results alone. One rule a file."""
