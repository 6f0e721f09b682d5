"""Intervals as sets."""

import builtins
import math
from typing import SupportsIndex

from ..._native import accelerated
from ...errors import DomainError, InvalidArgument, quote
from ..rounding.numbers import integer
from .measures import mid
from .record import Interval, T, bounds, bounds2, make


@accelerated
def hull(a: T, b: Interval) -> T:
    """The smallest interval that holds `a` and `b`. OCaml: `hull`. Never raises.

    >>> I.hull(I.v(1, 2), I.v(4, 5))
    Interval(low=1.0, high=5.0)
    """
    al, ah, bl, bh = bounds2("I.hull", a, b)
    return make(type(a), builtins.min(al, bl), builtins.max(ah, bh))


@accelerated
def inter(a: T, b: Interval) -> T | None:
    """The intersection, or `None` if it is empty. OCaml: `inter`. Never raises.

    >>> I.inter(I.v(1, 3), I.v(2, 4)), I.inter(I.v(1, 2), I.v(3, 4))
    (Interval(low=2.0, high=3.0), None)
    """
    al, ah, bl, bh = bounds2("I.inter", a, b)
    low, high = builtins.max(al, bl), builtins.min(ah, bh)
    return make(type(a), low, high) if low <= high else None


@accelerated
def inter_exn(a: T, b: Interval) -> T:
    """The intersection. OCaml: `inter_exn`. Raises `DomainError` if it is empty.

    >>> I.inter_exn(I.v(1, 3), I.v(2, 4))
    Interval(low=2.0, high=3.0)
    """
    al, ah, bl, bh = bounds2("I.inter_exn", a, b)
    if (common := inter(a, b)) is None:
        raise DomainError(
            f"I.inter_exn: [{al!r}, {ah!r}] and [{bl!r}, {bh!r}] are disjoint;"
            " I.inter gives None instead"
        )
    return common


@accelerated
def max(a: T, b: Interval) -> T:
    """The range of `max(x, y)` for `x` in `a` and `y` in `b`. OCaml: `max`. Never raises.

    >>> I.max(I.v(1, 4), I.v(2, 3))
    Interval(low=2.0, high=4.0)
    """
    al, ah, bl, bh = bounds2("I.max", a, b)
    return make(type(a), builtins.max(al, bl), builtins.max(ah, bh))


@accelerated
def min(a: T, b: Interval) -> T:
    """The range of `min(x, y)` for `x` in `a` and `y` in `b`. OCaml: `min`. Never raises.

    >>> I.min(I.v(1, 4), I.v(2, 3))
    Interval(low=1.0, high=3.0)
    """
    al, ah, bl, bh = bounds2("I.min", a, b)
    return make(type(a), builtins.min(al, bl), builtins.min(ah, bh))


@accelerated
def bisect(a: T) -> tuple[T, T]:
    """The two halves of `a`, which share the point `mid(a)`. Not in OCaml. Never raises.

    >>> I.bisect(I.v(0, 3))
    (Interval(low=0.0, high=1.5), Interval(low=1.5, high=3.0))
    """
    low, high = bounds("I.bisect", a)
    middle = mid(a)
    return make(type(a), low, middle), make(type(a), middle, high)


def cuts(where: str, a: Interval, pieces: SupportsIndex) -> list[float]:
    """The ends of that many pieces of about one width, which cover `a`."""
    (low, high), count = bounds(where, a), integer(where, pieces)
    if count < 1:
        raise InvalidArgument(f"{where}: there must be at least one piece, not {quote(pieces)}")
    if math.isinf(low) or math.isinf(high):
        raise InvalidArgument(f"{where}: {a} is unbounded, so it has no equal pieces")
    if count > 2**31:
        raise InvalidArgument(f"{where}: {quote(pieces)} pieces are too many")
    # Each operation is monotonic in `i`, so the cuts never go backward. Halves cannot overflow.
    start, step = low / 2.0, (high / 2.0 - low / 2.0) / count
    inner = (2.0 * (start + i * step) for i in range(1, count))
    return [low, *(low if x < low else high if x > high else x for x in inner), high]
