"""Derivatives, as more steps of the same program, from the formulas in the entries."""

import functools
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

from .._operations.bare import making
from .._operations.entries.entry import Entry, Formula
from .._operations.rounding.domains import REALS
from .operations import OPERATIONS
from .program import Program
from .stand_in import StandIn, apply

# In place of a slot, for the commonest partial derivatives.
PLUS, MINUS = -1, -2

Edge: TypeAlias = tuple[int, int, int]
"""A step, one of its operands, and the partial derivative of the one by the other."""

# The Taylor pass has recurrences of its own for these.
PRODUCTS = ("mul", "sqr", "div")
_ADD, _SUB, _MUL, _SQR = (OPERATIONS[name] for name in ("add", "sub", "mul", "sqr"))


class _Namespace:
    """The `M` of a formula."""

    def __init__(self, program: Program) -> None:
        self.program = program

    def __getattr__(self, name: str) -> Callable[..., StandIn]:
        return functools.partial(apply, OPERATIONS[name])

    @property
    def pi(self) -> StandIn:
        return StandIn(self.program, self.program.known(making.pi))

    def constant(self, x: Any) -> StandIn:
        return StandIn(self.program, self.program.number(x))

    def is_zero(self, a: StandIn) -> bool:
        return bool(self.program.steps[a.slot] == making.zero)


@contextmanager
def _deriving(program: Program) -> Iterator[None]:
    """These steps are ours, and only a few for each of the user's, so they do not count as such."""
    program.is_open = program.is_deriving = True
    program.most_steps = math.inf
    try:
        yield
    finally:
        program.is_open = program.is_deriving = False


def _partials(program: Program, slot: int, varying: set[int], closing: bool) -> Iterator[Edge]:
    """Those of one step, by each operand that varies. A partial of zero has no edge."""
    operation, *operands = program.steps[slot]
    entry = operation.entry.like or operation.entry
    formulas: tuple[Formula, ...] = (closing and entry.recurrence) or entry.derivative
    arguments = [
        StandIn(program, operand) if kind == "a" else program.value_of(operand, kind)
        for kind, operand in zip(entry.takes, operands, strict=True)
    ]
    # A search checks for poles and jumps before it uses a slope.
    is_guarded = not program.for_search and (entry.breaks or len(entry.domain) > 1)
    for place, operand in enumerate(operands):
        if operand not in varying:
            continue
        slope: Any = making.entire
        if formulas:
            slope = formulas[place](_Namespace(program), *arguments, StandIn(program, slot))
        if type(slope) is int and not is_guarded and -1 <= slope <= 1:
            if slope:
                yield slot, operand, PLUS if slope > 0 else MINUS
            continue
        partial = _slot(program, slope)
        yield (
            slot,
            operand,
            program.emit(OPERATIONS["guard"], partial, slot) if is_guarded else partial,
        )


def _slot(program: Program, slope: Any) -> int:
    if type(slope) is StandIn:
        return slope.slot
    return program.constant(slope) if slope is making.entire else program.number(slope)


def _varying_steps(program: Program, start: int, varying: set[int]) -> list[int]:
    """Those from `start` on that depend on an input. It adds them to `varying`."""
    found = []
    for slot, step in enumerate(program.steps[start:], start):
        if type(step) is tuple and not varying.isdisjoint(step):
            varying.add(slot)
            found.append(slot)
    return found


def edges(program: Program) -> list[Edge]:
    """Append the partial derivatives of each step."""
    varying = set(range(program.inputs))
    with _deriving(program):
        found: list[Edge] = []
        for slot in _varying_steps(program, 0, varying):
            operation, a, b = (step := program.steps[slot])[0], step[1], step[-1]
            # The commonest steps, as their entries have them, but far sooner.
            if operation is _ADD:
                of_a, of_b = PLUS, PLUS
            elif operation is _SUB:
                of_a, of_b = PLUS, MINUS
            elif operation is _MUL:
                of_a, of_b = b, a
            elif operation is _SQR and program.for_search:
                found.append((slot, a, program.emit(_ADD, a, a)))
                continue
            else:
                found += _partials(program, slot, varying, False)
                continue
            if a in varying:
                found.append((slot, a, of_a))
            if b in varying:
                found.append((slot, b, of_b))
        return found


def taylor_edges(program: Program, order: int) -> list[Edge]:
    """Append the partials of each step, and theirs in turn, until they bring no new step.

    A chain that never closes is cut where it can no longer reach a coefficient up to `order`.
    """
    varying, start = set(range(program.inputs)), 0
    found: list[Edge] = []
    with _deriving(program):
        for _ in range(order + 1):
            slots, start = _varying_steps(program, start, varying), len(program.steps)
            for slot in slots:
                if program.steps[slot][0].name not in PRODUCTS:
                    found += _partials(program, slot, varying, True)
            if start == len(program.steps):
                break
    return found


class _Adjoint(NamedTuple):
    """The derivative of the output by a step, which counts only where the condition `mask` holds.

    Elsewhere the step has no influence, and its partials need not be defined. `None` always holds.
    """

    slope: int
    mask: int | None


def gradient(program: Program, graph: list[Edge], output: int) -> list[int]:
    """Append the chain rule, in reverse mode. Give the slot of the derivative by each input."""
    # A search uses no slope that may be undefined, and so may take zero times anything for zero.
    may_be_infinite = not program.for_search and any(
        _may_break(program.steps[slot][0].entry) for slot in program.lenient
    )
    times = "chain" if may_be_infinite else "mul"

    def emit(name: str, *operands: int) -> int:
        return program.emit(OPERATIONS[name], *operands)

    def along(edge: Edge, adjoint: _Adjoint) -> _Adjoint:
        (slot, _, partial), (slope, mask) = edge, adjoint
        if partial >= 0:
            slope = partial if slope == one else emit(times, slope, partial)
            operation = program.steps[slot][0]
            if operation.name == "where" or (may_be_infinite and operation.entry.is_piecewise):
                matters = emit("at_most", program.number(0.5), emit("abs", partial))
                mask = matters if mask is None else emit("both", mask, matters)
        return _Adjoint(slope if mask is None else emit("where", mask, slope, zero), mask)

    def either(p: int | None, q: int | None) -> int | None:
        if p is None or q is None:
            return None
        if p == q:
            return p
        return emit("negation", emit("both", emit("negation", p), emit("negation", q)))

    with _deriving(program):
        zero, one = program.number(0), program.number(1)
        adjoints = {output: _Adjoint(one, None)}
        for edge in reversed(graph):
            slot, operand, partial = edge
            if slot not in adjoints:
                continue
            slope, mask = along(edge, adjoints[slot])
            if earlier := adjoints.get(operand):
                slope = emit("sub" if partial == MINUS else "add", earlier.slope, slope)
                mask = either(earlier.mask, mask)
            elif partial == MINUS:
                slope = emit("neg", slope)
            adjoints[operand] = _Adjoint(slope, mask)
        return [adjoints[i].slope if i in adjoints else zero for i in range(program.inputs)]


def _may_break(entry: Entry) -> bool:
    return bool(entry.breaks) or entry.domain != (REALS,)


def negative(program: Program, output: int) -> int:
    with _deriving(program):
        return program.emit(OPERATIONS["neg"], output)
