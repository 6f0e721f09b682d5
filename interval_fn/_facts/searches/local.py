"""A local search in floats, which lowers the ceiling early. It only suggests points."""

import math
from math import inf

from ... import I
from ..._operations.entries.continuity import DEF
from ..._programs.passes import Box
from ..constraints.floats import dot
from .boxes import centre
from .goal import Goal

# The fractional parts of its multiples spread evenly, however many are taken.
_GOLDEN = (math.sqrt(5.0) - 1.0) / 2.0
_MOST_HALVINGS = 24
# The boxes of a dive, for each side.
_DIVE = 3


class LocalSearch:
    """It runs each time that the count of boxes has doubled, with an effort in proportion."""

    def __init__(self, goal: Goal) -> None:
        self._goal, self._samples = goal, 0
        self._ends = [(a.low, a.high) for a in goal.inner]
        self._due = goal.search.boxes + 8 * len(goal.inner)
        self._left_at: Box | None = None

    def dive(self) -> None:
        """Hope that the plain lower bound is attained, as it is by a sum of squares with a zero,
        and look for a point that contraction to that bound leaves."""
        goal, f = self._goal, self._goal.f
        status, (values,) = f.value.evaluate(goal.inner)
        if not f.pruner or status < DEF or values.low == -inf:
            return
        target = (I.v(-inf, values.low + abs(values.low) * 2.0**-40 + 2.0**-1000),)
        waiting = [goal.inner]
        for _ in range(_DIVE * len(goal.inner)):
            if box := f.pruner.propagate(waiting.pop(), target, ()):
                if not (halves := goal.search.ruler.split(box, goal.search.ruler.widths(box))):
                    goal.try_point(centre(box))
                    return
                waiting += halves
            if not waiting:
                return

    def run_if_due(self) -> None:
        goal, boxes = self._goal, self._goal.search.boxes
        if boxes < self._due or goal.best is None:
            return
        self._due = 2 * boxes
        self._scan(boxes // len(self._ends))
        if goal.best is not self._left_at:
            self._descend([a.low for a in goal.best], min(boxes // 2, 200))
        self._left_at = goal.best

    def _scan(self, count: int) -> None:
        """Try `count` new places along each side in turn, from the best point."""
        goal = self._goal
        shares = [(self._samples + k) * _GOLDEN % 1.0 for k in range(1, min(count, 500) + 1)]
        self._samples += len(shares)
        for i, (low, high) in enumerate(self._ends):
            if high - low < inf and (best := goal.best):
                for share in shares:
                    x = I.singleton(min(low + share * (high - low), high))
                    goal.try_point((*best[:i], x, *best[i + 1 :]))

    def _at(self, x: list[float]) -> tuple[float, list[float]]:
        """The value and the gradient, without the parts that point out of the domain."""
        if not all(map(math.isfinite, x)):
            return inf, x
        point = tuple(map(I.singleton, x))
        status, _, value, slopes = self._goal.f.value.slopes(point, 0)
        if status < DEF or not all(map(I.is_bounded, slopes)):
            return inf, x
        self._goal.offer(point, value.high)
        return value.high, [
            0.0 if (g > 0.0 and t == low) or (g < 0.0 and t == high) else g
            for g, t, (low, high) in zip(map(I.mid, slopes), x, self._ends, strict=True)
        ]

    def _descend(self, x: list[float], steps: int) -> None:
        """The method of Broyden, Fletcher, Goldfarb and Shanno, with its last few pairs."""
        value, gradient = self._at(x)
        pairs: list[tuple[list[float], list[float], float]] = []
        for _ in range(steps if value < inf else 0):
            direction = _direction(gradient, pairs, x)
            for _ in range(_MOST_HALVINGS):
                moved = zip(x, direction, self._ends, strict=True)
                there = [min(max(t - d, low), high) for t, d, (low, high) in moved]
                value_there, gradient_there = self._at(there)
                if value_there < value or there == x:
                    break
                direction = [d / 4.0 for d in direction]
            if not value_there < value:
                return
            step, change = _minus(there, x), _minus(gradient_there, gradient)
            if 2.0**-900 < (curvature := dot(step, change)) < inf:
                pairs = [*pairs[-7:], (step, change, curvature)]
            x, value, gradient = there, value_there, gradient_there


def _minus(a: list[float], b: list[float], times: float = 1.0) -> list[float]:
    return [p - times * q for p, q in zip(a, b, strict=True)]


def _direction(
    gradient: list[float], pairs: list[tuple[list[float], list[float], float]], x: list[float]
) -> list[float]:
    """The gradient, times an estimate of the inverse of the Hessian."""
    if not pairs:
        scale = (max(map(abs, x)) or 1.0) / 16.0 / (max(map(abs, gradient)) or 1.0)
        return [scale * g for g in gradient]
    direction, weights = gradient, []
    for step, change, curvature in reversed(pairs):
        weights.append(dot(step, direction) / curvature)
        direction = _minus(direction, change, weights[-1])
    _, change, curvature = pairs[-1]
    scale = curvature / (dot(change, change) or 1.0)
    direction = [scale * d for d in direction]
    for (step, change, curvature), weight in zip(pairs, reversed(weights), strict=True):
        direction = _minus(direction, step, dot(change, direction) / curvature - weight)
    return direction
