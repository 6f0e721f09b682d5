"""Facts about a user's function: record it as a program, run passes over that, and search."""
