"""Integrals, by adaptive Gaussian quadrature with a proved remainder."""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Callable
from typing import Any, NamedTuple, SupportsIndex

from ... import I
from ..._native import guarded
from ..._operations.bare.record import Interval, T, not_interval
from ..._operations.rounding.numbers import Number
from ...errors import InvalidArgument, wrong_type
from .domains import Between, Side
from .effort import Effort
from .integrand import Integrand
from .results import Enclosure, Progress
from .search import LIMIT, TOL, Search

# A margin that is not narrow is cut into this many slices.
_SLICES = 64


class Piece(NamedTuple):
    """The integral over `x` is in `value`. The pieces with the most to gain come first."""

    minus_gain: float  # The part of the value's width that splitting can remove.
    serial: int
    x: Interval
    value: Interval


@guarded
def integrate(
    f: Callable[[T], Interval],
    x: Side[T],
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
) -> Enclosure[T]:
    """An enclosure of the integral of `f` over `x`. A singularity may make it unbounded.

    Raises `InvalidArgument` if `x` is unbounded, and `DomainError` if `f` is proved to be undefined
    on a whole stretch of it.

    >>> print(f"{F.integrate(lambda x: 4 / (1 + x**2), ops.I.v(0, 1)).value:.8f}")
    [3.14159265, 3.14159266]
    """
    if isinstance(x, tuple | list):
        raise wrong_type("F.integrate", "an Interval", x, "write I.v(a, b) or F.between(a, b)")
    if not isinstance(x, Interval | Between):
        raise not_interval("F.integrate", x)
    search = Search("integrate", x, tol, limit, progress)
    if not I.is_bounded(search.domain.outer[0]):
        raise InvalidArgument(f"F.integrate: the interval of integration, {x}, is unbounded")
    return _integrate(search, Integrand(*search.record(f)))


@guarded  # Again, as recording ran the user's code.
def _integrate(search: Search, f: Integrand) -> Enclosure[Any]:
    (inner,), (outer,) = search.domain.inner, search.domain.outer
    quadrature = _Quadrature(search, f, inner, _margins(search, f, inner, outer))
    quadrature.refine(lambda total: not search.has_converged(total), unit=1.0)
    converged = search.has_converged(total := quadrature.total) and search.boxes < search.limit
    effort = Effort(search.tol, search.boxes)
    quadrature.refine(lambda total: effort.goes_on(total, quadrature.size(), search.boxes), 0.0)
    total = I.inter_exn(total, quadrature.total)
    converged = search.has_converged(total) and (converged or search.boxes < search.limit)
    # The courtesy: either end may be one double further in, unless that costs `converged`.
    (further_in,) = search.domain.courteous()
    for rest in (I.v(further_in.low, inner.high), I.v(inner.low, further_in.high)):
        courteous = I.sub(total, _margins(search, f, rest, inner))
        if search.has_converged(courteous) or not converged:
            total = courteous
    search.report(0, total, is_done=True)
    return Enclosure(search.domain.as_given(total), converged)


def _margins(search: Search, f: Integrand, inner: Interval, outer: Interval) -> Interval:
    """What the integral gains when the ends of `inner` move out, at most to those of `outer`."""
    total = I.zero
    for start, end in ((inner.low, outer.low), (inner.high, outer.high)):
        if start == end:
            continue
        slices = [I.v(min(start, end), max(start, end))]
        while len(slices) < _SLICES and not search.ruler.is_narrow(slices[0], 0):
            slices = [half for x in slices for half in I.bisect(x)]
        passed = reached = I.zero
        for x in slices if start < end else reversed(slices):
            reached = I.hull(reached, I.add(passed, f.part_of_integral(x)))
            passed = I.add(passed, f.integral_or_zero(x)) if len(slices) > 1 else passed
        total = I.add(total, reached)
    return total


class _Quadrature:
    """The pieces of an integral. `total` is their sum, and what the `margins` add."""

    def __init__(self, search: Search, f: Integrand, x: Interval, margins: Interval) -> None:
        self._search, self._f, self._margins = search, f, margins
        self._serials = itertools.count()
        self._pieces = [self._piece(x)]
        self.total = I.add(self._pieces[0].value, margins)

    def size(self) -> float:
        """Roughly the integral of the function's magnitude."""
        return sum(I.mag(piece.value) for piece in self._pieces)

    def refine(self, goes_on: Callable[[Interval], bool], unit: float) -> None:
        """Split while that can gain a share of the tolerance, relative to at least `unit`."""
        search, pieces = self._search, self._pieces
        while goes_on(self.total) and search.boxes + 2 < search.limit:
            # An unbounded piece that can gain nothing must not excuse the others.
            bounded = I.Arr.sum([piece.value for piece in pieces if I.is_bounded(piece.value)])
            tolerance = search.tol * max(unit, I.mig(bounded), I.wid(bounded) if not unit else 0.0)
            if I.is_bounded(self._margins):
                tolerance = max(tolerance, I.wid(self._margins) / _SLICES)
            allowance = tolerance / (2 * len(pieces))
            if -pieces[0].minus_gain <= allowance:
                break
            # Until there are twice as many pieces, or the allowance is met.
            for _ in range(
                min(max(len(pieces), 16 if unit else 1), (search.limit - search.boxes - 1) // 2)
            ):
                if -pieces[0].minus_gain <= allowance:
                    break
                if search.is_report_due():
                    search.report(len(pieces), self.total)
                for half in I.bisect(heapq.heappop(pieces).x):
                    heapq.heappush(pieces, self._piece(half))
            self.total = I.Arr.sum([self._margins, *(piece.value for piece in pieces)])

    def _piece(self, x: Interval) -> Piece:
        self._search.boxes += 1
        value, gain = self._f.integral(x)
        return Piece(-gain, next(self._serials), x, value)
