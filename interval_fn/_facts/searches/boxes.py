"""Making and merging boxes. The choices here affect only speed and tidiness, never truth."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from math import inf
from typing import Protocol, TypeVar

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.rounding.exact import MAX
from ..._programs.passes import Box

Item = TypeVar("Item")

_NEAR_OVERFLOW = 2.0**1000
# Boxes are merged across a gap of this many tolerances. They are also merged across one that is no
# wider than either of them, up to this share of the size of their numbers.
_TOLERANCES, _WIDEST_GAP = 4.0, 1 / 1024


class Scale(Protocol):
    """What merging needs of a ruler."""

    tol: float
    units: Sequence[float]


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


def simplest(a: Interval) -> float:
    """A point of `a` with few bits: the likeliest place for an exact zero, a pole or a jump."""
    if I.belong(0, a):
        return 0.0
    if not 0.0 < I.wid(a) < _NEAR_OVERFLOW:
        return a.low if a.low > 0.0 else a.high
    step = math.ldexp(1.0, math.frexp(I.wid(a))[1])
    candidates = (math.ceil(a.low / unit) * unit for unit in (step, step / 2.0) if unit)
    return next((x for x in candidates if a.low <= x <= a.high), a.low)


def corners(box: Box) -> list[Box]:
    """The lowest point and the highest, among those of doubles."""
    lowest = tuple(I.singleton(max(a.low, -MAX)) for a in box)
    return [lowest, tuple(I.singleton(min(a.high, MAX)) for a in box)]


def neighbours(point: Box, box: Box) -> list[Box]:
    """The points of `box` just below `point` and just above it."""
    around = (I.v(math.nextafter(x.low, -inf), math.nextafter(x.low, inf)) for x in point)
    return corners(tuple(map(I.inter_exn, around, box)))


def simplest_point(box: Box) -> Box:
    return tuple(I.singleton(simplest(a)) for a in box)


def on_the_edges(box: Box, domain: Box) -> Box:
    """The `simplest_point`, but at an end of the domain on each side that reaches one."""
    ends = (
        next((x for x in (side.low, side.high) if I.belong(x, a)), simplest(a))
        for a, side in zip(box, domain, strict=True)
    )
    return tuple(map(I.singleton, ends))


def clamped(point: Box, box: Box) -> Box:
    """The point of `box` that is nearest."""
    pairs = zip(point, box, strict=True)
    return tuple(I.singleton(min(max(x.low, a.low), a.high)) for x, a in pairs)


def groups(
    items: list[Item], box_of: Callable[[Item], Box], scale: Scale | None
) -> list[list[Item]]:
    """The items, parted wherever a gap runs between their boxes. The groups' hulls are disjoint.

    With a `scale`, a gap does not count if it is about narrow, or small beside its neighbours.
    """
    done, waiting = [], [items] if items else []
    while waiting:
        group = waiting.pop()
        for axis in range(len(box_of(group[0])) if len(group) > 1 else 0):
            parts = _runs(group, [box_of(item)[axis] for item in group], scale, axis)
            if len(parts) > 1:
                waiting += parts
                break
        else:
            done.append(group)
    return done


def _runs(
    items: list[Item], sides: list[Interval], scale: Scale | None, axis: int
) -> list[list[Item]]:
    def is_near(start: float, end: float, low: float, high: float) -> bool:
        if low <= end or scale is None:
            return low <= end
        size = max(scale.units[axis], min(abs(end), abs(low)))
        neighbours = min(max(end - start, high - low), size * _WIDEST_GAP)
        return low - end <= max(_TOLERANCES * scale.tol * size, neighbours) < inf

    runs: list[tuple[float, float, list[Item]]] = []
    lows = [a.low for a in sides]
    for i in sorted(range(len(items)), key=lows.__getitem__):
        low, high, members = lows[i], sides[i].high, [items[i]]
        while runs and is_near(runs[-1][0], runs[-1][1], low, high):
            low, end, earlier = runs.pop()
            earlier += members
            high, members = max(high, end), earlier
        runs.append((low, high, members))
    return [members for _, _, members in runs]


def merged(boxes: list[Box], scale: Scale | None) -> list[Box]:
    """The hulls of the `groups`, sorted."""
    return sorted(map(hull, groups(boxes, lambda box: box, scale)), key=corner)


def corner(box: Box) -> list[float]:
    return [a.low for a in box]
