"""Functions of the elements in their order: running sums, differences, and polynomials."""

import itertools
import math
from collections.abc import Iterator
from typing import SupportsIndex, cast

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .. import _native
from .._native import guarded
from .._operations.rounding.exact import round_ratio
from .._operations.rounding.numbers import integer
from .._operations.rounding.sums import STEPS, steps
from ..errors import InvalidArgument
from .bounds import Bounds, blank
from .loops import apply
from .making import singleton
from .matrices import product
from .numbers import Floats
from .record import TA, IntervalArray, Operand, checked, wrap
from .reductions import axes_of
from .shapes import reshape

# Up to this order, each binomial coefficient is a double.
_EXACT_BINOMIALS = 56


def _along(where: str, x: IntervalArray, axis: SupportsIndex) -> tuple[int, Floats, Floats]:
    """The axis, and the bounds with that one last."""
    (found,) = axes_of(where, x, integer(where, axis))
    return found, np.moveaxis(x.low, found, -1), np.moveaxis(x.high, found, -1)


def _put_back(model: TA, axis: int, bounds: Bounds) -> TA:
    return wrap(type(model), *(np.moveaxis(side, -1, axis) for side in bounds))


def _running_down(row: Floats) -> Iterator[float]:
    finite = itertools.takewhile(math.isfinite, row.tolist())
    totals = (round_ratio(total, STEPS)[0] for total in itertools.accumulate(map(steps, finite)))
    return itertools.islice(itertools.chain(totals, itertools.repeat(-math.inf)), len(row))


@guarded
def cumsum(x: TA, axis: SupportsIndex | None = None) -> TA:
    """The running sums along an axis, or of all the elements. Each is rounded once.

    >>> A.cumsum(A.singleton([1e100, 0.5, -1e100]))[2]
    Interval(low=0.5, high=0.5)
    """
    array = cast(TA, checked("A.cumsum", x))
    if axis is None:
        array, axis = reshape(array, -1), 0
    place, *sides = _along("A.cumsum", array, axis)
    shape = sides[0].shape
    low, high = (
        np.ascontiguousarray(side).reshape(math.prod(shape[:-1]), shape[-1]) for side in sides
    )
    sums = blank(low.shape)
    if _native.backend == "c":
        _native.accumulate_rows((low, high), sums)
    else:
        for i in range(len(low)):
            sums[0][i] = [total + 0.0 for total in _running_down(low[i])]
            sums[1][i] = [0.0 - total for total in _running_down(-high[i])]
    return _put_back(array, place, (sums[0].reshape(shape), sums[1].reshape(shape)))


@guarded
def diff(x: TA, n: SupportsIndex = 1, axis: SupportsIndex = -1) -> TA:
    """The `n`th differences along an axis. Each is rounded once.

    >>> A.diff(A.v([0, 1, 4], [0, 2, 4]))
    IntervalArray([[1, 2], [2, 3]])
    """
    array, order = cast(TA, checked("A.diff", x)), integer("A.diff", n)
    if order < 0:
        raise InvalidArgument(f"A.diff: the order must not be negative, but is {order}")
    place, low, high = _along("A.diff", array, axis)
    if order >= low.shape[-1]:
        return _put_back(array, place, (low[..., :0], high[..., :0]))
    if order == 1:
        moved = wrap(IntervalArray, low, high)
        return _put_back(array, place, apply("sub", "aa", (moved[..., 1:], moved[..., :-1])))
    weights = [(-1) ** (order - k) * math.comb(order, k) for k in range(order + 1)]
    low, high = (sliding_window_view(side, order + 1, axis=-1) for side in (low, high))
    if order <= _EXACT_BINOMIALS:
        found = product("A.diff", wrap(IntervalArray, low, high), singleton(weights))
        return _put_back(array, place, (found.low, found.high))
    bounds = _weighted_down(weights, low, high) + 0.0, 0.0 - _weighted_down(weights, -high, -low)
    return _put_back(array, place, bounds)


def _weighted_down(weights: list[int], low: Floats, high: Floats) -> Floats:
    """The least sum along the last axis, for whole `weights` that are too long for doubles."""

    def total(ends: Floats) -> float:
        if not np.isfinite(ends).all():
            return -math.inf
        exact = sum(w * steps(x) for w, x in zip(weights, ends.tolist(), strict=True))
        return round_ratio(exact, STEPS)[0]

    ends = np.where([w > 0 for w in weights], low, high)
    return np.array([total(row) for row in ends.reshape(-1, len(weights))]).reshape(ends.shape[:-1])


@guarded
def polyval(p: TA, x: Operand) -> TA:
    """An enclosure of a polynomial at each interval in `x`, by Horner's rule.

    As in `np.polyval`, the coefficients `p` start with that of the highest power.

    >>> A.polyval(A.singleton([1, 0, -2]), A.v([1, 3], [2, 3]))
    IntervalArray([[-1, 2], [7, 7]])
    """
    coefficients, points = checked("A.polyval", p), checked("A.polyval", x)
    if coefficients.ndim != 1:
        raise InvalidArgument(f"A.polyval: the shape {coefficients.shape} is not that of a vector")
    found = wrap(IntervalArray, np.zeros(points.shape), np.zeros(points.shape))
    for coefficient in coefficients:
        found = wrap(IntervalArray, *apply("mul", "aa", (found, points)))
        found = wrap(IntervalArray, *apply("add", "aa", (found, coefficient)))
    return cast(TA, wrap(type(coefficients), found.low, found.high))
