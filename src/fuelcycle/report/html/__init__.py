"""Sections as one self-contained page."""
