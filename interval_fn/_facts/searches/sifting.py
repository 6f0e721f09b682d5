"""The search for roots, by branch and prune.

Each root is always in a box that is waiting, undecided or isolated. `_programs/newton.py` states
the theorems behind the Newton step, and checks their conditions.
"""

from collections import deque
from collections.abc import Iterable
from math import inf

from ... import I
from ..._operations.entries.continuity import COM
from ..._programs.newton import AT_MOST_ONE, EXACTLY_ONE
from ..._programs.passes import Box
from ..constraints.region import Place, Region
from ..pruning.expanded import ExpandedZeros
from ..pruning.rationing import Rationed
from ..pruning.shaving import Shaving
from . import boxes
from .isolating import Isolated, Isolator
from .objective import Objective
from .ruler import RelativeRuler, Ruler
from .search import Search
from .tails import Tails

# Taylor's form needs a program of its own, which a short search does not repay.
_FIRST_TAYLOR_BOX = 32
# On a small domain, this many boxes with no root proved end the search in the domain's own units.
_PATIENCE = 50_000
# The boxes for a second look at an undecided box; and at one with an exact root, which is most
# likely a multiple one.
_SECOND_LOOK, _GLANCE = 400, 24
# A box is no worse than a point of it if it is this small, and its values at most this much wider.
_SMALL, _NO_WIDER = 1 / 16, 9 / 8


class Sifter:
    def __init__(self, search: Search, f: Objective, region: Region | None) -> None:
        self.search, self.f, self.region, self.ruler = search, f, region, search.ruler
        count = len(search.domain.outer)
        self.fine_ruler = RelativeRuler(search.tol, count)
        self.isolator = Isolator(f.value, search.domain, search.ruler)
        self.isolated: list[Isolated] = []
        self.undecided: list[Box] = []
        self._zeros = (I.zero,) * count
        self._tails = Tails(search.domain.outer, search.limit)
        self._parked: deque[Box] = deque()
        self._expanded = ExpandedZeros(search, f)
        # Shaving saves an exponential number of boxes on long sparse systems.
        self._shaving = Rationed(Shaving(self._contracted, search.ruler)) if count > 2 else None

    def sift_domain(self) -> list[Box]:
        """Give the boxes that are left waiting, by the limit or by the budget of the tails."""
        search = self.search
        coarse = Ruler(search.tol, [1.0] * len(self._zeros))
        waiting = deque([search.domain.outer])
        while waiting and search.boxes < search.limit:
            proved = len(self.isolated)
            self._sift(waiting, _PATIENCE, parks=True)
            if waiting and len(self.isolated) == proved:
                self.ruler = coarse
        self._sift(self._parked, self._tails.budget)
        waiting += self._parked
        self.undecided += filter(coarse.is_small, waiting)
        return [box for box in waiting if not coarse.is_small(box)]

    def second_look(self) -> list[Box]:
        """Give what stays undecided, once a box that may hold several roots is split further."""
        possible: list[Box] = []
        undecided, self.undecided = self.undecided, []
        spare = self.search.boxes + 8 * _SECOND_LOOK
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
        is_near_zero = any(I.mig(a) < I.wid(a) * 2.0**20 for a in box)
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
        while waiting and search.boxes < end:
            if search.is_report_due():
                search.report(len(waiting))
            box = waiting.popleft()
            if parks and self._tails.is_far(box):
                self._parked.append(box)
            else:
                search.boxes += 1
                self._examine(box, waiting)

    def _contracted(self, box: Box) -> Box | None:
        """Without the parts on which the function is not zero, or that do not count."""
        smaller = self.f.value.contract(box, self._zeros)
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
            self.isolated.append(Isolated(isolator.narrowed(image), box))
        elif ruler.has_shrunk(image, box):
            waiting.appendleft(image)
        elif proof == AT_MOST_ONE and (root := isolator.by_inflation(image, tries=1)):
            self.isolated.append(root)
        # Where that gains little, prune slice by slice, and only then branch.
        elif not (box := self._shaving(image) if self._shaving else image):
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
