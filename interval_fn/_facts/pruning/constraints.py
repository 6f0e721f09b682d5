"""Prune by the condition that says which points count."""

from math import inf

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import COM
from ..._programs.passes import Box
from ..constraints import floats, formulas
from ..constraints.region import Place, Region
from ..searches import boxes
from ..searches.goal import Goal


class Feasible:
    """The cut-off test and the constraints together, so that each helps the others."""

    def __init__(self, goal: Goal, region: Region) -> None:
        self._goal, self._region = goal, region
        self._is_all = formulas.is_conjunction(region.formula)

    def __call__(self, box: Box) -> Box | None:
        region, system = self._region, self._region.required
        targets = (*system.targets, I.v(-inf, self._goal.ceiling))
        if system.pruner:
            smaller = system.pruner.propagate(box, targets, ())
        else:
            smaller = system.machine.contract(box, targets)
        if smaller and not self._is_all:
            smaller = region.contract(smaller)
        return smaller if smaller and self._goal.place(smaller) != Place.OUTSIDE else None


class Lagrangian:
    """Weak duality: add to the objective each constraint's excess times a weight, which for an
    inequality is not negative. At the points of the region, that sum is no higher.

    Any such weights will do. These make the sum's gradient small at the centre, so that its
    mean-value form is sharp where the objective's is not.
    """

    def __init__(self, goal: Goal, region: Region) -> None:
        self._goal, self._system = goal, region.required

    def __call__(self, box: Box) -> Box | None:
        system, last = self._system, len(self._system.targets)
        status, values = system.machine.evaluate(box)
        # The mean value theorem needs functions that are continuous on the box.
        if status != COM or not all(map(I.is_bounded, box)):
            return box
        active = [i for i in range(last) if system.targets[i].high == 0.0 <= values[i].high]
        if not active:
            return box
        centre = boxes.centre(box)
        at_centre = system.machine.evaluate(centre)[1]
        *rows, gradient = (system.machine.slopes(box, i)[3] for i in (*active, last))
        value = at_centre[last]
        for i, row, weight in zip(active, rows, self._weights(box, rows, gradient), strict=True):
            if weight > 0.0 or system.targets[i] == I.zero:
                value = I.add(value, I.f_mul(weight, at_centre[i]))
                gradient = tuple(
                    I.add(a, I.f_mul(weight, b)) for a, b in zip(gradient, row, strict=True)
                )
        low = I.add(value, I.Arr.dot(gradient, list(map(I.sub, box, centre)))).low
        return box if self._goal.bound(I.v(low, inf)) else None

    def _weights(self, box: Box, rows: list[Box], gradient: Box) -> list[float]:
        """By least squares, on the sides that do not reach an end of the domain."""
        free = [j for j, a in enumerate(box) if I.interior(a, self._goal.outer[j])]

        def scaled(row: tuple[Interval, ...]) -> list[float]:
            return [I.mid(row[j]) * I.wid(box[j]) for j in free]

        vectors = list(map(scaled, rows))
        normal = [[floats.dot(a, b) for b in vectors] for a in vectors]
        wanted = [-floats.dot(a, scaled(gradient)) for a in vectors]
        return floats.shortest_solution(normal, wanted, len(rows))
