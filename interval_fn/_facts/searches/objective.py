"""A recorded function, with the machines for it that a search turns out to need."""

import functools

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import COM
from ..._programs import calculus
from ..._programs.machine import machine
from ..._programs.passes import Box, Passes
from ..._programs.program import Program
from ..._programs.pruner import pruner_of
from ..expansions.bad_points import BadPoints
from ..expansions.terms import Terms
from . import boxes

_ORDER = 12


class Objective:
    """`value` runs the function and its slopes. The others are built from it on first use."""

    def __init__(self, program: Program, outputs: list[int], unit: float = 1.0) -> None:
        self._program, self.outputs, self._unit = program, outputs, unit
        self.program = program.copy()  # With no partials.
        body = len(program.steps)
        self._edges = calculus.edges(program)
        self.value = machine(program, body, outputs, self._edges)
        self.pruner = pruner_of(self.value, self.program)

    @functools.cached_property
    def gradient(self) -> Passes:
        """The derivatives of the first output, as functions with slopes of their own."""
        outputs = calculus.gradient(self._program, self._edges, self.outputs[0])
        body = len(self._program.steps)
        return machine(self._program, body, outputs, calculus.edges(self._program))

    @functools.cached_property
    def _series(self) -> Passes:
        program, body = self.program.copy(), len(self.program.steps)
        return machine(program, body, self.outputs, calculus.taylor_edges(program, _ORDER))

    @functools.cached_property
    def bad_points(self) -> BadPoints:
        """For a function of one variable."""
        return BadPoints(self.program, self.outputs[0], self.value, self._unit)

    @functools.cached_property
    def terms(self) -> Terms:
        return Terms(self.program, self.outputs)

    def taylor_form(self, x: Interval) -> tuple[Interval, Interval]:
        """The value at the middle of `x`, and what the rest of `x` adds. It sees terms cancel.

        By Taylor's theorem with Lagrange's remainder. The pass gives no series unless each step is
        smooth on all of `x`.
        """
        if not I.is_bounded(x):
            return I.zero, I.entire
        middle, radius = map(I.singleton, I.mid_rad(x))
        if not (whole := self._series.taylor(x, radius, _ORDER)):
            return I.zero, I.entire
        near = self._series.taylor(middle, radius, _ORDER) or whole
        rest = I.Arr.sum([*map(I.abs, near[1:-1]), I.abs(whole[-1])])
        return near[0], I.hull(rest, I.neg(rest))

    def work(self) -> int:
        """The steps run so far for the function and its gradient."""
        return self.value.work() + (self.gradient.work() if "gradient" in vars(self) else 0)

    def hessian(self, box: Box) -> list[Box] | None:
        """The second derivatives, if each step is shown to have them on `box`."""
        if not self.value.slopes(box, 0)[1]:  # A jump between constants leaves no trace in a slope.
            return None
        rows = []
        for i in range(len(box)):
            _, is_smooth, _, row = self.gradient.slopes(box, i)
            if not is_smooth:
                return None
            rows.append(row)
        return rows

    def centred_gradient(self, box: Box, rough: Box) -> Box:
        """The `rough` gradient, narrowed by the mean-value form of each of its parts."""
        centre = boxes.centre(box)
        offsets, narrowed = list(map(I.sub, box, centre)), []
        for i, at_centre in enumerate(self.gradient.evaluate(centre)[1]):
            status, _, _, row = self.gradient.slopes(box, i)
            if status < COM:  # The mean value theorem needs it to be continuous on the box.
                return rough
            narrowed.append(I.inter_exn(rough[i], I.add(at_centre, I.Arr.dot(row, offsets))))
        return tuple(narrowed)
