"""What a descent looks for, and what its pruning steps share."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import COM, DEF
from ..._operations.rounding.exact import MAX
from ..._programs.passes import NOWHERE, Box
from ..constraints.region import Place, Region
from . import boxes
from .objective import Objective
from .search import Search

# From this many boxes for each side, the gradient is narrowed by second derivatives.
_FIRST_CENTRED_BOX = 100
# The size of the function is taken from this many of its first values.
_SAMPLES = 8


class Survey(NamedTuple):
    """What one pass shows of the function on `box`."""

    box: Box
    status: int
    values: Interval
    gradient: Box | None
    """It holds each slope. There is none unless the function is defined and continuous."""
    is_smooth: bool
    """Whether the box is bounded, and the function differentiable at each point of it."""
    is_inside: bool
    """Whether each point of the box counts."""
    is_open: bool
    """Whether it `is_smooth`, and the points around the box count too, if the domain has them."""


class News(NamedTuple):
    """What one copy of a goal tells another. Each bound holds whichever boxes it came from."""

    ceiling: float
    strict_ceiling: float
    lowest: float
    best: Box | None
    size: float
    witness: Box | None = None
    is_beyond_proof: bool = False


class Goal:
    """The infimum of `f`, on each domain that covers `inner` and lies within `outer`.

    With a `region`, only its points count.
    """

    def __init__(
        self, search: Search, f: Objective, region: Region | None, inner: Box, outer: Box
    ) -> None:
        self.search, self.f, self.region = search, f, region
        self.inner, self.outer = inner, outer
        self._has_margins = inner != outer
        # Upper bounds of the infimum: on each of the domains, on those that the caller's ends
        # allow with no courtesy, and on the largest.
        self.ceiling = self.strict_ceiling = self.lowest = inf
        self.best: Box | None = None  # The point with the lowest value so far.
        self.size, self._samples = 0.0, 0
        # Of the box that is being examined: its values, and that at its centre.
        self.values = self.at_centre = I.entire
        self.guess: Sequence[float] | None = None  # Where in it a minimiser may lie.
        self.scores: Sequence[float] | None = None  # How much splitting each side would help.
        self.latest = Survey((), NOWHERE, I.entire, None, False, False, False)
        self._placed: tuple[Box, Place] = ((), Place.UNKNOWN)

    def news(self) -> News:
        return News(self.ceiling, self.strict_ceiling, self.lowest, self.best, self.size)

    def hear(self, news: News) -> None:
        if news.ceiling < self.ceiling:
            self.ceiling, self.best = news.ceiling, news.best
        self.strict_ceiling = min(self.strict_ceiling, news.strict_ceiling)
        self.lowest = min(self.lowest, news.lowest)
        if not self._samples:
            self.size, self._samples = news.size, _SAMPLES

    def place(self, box: Box) -> Place:
        if not self.region:
            return Place.INSIDE
        if box is not self._placed[0]:
            self._placed = box, self.region.place(box)
        return self._placed[1]

    def survey(self, box: Box) -> Survey:
        if box is self.latest.box:
            return self.latest
        status, is_smooth, values, gradient = self.f.value.slopes(box, 0)
        is_open = is_smooth = is_smooth and all(map(I.is_bounded, box))
        is_inside = True
        if self.region:
            is_inside = self.place(box) == Place.INSIDE
            is_open = is_smooth and is_inside and self.region.is_interior(box)
        if is_open and len(box) > 1 and self.search.boxes > _FIRST_CENTRED_BOX * len(box):
            gradient = self.f.centred_gradient(box, gradient)
        slopes = None if status != COM else gradient
        self.latest = Survey(box, status, values, slopes, is_smooth, is_inside, is_open)
        return self.latest

    def bound(self, values: Interval) -> bool:
        """Note that the function has only these `values` on the box. False if that rules it out."""
        common = I.inter(self.values, values)
        self.values = common or values
        return common is not None and common.low <= self.ceiling

    def probe(self, box: Box, centre: Box, is_smooth: bool) -> Interval:
        """The value at the centre. That and other likely points may lower the ceiling."""
        if not is_smooth:
            self.try_point(simplest := boxes.simplest_point(box))
            if self.latest.gradient is None:  # The infimum may be the limit on one side of a jump.
                for point in boxes.neighbours(simplest, box):
                    self.try_point(point)
        if self._has_margins and not boxes.is_within(box, self.inner):
            self._try_margins(box, centre)
        return self.try_point(centre)

    def _try_margins(self, box: Box, centre: Box) -> None:
        """Where the box lies in a margin, try both of its ends."""
        inward, outward = boxes.clamped(centre, self.inner), list(centre)
        for i, (a, inner) in enumerate(zip(box, self.inner, strict=True)):
            if -inf < a.low and a.high <= inner.low:
                outward[i] = I.singleton(a.low)
            elif inner.high <= a.low and a.high < inf:
                outward[i] = I.singleton(a.high)
        for point in (inward, tuple(outward)):
            if point != centre:
                self.try_point(point)

    def try_point(self, point: Box) -> Interval:
        status, (value,) = self.f.value.evaluate(point)
        if status == NOWHERE:
            return I.v(MAX, inf)
        self.note_size(value)
        if status >= DEF and value.high < self.ceiling:
            self.offer(point, value.high)
        return value

    def note_size(self, value: Interval) -> None:
        if self._samples < _SAMPLES:
            self.size, self._samples = max(self.size, I.mig(value)), self._samples + 1

    def try_found(self, box: Box) -> None:
        """For a box that is proved to hold a point of the region."""
        status, (values,) = self.f.value.evaluate(box)
        if status >= DEF:
            self._lower(box, values.high)

    def offer(self, box: Box, value: float) -> None:
        """Note that the function is defined, and at most `value`, at some point of `box`."""
        if value < self.ceiling and (not self.region or self.region.place(box) == Place.INSIDE):
            self._lower(box, value)

    def _lower(self, box: Box, value: float) -> None:
        if not boxes.is_within(box, self.outer):
            return
        self.lowest = min(self.lowest, value)
        if boxes.is_within(box, self.search.domain.inner):
            self.strict_ceiling = min(self.strict_ceiling, value)
        if boxes.is_within(box, self.inner):
            if value < self.ceiling and all(map(I.is_singleton, box)):
                self.best = box
            self.ceiling = min(self.ceiling, value)
