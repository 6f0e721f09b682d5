"""The monotonicity test."""

from math import inf

from ... import I
from ..._programs.passes import NOWHERE, Box
from ..searches import boxes
from ..searches.goal import Goal


class Monotonicity:
    """Keeps the face of the box toward which the function strictly falls.

    This rests on the mean value theorem. A survey has a gradient only if the function is defined
    and continuous on the whole box.
    """

    def __init__(self, goal: Goal) -> None:
        self._goal = goal

    def __call__(self, box: Box) -> Box | None:
        while (face := self._face(box)) and face is not box:
            box = face
        return face

    def _face(self, box: Box) -> Box | None:
        survey = self._goal.survey(box)
        if survey.status == NOWHERE:
            return None
        if not survey.is_inside:  # The way downhill may leave the region.
            return box
        for i, slope in enumerate(survey.gradient or ()):
            if slope.low <= 0.0 <= slope.high:
                continue
            a, inner = box[i], self._goal.inner[i]
            # From a point inside `inner`, every choice of the domain goes on downhill.
            if slope.low > 0.0:
                goes_on = a.low > inner.low
                low, high = a.low, min(a.high, max(a.low, inner.low))
            else:
                goes_on = a.high < inner.high
                low, high = max(a.low, min(a.high, inner.high)), a.high
            if goes_on and survey.is_open:
                return None  # It is differentiable at the face, so it goes on falling beyond it.
            if high > -inf and low < inf and (low, high) != (a.low, a.high):
                box = boxes.with_side(box, i, I.v(low, high))
        return box
