"""Functions on sequences of intervals."""

from collections.abc import Iterable
from fractions import Fraction
from math import inf

from .._native import guarded
from .._rounding.doubles import add_up
from .._rounding.exact import Pair, round_ratio
from ..errors import InvalidArgument, wrong_type
from .record import Interval, bounds


@guarded
def size_max(box: Iterable[Interval]) -> float:
    """The largest width, rounded up; `0.0` of no intervals. OCaml: `Arr.size_max`. Never raises.

    >>> I.Arr.size_max([I.v(0, 1), I.v(0, 3)])
    3.0
    """
    widths = (add_up(high, -low) for low, high in _sides("I.Arr.size_max", box))
    return max(widths, default=0.0) + 0.0


@guarded
def size_mean(box: Iterable[Interval]) -> float:
    """The exact mean width, rounded up. OCaml: `Arr.size_mean`.

    Raises `InvalidArgument` for no intervals.

    >>> I.Arr.size_mean([I.v(0, 1), I.v(0, 3)])
    2.0
    """
    sides = _sides("I.Arr.size_mean", box)
    if not sides:
        raise InvalidArgument("I.Arr.size_mean: there are no intervals to take the mean of")
    if any(low == -inf or high == inf for low, high in sides):
        return inf
    total = sum(Fraction(high) - Fraction(low) for low, high in sides)
    return round_ratio(total.numerator, total.denominator * len(sides))[1]


def _sides(where: str, box: Iterable[Interval]) -> list[Pair]:
    if isinstance(box, str) or not isinstance(box, Iterable):
        raise wrong_type(where, "a sequence of intervals", box)
    return [bounds(where, a) for a in box]
