"""Other libraries' protocols, intervals and formulas. Each library is imported on first need."""
