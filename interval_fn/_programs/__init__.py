"""A user's function as a straight-line program: recording it, and the passes over it."""
