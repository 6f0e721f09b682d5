"""Where a function of one number is defined."""

from math import inf
from typing import NamedTuple


class Domain(NamedTuple):
    """The reals from `low` to `high`, without the ends if it `is_open`."""

    low: float = -inf
    high: float = inf
    is_open: bool = False

    def meets(self, low: float, high: float) -> bool:
        if self.is_open:
            return high > self.low and low < self.high
        return high >= self.low and low <= self.high

    def covers(self, low: float, high: float) -> bool:
        if self.is_open and (low == self.low > -inf or high == self.high < inf):
            return False
        return self.low <= low and high <= self.high

    def __str__(self) -> str:
        start = "(" if self.is_open else "["
        end = ")" if self.is_open or self.high == inf else "]"
        return f"{start}{self.low:g}, {self.high:g}{end}"


REALS = Domain()
POSITIVE = Domain(0.0, is_open=True)
NEGATIVE = Domain(-inf, 0.0, is_open=True)
FROM_ZERO = Domain(0.0)
FROM_ONE = Domain(1.0)
ABOVE_MINUS_ONE = Domain(-1.0, is_open=True)
UNIT = Domain(-1.0, 1.0)
INSIDE_UNIT = Domain(-1.0, 1.0, is_open=True)
# These have two parts.
NOT_ZERO = (NEGATIVE, POSITIVE)
OUTSIDE_UNIT = (Domain(-inf, -1.0, is_open=True), Domain(1.0, is_open=True))
