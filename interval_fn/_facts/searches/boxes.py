"""Splitting and merging boxes. The choices here affect only speed and tidiness, never truth."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from math import inf
from typing import TypeVar

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.rounding.exact import MAX
from ..._programs.passes import Box

Item = TypeVar("Item")

# Off centre, so that a root at a round number does not lie on the edge of two boxes.
_CUT = 1937 / 4096


def centre(box: Box) -> Box:
    return tuple(map(I.singleton, map(I.mid, box)))


def hull(boxes: Iterable[Box]) -> Box:
    return tuple(reduce(I.hull, sides) for sides in zip(*boxes, strict=True))


def common(box: Box, other: Box) -> Box | None:
    return None if any(map(I.disjoint, box, other)) else tuple(map(I.inter_exn, box, other))


def is_within(box: Box, other: Box) -> bool:
    return all(map(I.subset, box, other))


def with_side(box: Box, i: int, side: Interval) -> Box:
    return (*box[:i], side, *box[i + 1 :])


def cut_point(a: Interval) -> float | None:
    """A double strictly inside `a`, if there is one. A vast `a` is cut from zero outward."""
    low, high = a.low, a.high
    if high - low < 2.0**40:
        x = low + _CUT * (high - low)
    elif I.mig(a) < 2.0**20 or I.mag(a) / I.mig(a) > I.mig(a):
        far = max(I.mig(a) * I.mig(a), 33.0 + _CUT)
        x = far if high > far and low > -far else -far if low < -far else I.mid(a)
    else:
        x = math.copysign(math.sqrt(I.mig(a)) * math.sqrt(min(I.mag(a), MAX)), low)
    x = x if low < x < high else I.mid(a)
    return x if low < x < high else None


def split(
    box: Box, scores: Sequence[float], is_narrow: Callable[[Interval], bool] | None
) -> tuple[Box, Box] | None:
    """The two parts, across the side that scores highest among those that score, are not narrow
    and can be cut."""
    order = range(len(box))
    for i in sorted(order, key=scores.__getitem__, reverse=True) if len(box) > 1 else order:
        if not scores[i] > 0.0 or (is_narrow and is_narrow(box[i])):
            continue
        if (x := cut_point(box[i])) is not None:
            return with_side(box, i, I.v(box[i].low, x)), with_side(box, i, I.v(x, box[i].high))
    return None


def relative_widths(box: Box) -> list[float]:
    return [I.wid(a) / max(1.0, I.mig(a)) for a in box]


def simplest(a: Interval) -> float:
    """A point of `a` with few bits: the likeliest place for an exact zero, a pole or a jump."""
    if I.belong(0, a):
        return 0.0
    if not 0.0 < I.wid(a) < 2.0**1000:
        return a.low if a.low > 0.0 else a.high
    step = math.ldexp(1.0, math.frexp(I.wid(a))[1])
    candidates = (math.ceil(a.low / unit) * unit for unit in (step, step / 2.0) if unit)
    return next((x for x in candidates if a.low <= x <= a.high), a.low)


def groups(items: list[Item], box_of: Callable[[Item], Box], tol: float | None) -> list[list[Item]]:
    """The items, parted wherever a gap runs between their boxes. The groups' hulls are disjoint.

    With a `tol`, a gap does not count if it is about that narrow, or small beside its neighbours.
    """
    done, waiting = [], [items] * bool(items)
    while waiting:
        group = waiting.pop()
        for axis in range(len(box_of(group[0])) if len(group) > 1 else 0):
            if len(parts := _runs(group, [box_of(item)[axis] for item in group], tol)) > 1:
                waiting += parts
                break
        else:
            done.append(group)
    return done


def _runs(items: list[Item], sides: list[Interval], tol: float | None) -> list[list[Item]]:
    runs: list[tuple[float, float, list[Item]]] = []
    lows = [a.low for a in sides]
    for i in sorted(range(len(items)), key=lows.__getitem__):
        low, high, members = lows[i], sides[i].high, [items[i]]
        while runs and _is_near(*runs[-1][:2], low, high, tol):
            low, end, earlier = runs.pop()
            earlier += members
            high, members = max(high, end), earlier
        runs.append((low, high, members))
    return [members for _, _, members in runs]


def _is_near(start: float, end: float, low: float, high: float, tol: float | None) -> bool:
    if low <= end or tol is None:
        return low <= end
    scale = max(1.0, min(abs(end), abs(low)))
    return (
        low - end <= max(4.0 * tol * scale, min(max(end - start, high - low), scale / 1024.0)) < inf
    )


def merged(boxes: list[Box], tol: float | None) -> list[Box]:
    """The hulls of the `groups`, sorted."""
    return sorted(map(hull, groups(boxes, lambda box: box, tol)), key=corner)


def corner(box: Box) -> list[float]:
    return [a.low for a in box]
