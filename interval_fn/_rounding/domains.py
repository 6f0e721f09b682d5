"""The one table of domains. `I` cuts to them, `D` decorates by them, and `RoundDown` gives NaN."""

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
        if self.is_open and (low == self.low or high == self.high < inf):
            return False
        return self.low <= low and high <= self.high

    def __str__(self) -> str:
        start = "(" if self.is_open else "["
        end = ")" if self.is_open or self.high == inf else "]"
        return f"{start}{self.low:g}, {self.high:g}{end}"


REALS = Domain()
# A function of one interval that is not listed has no point to cut off.
DOMAINS = {
    "sqrt": Domain(0.0),
    **dict.fromkeys(("log", "log2", "log10"), Domain(0.0, is_open=True)),
    "log1p": Domain(-1.0, is_open=True),
    **dict.fromkeys(("asin", "acos", "asinpi", "acospi"), Domain(-1.0, 1.0)),
    "acosh": Domain(1.0),
    "atanh": Domain(-1.0, 1.0, is_open=True),
}
