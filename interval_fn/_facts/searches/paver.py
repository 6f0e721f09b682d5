"""Sort boxes into those inside a region and those on its border, by contracting from both sides."""

import math
from collections import deque
from collections.abc import Iterable
from math import inf

from ... import I
from ..._programs.passes import Box
from ..constraints.region import Place, Region
from . import boxes
from .problem import Recording
from .search import Search
from .tails import Tails


class Paver:
    """Each point of the region is in a box that is inside, on the border or waiting."""

    def __init__(self, search: Search, condition: Recording, widths: list[float]) -> None:
        self._search, self._widths = search, widths
        self._region = Region(condition.program, condition.outputs[0])
        self._tails = Tails(search.domain.outer, search.limit)
        self._has_margins = search.domain.inner != search.domain.outer
        self.inside: list[Box] = []
        self.border: list[Box] = []
        self.is_stuck = False  # Whether a box of the border is too wide.

    def run(self, start: Iterable[Box], limit: int) -> list[Box]:
        """Give the boxes that are left waiting."""
        search, waiting = self._search, deque(start)
        while waiting and search.boxes < limit:
            if search.is_report_due():
                search.report(len(waiting))
            search.boxes += 1
            if box := self._undecided(waiting.popleft(), waiting):
                waiting += self._halves(box)
        return list(waiting)

    def _undecided(self, given: Box, waiting: deque[Box]) -> Box | None:
        """The part of the box that is neither outside nor inside."""
        region = self._region
        if not (box := region.contract(given)) or (place := region.place(box)) == Place.OUTSIDE:
            return None
        if self._has_margins and not boxes.is_within(box, self._search.domain.inner):
            # A margin is not in every choice of the domain, so none of it is inside.
            sure = boxes.common(box, self._search.domain.inner)
            if not sure or any(map(_has_lost_its_width, sure, box)):
                return box
            waiting += [sure, *_around(sure, box)]
            return None
        rest = None if place == Place.INSIDE else box
        if rest and region.is_defined(box):
            rest = region.contract_the_rest(box)
        if not rest:
            self.inside.append(box)
            return None
        # The condition may be false on the faces of `rest`, so the inside starts one double out.
        rest = tuple(map(_widened, rest, box))
        self.inside += _around(rest, box)
        return rest

    def _halves(self, box: Box) -> tuple[Box, ...]:
        """None, if the box joins the border."""
        excess = [
            I.wid(a) / w if I.wid(a) > w else 0.0 for a, w in zip(box, self._widths, strict=True)
        ]
        if any(excess):
            if self._tails.may_spend(box, 2) and (
                halves := self._search.ruler.split(box, excess, False)
            ):
                return halves
            self.is_stuck = True
        self.border.append(box)
        return ()


def _has_lost_its_width(part: I.t, a: I.t) -> bool:
    return part.low == part.high and a.low < a.high


def _widened(a: I.t, within: I.t) -> I.t:
    if a == within:
        return a
    low, high = math.nextafter(a.low, -inf), math.nextafter(a.high, inf)
    return I.v(max(low, within.low), min(high, within.high))


def _around(part: Box, box: Box) -> list[Box]:
    """Boxes that make up `box` with its `part`, and overlap at most in faces."""
    found = []
    for i, (inner, a) in enumerate(zip(part, box, strict=True)):
        if a.low < inner.low:
            found.append((*part[:i], I.v(a.low, inner.low), *box[i + 1 :]))
        if inner.high < a.high:
            found.append((*part[:i], I.v(inner.high, a.high), *box[i + 1 :]))
    return found
