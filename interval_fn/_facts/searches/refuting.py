"""The descent that looks for a point at which a function is not above zero."""

from math import inf

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import DEF
from ..._operations.rounding.exact import MAX
from ..._programs.passes import NOWHERE, Box
from ..pruning import Contractor
from ..pruning.expanded import ExpandedSigns
from . import boxes
from .descent import Candidate, Descent
from .goal import Goal
from .objective import Objective
from .search import Search


class Counterexample(Goal):
    """The ceiling stays at zero. A `witness` is a point that has no value above it."""

    def __init__(self, search: Search, f: Objective, inner: Box, outer: Box) -> None:
        super().__init__(search, f, inner, outer)
        self.ceiling = self.lowest = 0.0
        self.witness: Box | None = None

    def probe(self, box: Box, centre: Box, is_smooth: bool) -> Interval:
        return super().probe(box, centre, is_smooth=False)

    def try_point(self, point: Box) -> Interval:
        status, (value,) = self.f.value.evaluate(point)
        if status == NOWHERE or value.high <= 0.0:
            self.witness = self.witness or point
        if status == NOWHERE:
            return I.v(MAX, inf)
        self.note_size(value)
        return value


class Refutation(Descent):
    """If the claim fails anywhere, it fails in a box that is kept."""

    spares_narrow_boxes = True
    goal: Counterexample

    def __init__(self, goal: Counterexample) -> None:
        super().__init__(goal)
        self._expanded = ExpandedSigns(goal.search, goal.f)

    def expansions(self) -> list[Contractor]:
        return []

    def has_work(self) -> bool:
        return not self.goal.witness and super().has_work()

    def tolerance(self) -> float:
        return self.search.tol * min(1.0, self.goal.size)

    def report(self) -> None:
        self.search.report(len(self.waiting))

    def sets_floor(self, stuck: Candidate) -> bool:
        return stuck.low > -inf

    def rank(self, box: Box, values: Interval, at_centre: Interval) -> float:
        return values.low

    def examine(self, box: Box, low: float) -> None:
        if not (doubtful := self._expanded(box)):
            self.search.boxes += 1
            return
        box = doubtful
        if self.goal.f.value.evaluate(box)[0] >= DEF:
            super().examine(box, low)
            return
        # The contractors drop the points where the function is undefined, which refute the claim.
        self.search.boxes += 1
        at_centre = self.goal.probe(box, boxes.centre(box), is_smooth=False)
        self.goal.try_point(boxes.on_the_edges(box, self.goal.inner))
        self.keep(box, I.entire, at_centre, self.search.ruler.widths(box))
