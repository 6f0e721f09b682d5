"""Step functions."""

import math
from collections.abc import Callable

from .._native import accelerated, guarded
from .._rounding.exact import sign
from .record import T, bounds, make


@guarded
def sgn(a: T) -> T:
    """The range of the sign: -1, 0 or 1. OCaml: `sgn`. Never raises.

    >>> I.sgn(I.v(0, 5))
    Interval(low=0.0, high=1.0)
    """
    low, high = bounds("I.sgn", a)
    return make(type(a), float(sign(low)), float(sign(high)))


@guarded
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


@guarded
def round_even(a: T) -> T:
    """The range of rounding to the nearest integer, ties to even. Not in OCaml. Never raises.

    >>> I.round_even(I.v(0.5, 2.5))
    Interval(low=0.0, high=2.0)
    """
    return _stepped("I.round_even", round, a)


@guarded
def round_away(a: T) -> T:
    """The range of rounding to the nearest integer, ties away from zero. Not in OCaml.

    Never raises.

    >>> I.round_away(I.v(0.5, 2.5))
    Interval(low=1.0, high=3.0)
    """
    return _stepped("I.round_away", _away, a)


def _away(x: float) -> int:
    fraction, whole = math.modf(x)
    return int(whole) + int(2.0 * fraction)


def _whole(step: Callable[[float], int], x: float) -> float:
    return x if math.isinf(x) else float(step(x))


def _stepped(where: str, step: Callable[[float], int], a: T) -> T:
    low, high = bounds(where, a)
    return make(type(a), _whole(step, low), _whole(step, high))
