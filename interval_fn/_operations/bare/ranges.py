"""The range of a function over an interval, from its roundings at points."""

from collections.abc import Callable
from math import inf

from ..rounding.domains import REALS, Domain
from ..rounding.exact import Pair, negate
from .arithmetic import magnitudes
from .record import T, bounds, make, outside

Point = Callable[[float], Pair]


def rising(f: Point, low: float, high: float) -> Pair:
    """The range of an increasing function."""
    return f(low) if low == high else (f(low)[0], f(high)[1])


def monotonic(f: Point, a: T, domain: Domain = REALS, falls: bool = False) -> T:
    """The range of `f` over the part of `a` in its domain. `f` has the name of the function."""
    where = "I." + f.__name__
    low, high = bounds(where, a)
    if not domain.meets(low, high):
        raise outside(where, a, str(domain))
    low, high = max(low, domain.low), min(high, domain.high)
    return make(type(a), *(rising(f, high, low) if falls else rising(f, low, high)))


def like_power(f: Point, n: int, low: float, high: float) -> Pair:
    """The range of a function with the symmetry, slope and pole of `x**n`, for `n != 0`.

    `f` gives it for `x >= 0`. For `n < 0` the interval must not be zero alone.
    """
    if n % 2 == 0:
        low, high = magnitudes(low, high)
    elif high <= 0.0 and low < 0.0:
        return negate(like_power(f, n, 0.0 - high, -low))
    elif low < 0.0:
        return (-f(-low)[1], f(high)[1]) if n > 0 else (-inf, inf)
    return rising(f, low, high) if n > 0 else rising(f, high, low)


def like_inverse(f: Point, a: T) -> T:
    """The range of an odd function that falls on each side of a pole at zero."""
    where = "I." + f.__name__
    low, high = bounds(where, a)
    if low == high == 0.0:
        raise outside(where, a, "of the reals but zero")
    return make(type(a), *like_power(f, -1, low, high))
