"""The circular functions. Their extrema and poles lie at whole numbers of quarter turns."""

from math import inf

from ..._native import accelerated
from ..rounding import angles as at
from ..rounding.exact import Pair, negate
from ..rounding.turns import HALF_TURNS, RADIANS, Unit
from .ranges import Point, rising
from .record import T, bounds, make, outside


@accelerated
def sin(a: T) -> T:
    """The sine. OCaml: `sin`. Never raises.

    >>> I.sin(I.v(0, 2))
    Interval(low=0.0, high=1.0)
    """
    return make(type(a), *_wave(at.sin, RADIANS, 1, *bounds("I.sin", a)))


@accelerated
def cos(a: T) -> T:
    """The cosine. OCaml: `cos`. Never raises.

    >>> I.cos(I.v(0, 4))
    Interval(low=-1.0, high=1.0)
    """
    return make(type(a), *_wave(at.cos, RADIANS, 0, *bounds("I.cos", a)))


@accelerated
def sinpi(a: T) -> T:
    """The range of `sin(pi * x)`. OCaml: `sinpi`. Never raises.

    >>> I.sinpi(I.v(0, 1))
    Interval(low=0.0, high=1.0)
    """
    return make(type(a), *_wave(at.sinpi, HALF_TURNS, 1, *bounds("I.sinpi", a)))


@accelerated
def cospi(a: T) -> T:
    """The range of `cos(pi * x)`. OCaml: `cospi`. Never raises.

    >>> I.cospi(I.v(0.5, 1))
    Interval(low=-1.0, high=0.0)
    """
    return make(type(a), *_wave(at.cospi, HALF_TURNS, 0, *bounds("I.cospi", a)))


@accelerated
def tan(a: T) -> T:
    """The tangent: `entire` if `a` holds a pole. OCaml: `tan`. Never raises.

    >>> I.tan(I.v(0, 1)), I.tan(I.v(1, 2))
    (Interval(low=0.0, high=1.5574077246549023), Interval(low=-inf, high=inf))
    """
    low, high = bounds("I.tan", a)
    if RADIANS.passed(low, high) & {1, 3}:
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
    if len(HALF_TURNS.passed(low, high) & {1, 3}) > (1 if to_pole else 0):
        return make(type(a), -inf, inf)
    return make(
        type(a), -inf if from_pole else at.tanpi(low)[0], inf if to_pole else at.tanpi(high)[1]
    )


@accelerated
def cot(a: T) -> T:
    """The cotangent; the pole at zero gives a half line if it is at one end. Not in OCaml.

    Raises `DomainError` if `a` is `zero`.

    >>> I.cot(I.v(0, 1))
    Interval(low=0.6420926159343306, high=inf)
    """
    return _odd_with_poles(at.cot, a, turns_at_one=False)


@accelerated
def sec(a: T) -> T:
    """The range of `1 / cos(x)`, rounded once: `entire` across a pole. Not in OCaml. Never raises.

    >>> I.sec(I.v(-1, 1))
    Interval(low=1.0, high=1.8508157176809257)
    """
    low, high = bounds("I.sec", a)
    passed = {(turn + 1) % 4 for turn in RADIANS.passed(low, high)}
    return make(type(a), *_between_poles(at.sec, passed, low, high))


@accelerated
def csc(a: T) -> T:
    """The range of `1 / sin(x)`, rounded once, with poles as for `cot`. Not in OCaml.

    Raises `DomainError` if `a` is `zero`.

    >>> I.csc(I.v(0, 2))
    Interval(low=1.0, high=inf)
    """
    return _odd_with_poles(at.csc, a, turns_at_one=True)


def _odd_with_poles(f: Point, a: T, turns_at_one: bool) -> T:
    where = "I." + f.__name__
    low, high = bounds(where, a)
    if low == high == 0.0:
        raise outside(where, a, "of the reals but the multiples of pi")
    start, end = (low, high) if high else (0.0, -low)
    passed = RADIANS.passed(start, end)
    found = _between_poles(f, passed if turns_at_one else passed - {1, 3}, start, end)
    return make(type(a), *(found if high else negate(found)))


def _between_poles(f: Point, passed: set[int], low: float, high: float) -> Pair:
    """The range of `f`, which is 1 at one quarter turn, -1 at three, and has poles between."""
    if passed & {0, 2}:
        return -inf, inf
    downs, ups = zip(*map(f, {low, high}), strict=True)
    return 1.0 if 1 in passed else min(downs), -1.0 if 3 in passed else max(ups)


def _wave(f: Point, unit: Unit, crest: int, low: float, high: float) -> Pair:
    """The range of `f`, which is 1 at `crest` quarter turns and -1 half a turn later."""
    passed = unit.passed(low, high)
    reaches_top, reaches_bottom = crest in passed, crest + 2 in passed
    if reaches_top and reaches_bottom:
        return -1.0, 1.0
    downs, ups = zip(*map(f, {low, high}), strict=True)
    return -1.0 if reaches_bottom else min(downs), 1.0 if reaches_top else max(ups)
