"""Tests on intervals."""

from math import inf

from ..._native import accelerated
from ...errors import InvalidArgument
from ..rounding.numbers import Number, round_value, value
from .record import Interval, bounds, bounds2


@accelerated
def compare_f(a: Interval, x: Number) -> int:
    """`1` if `x` is above `a`, `-1` if it is below, and else `0`. OCaml: `compare_f`.

    `x` may be infinite. Raises `InvalidArgument` for NaN.

    >>> I.compare_f(I.v(1, 2), 3)
    1
    """
    low, high = bounds("I.compare_f", a)
    down, up = round_value(value("I.compare_f", x))
    if down != down:
        raise InvalidArgument("I.compare_f: the number is NaN")
    return 1 if up > high else -1 if down < low else 0


@accelerated
def belong(x: Number, a: Interval) -> bool:
    """Whether `x` is in `a`, which NaN and the infinities never are. OCaml: `belong`.

    Never raises.

    >>> from fractions import Fraction
    >>> I.belong(Fraction(1, 10), I.v(0.1, 0.1))
    False
    """
    down, up = round_value(value("I.belong", x))
    low, high = bounds("I.belong", a)
    return low <= down < inf and -inf < up <= high


@accelerated
def is_singleton(a: Interval) -> bool:
    """Whether `a` is a single point. OCaml: `is_singleton`. Never raises.

    >>> I.is_singleton(I.one), I.is_singleton(I.pi)
    (True, False)
    """
    low, high = bounds("I.is_singleton", a)
    return low == high


@accelerated
def is_bounded(a: Interval) -> bool:
    """Whether both bounds are finite. OCaml: `is_bounded`. Never raises.

    >>> from math import inf
    >>> I.is_bounded(I.v(0, inf))
    False
    """
    low, high = bounds("I.is_bounded", a)
    return -inf < low and high < inf


@accelerated
def is_entire(a: Interval) -> bool:
    """Whether `a` is the whole real line. OCaml: `is_entire`. Never raises.

    >>> from math import inf
    >>> I.is_entire(I.v(-inf, inf))
    True
    """
    return bounds("I.is_entire", a) == (-inf, inf)


@accelerated
def equal(a: Interval, b: Interval) -> bool:
    """Whether `a` and `b` are the same set. OCaml: `equal` and `=`. Never raises.

    >>> I.equal(I.v(1, 1), I.one)
    True
    """
    al, ah, bl, bh = bounds2("I.equal", a, b)
    return al == bl and ah == bh


@accelerated
def subset(a: Interval, b: Interval) -> bool:
    """Whether all of `a` is in `b`. OCaml: `subset`. Never raises.

    >>> I.subset(I.v(1, 2), I.v(1, 3))
    True
    """
    al, ah, bl, bh = bounds2("I.subset", a, b)
    return bl <= al and ah <= bh


@accelerated
def le(a: Interval, b: Interval) -> bool:
    """The weak order: neither bound of `a` is above that of `b`. OCaml: `<=`. Never raises.

    For "certainly at most", use `precedes`.

    >>> I.le(I.v(1, 3), I.v(2, 3))
    True
    """
    al, ah, bl, bh = bounds2("I.le", a, b)
    return al <= bl and ah <= bh


@accelerated
def lt(a: Interval, b: Interval) -> bool:
    """The strict weak order: each bound of `a` is below that of `b`. OCaml: `<`. Never raises.

    An infinite bound counts as below itself. For "certainly less", use `strict_precedes`.

    >>> I.lt(I.v(1, 3), I.v(2, 4))
    True
    """
    al, ah, bl, bh = bounds2("I.lt", a, b)
    return _rises(al, bl, ah, bh)


@accelerated
def ge(a: Interval, b: Interval) -> bool:
    """`le(b, a)`. OCaml: `>=`. Never raises.

    >>> I.ge(I.v(2, 3), I.v(1, 3))
    True
    """
    al, ah, bl, bh = bounds2("I.ge", a, b)
    return bl <= al and bh <= ah


@accelerated
def gt(a: Interval, b: Interval) -> bool:
    """`lt(b, a)`. OCaml: `>`. Never raises.

    >>> I.gt(I.v(2, 3), I.v(1, 3))
    False
    """
    al, ah, bl, bh = bounds2("I.gt", a, b)
    return _rises(bl, al, bh, ah)


@accelerated
def precedes(a: Interval, b: Interval) -> bool:
    """Whether no point of `a` is above a point of `b`. OCaml: `precedes`. Never raises.

    >>> I.precedes(I.v(1, 2), I.v(2, 3))
    True
    """
    _, ah, bl, _ = bounds2("I.precedes", a, b)
    return ah <= bl


@accelerated
def strict_precedes(a: Interval, b: Interval) -> bool:
    """Whether all of `a` is below all of `b`. OCaml: `strict_precedes`. Never raises.

    >>> I.strict_precedes(I.v(1, 2), I.v(2, 3))
    False
    """
    _, ah, bl, _ = bounds2("I.strict_precedes", a, b)
    return ah < bl


@accelerated
def interior(a: Interval, b: Interval) -> bool:
    """Whether `a` is in `b` and touches no finite bound of it. OCaml: `interior`. Never raises.

    >>> I.interior(I.v(1, 2), I.v(1, 3)), I.interior(I.entire, I.entire)
    (False, True)
    """
    al, ah, bl, bh = bounds2("I.interior", a, b)
    return _rises(bl, al, ah, bh)


@accelerated
def disjoint(a: Interval, b: Interval) -> bool:
    """Whether `a` and `b` share no point. OCaml: `disjoint`. Never raises.

    >>> I.disjoint(I.v(1, 2), I.v(3, 4))
    True
    """
    al, ah, bl, bh = bounds2("I.disjoint", a, b)
    return ah < bl or bh < al


def _rises(low: float, next_low: float, high: float, next_high: float) -> bool:
    return (low < next_low or low == -inf) and (high < next_high or next_high == inf)
