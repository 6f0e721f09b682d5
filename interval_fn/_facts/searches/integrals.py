"""Integrals, by adaptive Gaussian quadrature with a proved remainder."""

import heapq
import itertools
from collections.abc import Callable
from typing import NamedTuple, SupportsIndex

from ... import I
from ..._native import guarded
from ..._operations.bare.record import Interval, T, bounds
from ..._operations.rounding.numbers import Number
from ...errors import InvalidArgument
from .integrand import Integrand
from .results import Enclosure
from .search import LIMIT, TOL, Reporter, Search


class Piece(NamedTuple):
    """The integral over `x` is in `value`. The pieces with the most to gain come first."""

    minus_gain: float  # The part of the value's width that splitting can remove.
    serial: int
    x: Interval
    value: Interval


@guarded
def integrate(
    f: Callable[[T], Interval],
    x: T,
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Reporter | None = None,
) -> Enclosure[T]:
    """An enclosure of the integral of `f` over `x`. A singularity may make it unbounded.

    Raises `InvalidArgument` if `x` is unbounded, and `DomainError` if `f` is proved to be undefined
    on a whole stretch of it.

    >>> print(f"{F.integrate(lambda x: 4 / (1 + x**2), ops.I.v(0, 1)).value:.8f}")
    [3.14159265, 3.14159266]
    """
    bounds("F.integrate", x)
    search = Search("integrate", x, tol, limit, progress)
    if not I.is_bounded(x):
        raise InvalidArgument(f"F.integrate: the interval of integration, {x}, is unbounded")
    return _integrate(search, Integrand(*search.record(f)))


@guarded  # Again, as recording ran the user's code.
def _integrate(search: Search, f: Integrand) -> Enclosure[T]:
    serials = itertools.count()

    def piece(x: Interval) -> Piece:
        search.boxes += 1
        value, gain = f.integral(x)
        return Piece(-gain, next(serials), x, value)

    pieces = [piece(search.domain[0])]
    while True:
        total = I.Arr.sum([found.value for found in pieces])
        # An unbounded piece that can gain nothing must not excuse the others.
        bounded = I.Arr.sum([found.value for found in pieces if I.is_bounded(found.value)])
        allowance = search.tol * max(1.0, I.mig(bounded)) / (2 * len(pieces))
        if (
            search.is_narrow(total)
            or -pieces[0].minus_gain <= allowance
            or search.boxes + 2 >= search.limit
        ):
            break
        # Until there are twice as many pieces, or the allowance is met.
        for _ in range(min(max(len(pieces), 16), (search.limit - search.boxes - 1) // 2)):
            if -pieces[0].minus_gain <= allowance:
                break
            if search.is_report_due():
                search.report(len(pieces), total)
            for half in I.bisect(heapq.heappop(pieces).x):
                heapq.heappush(pieces, piece(half))
    search.report(0, total, is_done=True)
    return Enclosure(
        search.as_given(total), search.is_narrow(total) and search.boxes < search.limit
    )
