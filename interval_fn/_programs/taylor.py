"""Taylor coefficients of each step of a program, an order at a time."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce

from .. import I
from .._operations.bare.record import Interval
from .calculus import MINUS, PLUS, Edge
from .program import Step


def _sum_of_products(pairs: Iterable[tuple[Interval, Interval]]) -> Interval:
    return reduce(I.add, (I.mul(a, b) for a, b in pairs if a != I.zero != b), I.zero)


def coefficients(
    steps: list[Step], edges: list[Edge], values: list[Interval], radius: Interval, order: int
) -> list[tuple[Interval, ...]]:
    """For each slot, from its value. The one input is its value plus `radius * t`."""
    series = {slot: [value] for slot, value in enumerate(values)}
    series |= {PLUS: [I.one] + [I.zero] * order, MINUS: [I.neg(I.one)] + [I.zero] * order}
    partials = defaultdict(list)
    for slot, operand, partial in edges:
        partials[slot].append((series[operand], series[partial]))

    def coefficient(slot: int, step: Step, k: int) -> Interval:
        if type(step) is not tuple:
            return radius if (slot, k) == (0, 1) else I.zero
        a, b, y = series[step[1]], series[step[-1]], series[slot]
        if step[0].name in ("mul", "sqr"):  # Leibniz's rule.
            return _sum_of_products((a[j], b[k - j]) for j in range(k + 1))
        if step[0].name == "div":  # The same for a = y b, solved for the new coefficient of y.
            rest = _sum_of_products((b[j], y[k - j]) for j in range(1, k + 1))
            return I.div(I.sub(a[k], rest), b[0])
        # The same for y' = p x', summed over the operands x and their partials p.
        terms = (
            (I.f_mul(j, x[j]), p[k - j])
            for x, p in partials[slot]
            for j in range(1, k + 1)
            if x[j] != I.zero != p[k - j]
        )
        return I.div_f(_sum_of_products(terms), k)

    for k in range(1, order + 1):
        for slot, step in enumerate(steps):
            series[slot].append(coefficient(slot, step, k))
    return [tuple(series[slot]) for slot in range(len(steps))]
