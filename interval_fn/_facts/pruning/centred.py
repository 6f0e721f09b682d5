"""Bounds from the value at the centre of a box."""

from ... import I
from ..._programs.passes import Box
from ..searches import boxes
from ..searches.goal import Goal

# Taylor's form starts after this many boxes, since building its program takes a while.
_FIRST_TAYLOR_BOX = 64


class Centred:
    """Sharpens the goal's `values` by the mean-value form, and in one variable by Taylor's form.

    A survey has a gradient only where the mean value theorem holds.
    """

    def __init__(self, goal: Goal) -> None:
        self._goal = goal

    def __call__(self, box: Box) -> Box | None:
        goal = self._goal
        survey, centre = goal.survey(box), boxes.centre(box)
        values, at_centre = survey.values, goal.probe(box, centre, survey.is_smooth)
        if survey.gradient:
            change = I.Arr.dot(survey.gradient, list(map(I.sub, box, centre)))
            values = I.inter_exn(values, I.add(at_centre, change))
        if len(box) == 1 and goal.search.boxes > _FIRST_TAYLOR_BOX:
            values = I.inter_exn(values, I.add(*goal.f.taylor_form(box[0])))
        goal.at_centre = at_centre
        return box if goal.bound(values) else None
