"""The Taylor coefficients of a function of one interval, from the derivative in its entry."""

import functools
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ... import I
from ..._operations.bare.record import Interval
from ..._programs import calculus
from ..._programs.calculus import MINUS, PLUS, Edge
from ..._programs.machine import machine
from ..._programs.operations import Operation
from ..._programs.program import Program
from .coefficients import Coefficient, Unknown, enclosed, is_zero, over, plus, tidy, times
from .forms import TERMS, Form

# The program of one function has its input in slot 0, and its value here.
_VALUE = 1


def taylor(operation: Operation, a: Form) -> Form:
    """The function of `a`, by Taylor's theorem about the constant term.

    The remainder's coefficient is taken over the argument's whole range. `_over` gives none unless
    the function is analytic there.
    """
    large, c, small = a.parts()
    if large:
        raise Unknown
    centre = enclosed(c)
    reach = I.add(centre, I.hull(I.zero, small.values(a.t)))
    remainder = _over(operation, reach)[TERMS]
    return small.series([*_at(operation, centre), remainder])


@functools.cache
def _program(operation: Operation) -> tuple[Program, list[Edge]]:
    program = Program(1, for_search=True)
    program.emit(operation, 0)
    return program, calculus.taylor_edges(program, TERMS)


def _over(operation: Operation, x: Interval) -> Sequence[Interval]:
    program, edges = _program(operation)
    if not (found := machine(program, _VALUE + 1, [_VALUE], edges).taylor(x, I.one, TERMS)):
        raise Unknown
    return found


@functools.lru_cache(256)
def _at(operation: Operation, centre: Interval) -> Sequence[Coefficient]:
    """Those below the remainder. If the function's value is exact, so are all that can be."""
    rough = _over(operation, centre)[:TERMS]
    if not (I.is_singleton(centre) and I.is_singleton(rough[0])):
        return rough
    program, edges = _program(operation)
    count = len(program.steps)
    values = machine(program, count, list(range(count)), []).evaluate((centre,))[1]
    return _exactly(program, edges, values)


def _exactly(program: Program, edges: list[Edge], values: Sequence[Interval]) -> list[Coefficient]:
    """The recurrences of `_programs/taylor.py`, on rationals."""
    series = {slot: [tidy(value)] for slot, value in enumerate(values)}
    series |= {PLUS: [1, *[0] * TERMS], MINUS: [-1, *[0] * TERMS]}
    partials = defaultdict(list)
    for slot, operand, partial in edges:
        partials[slot].append((series[operand], series[partial]))

    def coefficient(slot: int, k: int) -> Coefficient:
        step = program.steps[slot]
        if type(step) is not tuple:
            return 1 if (slot, k) == (0, 1) else 0
        a, b, y = series[step[1]], series[step[-1]], series[slot]
        if step[0].name in ("mul", "sqr"):
            return _dot((a[j], b[k - j]) for j in range(k + 1))
        if step[0].name == "div":
            rest = _dot((b[j], y[k - j]) for j in range(1, k + 1))
            return over(plus(a[k], times(rest, -1)), b[0])
        pairs = ((times(j, x[j]), p[k - j]) for x, p in partials[slot] for j in range(1, k + 1))
        return over(_dot(pairs), k)

    for k in range(1, TERMS):
        for slot in range(len(values)):
            series[slot].append(tidy(coefficient(slot, k)))
    return series[_VALUE]


def _dot(pairs: Iterable[tuple[Coefficient, Coefficient]]) -> Coefficient:
    total: Coefficient = 0
    for a, b in pairs:
        if not (is_zero(a) or is_zero(b)):
            total = plus(total, times(a, b))
    return total
