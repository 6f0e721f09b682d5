"""A choice between two values."""

from __future__ import annotations

from typing import Any, overload

from ..._native import guarded
from ..bare import making, sets
from ..bare.record import Interval, T, make
from ..lifted import records as lifted
from ..rounding.numbers import Number, finite
from .comparisons import checked_number
from .record import Condition, checked


@overload
def where(c: Condition | bool, a: T, b: Interval | Number) -> T: ...
@overload
def where(c: Condition | bool, a: Number, b: T) -> T: ...
@overload
def where(c: Condition | bool, a: Number, b: Number) -> lifted.Interval: ...
def where(c: Condition | bool, a: Interval | Number, b: Interval | Number) -> Interval:
    """`a` if `c` is true, `b` if it is false, and their hull if it is unknown.

    In a recorded function, the branch that is not taken need not be defined. The result has the
    class of the first interval, and operators if there is none.

    >>> print(B.where(B.lt(I.v(0, 2), 1), I.pi, 0))
    [0, 3.1416]
    """
    condition = checked("B.where", c)
    for x in (c, a, b):
        if record := getattr(type(x), "_chosen", None):
            return record(c, a, b)  # type: ignore[no-any-return]
    return _of_constants(condition, a, b)


@guarded
def _of_constants(c: Condition, a: Any, b: Any) -> Interval:
    cls = next((type(x) for x in (a, b) if isinstance(x, Interval)), lifted.Interval)
    first, second = _enclosed(a), _enclosed(b)
    found = sets.hull(first, second) if c.truth is None else first if c.truth else second
    return make(cls, found.low, found.high)


def _enclosed(x: Any) -> Interval:
    if isinstance(x, Interval):
        return x
    checked_number("B.where", x)
    finite("B.where", x)
    return making.singleton(x)
