"""Conditions in a search: the region that counts, and points that are proved to lie in it."""
