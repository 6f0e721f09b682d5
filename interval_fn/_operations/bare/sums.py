"""Sums of many intervals, rounded once."""

import builtins
from collections.abc import Iterable
from math import inf, isinf

from ..._native import standing_for
from ...errors import items_of, pairs_of
from ..rounding.exact import Pair, negate, round_ratio
from ..rounding.sums import STEPS, steps
from .record import Interval, T, bounds, make


@standing_for("interval_sum")
def sum(xs: Iterable[T]) -> T:
    """The sum, rounded once however long it is; `zero` of none. Not in OCaml. Never raises.

    >>> I.Arr.sum([I.v(1e100, 1e100), I.v(1, 2), I.v(-1e100, -1e100)])
    Interval(low=1.0, high=2.0)
    """
    items = items_of("I.Arr.sum", "intervals", xs)
    sides = [bounds("I.Arr.sum", a) for a in items]
    low, high = sum_down([a[0] for a in sides]), -sum_down([-a[1] for a in sides])
    return make(_class_of(items), low, high)


@standing_for("interval_dot")
def dot(xs: Iterable[T], ys: Iterable[Interval]) -> T:
    """The sum of the products, rounded once. Not in OCaml.

    Raises `InvalidArgument` if the lengths differ.

    >>> I.Arr.dot([I.v(1, 2), I.one], [I.v(3, 4), I.v(-1, 1)])
    Interval(low=2.0, high=9.0)
    """
    left, right = items_of("I.Arr.dot", "intervals", xs), items_of("I.Arr.dot", "intervals", ys)
    pairs = pairs_of("I.Arr.dot", left, right)
    sides = [(bounds("I.Arr.dot", a), bounds("I.Arr.dot", b)) for a, b in pairs]
    return make(_class_of(left), _dot_down(sides), -_dot_down((negate(a), b) for a, b in sides))


def _class_of(items: list[T]) -> type[T]:
    return type(items[0]) if items else Interval  # type: ignore[return-value]


def sum_down(lows: list[float], divisor: int = 1) -> float:
    return -inf if -inf in lows else round_ratio(builtins.sum(map(steps, lows)), STEPS * divisor)[0]


def _dot_down(sides: Iterable[tuple[Pair, Pair]]) -> float:
    total = 0
    for a, b in sides:
        products = []
        for x, y in {(x, y) for x in a for y in b}:
            if not (isinf(x) or isinf(y)):
                products.append(steps(x) * steps(y))
            elif not x or not y:
                products.append(0)
            elif (x < 0.0) != (y < 0.0):
                return -inf
        total += min(products)
    return round_ratio(total, STEPS * STEPS)[0]
