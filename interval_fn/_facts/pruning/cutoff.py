"""The cut-off test."""

from math import inf

from ... import I
from ..._programs.passes import Box
from ..._programs.pruner import Pruner
from ..searches.goal import Goal


class Cutoff:
    """Drops the parts on which the function is undefined, or lies above the ceiling."""

    def __init__(self, goal: Goal) -> None:
        self._goal, self._contract = goal, goal.f.value.contract

    def __call__(self, box: Box) -> Box | None:
        return self._contract(box, (I.v(-inf, self._goal.ceiling),))


class ShavedCutoff:
    """The same, slice by slice."""

    def __init__(self, goal: Goal, pruner: Pruner) -> None:
        self._goal, self._pruner, self._sides = goal, pruner, tuple(range(len(goal.outer)))

    def __call__(self, box: Box) -> Box | None:
        return self._pruner.propagate(box, (I.v(-inf, self._goal.ceiling),), self._sides)
