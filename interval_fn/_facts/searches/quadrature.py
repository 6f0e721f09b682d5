"""Cut an integral into pieces, and split those that have the most to gain."""

import heapq
import itertools
import math
from math import inf
from typing import NamedTuple

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.rounding.exact import MAX
from .effort import Effort
from .integrand import VAST, Integrand
from .search import Search

# The fewest splits between two sums of the pieces, until the integral has converged.
_BATCH = 16
# The boxes that go to the finite bound of an integral whose other bound stays infinite.
_FOR_ONE_BOUND = 5000
# From this many boxes on, an improper integral stops unless it is on course to converge. One that
# oscillates would take all that there are.
_TRIAL = 15_000
# That course is judged from the time when the search had this share of its boxes.
_RECENT = 1 / 4
# The pieces need be no narrower than this share of the width that uncertain ends add.
_SHARE_OF_MARGINS = 1 / 64
# A vast piece whose ends differ by this factor is cut by orders of magnitude.
_WIDE = 4.0


class Piece(NamedTuple):
    """The integral over `x` is in `value`. The pieces with the most to gain come first."""

    minus_gain: float
    """The part of the value's width that splitting can remove."""
    serial: int
    x: Interval
    value: Interval


class Quadrature:
    """`total` holds the sum of the pieces, and what the `margins` add."""

    def __init__(self, search: Search, f: Integrand, x: Interval, margins: Interval) -> None:
        self._search, self._f, self._margins = search, f, margins
        self._serials = itertools.count()
        self._limit = search.limit
        self._stuck = I.zero  # The sum of the unbounded pieces that can gain nothing.
        self._history: list[tuple[int, float]] = []  # Counts of boxes, and widths of the total.
        self._pieces = [self._piece(x)]
        self.total = I.add(self._pieces[0].value, margins)

    def settle(self) -> None:
        """Split until the total has converged, or splitting can gain no more."""
        search = self._search
        while not search.has_converged(self.total) and not self._is_hopeless():
            # An unbounded piece that can gain nothing must not excuse the others.
            bounded = I.Arr.sum([p.value for p in self._pieces if I.is_bounded(p.value)])
            if not self._split_some(search.tol * max(1.0, I.mig(bounded)), _BATCH):
                break

    def polish(self) -> None:
        """Go on toward a relative tolerance."""
        search = self._search
        effort = Effort(search.tol, search.boxes)
        while effort.goes_on(self.total, self._size(), search.boxes):
            if not self._split_some(search.tol * I.mag(self.total), 1):
                break

    def _size(self) -> float:
        """Roughly the integral of the function's magnitude."""
        return sum(I.mag(piece.value) for piece in self._pieces)

    def _is_hopeless(self) -> bool:
        if self._stuck == I.entire or (I.mig(self._stuck) == MAX and I.mig(self.total) > 0.0):
            return True
        search = self._search
        self._history.append((search.boxes, I.wid(self.total)))
        if search.boxes < _TRIAL or not self._f.is_improper:
            return False
        # Suppose that the width goes on falling as a power of the count.
        then, width_then = next(past for past in self._history if past[0] >= _RECENT * search.boxes)
        width, wanted = I.wid(self.total), search.tol * max(1.0, I.mag(self.total))
        if not 0.0 < wanted < width < width_then or then == search.boxes:
            return then < search.boxes
        power = math.log(width_then / width) / math.log(search.boxes / then)
        return math.log(width / wanted) > power * math.log(search.limit / search.boxes)

    def _split_some(self, tolerance: float, least: int) -> bool:
        """Until there are twice as many pieces, or each has its share of the `tolerance`."""
        search, pieces = self._search, self._pieces
        if I.is_bounded(self._margins):
            tolerance = max(tolerance, I.wid(self._margins) * _SHARE_OF_MARGINS)
        allowance, before = tolerance / (2 * len(pieces)), len(pieces)
        for _ in range(max(len(pieces), least)):
            if -pieces[0].minus_gain <= allowance or search.boxes + 2 >= self._limit:
                break
            if search.is_report_due():
                search.report(len(pieces), self.total)
            x = heapq.heappop(pieces).x
            cut = self._cut_point(x)
            heapq.heappush(pieces, self._piece(I.v(x.low, cut)))
            heapq.heappush(pieces, self._piece(I.v(cut, x.high)))
        total = I.Arr.sum([self._margins, *(piece.value for piece in pieces)])
        self.total = I.inter(self.total, total) or total
        return len(pieces) > before

    def _cut_point(self, x: Interval) -> float:
        for point in self._f.bad_points_in(x):
            if x.low < point < x.high:
                return point
        if I.wid(x) < VAST or I.mag(x) < _WIDE * I.mig(x):
            return I.mid(x)
        if x.low < 0.0 < x.high:
            return 0.0
        near = max(I.mig(x), 1.0)
        far = min(near * max(_WIDE, math.sqrt(near)), math.sqrt(near) * math.sqrt(I.mag(x)), MAX)
        return far if x.high > 0.0 else -far

    def _piece(self, x: Interval) -> Piece:
        self._search.boxes += 1
        value, gain = self._f.integral(x)
        if gain == 0.0 and I.wid(value) == inf:
            self._stuck = I.add(self._stuck, value)
            self._limit = min(self._limit, self._search.boxes + _FOR_ONE_BOUND)
        return Piece(-gain, next(self._serials), x, value)
