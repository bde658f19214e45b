"""The command line: a module for each command, and the terminal's views."""
