"""The constants, and intervals from numbers."""

from math import inf
from typing import SupportsIndex

from ..._native import making
from ...errors import InvalidArgument, quote
from ..rounding import algebraic, constants
from ..rounding.exact import MAX, Pair, sign
from ..rounding.numbers import Number, finite, integer, minus, round_value, value
from .record import Interval, make, outward

zero = make(Interval, 0.0, 0.0)
one = make(Interval, 1.0, 1.0)
pi = make(Interval, *constants.PI)
two_pi = make(Interval, *constants.TWO_PI)
half_pi = make(Interval, *constants.HALF_PI)
e = euler = make(Interval, *constants.E)
entire = make(Interval, -inf, inf)


@making(Interval)
def v(low: Number, high: Number) -> Interval:
    """The interval from `low` to `high`, rounded outward. OCaml: `v`.

    A float means that double, so `v(0.1, 0.1)` does not hold one tenth: use `of_string`.
    Raises `InvalidArgument` for reversed or NaN bounds, `[inf, inf]` and `[-inf, -inf]`.

    >>> from fractions import Fraction
    >>> I.v(1, Fraction(4, 3))
    Interval(low=1.0, high=1.3333333333333335)
    """
    return make(Interval, *outward("I.v", low, high))


@making(Interval)
def singleton(x: Number) -> Interval:
    """The tightest interval around `x`; for infinity, `[MAX, inf]`. OCaml: `singleton`.

    Raises `InvalidArgument` for NaN.

    >>> from decimal import Decimal
    >>> I.singleton(Decimal("0.1"))
    Interval(low=0.09999999999999999, high=0.1)
    """
    return make(Interval, *around("I.singleton", x))


@making(Interval)
def of_int(n: SupportsIndex) -> Interval:
    """The tightest interval around the integer `n`. OCaml: `of_int`.

    Raises `TypeError` for any other number.

    >>> I.of_int(2**53 + 1)
    Interval(low=9007199254740992.0, high=9007199254740994.0)
    """
    return make(Interval, *around("I.of_int", integer("I.of_int", n, "use I.singleton")))


@making(Interval)
def of_mid_rad(mid: Number, rad: Number) -> Interval:
    """The interval `mid ± rad`, rounded outward. Not in OCaml.

    An infinite `rad` gives `entire`. Raises `InvalidArgument` for a negative or NaN `rad`, and
    for a `mid` that is not finite.

    >>> I.of_mid_rad(10, 0.5)
    Interval(low=9.5, high=10.5)
    """
    return make(Interval, *ball("I.of_mid_rad", mid, rad))


def around(where: str, x: Number) -> Pair:
    down, up = round_value(value(where, x))
    if down != down:
        raise InvalidArgument(f"{where}: the number is NaN")
    return min(down, MAX), max(up, -MAX)


def ball(where: str, mid: Number, rad: Number) -> Pair:
    centre, radius = finite(where, mid), value(where, rad)
    if radius != radius or sign(radius) < 0:
        raise InvalidArgument(f"{where}: the radius must be zero or more, not {quote(rad)}")
    return algebraic.add(centre, minus(radius))[0], algebraic.add(centre, radius)[1]
