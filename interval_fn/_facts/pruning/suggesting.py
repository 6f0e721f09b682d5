"""Look for a point of the region near a box, to lower the ceiling. It prunes nothing itself."""

from ... import I
from ..._programs.passes import Box
from ..constraints.feasible import Finder
from ..constraints.region import Region
from ..searches import boxes
from ..searches.goal import Goal

# The boxes to wait after a try in vain grow by this factor, up to this many.
_LONGER, _LONGEST_PAUSE = 1.25, 64
# A try is in vain unless it lowers the ceiling by this share of the tolerance.
_LEAST_GAIN = 0.25


class Suggesting:
    """After each try in vain, it waits a little longer."""

    def __init__(self, goal: Goal, region: Region) -> None:
        self._goal, self._finder = goal, Finder(region, goal.inner)
        self._pause = self._turns_left = 0

    def __call__(self, box: Box) -> Box | None:
        goal = self._goal
        self._turns_left -= 1
        if self._turns_left > 0 or goal.survey(box).is_inside:
            return box
        before = goal.ceiling
        guess = goal.guess or [I.mid(a) if I.is_bounded(a) else boxes.simplest(a) for a in box]
        if found := self._finder.near(guess, box):
            goal.try_found(found)
        if before - goal.ceiling > goal.search.tol * abs(goal.ceiling) * _LEAST_GAIN:
            self._pause //= 2
        else:
            self._pause = min(int(self._pause * _LONGER) + 1, _LONGEST_PAUSE)
        self._turns_left = self._pause
        return box if goal.values.low <= goal.ceiling else None
