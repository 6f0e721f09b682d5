"""The gamma function, its logarithm, and the derivatives of that."""

from math import floor, inf
from typing import Any, SupportsIndex

from ..._native import accelerated, guarded
from ...errors import InvalidArgument, quote
from ..rounding import gamma as at
from ..rounding.domains import POSITIVE
from ..rounding.exact import Pair, negate
from ..rounding.numbers import integer
from .ranges import Point, monotonic, rising
from .record import T, bounds, make, outside


def _valley(f: Point, turn: float, low: float, high: float) -> Pair:
    """The range of a function that falls until just after the double `turn`, and then rises."""
    if high <= turn:
        return rising(f, high, low)
    if low > turn:
        return rising(f, low, high)
    return f(turn)[0], max(f(low)[1], f(high)[1])


def _size(x: float) -> Pair:
    if at.is_pole(x):
        return inf, inf
    found = at.gamma(x)
    return negate(found) if found[0] < 0.0 else found


@accelerated
def gamma(a: T) -> T:
    """The gamma function; a pole at an end of `a` gives a half line. Not in OCaml.

    Its poles are 0, -1, -2 and so on. Raises `DomainError` if `a` is a pole alone.

    >>> I.gamma(I.v(1, 4))
    Interval(low=0.8856031944108886, high=6.0)
    """
    low, high = bounds("I.gamma", a)
    if low == high and at.is_pole(low):
        raise outside("I.gamma", a, "of the reals but 0, -1, -2 and so on")
    if low == -inf or (low < 0.0 and high > floor(low) + 1):
        return make(type(a), -inf, inf)
    pole = floor(min(low, 0.0))
    if pole < at.LEAST:
        sizes = 0.0, max(_size(low)[1], _size(high)[1])
    else:
        sizes = _valley(_size, at.before_the_turn(float(pole)), low, high)
    return make(type(a), *(negate(sizes) if pole % 2 else sizes))


@accelerated
def lgamma(a: T) -> T:
    """The logarithm of the gamma function, for x > 0. Not in OCaml.

    Raises `DomainError` if `a` has no point above zero.

    >>> I.lgamma(I.v(1, 2))
    Interval(low=-0.12148629053584961, high=0.0)
    """
    low, high = bounds("I.lgamma", a)
    if high <= 0.0:
        raise outside("I.lgamma", a, str(POSITIVE))
    return make(type(a), *_valley(at.lgamma, at.before_the_turn(0.0), max(low, 0.0), high))


@accelerated
def digamma(a: T) -> T:
    """The derivative of `lgamma`, for x > 0. Not in OCaml.

    Raises `DomainError` if `a` has no point above zero.

    >>> I.digamma(I.v(0, 1))
    Interval(low=-inf, high=-0.5772156649015328)
    """
    return monotonic(at.digamma, a, POSITIVE)


def order(where: str, n: Any) -> int:
    """That of a derivative."""
    if (found := integer(where, n)) < 0:
        raise InvalidArgument(f"{where}: the order must not be negative, but is {quote(n)}")
    return found


@guarded
def polygamma(n: SupportsIndex, a: T) -> T:
    """The `n`th derivative of `digamma`, for x > 0. Not in OCaml.

    Raises `InvalidArgument` for a negative `n`, and `DomainError` if `a` has no point above zero.

    >>> I.polygamma(1, I.one)
    Interval(low=1.6449340668482264, high=1.6449340668482266)
    """
    count = order("I.polygamma", n)

    def polygamma(x: float) -> Pair:
        return at.polygamma(count, x)

    return monotonic(polygamma, a, POSITIVE, falls=count % 2 == 1)
