"""The circular functions. Their extrema and poles lie at whole numbers of quarter turns."""

from collections.abc import Callable
from math import inf

from .._native import accelerated
from .._rounding import angles as at
from .._rounding.exact import Pair
from .ranges import Point, rising
from .record import T, bounds, make, outside


@accelerated
def sin(a: T) -> T:
    """The sine. OCaml: `sin`. Never raises.

    >>> I.sin(I.v(0, 2))
    Interval(low=0.0, high=1.0)
    """
    return make(type(a), *_wave(at.sin, at.quarter_turns, 1, *bounds("I.sin", a)))


@accelerated
def cos(a: T) -> T:
    """The cosine. OCaml: `cos`. Never raises.

    >>> I.cos(I.v(0, 4))
    Interval(low=-1.0, high=1.0)
    """
    return make(type(a), *_wave(at.cos, at.quarter_turns, 0, *bounds("I.cos", a)))


@accelerated
def sinpi(a: T) -> T:
    """The range of `sin(pi * x)`. OCaml: `sinpi`. Never raises.

    >>> I.sinpi(I.v(0, 1))
    Interval(low=0.0, high=1.0)
    """
    return make(type(a), *_wave(at.sinpi, _half_units, 1, *bounds("I.sinpi", a)))


@accelerated
def cospi(a: T) -> T:
    """The range of `cos(pi * x)`. OCaml: `cospi`. Never raises.

    >>> I.cospi(I.v(0.5, 1))
    Interval(low=-1.0, high=0.0)
    """
    return make(type(a), *_wave(at.cospi, _half_units, 0, *bounds("I.cospi", a)))


@accelerated
def tan(a: T) -> T:
    """The tangent: `entire` if `a` holds a pole. OCaml: `tan`. Never raises.

    >>> I.tan(I.v(0, 1)), I.tan(I.v(1, 2))
    (Interval(low=0.0, high=1.5574077246549023), Interval(low=-inf, high=inf))
    """
    low, high = bounds("I.tan", a)
    if _passed(at.quarter_turns, low, high) & {1, 3}:
        return make(type(a), -inf, inf)
    return make(type(a), *rising(at.tan, low, high))


@accelerated
def tanpi(a: T) -> T:
    """The range of `tan(pi * x)`; a pole at one end of `a` gives a half line. OCaml: `tanpi`.

    Raises `DomainError` if `a` is a pole alone.

    >>> I.tanpi(I.v(0.25, 0.5))
    Interval(low=1.0, high=inf)
    """
    low, high = bounds("I.tanpi", a)
    from_pole, to_pole = abs(low) % 1.0 == 0.5, abs(high) % 1.0 == 0.5
    if low == high and from_pole:
        raise outside("I.tanpi", a, "of the reals but the odd multiples of 1/2")
    # A pole at the upper end counts as passed, so then it takes a second one.
    if len(_passed(_half_units, low, high) & {1, 3}) > to_pole:
        return make(type(a), -inf, inf)
    return make(
        type(a), -inf if from_pole else at.tanpi(low)[0], inf if to_pole else at.tanpi(high)[1]
    )


def _half_units(x: float) -> int:
    num, den = x.as_integer_ratio()
    return 2 * num // den


def _passed(quarters: Callable[[float], int], low: float, high: float) -> set[int]:
    """Which quarter turns, modulo 4, lie in `(low, high]`."""
    if low == high:
        return set()
    if high - low > 7.0:
        return {0, 1, 2, 3}
    return {turn % 4 for turn in range(quarters(low) + 1, quarters(high) + 1)}


def _wave(f: Point, quarters: Callable[[float], int], crest: int, low: float, high: float) -> Pair:
    """The range of `f`, which is 1 at `crest` quarter turns and -1 half a turn later."""
    passed = _passed(quarters, low, high)
    reaches_top, reaches_bottom = crest in passed, crest + 2 in passed
    if reaches_top and reaches_bottom:
        return -1.0, 1.0
    downs, ups = zip(*map(f, {low, high}), strict=True)
    return -1.0 if reaches_bottom else min(downs), 1.0 if reaches_top else max(ups)
