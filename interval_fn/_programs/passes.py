"""The passes over a program, in Python. `_native/c/passes/` has their twins."""

from collections.abc import Sequence

from .. import I
from .._operations.bare.record import Interval
from .._operations.entries.continuity import COM, DEF
from . import newton, taylor
from .backward import Backward
from .calculus import MINUS, PLUS, Edge
from .forward import NOWHERE as NOWHERE, Box as Box, Slots, forward
from .logic import is_true
from .program import Program


class Passes:
    """A function is the first `body` steps of a program. The rest are the partials in `edges`."""

    def __init__(self, program: Program, body: int, outputs: list[int], edges: list[Edge]) -> None:
        self.program, self.steps, self.is_traced = program, program.steps[:], program.is_traced
        self.body, self.outputs, self.edges = body, outputs, edges
        self._work = 0

    def work(self) -> int:
        """About how many steps the passes have run, as a measure of cost that repeats."""
        return self._work

    def forward(self, box: Box, end: int) -> tuple[int, Slots]:
        """The function's status on `box`, and the slots before `end`."""
        self._work += end
        slots = forward(self.program, self.steps[:end], self.body, self.is_traced, box)
        counted = self.outputs if self.is_traced else range(self.body)
        return min((slots.statuses[slot] for slot in counted), default=COM), slots

    def evaluate(self, box: Box) -> tuple[int, Box]:
        """The function's status on `box`, and its values."""
        status, slots = self.forward(box, self.body)
        return status, tuple(slots.values[slot] for slot in self.outputs)

    def sample(self, points: Sequence[Interval]) -> Box:
        """The first output of a function of one interval, at each of the `points`."""
        return tuple(self.evaluate((x,))[1][0] for x in points)

    def contract(self, box: Box, targets: Box) -> Box | None:
        """A box that keeps each point at which the outputs are defined and within the `targets`."""
        for _ in range(8):
            status, slots = self.forward(box, self.body)
            backward = Backward(self.program, slots, self.is_traced)
            if status == NOWHERE or not backward.run(self.outputs, targets):
                return None
            before, box = box, tuple(backward.values[: len(box)])
            if not any(I.wid(a) < 0.75 * I.wid(b) for a, b in zip(box, before, strict=True)):
                break
        return box

    def row(self, values: list[Interval], output: int) -> Box:
        """The chain rule, in reverse mode."""
        adjoints = {output: I.one}
        for slot, operand, partial in reversed(self.edges):
            if term := adjoints.get(slot):
                if partial != PLUS:
                    term = I.neg(term) if partial == MINUS else I.mul(term, values[partial])
                adjoints[operand] = I.add(adjoints[operand], term) if operand in adjoints else term
        return tuple(adjoints.get(slot, I.zero) for slot in range(self.program.inputs))

    def slopes(self, box: Box, which: int) -> tuple[int, bool, Interval, Box]:
        """The status, whether each step is differentiable, and an output and its gradient."""
        status, slots = self.forward(box, len(self.steps))
        output = self.outputs[which]
        is_smooth = status == COM and self._is_differentiable(slots, output)
        return status, is_smooth, slots.values[output], self.row(slots.values, output)

    def _is_differentiable(self, slots: Slots, output: int) -> bool:
        """Whether the partials are defined, for the steps whose values reach `output`."""
        if not self.is_traced:
            return min(slots.statuses) == COM
        path = {output}
        for slot in reversed(range(self.body)):
            if slot in path and type(step := self.steps[slot]) is tuple:
                if step[0].name == "where":
                    path.add(step[2] if is_true(slots.values[step[1]]) else step[3])
                else:
                    path.update(step[1:])
        partials = (partial for slot, _, partial in self.edges if slot in path and partial >= 0)
        return all(slots.statuses[partial] == COM for partial in partials)

    def newton(self, box: Box, sides: Sequence[int], equations: Sequence[int]) -> newton.Outcome:
        """A step for the outputs `equations`, in as many `sides`. The others are parameters."""
        status, (values, _, _) = self.forward(box, len(self.steps))
        outputs = [self.outputs[i] for i in equations]
        if status == NOWHERE or not all(I.belong(0, values[slot]) for slot in outputs):
            return None, newton.UNKNOWN, None
        # The mean value theorem needs a function that is continuous on the box, and the fixed
        # point theorem a box that is bounded.
        if status != COM or not all(map(I.is_bounded, box)):
            return box, newton.UNKNOWN, None
        centre = tuple(I.singleton(I.mid(a)) if i in sides else a for i, a in enumerate(box))
        at_centre = self.evaluate(centre)[1]
        rows = [self.row(values, slot) for slot in outputs]
        jacobian = [[row[j] for j in sides] for row in rows]
        return newton.step(box, sides, centre, [at_centre[i] for i in equations], jacobian)

    def taylor(self, x: Interval, radius: Interval, order: int) -> Box | None:
        """The coefficients in `t` of `f(x + radius * t)`, if `f` is shown to be analytic on `x`."""
        status, slots = self.forward((x,), len(self.steps))
        if status < DEF:
            return None
        flat = taylor.flat_slots(self.steps[: self.body], slots.values)
        if self.outputs[0] in taylor.rough_slots(self.steps, self.edges, slots, flat):
            return None
        series = taylor.coefficients(self.steps, self.edges, slots.values, flat, radius, order)
        return series[self.outputs[0]]
