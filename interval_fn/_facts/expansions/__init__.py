"""One-sided expansions, which bound a function beside a bad point and toward infinity."""
