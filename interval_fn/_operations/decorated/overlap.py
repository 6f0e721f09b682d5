"""How two intervals lie relative to each other."""

import enum

from ..._native import guarded
from ..rounding.exact import compare
from .making import part_of
from .record import Decorated


class Overlap(enum.Enum):
    """The sixteen ways in which an interval can lie relative to another.

    >>> D.overlap(D.empty, D.one)
    <Overlap.FIRST_EMPTY: 2>
    """

    BOTH_EMPTY = enum.auto()
    FIRST_EMPTY = enum.auto()
    SECOND_EMPTY = enum.auto()
    BEFORE = enum.auto()
    MEETS = enum.auto()
    OVERLAPS = enum.auto()
    STARTS = enum.auto()
    CONTAINED_BY = enum.auto()
    FINISHES = enum.auto()
    EQUALS = enum.auto()
    FINISHED_BY = enum.auto()
    CONTAINS = enum.auto()
    STARTED_BY = enum.auto()
    OVERLAPPED_BY = enum.auto()
    MET_BY = enum.auto()
    AFTER = enum.auto()


# By how the lower bounds compare, and how the upper ones do.
_NESTED = {
    (0, -1): Overlap.STARTS,
    (1, -1): Overlap.CONTAINED_BY,
    (1, 0): Overlap.FINISHES,
    (0, 0): Overlap.EQUALS,
    (-1, 0): Overlap.FINISHED_BY,
    (-1, 1): Overlap.CONTAINS,
    (0, 1): Overlap.STARTED_BY,
}


@guarded
def overlap(a: Decorated, b: Decorated) -> Overlap:
    """How `a` lies relative to `b`. Raises `InvalidArgument` for `nai`.

    >>> D.overlap(D.v(1, 2), D.v(2, 3))
    <Overlap.MEETS: 5>
    """
    p, q = part_of("D.overlap", a), part_of("D.overlap", b)
    if p is None or q is None:
        return Overlap.SECOND_EMPTY if p else Overlap.FIRST_EMPTY if q else Overlap.BOTH_EMPTY
    order = compare(p.low, q.low), compare(p.high, q.high)
    if order == (-1, -1):
        return (Overlap.BEFORE, Overlap.MEETS, Overlap.OVERLAPS)[1 + compare(p.high, q.low)]
    if order == (1, 1):
        return (Overlap.OVERLAPPED_BY, Overlap.MET_BY, Overlap.AFTER)[1 + compare(p.low, q.high)]
    return _NESTED[order]
