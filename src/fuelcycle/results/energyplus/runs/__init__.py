"""Finding a run in a folder or a zip, and reading its logs."""
