"""Bare intervals: the record, then a file for each family of functions."""
