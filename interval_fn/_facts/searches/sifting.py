"""The search for roots, by branch and prune.

Each root is always in a box that is waiting, undecided or isolated. `_programs/newton.py` states
the theorems behind the Newton step, and checks their conditions.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple

from ... import I
from ..._operations.entries.continuity import COM
from ..._programs.newton import AT_MOST_ONE, EXACTLY_ONE
from ..._programs.passes import Box
from ..constraints.region import Place, Region
from ..pruning import Contractor
from ..pruning.expanded import ExpandedZeros
from ..pruning.rationing import OVERHEAD, Rationed, worth
from ..pruning.relaxation import Relaxation
from ..pruning.shaving import Shaving
from . import boxes, workers
from .isolating import Isolated, Isolator
from .objective import Objective
from .packing import Packed
from .ruler import RelativeRuler, Ruler
from .search import Search
from .tails import Tails

# Taylor's form starts after this many boxes, since building its program takes a while.
_FIRST_TAYLOR_BOX = 32
# On a small domain, this many boxes with no root proved end the search in the domain's own units.
_PATIENCE = 50_000
# The boxes for a second look at an undecided box; and at one with an exact root, which is most
# likely a multiple one.
_SECOND_LOOK, _GLANCE = 400, 24
# All the second looks together get as many boxes as the search has had, and this many more.
_SPARE = 8 * _SECOND_LOOK
# A side is near zero if it is within this many of its widths of it.
_NEAR_ZERO = 2.0**20
# A box with one root is narrowed at most this often, and only while each round has this `worth`.
_MOST_TIGHTENINGS, _LEAST_WORTH = 100, 0.25
# If it is still this wide, and its values at the centre this much narrower, it is searched again.
_WIDE = 2.0**-24
# A box is no worse than a point of it if it is this small, and its values at most this much wider.
_SMALL, _NO_WIDER = 1 / 16, 9 / 8


class Parcel(NamedTuple):
    """What goes between the copies of a sifter."""

    waiting: Sequence[Box]
    ruler: Ruler | None = None
    undecided: Sequence[Box] = ()
    isolated: Sequence[Isolated] = ()
    wide: Sequence[Box] = ()
    parked: Sequence[Box] = ()


class Sifter:
    def __init__(self, search: Search, f: Objective, region: Region | None) -> None:
        self.search, self.f, self.region, self.ruler = search, f, region, search.ruler
        count = len(search.domain.outer)
        self.fine_ruler = RelativeRuler(search.tol, count)
        self.isolator = Isolator(f.value, search.domain, search.ruler)
        self.isolated: list[Isolated] = []
        self.undecided: list[Box] = []
        self._wide: list[Box] = []
        self._zeros = (I.zero,) * count
        self._tails = Tails(search.domain.outer, search.limit)
        self._waiting: deque[Box] = deque()
        self._parked: deque[Box] = deque()
        self._expanded = ExpandedZeros(search, f)
        self._costly: list[Contractor] | None = None

    def _costly_contractors(self) -> list[Contractor]:
        """Shaving saves very many boxes on a long sparse system, and so does a relaxation on one
        that is nearly linear. On other systems they only cost time, so each is `Rationed`."""
        f, zeros, sides = self.f, self._zeros, self.isolator.sides
        steps: list[Contractor] = []
        if len(sides) > 1 and (pruner := f.pruner):
            steps = [lambda box: pruner.propagate(box, zeros, sides), Relaxation(pruner, zeros)]
        elif len(sides) > 2:
            steps = [Shaving(self._contracted, self.ruler)]
        box_cost = OVERHEAD + f.value.work() / self.search.boxes
        return [Rationed(step, f.value.work, box_cost) for step in steps]

    def _pruned_harder(self, box: Box) -> Box | None:
        if self._costly is None:
            self._costly = self._costly_contractors()
        for contractor in self._costly:
            if not (smaller := contractor(box)):
                return None
            box = smaller
        return box

    def _is_needlessly_wide(self, box: Box) -> bool:
        """Whether the values on it are far wider than rounding and the constants make them."""
        if len(box) == 1 or max(self.ruler.widths(box)) < _WIDE:
            return False
        values, noise = (self.f.value.evaluate(a)[1] for a in (box, boxes.centre(box)))
        return all(I.wid(b) < _WIDE * I.wid(a) for a, b in zip(values, noise, strict=True))

    def _is_new(self, box: Box) -> bool:
        """Whether it may hold a root that is not isolated yet."""
        return not any(boxes.is_within(box, where) for where in self._wide)

    def _tightened(self, box: Box) -> Box:
        """For a box that holds exactly one root. Where Newton's steps stall, the others go on.

        The region must have no part in this: it would cut away a root that does not count.
        """
        for _ in range(_MOST_TIGHTENINGS):
            box = self.isolator.narrowed(box)
            if len(box) == 1 or self.ruler.is_small(box):
                break
            smaller = self._by_the_equations(box) or box
            if self.f.pruner:
                smaller = Relaxation(self.f.pruner, self._zeros)(smaller) or smaller
            else:
                smaller = Shaving(self._by_the_equations, self.ruler)(smaller) or smaller
            if worth(smaller, box) < _LEAST_WORTH:
                break
            box = smaller
        return box

    def sift_domain(self, build: workers.Builder) -> list[Box]:
        """Give the boxes that are left waiting, by the limit or by the budget of the tails."""
        search = self.search
        coarse = Ruler(search.tol, [1.0] * len(self._zeros))
        waiting = self._waiting
        waiting.append(search.domain.outer)
        while waiting and search.boxes < search.limit:
            proved = len(self.isolated)
            budget = search.limit if self.ruler.units == coarse.units else _PATIENCE
            workers.run(search, self, build, min(search.limit, search.boxes + budget))
            if waiting and len(self.isolated) == proved:
                self.ruler = coarse
        self._sift(self._parked, self._tails.budget)
        waiting += self._parked
        self.undecided = list(
            filter(self._is_new, [*self.undecided, *filter(coarse.is_small, waiting)])
        )
        return [box for box in waiting if not coarse.is_small(box) and self._is_new(box)]

    def advance(self, limit: int) -> None:
        self._sift(self._waiting, limit - self.search.boxes, parks=True)

    def open_boxes(self) -> int:
        return len(self._waiting)

    def hand_out(self, count: int) -> Parcel:
        return Parcel(Packed(self._waiting.popleft() for _ in range(count)), self.ruler)

    def hand_back(self) -> Parcel:
        waiting, undecided = Packed(self._waiting), Packed(self.undecided)
        parcel = Parcel(waiting, None, undecided, self.isolated, self._wide, self._parked)
        self._waiting, self._parked = deque(), deque()
        self.undecided, self.isolated, self._wide = [], [], []
        return parcel

    def take_in(self, parcel: Parcel) -> None:
        self.ruler = parcel.ruler or self.ruler
        self._waiting += parcel.waiting
        self.undecided += parcel.undecided
        self.isolated += parcel.isolated
        self._wide += parcel.wide
        self._parked += parcel.parked

    def report(self, away: Sequence[Parcel] = ()) -> None:
        self.search.report(len(self._waiting) + sum(len(parcel.waiting) for parcel in away))

    def second_look(self) -> list[Box]:
        """Give what stays undecided, once a box that may hold several roots is split further."""
        possible: list[Box] = []
        undecided, self.undecided = self.undecided, []
        spare = self.search.boxes + _SPARE
        for box in self._after_a_last_try(boxes.merged(undecided, self.ruler)):
            start = self.search.boxes
            if spare > 0 and self._may_be_too_coarse(box):
                possible += self._looked_into(box)
            else:
                possible.append(box)
            spare -= self.search.boxes - start
        return possible

    def proved(self) -> tuple[list[Box], list[Box]]:
        """Of the isolated roots, those that are proved to count, and those left in doubt."""
        unique, doubtful = self.isolator.distinct(self.isolated)
        if not self.region:
            return unique, doubtful
        counted = []
        for box in unique:
            if self.region.place(box) == Place.UNKNOWN:
                box = self.isolator.exact_root(box) or box
            if self.region.place(box) == Place.INSIDE:
                counted.append(box)
            else:
                doubtful.append(box)
        return counted, [box for box in doubtful if self.region.place(box) != Place.OUTSIDE]

    def _may_be_too_coarse(self, box: Box) -> bool:
        is_near_zero = any(I.mig(a) < I.wid(a) * _NEAR_ZERO for a in box)
        return is_near_zero and all(I.wid(a) < 1.0 for a in box)

    def _looked_into(self, box: Box) -> list[Box]:
        ruler, self.ruler = self.ruler, self.fine_ruler
        waiting, proved = deque([box]), len(self.isolated)
        self._sift(waiting, _GLANCE if self.isolator.exact_root(box) else _SECOND_LOOK)
        left, self.undecided, self.ruler = [*self.undecided, *waiting], [], ruler
        parts = self._after_a_last_try(boxes.merged(left, self.fine_ruler))
        if parts and waiting and len(self.isolated) == proved:
            return [boxes.hull(parts)]  # The gaps are only where the budget ran out.
        return parts

    def _after_a_last_try(self, undecided: Iterable[Box]) -> list[Box]:
        left = []
        for box in undecided:
            if root := self.isolator.last_try(box):
                self.isolated.append(root)
            else:
                left.append(box)
        return left

    def _sift(self, waiting: deque[Box], budget: int, parks: bool = False) -> None:
        search = self.search
        end = min(search.limit, search.boxes + budget)
        while waiting and search.boxes < end and not search.is_time_to_pause():
            if search.is_report_due():
                search.report(len(waiting))
            box = waiting.popleft()
            if parks and self._tails.is_far(box):
                self._parked.append(box)
            else:
                search.boxes += 1
                self._examine(box, waiting)

    def _by_the_equations(self, box: Box) -> Box | None:
        if self.f.pruner and len(box) > 1:
            return self.f.pruner.propagate(box, self._zeros, ())
        return self.f.value.contract(box, self._zeros)

    def _contracted(self, box: Box) -> Box | None:
        """Without the parts on which the function is not zero, or that do not count."""
        smaller = self._by_the_equations(box)
        if smaller and self.region:
            smaller = self.region.contract(smaller)
            return smaller if smaller and self.region.place(smaller) != Place.OUTSIDE else None
        return smaller

    def _examine(self, given: Box, waiting: deque[Box]) -> None:
        ruler, isolator = self.ruler, self.isolator
        box = self._contracted(given)
        if box and self._expanded.has_helped:
            box = self._expanded(box)
        if not box:
            return
        if len(box) == 1 and self.search.boxes > _FIRST_TAYLOR_BOX:
            at_middle, rest = self.f.taylor_form(box[0])
            if not I.belong(0, I.add(at_middle, rest)):
                return
            if I.wid(rest) <= I.wid(at_middle) < inf:  # The function is lost in its own noise.
                self.undecided.append(box)
                return
        # Newton's step keeps each root, and may prove that there is one, or no more than one.
        image, proof, scores = self.f.value.newton(box, isolator.sides, isolator.sides)
        if image and scores is None and not self._expanded.has_helped:
            image = self._expanded(image)
        if not image:
            return
        if proof == EXACTLY_ONE:
            self.isolated.append(Isolated(where := self._tightened(image), box))
            if self._is_needlessly_wide(where):  # Search on, as its root will be proved again.
                self._wide.append(where)
                waiting += ruler.split(where, ruler.widths(where)) or ()
        elif ruler.has_shrunk(image, box):
            waiting.appendleft(image)
        elif proof == AT_MOST_ONE and (root := isolator.by_inflation(image, tries=1)):
            self.isolated.append(root)
        # Where that gains little, try the costly steps, and only then branch.
        elif not (box := self._pruned_harder(image)):
            return
        elif ruler.has_shrunk(box, image):
            waiting.appendleft(box)
        elif halves := ruler.split(box, scores or self._scores_without_slopes(box)):
            waiting += halves
        else:
            self.undecided.append(box)

    def _scores_without_slopes(self, box: Box) -> list[float]:
        """The widths; or zeros if the box is no worse than its points, so no part is better."""
        widths = self.ruler.widths(box)
        if max(widths) >= _SMALL:
            return widths
        status, values = self.f.value.evaluate(box)
        if status == COM and all(map(I.is_bounded, values)):
            return widths
        for point in (boxes.centre(box), *boxes.corners(box)):
            status_there, there = self.f.value.evaluate(point)
            pairs = zip(values, there, strict=True)
            if status_there != status or any(I.wid(a) > _NO_WIDER * I.wid(b) for a, b in pairs):
                return widths
        return [0.0] * len(box)
