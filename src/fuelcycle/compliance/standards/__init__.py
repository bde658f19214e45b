"""The standards: their files and tables, and the reader that users' files share."""
