"""Reverse functions: the points of `x` that a function maps into `c`, or `None` if there are none.

The set meets `x` exactly, and is rounded only then.
"""

from math import inf
from typing import SupportsIndex

from ..._native import accelerated, making
from ..rounding import angles, hyperbolic, turns
from ..rounding.exact import Pair, negate
from ..rounding.numbers import integer
from .arithmetic import One, OneOrTwo, Two
from .making import entire
from .pieces import BASES, EXPONENTS, FACTORS, End, between, hull_within, mirrored, powers_into
from .record import Interval, T, bounds, make


@accelerated
def sqr_rev(c: T, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose square is in `c`.

    Not in OCaml. Never raises.

    >>> I.sqr_rev(I.v(4, 9), I.v(0, 10))
    Interval(low=2.0, high=3.0)
    """
    return hull_within("I.sqr_rev", type(c), powers_into(bounds("I.sqr_rev", c), 2), x)


@accelerated
def abs_rev(c: T, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose absolute value is in `c`.

    Not in OCaml. Never raises.

    >>> I.abs_rev(I.v(1, 2))
    Interval(low=-2.0, high=2.0)
    """
    low, high = bounds("I.abs_rev", c)
    piece = End(max(low, 0.0)), End(high)
    return hull_within("I.abs_rev", type(c), [piece, mirrored(piece)] if high >= 0.0 else [], x)


@accelerated
def pow_i_rev(c: T, n: SupportsIndex, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose `n`th power is in `c`.

    Not in OCaml. Never raises.

    >>> I.pow_i_rev(I.v(-8, 27), 3)
    Interval(low=-2.0, high=3.0)
    """
    pieces = powers_into(bounds("I.pow_i_rev", c), integer("I.pow_i_rev", n))
    return hull_within("I.pow_i_rev", type(c), pieces, x)


@accelerated
def cosh_rev(c: T, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose hyperbolic cosine is in `c`.

    Not in OCaml. Never raises.

    >>> I.cosh_rev(I.v(0, 1))
    Interval(low=0.0, high=0.0)
    """
    low, high = bounds("I.cosh_rev", c)
    piece = between(*(hyperbolic.acosh(max(end, 1.0)) for end in (low, high)))
    return hull_within("I.cosh_rev", type(c), [piece, mirrored(piece)] if high >= 1.0 else [], x)


@accelerated
def sin_rev(c: T, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose sine is in `c`.

    Not in OCaml. Never raises.

    >>> I.sin_rev(I.zero, I.v(1, 7))
    Interval(low=3.141592653589793, high=6.283185307179587)
    """
    return _circular("sin", c, x)


@accelerated
def cos_rev(c: T, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose cosine is in `c`.

    Not in OCaml. Never raises.

    >>> I.cos_rev(I.one, I.v(-1, 1))
    Interval(low=0.0, high=0.0)
    """
    return _circular("cos", c, x)


@accelerated
def tan_rev(c: T, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose tangent is in `c`.

    Not in OCaml. Never raises.

    >>> I.tan_rev(I.one, I.v(0, 1))
    Interval(low=0.7853981633974483, high=0.7853981633974484)
    """
    return _circular("tan", c, x)


@accelerated
def mul_rev(b: T, c: Interval, x: Interval = entire) -> T | None:
    """The hull of the points of `x` whose product with some point of `b` is in `c`.

    Not in OCaml. Never raises.

    >>> I.mul_rev(I.v(-1, 2), I.one, I.v(0, 3))
    Interval(low=0.5, high=3.0)
    """
    pieces = FACTORS.pieces(bounds("I.mul_rev", b), bounds("I.mul_rev", c))
    return hull_within("I.mul_rev", type(b), pieces, x)


@accelerated
def pow_rev1(b: T, c: Interval, x: Interval = entire) -> T | None:
    """The hull of the bases in `x` whose power, with some exponent in `b`, is in `c`.

    Not in OCaml. Never raises.

    >>> I.pow_rev1(I.v(2, 4), I.v(16, 16))
    Interval(low=2.0, high=4.0)
    """
    exponents, results = bounds("I.pow_rev1", b), bounds("I.pow_rev1", c)
    zero_counts = exponents[1] > 0.0 and results[0] <= 0.0 <= results[1]
    zero = [(End(0.0), End(0.0))] if zero_counts else []
    return hull_within("I.pow_rev1", type(b), [*BASES.pieces(exponents, results), *zero], x)


@accelerated
def pow_rev2(a: T, c: Interval, x: Interval = entire) -> T | None:
    """The hull of the exponents in `x` that take some base in `a` into `c`.

    Not in OCaml. Never raises.

    >>> I.pow_rev2(I.v(2, 4), I.v(16, 16))
    Interval(low=2.0, high=4.0)
    """
    bases, results = bounds("I.pow_rev2", a), bounds("I.pow_rev2", c)
    pieces = list(EXPONENTS.pieces(bases, results))
    if bases[0] <= 0.0 <= bases[1] and results[0] <= 0.0 <= results[1]:
        pieces.append((End(0.0, True), End(inf)))
    return hull_within("I.pow_rev2", type(a), pieces, x)


@making((One, Two))
def mul_rev_to_pair(b: T, c: Interval) -> OneOrTwo[T] | None:
    """`mul_rev(b, c)`, as `Two` half lines if zero is strictly inside `b` and not in `c`.

    Not in OCaml. Never raises.

    >>> I.mul_rev_to_pair(I.v(-1, 2), I.one)
    Two(left=Interval(low=-inf, high=-1.0), right=Interval(low=0.5, high=inf))
    """
    pieces = FACTORS.pieces(bounds("I.mul_rev_to_pair", b), bounds("I.mul_rev_to_pair", c))
    found = [make(type(b), low.at, high.at) for low, high in sorted(pieces)]
    return Two(*found) if found[1:] else One(*found) if found else None


def _circular(name: str, c: T, x: Interval) -> T | None:
    levels, (low, high) = bounds(f"I.{name}_rev", c), bounds(f"I.{name}_rev", x)
    if name != "tan" and (levels[0] > 1.0 or levels[1] < -1.0):
        return None
    first = _first(name, levels, low)
    if first[1] > high:
        return None
    # The last point is the first one of the mirror image.
    return make(
        type(c), first[0], -_first(name, levels if name == "cos" else negate(levels), -high)[0]
    )


def _first(name: str, levels: Pair, start: float) -> Pair:
    """Both roundings of the least `t >= start` at which the function is within `levels`."""
    if start == -inf:
        return start, start
    down, up = getattr(angles, name)(start)
    if levels[0] <= down and up <= levels[1]:
        return start, start
    rising = name == "tan" or down < levels[0]
    return turns.next_crossing(name, levels[0] if rising else levels[1], rising, start)
