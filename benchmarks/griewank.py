"""A branch-and-bound search written by hand, whose time is all in calls on single intervals."""

import heapq
import itertools
import math
from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

from interval_fn import I, Interval

Box = tuple[Interval, ...]
Objective = Callable[[Box], Interval]


class Step(NamedTuple):
    """After some splits, the minimum is known to be from `low` to `high`."""

    splits: int
    low: float
    high: float
    box: Box  # The box with the least lower bound, which is split next.


def griewank(dimensions: int) -> Objective:
    roots = [I.sqrt(I.of_int(i)) for i in range(1, dimensions + 1)]

    def f(box: Box) -> Interval:
        ripple = reduce(I.mul, map(I.cos, map(I.div, box, roots)))
        bowl = reduce(I.add, map(I.sqr, box))
        return I.add(I.f_sub(1, ripple), I.div_f(bowl, 4000))

    return f


def centre(box: Box) -> Box:
    return tuple(map(I.singleton, map(I.mid, box)))


def halves(box: Box) -> list[Box]:
    """The box, cut across its widest side."""
    widths = list(map(I.width_high, box))
    i = widths.index(max(widths))
    return [(*box[:i], half, *box[i + 1 :]) for half in I.bisect(box[i])]


def search(f: Objective, box: Box) -> Iterator[Step]:
    """Ever better bounds of the minimum of `f` on `box`."""
    order = itertools.count()
    queue = [(I.low(f(box)), next(order), box)]
    high = math.inf
    for splits in itertools.count():
        low, _, box = heapq.heappop(queue)
        high = min(high, I.high(f(centre(box))))
        yield Step(splits, low, high, box)
        for half in halves(box):
            if (bound := I.low(f(half))) <= high:
                heapq.heappush(queue, (bound, next(order), half))
