"""Prune by a linear relaxation. `_native/c/passes/relax.h` has the method, and why it is safe."""

from math import inf

from ... import I
from ..._programs.passes import Box
from ..._programs.pruner import Pruner, Solver
from ..searches.goal import Goal

solver: Solver | None = None
"""The tests and the benchmarks put others here. Whichever it is, the answers are true."""


class Relaxation:
    """Keeps each point at which the outputs are within their targets."""

    def __init__(self, pruner: Pruner, targets: Box) -> None:
        self._pruner, self._targets = pruner, targets

    def __call__(self, box: Box) -> Box | None:
        return self._pruner.relax(box, self._targets, False, True, solver)[0]


class RelaxedObjective:
    """Keeps each such point that is not above the ceiling, and bounds the objective there."""

    def __init__(self, goal: Goal, pruner: Pruner, targets: Box) -> None:
        self._goal, self._pruner, self._targets = goal, pruner, targets

    def __call__(self, box: Box) -> Box | None:
        goal = self._goal
        targets = (*self._targets, I.v(-inf, goal.ceiling))
        smaller, low, goal.guess, goal.scores = self._pruner.relax(box, targets, True, True, solver)
        return smaller if smaller and goal.bound(I.v(low, inf)) else None
