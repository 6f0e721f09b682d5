"""From many intervals to one: along some axes, or over all, which gives an `Interval`."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, SupportsIndex, TypeAlias, TypeVar, overload

import numpy as np

from .. import _native
from .._native import guarded
from .._operations.bare.sums import sum_down
from .._operations.rounding.numbers import integer
from ..errors import InvalidArgument
from .bounds import Bounds, blank
from .numbers import Floats
from .record import TA, Holding, checked, wrap

E = TypeVar("E")
Axis: TypeAlias = SupportsIndex | tuple[SupportsIndex, ...]


def _reduced(
    where: str, given: Any, axis: Axis | None, of_rows: Callable[[Floats, Floats], Bounds]
) -> Any:
    x = checked(where, given)
    named = range(x.ndim) if axis is None else axis if isinstance(axis, tuple) else (axis,)
    axes = [integer(where, i) for i in named]
    if not all(-x.ndim <= i < x.ndim for i in axes) or len({i % x.ndim for i in axes}) < len(axes):
        raise InvalidArgument(f"{where}: the axis {axis} does not fit the shape {x.shape}")
    low, high = (np.moveaxis(side, axes, range(-len(axes), 0)) for side in (x.low, x.high))
    shape, length = low.shape[: x.ndim - len(axes)], math.prod(x.shape[i] for i in axes)
    if not length and where != "A.sum":
        raise InvalidArgument(
            f"{where}: there are no intervals to take it of, in the shape {x.shape}"
        )
    rows = (side.reshape(math.prod(shape), length) for side in (low, high))
    result = wrap(type(x), *(side.reshape(shape) for side in of_rows(*rows)))
    return result[()] if axis is None else result


def _sums(low: Floats, high: Floats, is_mean: bool = False) -> Bounds:
    result, divisor = blank((len(low),)), low.shape[1] if is_mean else 1
    if _native.backend == "c" and divisor < 2**32:
        _native.sum_rows((np.ascontiguousarray(low), np.ascontiguousarray(high)), divisor, result)
    else:
        result[0][:] = [sum_down(row.tolist(), divisor) + 0.0 for row in low]
        result[1][:] = [0.0 - sum_down((-row).tolist(), divisor) for row in high]
    return result


@overload
def sum(x: Holding[E], axis: None = None) -> E: ...
@overload
def sum(x: TA, axis: Axis) -> TA: ...
@guarded
def sum(x: Any, axis: Axis | None = None) -> Any:
    """The sum, rounded once. That of no intervals is zero.

    >>> A.sum(A.singleton([1e100, 0.5, -1e100]))
    Interval(low=0.5, high=0.5)
    """
    return _reduced("A.sum", x, axis, _sums)


@overload
def mean(x: Holding[E], axis: None = None) -> E: ...
@overload
def mean(x: TA, axis: Axis) -> TA: ...
@guarded
def mean(x: Any, axis: Axis | None = None) -> Any:
    """The mean, rounded once. Raises `InvalidArgument` for no intervals, as the rest do.

    >>> A.mean(A.v([[0, 1], [2, 3]], 4), axis=0)
    IntervalArray([[1, 4], [2, 4]])
    """
    return _reduced("A.mean", x, axis, partial(_sums, is_mean=True))


@overload
def amax(x: Holding[E], axis: None = None) -> E: ...
@overload
def amax(x: TA, axis: Axis) -> TA: ...
@guarded
def amax(x: Any, axis: Axis | None = None) -> Any:
    """The range of the largest of the numbers.

    >>> A.amax(A.v([0, 2], [9, 3]))
    Interval(low=2.0, high=9.0)
    """
    return _reduced("A.amax", x, axis, lambda low, high: (low.max(1), high.max(1)))


@overload
def amin(x: Holding[E], axis: None = None) -> E: ...
@overload
def amin(x: TA, axis: Axis) -> TA: ...
@guarded
def amin(x: Any, axis: Axis | None = None) -> Any:
    """The range of the least of the numbers.

    >>> A.amin(A.v([0, 2], [9, 3]))
    Interval(low=0.0, high=3.0)
    """
    return _reduced("A.amin", x, axis, lambda low, high: (low.min(1), high.min(1)))


@overload
def hull_of(x: Holding[E], axis: None = None) -> E: ...
@overload
def hull_of(x: TA, axis: Axis) -> TA: ...
@guarded
def hull_of(x: Any, axis: Axis | None = None) -> Any:
    """The smallest interval that holds the elements.

    >>> A.hull_of(A.v([0, 2], [1, 3]))
    Interval(low=0.0, high=3.0)
    """
    return _reduced("A.hull_of", x, axis, lambda low, high: (low.min(1), high.max(1)))
