"""Decorated intervals: call the bare function, then work out the decoration."""
