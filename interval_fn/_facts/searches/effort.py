"""How far a search goes on after it has converged, so that a change of units costs no digits."""

from ... import I
from ..._operations.bare.record import Interval

# The boxes for a value that is small only in the caller's units.
_GENEROUS = 30_000
# And for one that may well be zero, beside a share of those that converging took.
_SLIGHT, _SLIGHT_SHARE = 8, 1 / 8


class Effort:
    """A budget of boxes toward a tolerance that is relative to the value."""

    def __init__(self, tol: float, boxes: int) -> None:
        self._tol, self._start = tol, boxes
        self._slight = _SLIGHT + _SLIGHT_SHARE * boxes

    def goes_on(self, value: Interval, size: float, boxes: int) -> bool:
        """`size` is that of the function, and `boxes` the count of the search so far."""
        if I.wid(value) <= self._tol * I.mig(value) or boxes - self._start >= _GENEROUS:
            return False
        if I.mig(value) > 0.0 or I.wid(value) > self._tol * min(1.0, size):
            return True
        return boxes - self._start < self._slight
