"""Bytes and tables on disk: encodings, atomic writes, sheets, TOML, archives and limits."""
