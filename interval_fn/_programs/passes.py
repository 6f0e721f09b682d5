"""The passes over a program, in Python. `_native/c/passes/` has their twins."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from .. import I
from .._operations.bare.record import Interval
from .._operations.entries.continuity import COM, TRV
from .._operations.rounding.numbers import value
from ..errors import DivisionByZero, DomainError
from . import newton, taylor
from .calculus import MINUS, PLUS, Edge
from .program import Program

Box: TypeAlias = tuple[Interval, ...]

NOWHERE = 0
"""Below the decorations, as a pass's status: the function is defined at no point of the box."""


def arguments_of(program: Program, slot: int, operands: Sequence[Interval]) -> list[Any]:
    operation, *slots = program.steps[slot]
    return [
        operand if kind == "a" else program.value_of(source, kind)
        for kind, source, operand in zip(operation.takes, slots, operands, strict=False)
    ]


def run_step(program: Program, slot: int, *operands: Interval) -> tuple[Interval, int]:
    """The value of a step and its status. C asks this too, where it cannot decide."""
    entry, arguments = program.steps[slot][0].entry, arguments_of(program, slot, operands)
    try:
        result = entry.function(*arguments)
    except (DomainError, DivisionByZero):
        return I.entire, NOWHERE
    exact = [
        value("F", x) if kind == "x" else x for kind, x in zip(entry.takes, arguments, strict=True)
    ]
    return result, entry.decoration(result, *exact)


class Passes:
    """A function is the first `body` steps of a program. The rest are the partials in `edges`."""

    def __init__(self, program: Program, body: int, outputs: list[int], edges: list[Edge]) -> None:
        self.program, self.steps = program, program.steps[:]
        self.body, self.outputs, self.edges = body, outputs, edges

    def forward(self, box: Box, end: int) -> tuple[list[Interval], list[int]]:
        """The value and status of each slot before `end`. An undefined one is `entire`."""
        values, statuses = list(box), [int(COM)] * len(box)
        for slot, step in enumerate(self.steps[len(box) : end], len(box)):
            if type(step) is not tuple:
                result, status = step, int(COM)
            elif step[0].name == "guard" and statuses[step[2]] != COM:
                result, status = I.entire, TRV
            else:
                result, status = run_step(self.program, slot, *[values[i] for i in step[1:]])
            values.append(result)
            statuses.append(status)
        return values, statuses

    def evaluate(self, box: Box) -> tuple[int, Box]:
        """The function's status on `box`, which is its weakest step's, and its values."""
        values, statuses = self.forward(box, self.body)
        return min(statuses), tuple(values[slot] for slot in self.outputs)

    def sample(self, points: Sequence[Interval]) -> Box:
        """The first output of a function of one interval, at each of the `points`."""
        return tuple(self.evaluate((x,))[1][0] for x in points)

    def contract(self, box: Box, targets: Box) -> Box | None:
        """A box that keeps each point at which the outputs are defined and within the `targets`."""
        for _ in range(8):
            values, statuses = self.forward(box, self.body)
            if min(statuses) == NOWHERE or not self._backward(values, statuses, targets):
                return None
            before, box = box, tuple(values[: len(box)])
            if not any(I.wid(a) < 0.75 * I.wid(b) for a, b in zip(box, before, strict=True)):
                break
        return box

    def _backward(self, values: list[Interval], statuses: list[int], targets: Box) -> bool:
        """Narrow each operand to what can give its step's value. False if nothing can."""
        forward = values[:]

        def narrow(slot: int, to: Interval | None) -> bool:
            common = to and I.inter(values[slot], to)
            if common and (slot < self.program.inputs or type(self.steps[slot]) is tuple):
                values[slot] = common
            return common is not None

        if not all(map(narrow, self.outputs, targets)):
            return False
        for slot in reversed(range(self.body)):
            step = self.steps[slot]
            if type(step) is not tuple or (values[slot] == forward[slot] and statuses[slot] > TRV):
                continue
            for operand, (function, names) in zip(step[1:], step[0].entry.reverse, strict=False):
                given = arguments_of(self.program, slot, [values[i] for i in step[1:]])
                named = dict(zip("ab", given, strict=False), y=values[slot])
                try:
                    if not narrow(operand, function(*map(named.get, names))):
                        return False
                except (DomainError, DivisionByZero):
                    return False
        return True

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
        values, statuses = self.forward(box, len(self.steps))
        status, output = min(statuses[: self.body]), self.outputs[which]
        return status, min(statuses) == COM, values[output], self.row(values, output)

    def newton(self, box: Box, sides: Sequence[int]) -> newton.Outcome:
        """A step for the outputs `sides` as equations in those sides. The others are parameters."""
        values, statuses = self.forward(box, len(self.steps))
        status, outputs = min(statuses[: self.body]), [self.outputs[i] for i in sides]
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
        return newton.step(box, sides, centre, [at_centre[i] for i in sides], jacobian)

    def taylor(self, x: Interval, radius: Interval, order: int) -> Box | None:
        """The coefficients in `t` of `f(x + radius * t)`, if each step is analytic on `x`."""
        values, statuses = self.forward((x,), len(self.steps))
        if min(statuses) != COM:
            return None
        return taylor.coefficients(self.steps, self.edges, values, radius, order)[self.outputs[0]]
