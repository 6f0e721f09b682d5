"""Conditions on the numbers inside intervals, for `B`."""
