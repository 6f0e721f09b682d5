"""A bound from the Hessian, which stays sharp along a valley of minimisers."""

from math import inf

from ... import I
from ..._programs.passes import Box
from ..constraints import quadratic
from ..searches import boxes
from ..searches.goal import Goal


class SecondOrder:
    """Taylor's theorem about the centre, with Lagrange's remainder of second order.

    There is a Hessian only where the function is twice differentiable on the whole box.
    """

    def __init__(self, goal: Goal) -> None:
        self._goal = goal

    def __call__(self, box: Box) -> Box | None:
        goal = self._goal
        if not goal.survey(box).is_smooth or not (hessian := goal.f.hessian(box)):
            return box
        centre = boxes.centre(box)
        _, _, at_centre, gradient = goal.f.value.slopes(centre, 0)
        change = quadratic.least(gradient, hessian, list(map(I.sub, box, centre))).low
        return box if goal.bound(I.add(at_centre, I.v(change, inf))) else None
