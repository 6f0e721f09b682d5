"""The values of OCaml's `Interval_base.T` that IEEE 1788 lacks, so that `D` fits any functor."""

import math
from collections.abc import Callable
from typing import Any

from ..._native import guarded
from ...errors import DomainError, InvalidArgument
from ..bare import arithmetic, measures, relations, steps, text
from ..bare.arithmetic import One, OneOrTwo, Two
from ..bare.record import Interval
from ..bare.text import TextFile
from ..entries.continuity import TRV
from ..rounding.numbers import Number, value
from ..text import printf
from .extension import of_one
from .record import Decorated, T, make, text_parts, weakest
from .sets import inter


def _text(where: str, a: Decorated, fmt: str, outward: bool) -> str:
    weakest(where, a)
    form = printf.from_printf(where, fmt)
    bounds, suffix, word = text_parts(a)
    return (printf.write(form, bounds, outward) if bounds else word) + suffix


@guarded
def to_string(a: Decorated, fmt: str = "%g", *, outward: bool = True) -> str:
    """`I.to_string`, followed by the decoration. Raises `InvalidArgument` for a bad format.

    >>> D.to_string(D.pi, "%.3f"), D.to_string(D.empty), D.to_string(D.nai)
    ('[3.141, 3.142]_com', '[Empty]_trv', '[NaI]')
    """
    return _text("D.to_string", a, fmt, outward)


@guarded
def fmt(f: str, *, outward: bool = True) -> Callable[[Decorated], str]:
    """`to_string` with the format `f`. Raises `InvalidArgument` for a bad format.

    >>> D.fmt("%.2e")(D.pi)
    '[3.14e+00, 3.15e+00]_com'
    """
    printf.from_printf("D.fmt", f)
    return lambda a: to_string(a, f, outward=outward)


@guarded
def pr(file: TextFile, a: Decorated, fmt: str = "%g", *, outward: bool = True) -> None:
    """Write `to_string(a, fmt)` to a text file, with no line end. Raises as that does.

    >>> import sys
    >>> D.pr(sys.stdout, D.pi)
    [3.14159, 3.1416]_com
    """
    text.write("D.pr", file, _text("D.pr", a, fmt, outward))


@guarded
def compare_f(a: Decorated, x: Number) -> int:
    """`1` if `x` is above `a`, `-1` if it is below, and else `0`.

    Raises `InvalidArgument` for NaN, and for `empty` and `nai`, of which no answer is true.

    >>> D.compare_f(D.v(1, 2), 3)
    1
    """
    weakest("D.compare_f", a)
    number = value("D.compare_f", x)
    if number != number:
        raise InvalidArgument("D.compare_f: the number is NaN")
    if a.interval is None:
        raise InvalidArgument(f"D.compare_f: {a} has no points to compare with")
    return relations.compare_f(a.interval, x)


@guarded
def width_dw(a: Decorated) -> float:
    """The width, rounded down. It is NaN for `empty` and `nai`.

    >>> D.width_dw(D.v(-0.1, 1))
    1.0999999999999999
    """
    weakest("D.width_dw", a)
    return measures.width_low(a.interval) if a.interval else math.nan


@guarded
def dist_up(a: Decorated, b: Decorated) -> float:
    """The Hausdorff distance, rounded up. It is NaN for `empty` and `nai`.

    >>> D.dist_up(D.v(0, 1), D.v(2, 4))
    3.0
    """
    weakest("D.dist_up", a, b)
    return measures.dist_up(a.interval, b.interval) if a.interval and b.interval else math.nan


def _of_sets(bare: Callable[..., Interval], first: T, *others: Decorated) -> T:
    """`bare` extends no function of points, so the decoration is at best `TRV`."""
    decoration = min(TRV, weakest("D." + bare.__name__, first, *others))
    parts = [first.interval, *(a.interval for a in others)]
    return make(type(first), bare(*parts) if all(parts) else None, decoration)


@guarded
def width(a: T) -> T:
    """The tightest interval around the width, with `TRV`. It is `empty` for `empty`.

    >>> print(D.width(D.v(1, 3)))
    [2, 2]_trv
    """
    return _of_sets(measures.width, a)


@guarded
def dist(a: T, b: Decorated) -> T:
    """The tightest interval around the Hausdorff distance, with `TRV`. It is `empty` for `empty`.

    >>> print(D.dist(D.v(0, 1), D.v(2, 4)))
    [3, 3]_trv
    """
    return _of_sets(measures.dist, a, b)


@guarded
def truncate(a: T) -> T:
    """The smallest interval with whole bounds that holds `a`, with `TRV`.

    >>> print(D.truncate(D.v(-1.5, 1.5)))
    [-2, 2]_trv
    """
    return _of_sets(steps.truncate, a)


@guarded
def inter_exn(a: T, b: Decorated) -> T:
    """`inter`, but it raises `DomainError` in place of giving `empty`.

    >>> print(D.inter_exn(D.v(1, 3), D.v(2, 4)))
    [2, 3]_trv
    """
    weakest("D.inter_exn", a, b)
    common = inter(a, b)
    if common.interval is None and common.decoration is TRV:
        raise DomainError(f"D.inter_exn: {a} and {b} are disjoint; D.inter gives D.empty instead")
    return common


@guarded
def invx(a: T) -> OneOrTwo[T]:
    """`Two` half lines with `TRV` if zero is strictly inside `a`, and else `One(inv(a))`.

    >>> print(D.invx(D.v(2, 4)).value, D.invx(D.v(-1, 2)).right)
    [0.25, 0.5]_com [0.5, inf]_trv
    """
    weakest("D.invx", a)
    if a.interval and a.interval.low < 0.0 < a.interval.high:
        pieces: Any = arithmetic.invx(a.interval)
        return Two(make(type(a), pieces.left, TRV), make(type(a), pieces.right, TRV))
    return One(of_one("inv")(a))
