"""The lower and upper rounding of one operation on numbers. Nothing here knows intervals."""
