"""Literals and formats, on plain pairs of floats."""
