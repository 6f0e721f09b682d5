"""What a descent looks for, and what its pruning steps share."""

from math import inf
from typing import NamedTuple

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import COM, DEF
from ..._operations.rounding.exact import MAX
from ..._programs.passes import NOWHERE, Box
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


class Goal:
    """The infimum of `f`, on each domain that covers `inner` and lies within `outer`."""

    def __init__(self, search: Search, f: Objective, inner: Box, outer: Box) -> None:
        self.search, self.f, self.inner, self.outer = search, f, inner, outer
        self._has_margins = inner != outer
        # Upper bounds of the infimum: on each of the domains, on those that the caller's ends
        # allow with no courtesy, and on the largest.
        self.ceiling = self.strict_ceiling = self.lowest = inf
        self.size, self._samples = 0.0, 0
        # Of the box that is being examined: its values, and that at its centre.
        self.values = self.at_centre = I.entire
        self.latest = Survey((), NOWHERE, I.entire, None, False)

    def survey(self, box: Box) -> Survey:
        if box is not self.latest.box:
            status, is_smooth, values, gradient = self.f.value.slopes(box, 0)
            is_smooth = is_smooth and all(map(I.is_bounded, box))
            if is_smooth and len(box) > 1 and self.search.boxes > _FIRST_CENTRED_BOX * len(box):
                gradient = self.f.centred_gradient(box, gradient)
            self.latest = Survey(
                box, status, values, None if status != COM else gradient, is_smooth
            )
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

    def offer(self, box: Box, value: float) -> None:
        """Note that the function is defined, and at most `value`, at some point of `box`."""
        if value >= self.ceiling or not boxes.is_within(box, self.outer):
            return
        self.lowest = min(self.lowest, value)
        if boxes.is_within(box, self.search.domain.inner):
            self.strict_ceiling = min(self.strict_ceiling, value)
        if boxes.is_within(box, self.inner):
            self.ceiling = min(self.ceiling, value)
