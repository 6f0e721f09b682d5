"""The search for an infimum, by branch and bound.

What is never lost: take points of the domain whose values tend to the infimum, and converge. Some
box keeps all but a few of them, or points that are no higher; and one keeps each minimiser.
"""

import heapq
import itertools
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.rounding.exact import MAX
from ..._programs.passes import Box
from ..constraints.shares import shares
from ..pruning import Contractor
from ..pruning.cases import Cases
from ..pruning.centred import Centred
from ..pruning.constraints import Feasible, Lagrangian
from ..pruning.cutoff import Cutoff, ShavedCutoff
from ..pruning.expanded import ExpandedValues
from ..pruning.fermat import Fermat
from ..pruning.monotonicity import Monotonicity
from ..pruning.rationing import OVERHEAD, RationedBound
from ..pruning.relaxation import RelaxedObjective
from ..pruning.second_order import SecondOrder
from ..pruning.suggesting import Suggesting
from . import boxes, workers
from .effort import Effort
from .goal import Goal, News
from .local import LocalSearch
from .tails import Tails

# Once the value is settled, this many splits, and as many as that took, go to narrowing the rest.
_SPARE = 1000
# Narrowing is in vain if this share of the splits keeps both halves.
_ALL_KEPT = 0.9
# The costly contractors start after this many splits, so that a short search never builds them.
_FIRST_COSTLY_SPLIT = 64
# The cost of the second-order bound in steps of a program, over the cube of the number of sides.
_STEPS_OF_AN_ELIMINATION = 20
# The most times that one box goes through the contractors.
_ROUNDS = 10
# Above the first share of noise, a box cannot raise its bound by much. Above the second, at all.
_MOSTLY_NOISE, _ALL_NOISE = 7 / 8, 1023 / 1024


class Candidate(NamedTuple):
    """A box with a lower bound on it. They are taken in the order of the first three fields."""

    rank: float
    at_centre: float
    serial: int
    low: float
    box: Box
    scores: Sequence[float]
    noise: float
    """The width of the value at the centre, as a share of that on the box."""


class Parcel(NamedTuple):
    """What goes between the copies of a descent."""

    news: News
    floor: float
    waiting: Sequence[Candidate]
    finished: Sequence[Candidate] = ()


