"""Try a costly step less often when it saves less than it costs.

Cost is counted in steps of the program, and never in seconds, so that a search repeats exactly.
"""

from collections.abc import Callable
from math import inf, log2

from ... import I
from ..._native.state import TINY
from ..._programs.passes import Box
from ..searches.goal import Goal
from . import Contractor

# Python's share of the work on one box, in steps.
OVERHEAD = 500
# That on one box of a descent, and on one call of a contractor.
_OVERHEAD_OF_A_DESCENT, _CALL = 3 * OVERHEAD, OVERHEAD / 4
# A step that halves a side saves about a box. One that leaves nothing saves at least this many.
_WORTH_OF_A_HALVING, _WORTH_OF_EMPTYING = 1.0, 6.0
_MOST_HALVINGS = 6.0
# The weight of the past in the averages of savings and costs.
_MEMORY = 0.9
# A step that costs more than it saves is still tried, for this share of the cost of the search.
_TRIAL_SHARE = 0.1


class Ration:
    """`box_cost` is that of one box without the step."""

    def __init__(self, box_cost: float) -> None:
        self._box_cost = box_cost
        self._saved = self._spent = self._turns_left = 0.0

    def is_due(self) -> bool:
        self._turns_left -= 1.0
        return self._turns_left <= 0.0

    def note(self, boxes_saved: float, cost: float) -> None:
        self._saved = _MEMORY * self._saved + boxes_saved * self._box_cost
        self._spent = _MEMORY * self._spent + cost
        # The share of its cost that the step has not earned back sets how many boxes it sits out.
        loss = max(0.0, 1.0 - self._saved / self._spent)
        self._turns_left = loss * loss * cost / (_TRIAL_SHARE * self._box_cost)


def worth(smaller: Box | None, box: Box) -> float:
    """Roughly how many boxes a contraction has saved."""
    if smaller is None:
        return max(_WORTH_OF_EMPTYING, len(box))
    halvings = 0.0
    for after, before in zip(map(I.wid, smaller), map(I.wid, box), strict=True):
        if after < before:
            halvings += min(log2(before / after), _MOST_HALVINGS) if after else _MOST_HALVINGS
    return _WORTH_OF_A_HALVING * halvings


class Rationed:
    """A contractor that sits out some boxes. `meter` gives the steps that it has run so far."""

    def __init__(self, contractor: Contractor, meter: Callable[[], int], box_cost: float) -> None:
        self._contractor, self._meter, self._ration = contractor, meter, Ration(box_cost)

    def __call__(self, box: Box) -> Box | None:
        if not self._ration.is_due():
            return box
        before = self._meter()
        smaller = self._contractor(box)
        self._ration.note(worth(smaller, box), self._meter() - before + _CALL)
        return smaller


class RationedBound:
    """The same for a step of a descent, which may also save boxes by raising the bound."""

    def __init__(self, contractor: Contractor, goal: Goal, overhead: float = _CALL) -> None:
        self._contractor, self._goal, self._overhead = contractor, goal, overhead
        self._ration = Ration(_OVERHEAD_OF_A_DESCENT + goal.f.work() / max(goal.search.boxes, 1))

    def __call__(self, box: Box) -> Box | None:
        goal = self._goal
        if not self._ration.is_due():
            return box
        before, gap = goal.f.work(), goal.ceiling - goal.values.low
        smaller = self._contractor(box)
        saved = worth(smaller, box)
        if smaller and 0.0 < gap < inf:  # Halving the gap is like halving half of the sides.
            left = max(goal.ceiling - goal.values.low, gap / 2.0**_MOST_HALVINGS, TINY)
            saved += len(box) / 2 * log2(gap / left)
        self._ration.note(saved, goal.f.work() - before + self._overhead)
        return smaller
