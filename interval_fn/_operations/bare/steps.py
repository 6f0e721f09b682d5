"""Step functions, and the remainder."""

import math
from collections.abc import Callable
from fractions import Fraction

from ..._native import accelerated
from ..rounding.exact import Pair, exact, negate, round_ratio, sign
from ..rounding.numbers import Number, finite
from .arithmetic import zero_divisor
from .record import T, bounds, make


@accelerated
def sgn(a: T) -> T:
    """The range of the sign: -1, 0 or 1. OCaml: `sgn`. Never raises.

    >>> I.sgn(I.v(0, 5))
    Interval(low=0.0, high=1.0)
    """
    low, high = bounds("I.sgn", a)
    return make(type(a), float(sign(low)), float(sign(high)))


@accelerated
def truncate(a: T) -> T:
    """The smallest interval with whole bounds that holds `a`. OCaml: `truncate`. Never raises.

    >>> I.truncate(I.v(-1.5, 1.5))
    Interval(low=-2.0, high=2.0)
    """
    low, high = bounds("I.truncate", a)
    return make(type(a), _whole(math.floor, low), _whole(math.ceil, high))


@accelerated
def floor(a: T) -> T:
    """The range of rounding down to an integer. OCaml: `floor`. Never raises.

    >>> I.floor(I.v(-1.5, 1.5))
    Interval(low=-2.0, high=1.0)
    """
    return _stepped("I.floor", math.floor, a)


@accelerated
def ceil(a: T) -> T:
    """The range of rounding up to an integer. OCaml: `ceil`. Never raises.

    >>> I.ceil(I.v(-1.5, 1.5))
    Interval(low=-1.0, high=2.0)
    """
    return _stepped("I.ceil", math.ceil, a)


@accelerated
def trunc(a: T) -> T:
    """The range of rounding toward zero. Not in OCaml, whose `truncate` differs. Never raises.

    >>> I.trunc(I.v(-1.5, 1.5))
    Interval(low=-1.0, high=1.0)
    """
    return _stepped("I.trunc", math.trunc, a)


@accelerated
def round_even(a: T) -> T:
    """The range of rounding to the nearest integer, ties to even. Not in OCaml. Never raises.

    >>> I.round_even(I.v(0.5, 2.5))
    Interval(low=0.0, high=2.0)
    """
    return _stepped("I.round_even", round, a)


@accelerated
def round_away(a: T) -> T:
    """The range of rounding to the nearest integer, ties away from zero. Not in OCaml.

    Never raises.

    >>> I.round_away(I.v(0.5, 2.5))
    Interval(low=1.0, high=3.0)
    """
    return _stepped("I.round_away", _away, a)


@accelerated
def mod_f(a: T, x: Number) -> T:
    """The hull of C's `fmod(t, x)`, which has the sign of `t`, for `t` in `a`. OCaml: `mod_f`.

    Raises `DivisionByZero` if `x` is zero, and `InvalidArgument` unless it is finite.

    >>> I.mod_f(I.v(7, 8), 3), I.mod_f(I.v(-1, 8), 3)
    (Interval(low=1.0, high=2.0), Interval(low=-1.0, high=3.0))
    """
    low, high = bounds("I.mod_f", a)
    num, den = exact(finite("I.mod_f", x)).tamed().ratio()
    if not num:
        raise zero_divisor("I.mod_f")
    modulus = Fraction(abs(num), den)
    if low >= 0.0:
        return make(type(a), *_remainders(low, high, modulus))
    below = negate(_remainders(max(-high, 0.0), -low, modulus))
    return make(type(a), below[0], _remainders(0.0, high, modulus)[1] if high > 0.0 else below[1])


def _remainders(low: float, high: float, modulus: Fraction) -> Pair:
    """The hull of `t % modulus` for `0 <= low <= t <= high`."""
    start = Fraction(low) // modulus * modulus
    if high == math.inf or Fraction(high) - start >= modulus:
        least, most = Fraction(0), modulus
    else:
        least, most = Fraction(low) - start, Fraction(high) - start
    return round_ratio(*least.as_integer_ratio())[0], round_ratio(*most.as_integer_ratio())[1]


def _away(x: float) -> int:
    fraction, whole = math.modf(x)
    return int(whole) + int(2.0 * fraction)


def _whole(step: Callable[[float], int], x: float) -> float:
    return x if math.isinf(x) else float(step(x))


def _stepped(where: str, step: Callable[[float], int], a: T) -> T:
    low, high = bounds(where, a)
    return make(type(a), _whole(step, low), _whole(step, high))