class Descent:
    """A box is dropped once it lies above the goal's ceiling. `sign` is for `value` to undo."""

    spares_narrow_boxes = False  # Whether a box that is within the tolerance stays whole.
    patience: float = 32  # The splits after which narrowing may be given up.

    def __init__(self, goal: Goal, sign: int = 1) -> None:
        self.goal, self.search, self.sign = goal, goal.search, sign
        self.contractors = self.chosen_contractors()
        self.waiting: list[Candidate] = []
        self.finished: list[Candidate] = []
        self.is_cut_short = False
        self._tails = Tails(goal.outer, self.search.limit)
        self._parked: list[Candidate] | None = None  # The far boxes, until it is their turn.
        self._floor = inf  # No split can raise the lower bound of the infimum above this.
        self._splits = 0
        self._local = LocalSearch(goal) if len(goal.outer) > 1 and not goal.region else None
        self._serials = itertools.count()

    def chosen_contractors(self) -> list[Contractor]:
        goal, region = self.goal, self.goal.region
        found: list[Contractor] = [Feasible(goal, region) if region else Cutoff(goal)]
        found += self.special_contractors()
        if goal.f.program.has_branches:
            found.append(Cases(goal))
        found += [Monotonicity(goal), Centred(goal)]
        if region and (pruner := region.required.pruner):
            found.append(RelaxedObjective(goal, pruner, region.required.targets))
        elif region:
            found.append(Lagrangian(goal, region))
        if region:
            return [*found, Suggesting(goal, region), Fermat(goal)]
        return [*found, Fermat(goal)]

    def _costly_contractors(self) -> list[Contractor]:
        goal, sides = self.goal, len(self.goal.outer)
        found: list[Contractor] = []
        if pruner := goal.f.pruner:
            found.append(RationedBound(ShavedCutoff(goal, pruner), goal))
            found.append(RationedBound(RelaxedObjective(goal, pruner, ()), goal))
        overhead = OVERHEAD + _STEPS_OF_AN_ELIMINATION * sides**3
        found.append(RationedBound(SecondOrder(goal), goal, overhead))
        return found

    def special_contractors(self) -> list[Contractor]:
        return [ExpandedValues(self.goal)]

    def settle(self, build: workers.Builder, limit: int) -> None:
        """Search until the value is within the tolerance, or as near as it can come."""
        if self._local:
            self._local.dive()
        self._parked = []
        self.examine(self.goal.outer, -inf)
        is_spent = self.search.boxes >= limit
        if self._tails.exist:
            self.advance(min(limit, self.search.boxes + self._tails.budget))
        for candidate in self._parked or ():
            heapq.heappush(self.waiting, candidate)
        self._parked = None
        splits, spent = self._splits, self.search.boxes
        workers.run(self.search, self, build, limit)
        self._splits = splits + (self.search.boxes - spent) // 2  # The workers' count too.
        self.is_cut_short = is_spent or self.open_boxes() > 0

    def advance(self, limit: int) -> None:
        search = self.search
        while self.open_boxes() and search.boxes + 2 <= limit and not search.is_time_to_pause():
            self._splits += 1
            if self._local:
                self._local.run_if_due()
                if self._splits == _FIRST_COSTLY_SPLIT:
                    self.contractors += self._costly_contractors()
            self._branch(self.spares_narrow_boxes)

    def open_boxes(self) -> int:
        return len(self.waiting) if self.has_work() and not self._is_settled() else 0

    def hand_out(self, count: int) -> Parcel:
        best: list[Candidate] = []
        while len(best) < count and self.open_boxes():
            best.append(heapq.heappop(self.waiting))
        return Parcel(self.goal.news(), self._floor, best)

    def hand_back(self) -> Parcel:
        waiting = [found for found in self.waiting if found.low <= self.goal.ceiling]
        parcel = Parcel(self.goal.news(), self._floor, waiting, self.finished)
        self.waiting, self.finished = [], []
        return parcel

    def take_in(self, parcel: Parcel) -> None:
        self.goal.hear(parcel.news)
        self._floor = min(self._floor, parcel.floor)
        self.finished += parcel.finished
        for candidate in parcel.waiting:
            heapq.heappush(self.waiting, candidate._replace(serial=next(self._serials)))

    def polish(self, limit: int) -> None:
        """Gain digits, and then narrow the boxes. A part keeps the bound of the box that it came
        from, so the value can only shrink."""
        search, goal = self.search, self.goal
        effort = Effort(search.tol, search.boxes)
        while self.has_work() and search.boxes + 2 <= limit:
            rank = self.waiting[0].rank
            if rank >= min(self._floor, goal.lowest):
                break
            if not effort.goes_on(I.v(rank, goal.lowest), goal.size, search.boxes):
                break
            self._branch(self.spares_narrow_boxes)
        self.narrow(limit)

    def narrow(self, limit: int) -> None:
        """Split the boxes that are left, so that those around the minimisers are small."""
        before = len(self.waiting)
        for splits in range(_SPARE + self._splits):
            if not self.has_work() or self.search.boxes + 2 > limit:
                break
            if splits >= self.patience and len(self.waiting) - before > _ALL_KEPT * splits:
                break  # The minimisers seem to fill a curve, which no budget would cover.
            self._branch(spares_narrow=True)

    def has_work(self) -> bool:
        while self.waiting and self.waiting[0].low > self.goal.ceiling:
            heapq.heappop(self.waiting)
        return bool(self.waiting) and self.goal.lowest > -MAX

    def tolerance(self) -> float:
        return self.search.tol * max(1.0, abs(self.goal.lowest))

    def kept(self, ceiling: float) -> list[Candidate]:
        return [
            found
            for found in (*self.waiting, *self.finished, *(self._parked or ()))
            if found.low <= ceiling
        ]

    def value(self, ceiling: float, away: Sequence[Candidate] = ()) -> Interval | None:
        """It holds `sign` times the infimum. `None` if the function is defined nowhere."""
        lows = [found.low for found in (*self.kept(ceiling), *away) if found.low <= ceiling]
        return I.f_mul(self.sign, I.v(min(lows), ceiling)) if lows else None

    def report(self, away: Sequence[Parcel] = ()) -> None:
        out = [candidate for parcel in away for candidate in parcel.waiting]
        self.search.report(len(self.waiting) + len(out), self.value(self.goal.ceiling, out))

    def _is_settled(self) -> bool:
        rank = self.waiting[0].rank
        if rank >= self._floor:
            return True
        return self.goal.lowest < inf and self.goal.lowest - rank <= self.tolerance() / 2.0

    def _branch(self, spares_narrow: bool) -> None:
        if self.search.is_report_due():
            self.report()
        best, halves = heapq.heappop(self.waiting), None
        if best.noise < _ALL_NOISE and self._tails.may_spend(best.box, 2):
            halves = self.search.ruler.split(best.box, best.scores, spares_narrow)
        if (not halves or best.noise > _MOSTLY_NOISE) and self.sets_floor(best):
            self._floor = min(self._floor, best.low)
        if not halves:
            self.finished.append(best)
        for half in halves or ():
            self.examine(half, best.low)

    def sets_floor(self, stuck: Candidate) -> bool:
        return True

    def examine(self, box: Box, low: float) -> None:
        """Prune a box on which the function is at least `low`, and keep what is left."""
        goal, ruler = self.goal, self.search.ruler
        self.search.boxes += 1
        goal.values, goal.guess, goal.scores = I.v(low, inf), None, None
        for _ in range(_ROUNDS):
            for contractor in self.contractors:
                if (smaller := contractor(box)) is None:
                    return
                box = smaller
            if not ruler.has_shrunk(box, goal.latest.box):
                break
        self.keep(box, goal.values, goal.at_centre, self._scores(box))

    def _scores(self, box: Box) -> list[float]:
        """How much each side adds to the spread of the values."""
        survey, region = self.goal.latest, self.goal.region
        if region and not survey.is_inside:
            return shares(region, box, self.search.ruler.widths(box), self.goal.scores)
        if gradient := survey.gradient:
            smears = [I.mag(slope) * I.wid(a) for slope, a in zip(gradient, box, strict=True)]
            if sum(smears) < inf:
                return smears
        return self.search.ruler.widths(box)

    def rank(self, box: Box, values: Interval, at_centre: Interval) -> float:
        """Where even points have no lower bound, as beyond an overflow, splitting can wait."""
        if values.low > -inf or at_centre.low > -inf or at_centre.high <= -MAX:
            return values.low
        at_corners = (self.goal.f.value.evaluate(corner) for corner in boxes.corners(box))
        has_hope = any(at.low > -inf for _, (at,) in at_corners)
        return values.low if has_hope else inf

    def keep(self, box: Box, values: Interval, at_centre: Interval, scores: list[float]) -> None:
        rank, noise = self.rank(box, values, at_centre), _noise(values, at_centre)
        if not self.goal.latest.is_inside:
            noise = 0.0  # The centre need not count.
        if self._tails.exist and not all(map(I.is_bounded, box)):
            noise = 0.0  # Its centre is the largest double, which says nothing of the rest.
        serial = next(self._serials)
        candidate = Candidate(rank, at_centre.high, serial, values.low, box, scores, noise)
        if self._parked is not None and self._tails.is_far(box):
            self._parked.append(candidate)
        else:
            heapq.heappush(self.waiting, candidate)


def _noise(values: Interval, at_centre: Interval) -> float:
    if I.is_singleton(values):
        return 1.0
    if I.wid(values) == inf or I.wid(at_centre) == inf:
        return 0.0
    return I.wid(at_centre) / I.wid(values)
