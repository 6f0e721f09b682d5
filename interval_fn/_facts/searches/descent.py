"""The search for an infimum, by branch and bound. `extrema.py` puts its four questions to it.

What is never lost: take points of the domain whose values tend to the infimum, and converge. Some
box keeps all but a few of them, or points that are no higher; and one keeps each minimiser.
"""

import heapq
import itertools
from math import inf
from typing import NamedTuple

from ... import I
from ..._operations.bare.record import Interval, make
from ..._operations.entries.continuity import COM, DEF
from ..._operations.rounding.exact import MAX
from ..._programs.passes import NOWHERE, Box
from . import boxes
from .objective import Objective
from .search import Search

# Once the value is settled, this many boxes, and as many as that took, go to narrowing the rest.
_SPARE = 1000
# What the derivative can be at a minimiser, by whether a side reaches each end of the domain.
_SLOPES = {
    (False, False): I.zero,
    (True, False): make(Interval, 0.0, inf),
    (False, True): make(Interval, -inf, 0.0),
    (True, True): I.entire,
}


class Candidate(NamedTuple):
    """A box with a lower bound on it. They are taken in the order of the first three fields."""

    rank: float
    at_centre: float
    serial: int
    low: float
    box: Box
    scores: list[float]
    noise: float  # The width of the value at the centre, as a share of that on the box.


