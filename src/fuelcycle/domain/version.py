"""The release, and the version of what it stores and prints."""

__version__ = "1.2.0"

#: Of the JSON documents, project files, factor files and batch results.
SCHEMA = 1
