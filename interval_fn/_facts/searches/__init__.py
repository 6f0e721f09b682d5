"""The searches for roots, extrema and integrals, each over a recorded program."""