class Descent:
    """`ceiling` is an upper bound of the infimum. A box is dropped once it lies above that.

    If the search is `for_a_sign`, the ceiling stays at zero, boxes on which the function may be
    undefined are kept whole, and it stops at a `witness`: a point with no value above zero.
    """

    def __init__(
        self, search: Search, f: Objective, sign: int = 1, for_a_sign: bool = False
    ) -> None:
        self.search, self.f, self.sign, self.for_a_sign = search, f, sign, for_a_sign
        self.ceiling = 0.0 if for_a_sign else inf
        self.witness: Box | None = None
        self.waiting: list[Candidate] = []
        self.finished: list[Candidate] = []
        self.is_cut_short = False
        self._serials = itertools.count()

    def run(self, limit: int) -> None:
        search, floor, spare = self.search, inf, _SPARE
        self._examine(search.domain)
        self.is_cut_short = search.boxes >= limit
        while self.waiting and spare > 0 and not self.witness and self.ceiling > -MAX:
            # No split can raise the lower bound of the infimum above the `floor`.
            rank, scale = self.waiting[0].rank, max(1.0, abs(self.ceiling))
            is_settled = rank >= floor or self.ceiling - rank <= search.tol * scale / 2.0 < inf
            if search.boxes + 2 > limit:
                self.is_cut_short |= not is_settled
                break
            if search.is_report_due():
                search.report(len(self.waiting), None if self.for_a_sign else self.value())
            best = heapq.heappop(self.waiting)
            if best.low > self.ceiling:
                continue
            spare += -1 if is_settled else 1
            is_narrow = search.is_narrow if is_settled or self.for_a_sign else None
            halves = (
                boxes.split(best.box, best.scores, is_narrow) if best.noise < 1023 / 1024 else None
            )
            if (not halves or best.noise > 0.875) and not (self.for_a_sign and best.low == -inf):
                floor = min(floor, best.low)
            for half in halves or ():
                self._examine(half)
            if not halves:
                self.finished.append(best)

    def kept(self) -> list[Candidate]:
        return [found for found in self.waiting + self.finished if found.low <= self.ceiling]

    def value(self) -> Interval | None:
        """It holds `sign` times the infimum. `None` if the function is defined nowhere."""
        lows = [found.low for found in self.kept()]
        return I.f_mul(self.sign, I.v(min(lows), self.ceiling)) if lows else None

    def _examine(self, box: Box) -> None:
        """Narrow the box and bound the function on it, and keep it unless that rules it out."""
        self.search.boxes += 1
        if self.for_a_sign and self.f.value.evaluate(box)[0] < DEF:
            at = self._probe(box, is_smooth=False)
            self._keep(box, I.entire, at, boxes.relative_widths(box))
            return
        for rounds_left in range(len(box) + 8, -1, -1):
            # The cut-off test: drop the parts that lie above the ceiling.
            if not (contracted := self.f.value.contract(box, (I.v(-inf, self.ceiling),))):
                return
            status, is_smooth, values, gradient = self.f.value.slopes(box := contracted, 0)
            if status == NOWHERE:
                return
            # Both the monotonicity test and the mean-value form rest on the mean value theorem,
            # which needs the function to be defined and continuous on the whole box.
            if status != COM:
                gradient = (I.entire,) * len(box)
            is_smooth = is_smooth and all(map(I.is_bounded, box))
            if is_smooth and len(box) > 1 and self.search.boxes > 100 * len(box):
                gradient = self.f.centred_gradient(box, gradient)
            if not (face := self._downhill(box, gradient, is_smooth)):
                return
            if face is not box and rounds_left:
                box = face
                continue
            at = self._probe(box, is_smooth)
            values = self._sharpened(values, box, at, gradient if status == COM else None)
            if values.low > self.ceiling:
                return
            if not (narrowed := self._stationary(box) if is_smooth else box):
                return
            box, has_shrunk = narrowed, self.search.has_shrunk(narrowed, box)
            if not has_shrunk:
                break
        smears = [I.mag(slope) * I.wid(a) for slope, a in zip(gradient, box, strict=True)]
        self._keep(box, values, at, smears if sum(smears) < inf else boxes.relative_widths(box))

    def _sharpened(
        self, values: Interval, box: Box, at: Interval, gradient: Box | None
    ) -> Interval:
        """By the mean-value form about the centre, and in one dimension by Taylor's form."""
        if gradient:
            offsets = list(map(I.sub, box, boxes.centre(box)))
            values = I.inter_exn(values, I.add(at, I.Arr.dot(gradient, offsets)))
        if len(box) == 1 and self.search.boxes > 64:
            values = I.inter_exn(values, I.add(*self.f.taylor_form(box[0])))
        return values

    def _keep(self, box: Box, values: Interval, at: Interval, scores: list[float]) -> None:
        # Where even a point has no lower bound, as beyond an overflow, splitting can wait.
        is_hopeless = at.low == -inf and at.high > -MAX and not self.for_a_sign
        noise = I.wid(at) / I.wid(values) if 0.0 < I.wid(values) < inf else float(not I.wid(values))
        found = Candidate(
            inf if is_hopeless else values.low,
            at.high,
            next(self._serials),
            values.low,
            box,
            scores,
            noise if noise < inf else 0.0,
        )
        heapq.heappush(self.waiting, found)

    def _probe(self, box: Box, is_smooth: bool) -> Interval:
        """The value at the centre. It lowers the ceiling if the function is defined there."""
        points = [boxes.centre(box)]
        if self.for_a_sign or not is_smooth:
            points.insert(0, tuple(I.singleton(boxes.simplest(a)) for a in box))
        for point in points:
            status, (at,) = self.f.value.evaluate(point)
            if not self.for_a_sign:
                self.ceiling = min(self.ceiling, at.high if status >= DEF else inf)
            elif status == NOWHERE or at.high <= 0.0:
                self.witness = self.witness or point
        return at if status != NOWHERE else I.v(MAX, inf)

    def _downhill(self, box: Box, gradient: Box, is_smooth: bool) -> Box | None:
        """The monotonicity test: the face of the box toward which the function strictly falls.

        If the function is differentiable there, it goes on falling beyond that face. So the face
        holds no minimiser, unless the domain ends at it.
        """
        for i, slope in enumerate(gradient):
            if slope.low > 0.0 or slope.high < 0.0:
                end = I.low if slope.low > 0.0 else I.high
                if is_smooth and end(box[i]) != end(self.search.domain[i]):
                    return None
                if abs(end(box[i])) < inf and not I.is_singleton(box[i]):
                    box = boxes.with_side(box, i, I.singleton(end(box[i])))
        return box

    def _stationary(self, box: Box) -> Box | None:
        """Fermat's theorem, for a function that is differentiable on the bounded box."""
        if self.search.boxes < 8:  # An easy problem is over before the gradient has paid its way.
            return box
        reach = [
            (a.low == b.low, a.high == b.high) for a, b in zip(box, self.search.domain, strict=True)
        ]
        if not (narrowed := self.f.gradient.contract(box, tuple(map(_SLOPES.__getitem__, reach)))):
            return None
        free = tuple(i for i, ends in enumerate(reach) if ends == (False, False))
        return self.f.gradient.newton(narrowed, free)[0] if free else narrowed
