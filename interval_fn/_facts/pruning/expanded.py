"""Prune by expansions, where the plain evaluation is stuck: at a bad point, or toward infinity."""

import functools
import math
from collections.abc import Callable
from functools import reduce
from math import inf

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import DEF
from ..._operations.rounding.exact import MAX
from ..._programs import logic
from ..._programs.passes import Box
from ..constraints.region import runner
from ..expansions.bad_points import BadPoints, Part
from ..expansions.germs import Germ
from ..searches import boxes
from ..searches.goal import Goal
from ..searches.objective import Objective
from ..searches.problem import Recording
from ..searches.search import Search

# On a bounded box, the first few splits are often enough, and cost less.
_FIRST_BOX = 8


class Expanded:
    """What the contractors for roots and minima share, which is when to try."""

    def __init__(self, search: Search, f: Objective) -> None:
        self._search, self._f = search, f
        self.has_helped = False

    def __call__(self, box: Box) -> Box | None:
        if not (self.has_helped or self._is_stuck(box)):
            return box
        if len(box) > 1:
            return self._by_terms(box) if self._is_stuck(box) else box
        if not (parts := self._f.bad_points.parts(box[0])):
            return box
        self.has_helped = True  # From now on, also beside a bad point, where the terms cancel.
        return self._by_parts(box, parts)

    def _is_stuck(self, box: Box) -> bool:
        if not all(map(I.is_bounded, box)):
            return self._search.boxes > 1
        if self._is_plain(box):
            return False
        return self._search.boxes >= _FIRST_BOX or self._search.ruler.is_small(box)

    def _is_plain(self, box: Box) -> bool:
        status, values = self._f.value.evaluate(box)
        return status >= DEF and all(map(I.is_bounded, values))

    def _by_parts(self, box: Box, parts: list[Part]) -> Box | None:
        raise NotImplementedError

    def _by_terms(self, box: Box) -> Box | None:
        raise NotImplementedError


def _hull(box: Box, parts: list[Part], is_kept: Callable[[Part], bool]) -> Box | None:
    if not (kept := [part.x for part in parts if is_kept(part)]):
        return None
    side = reduce(I.hull, kept)
    return box if side == box[0] else (side,)


class ExpandedZeros(Expanded):
    """Keeps each root."""

    def _by_parts(self, box: Box, parts: list[Part]) -> Box | None:
        def may_be_zero(part: Part) -> bool:
            return bool(part.values and I.belong(0, part.values) and I.belong(0, part.sign))

        return _hull(box, parts, may_be_zero)

    def _by_terms(self, box: Box) -> Box | None:
        bounds = self._f.terms.bounds(box)
        return None if bounds and not all(I.belong(0, a) for a in bounds.values) else box


class ExpandedClaim:
    """Keeps each point at which a claim is undefined or false. `margin` is above zero only where
    that is true."""

    def __init__(self, search: Search, margin: Objective, claim: Recording) -> None:
        self._search, self._margin, self._claim = search, margin, claim

    @functools.cached_property
    def _bad_points(self) -> BadPoints:
        """A point at which the two sides touch is as bad as one where they are undefined."""
        program, (output,) = self._claim
        test = runner(program, [output], with_slopes=True)
        return BadPoints(program, output, test, self._search.ruler.units[0], has_seams=True)

    def __call__(self, box: Box, is_last: bool) -> Box | None:
        is_bounded = all(map(I.is_bounded, box))
        if not is_last and self._search.boxes < (_FIRST_BOX if is_bounded else 1):
            return box
        if len(box) == 1:
            parts = self._bad_points.parts(box[0])
            return _hull(box, parts, _may_fail) if parts else box
        status, (values,) = self._margin.value.evaluate(box)
        if status >= DEF and I.is_bounded(values):
            return box
        bounds = self._margin.terms.bounds(box)
        return None if bounds and bounds.is_defined and bounds.values[0].low > 0.0 else box


def _may_fail(part: Part) -> bool:
    return not (part.is_defined and part.values and logic.is_true(part.values))


class ExpandedValues(Expanded):
    """Keeps each point that is not above the ceiling, and bounds the function there."""

    def __init__(self, goal: Goal) -> None:
        super().__init__(goal.search, goal.f)
        self._goal = goal

    def _is_plain(self, box: Box) -> bool:
        survey = self._goal.survey(box)  # The next contractor needs it anyway.
        return survey.status >= DEF and I.is_bounded(survey.values)

    def _by_parts(self, box: Box, parts: list[Part]) -> Box | None:
        goal = self._goal
        for part in parts:
            if part.germ:
                self._offer(part, part.germ)
            elif I.is_singleton(part.x):
                goal.try_point((part.x,))
        kept = [part for part in parts if part.values and part.values.low <= goal.ceiling]
        values = [part.values for part in kept if part.values]
        if not (values and goal.bound(reduce(I.hull, values))):
            return None
        return _hull(box, kept, lambda _: True)

    def _offer(self, part: Part, germ: Germ) -> None:
        """The function has values that are this low at points of the domain, doubles or not."""
        if part.values:
            self._goal.offer((part.x,), part.values.high)
        if germ.point in (part.x.low, part.x.high):
            self._goal.offer((_next_to(germ),), germ.low_point(part.x))

    def _by_terms(self, box: Box) -> Box | None:
        centre = boxes.centre(box)
        if (at_centre := self._f.terms.bounds(centre)) and at_centre.is_defined:
            self._goal.offer(centre, at_centre.values[0].high)
        bounds = self._f.terms.bounds(box)
        return None if bounds and not self._goal.bound(bounds.values[0]) else box


def _next_to(germ: Germ) -> Interval:
    """The stretch from the germ's point to the next double."""
    if math.isinf(germ.point):
        return I.f_mul(germ.side, I.v(MAX, inf))
    other = math.nextafter(germ.point, germ.side * inf)
    return I.v(min(germ.point, other), max(germ.point, other))
