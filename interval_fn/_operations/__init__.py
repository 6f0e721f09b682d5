"""Operations on one or two intervals, each the tightest. `I`, `D` and `ops` give them names."""
