"""The descent that looks for a point at which a claim fails.

It minimises the claim's margin, which is above zero only where the claim holds. A step that keeps
each minimiser may drop other counterexamples, but never all of them.
"""

from collections.abc import Sequence
from math import inf

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import DEF, TRV
from ..._operations.rounding.exact import MAX
from ..._programs.excerpts import excerpt
from ..._programs.passes import NOWHERE, Box
from ..constraints import formulas
from ..constraints.region import Place, Region
from ..pruning import Contractor
from ..pruning.expanded import ExpandedClaim
from ..pruning.suggesting import Suggesting
from ..pruning.touching import Touching
from . import boxes, problem
from .descent import Candidate, Descent, Parcel
from .goal import Goal, News
from .objective import Objective
from .problem import Recording
from .search import Search

# A claim that is not tight is often proved in fewer boxes.
_FIRST_TOUCHING_BOX = 4
_MOST_LAST_TRIES = 4096


class Counterexample(Goal):
    """The ceiling stays at zero. A `witness` holds a point that counts, and fails the claim."""

    def __init__(self, search: Search, claim: Recording, given: Recording | None, outer: Box):
        program, unit = claim.program.copy(), search.ruler.units[0]
        margin = Recording(*excerpt(program, [formulas.margin(program, claim.outputs[0])]))
        region = problem.region_of(given, margin)
        super().__init__(search, Objective(*margin, unit), region, search.domain.inner, outer)
        self.claim, self.truth = claim, Region(claim.program, claim.outputs[0])
        self.ceiling = self.lowest = 0.0
        self.witness: Box | None = None
        self.is_beyond_proof = False  # Whether even at some point the claim may be undefined.

    def news(self) -> News:
        return super().news()._replace(witness=self.witness, is_beyond_proof=self.is_beyond_proof)

    def hear(self, news: News) -> None:
        super().hear(news)
        self.witness = self.witness or news.witness
        self.is_beyond_proof |= news.is_beyond_proof

    def probe(self, box: Box, centre: Box, is_smooth: bool) -> Interval:
        return super().probe(box, centre, is_smooth=False)

    def try_point(self, point: Box) -> Interval:
        status, (value,) = self.f.value.evaluate(point)
        may_fail = status < DEF or value.low <= 0.0
        if may_fail and (not self.region or self.region.place(point) == Place.INSIDE):
            self.try_found(point)
            if status == TRV and self.truth.place(point) == Place.UNKNOWN:
                self.is_beyond_proof = True
        if status == NOWHERE:
            return I.v(MAX, inf)
        self.note_size(value)
        return value

    def try_found(self, box: Box) -> None:
        if not self.witness and self.truth.place(box) == Place.OUTSIDE:
            self.witness = box


class Refutation(Descent):
    """If the claim fails anywhere, it fails in a box that is kept."""

    spares_narrow_boxes = True
    patience = inf
    goal: Counterexample

    def __init__(self, goal: Counterexample) -> None:
        super().__init__(goal)
        self._expanded = ExpandedClaim(goal.search, goal.f, goal.claim)
        self._touching: Touching | None = None
        self._suggesting = goal.region and Suggesting(goal, goal.region)

    def special_contractors(self) -> list[Contractor]:
        return []

    def has_work(self) -> bool:
        return not self.goal.witness and super().has_work()

    def tolerance(self) -> float:
        if self.goal.is_beyond_proof:
            return inf
        return self.search.tol * min(1.0, self.goal.size)

    def report(self, away: Sequence[Parcel] = ()) -> None:
        self.search.report(len(self.waiting) + sum(len(parcel.waiting) for parcel in away))

    def sets_floor(self, stuck: Candidate) -> bool:
        return stuck.low > -inf

    def rank(self, box: Box, values: Interval, at_centre: Interval) -> float:
        return values.low

    def doubtful(self) -> list[Box]:
        """What is kept, after a last try: a tight point may have been found since."""
        kept = [found.box for found in self.kept(0.0)]
        if self.goal.witness or len(kept) > _MOST_LAST_TRIES:
            return kept
        return list(filter(None, (self._unproved(box, is_last=True) for box in kept)))

    def _unproved(self, given: Box, is_last: bool = False) -> Box | None:
        """A contractor, which keeps each point that counts and fails the claim."""
        goal, region = self.goal, self.goal.region
        box = region.contract(given) if region else given
        if box and goal.truth.is_defined(box):
            box = goal.truth.contract_the_rest(box)
            if box and len(box) > 1 and (is_last or self.search.boxes >= _FIRST_TOUCHING_BOX):
                self._touching = self._touching or Touching(goal.claim.program, *goal.claim.outputs)
                box = self._touching(box)
        box = box and self._expanded(box, is_last)
        if not box or goal.truth.place(box) == Place.INSIDE or goal.place(box) == Place.OUTSIDE:
            return None
        return box

    def examine(self, box: Box, low: float) -> None:
        goal = self.goal
        if (unproved := self._unproved(box)) and goal.f.value.evaluate(unproved)[0] >= DEF:
            super().examine(unproved, low)
            return
        self.search.boxes += 1
        if unproved:
            # The contractors would drop the points with no margin, where the claim may fail.
            goal.values, goal.guess = I.entire, None
            goal.survey(unproved)
            at_centre = goal.probe(unproved, boxes.centre(unproved), is_smooth=False)
            goal.try_point(boxes.on_the_edges(unproved, goal.inner))
            if self._suggesting:
                self._suggesting(unproved)
            self.keep(unproved, I.entire, at_centre, self.search.ruler.widths(unproved))
