"""Comparisons of the numbers inside intervals. A number counts at its exact value."""

from __future__ import annotations

from math import inf
from typing import Any, NamedTuple, cast

from ..._native import guarded
from ...errors import InvalidArgument, wrong_type
from ..bare.record import Interval, bounds
from ..remedies import is_array
from ..rounding.exact import compare
from ..rounding.numbers import Number, Value, is_number, value
from .record import Condition, of_truth


class _Ends(NamedTuple):
    low: Value
    high: Value


def compared(name: str, a: Any, b: Any) -> Condition:
    """The comparison `name`. A stand-in records it."""
    for x in (a, b):
        if hasattr(type(x), "_compared"):
            return cast(Condition, x._compared(name, a, b))
    return _of_constants(name, a, b)


def checked_number(where: str, x: Any) -> Value:
    if not is_number(x) or is_array(x):
        remedy = "D has no conditions; take D.interval_part" if hasattr(x, "decoration") else ""
        raise wrong_type(where, "an Interval or a number", x, remedy)
    exact = value(where, x)
    if exact != exact:
        raise InvalidArgument(f"{where}: an operand is NaN")
    return exact


@guarded
def _of_constants(name: str, a: Any, b: Any) -> Condition:
    x, y = (
        _Ends(c.low, c.high)
        if isinstance(c, Interval)
        else _Ends(*[checked_number("B." + name, c)] * 2)
        for c in (a, b)
    )
    if x.low == inf or x.high == -inf or y.low == inf or y.high == -inf:
        x, y = _beside_infinity(x), _beside_infinity(y)
    if name in ("eq", "ne"):
        same = _at_most(x, y) & _at_most(y, x)
        return same if name == "eq" else ~same
    if name in ("le", "gt"):
        return _at_most(x, y) if name == "le" else ~_at_most(x, y)
    return _at_most(y, x) if name == "ge" else ~_at_most(y, x)


def _beside_infinity(x: _Ends) -> _Ends:
    """Against an infinite number, each real number compares as zero does."""
    return x if x.low == inf or x.high == -inf else _Ends(0.0, 0.0)


def _at_most(x: _Ends, y: _Ends) -> Condition:
    if compare(x.high, y.low) <= 0:
        return of_truth(True)
    return of_truth(False if compare(x.low, y.high) > 0 else None)


def lt(a: Interval | Number, b: Interval | Number) -> Condition:
    """Whether `x < y`, for x in `a` and y in `b`.

    >>> B.lt(I.v(1, 2), I.v(1.5, 3))
    B.unknown
    """
    return compared("lt", a, b)


def le(a: Interval | Number, b: Interval | Number) -> Condition:
    """Whether `x <= y`, for x in `a` and y in `b`.

    >>> B.le(I.v(1, 2), 2)
    B.true
    """
    return compared("le", a, b)


def gt(a: Interval | Number, b: Interval | Number) -> Condition:
    """Whether `x > y`, for x in `a` and y in `b`.

    >>> B.gt(I.pi, I.e)
    B.true
    """
    return compared("gt", a, b)


def ge(a: Interval | Number, b: Interval | Number) -> Condition:
    """Whether `x >= y`, for x in `a` and y in `b`.

    >>> B.ge(I.e, 3)
    B.false
    """
    return compared("ge", a, b)


def eq(a: Interval | Number, b: Interval | Number) -> Condition:
    """Whether `x == y`, for x in `a` and y in `b`.

    >>> B.eq(I.pi, I.pi)
    B.unknown
    """
    return compared("eq", a, b)


def ne(a: Interval | Number, b: Interval | Number) -> Condition:
    """Whether `x != y`, for x in `a` and y in `b`.

    >>> B.ne(I.pi, 3)
    B.true
    """
    return compared("ne", a, b)


def within(a: Interval | Number, c: Interval) -> Condition:
    """Whether x lies in the set `c`, for x in `a`. `c` cannot depend on a recorded argument.

    >>> B.within(I.pi, I.v(3, 4))
    B.true
    """
    if hasattr(type(c), "_compared"):
        raise TypeError(
            "B.within: the set cannot depend on the function's argument; compare with each end"
        )
    low, high = bounds("B.within", c)
    if not (isinstance(a, Interval) or hasattr(type(a), "_compared")):
        exact = checked_number("B.within", a)
        if exact in (inf, -inf):
            return of_truth(False)
    return compared("ge", a, low) & compared("le", a, high)
