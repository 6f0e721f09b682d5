"""Fermat's theorem: away from the ends of the domain, the gradient is zero at a minimiser."""

from math import inf

from ... import I
from ..._operations.bare.record import Interval, make
from ..._programs.passes import Box
from ..searches.goal import Goal

# An easy problem is over in fewer boxes, before the gradient's program has paid its way.
_FIRST_BOX = 8
# What the derivative can be at a minimiser, by whether a side reaches each end of the domain.
_SLOPES = {
    (False, False): I.zero,
    (True, False): make(Interval, 0.0, inf),
    (False, True): make(Interval, -inf, 0.0),
    (True, True): I.entire,
}


class Fermat:
    """For a box on which the survey shows a differentiable function, and no constraint near."""

    def __init__(self, goal: Goal) -> None:
        self._goal = goal

    def __call__(self, box: Box) -> Box | None:
        goal = self._goal
        if goal.search.boxes < _FIRST_BOX or not goal.survey(box).is_open:
            return box
        reach = [(a.low <= b.low, a.high >= b.high) for a, b in zip(box, goal.inner, strict=True)]
        if not (narrowed := goal.f.gradient.contract(box, tuple(map(_SLOPES.__getitem__, reach)))):
            return None
        free = tuple(i for i, ends in enumerate(reach) if ends == (False, False))
        return goal.f.gradient.newton(narrowed, free, free)[0] if free else narrowed
