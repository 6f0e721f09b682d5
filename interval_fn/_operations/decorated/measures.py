"""The numbers of a decorated interval."""

import math
from collections.abc import Callable
from typing import Protocol

from ..._native import standing_for, twin
from ..bare import measures as bare
from ..bare.record import Interval
from ..entries.continuity import ILL
from .extension import named_after
from .record import Decorated, weakest


class _Measure(Protocol):
    def __call__(self, a: Decorated) -> float: ...


@standing_for("signed_low", "decorated")
def inf(a: Decorated) -> float:
    """The lower bound, with a zero as `-0.0`. It is infinity for `empty`, and NaN for `nai`.

    >>> D.inf(D.v(0, 1)), D.inf(D.empty)
    (-0.0, inf)
    """
    if weakest("D.inf", a) is ILL:
        return math.nan
    return (a.interval.low or -0.0) if a.interval else math.inf


@standing_for("high", "decorated")
def sup(a: Decorated) -> float:
    """The upper bound. It is minus infinity for `empty`, and NaN for `nai`.

    >>> D.sup(D.v(-1, 0)), D.sup(D.empty)
    (0.0, -inf)
    """
    if weakest("D.sup", a) is ILL:
        return math.nan
    return a.interval.high if a.interval else -math.inf


@standing_for("mid_rad", "decorated")
def mid_rad(a: Decorated) -> tuple[float, float]:
    """`mid(a)` and `rad(a)`.

    >>> D.mid_rad(D.v(1, 2)), D.mid_rad(D.empty)
    ((1.5, 0.5), (nan, nan))
    """
    weakest("D.mid_rad", a)
    return mid(a), rad(a)


def _measure(name: str, of_bare: Callable[[Interval], float]) -> _Measure:
    def function(a: Decorated) -> float:
        weakest("D." + name, a)
        return of_bare(a.interval) if a.interval else math.nan

    named_after(of_bare, function, "It is NaN for `empty` and `nai`.")
    function.__name__ = function.__qualname__ = name
    return twin(function, of_bare.__name__, "decorated")


mid = _measure("mid", bare.mid)
rad = _measure("rad", bare.rad)
wid = _measure("wid", bare.width_high)
mag = _measure("mag", bare.mag)
mig = _measure("mig", bare.mig)
