"""From many intervals to one: along some axes, or over all, which gives an `Interval`.

With `keepdims`, each of those axes stays, with a length of one.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, Literal, SupportsIndex, TypeAlias, TypeVar, overload

import numpy as np

from .. import _native
from .._native import guarded
from .._operations.bare.sums import sum_down
from .._operations.rounding.numbers import integer
from ..errors import InvalidArgument
from .bounds import Bounds, blank
from .loops import apply
from .numbers import Floats
from .record import TA, Holding, IntervalArray, checked, wrap
from .scaling import exponents, magnitudes, scaled

E = TypeVar("E")
Axis: TypeAlias = SupportsIndex | tuple[SupportsIndex, ...]


_WITH_AN_IDENTITY = ("A.sum", "A.prod", "A.norm")


def axes_of(where: str, x: IntervalArray, axis: Axis | None) -> list[int]:
    named = range(x.ndim) if axis is None else axis if isinstance(axis, tuple) else (axis,)
    axes = [integer(where, i) for i in named]
    if not all(-x.ndim <= i < x.ndim for i in axes) or len({i % x.ndim for i in axes}) < len(axes):
        raise InvalidArgument(f"{where}: the axis {axis} does not fit the shape {x.shape}")
    return [i % x.ndim for i in axes]


def reduced(
    where: str,
    given: Any,
    axis: Axis | None,
    keepdims: bool,
    of_rows: Callable[[Floats, Floats], Bounds],
) -> Any:
    x = checked(where, given)
    axes = axes_of(where, x, axis)
    low, high = (np.moveaxis(side, axes, range(-len(axes), 0)) for side in (x.low, x.high))
    shape, length = low.shape[: x.ndim - len(axes)], math.prod(x.shape[i] for i in axes)
    if not length and where not in _WITH_AN_IDENTITY:
        raise InvalidArgument(
            f"{where}: there are no intervals to take it of, in the shape {x.shape}"
        )
    rows = [side.reshape(math.prod(shape), length) for side in (low, high)]
    if keepdims:
        shape = tuple(1 if i in axes else n for i, n in enumerate(x.shape))
    result = wrap(type(x), *(side.reshape(shape) for side in of_rows(*rows)))
    return result[()] if axis is None and not keepdims else result


def sums_of_rows(low: Floats, high: Floats, is_mean: bool = False) -> Bounds:
    result, divisor = blank((len(low),)), low.shape[1] if is_mean else 1
    if _native.backend == "c" and divisor < 2**32:
        _native.sum_rows((np.ascontiguousarray(low), np.ascontiguousarray(high)), divisor, result)
    else:
        result[0][:] = [sum_down(row.tolist(), divisor) + 0.0 for row in low]
        result[1][:] = [0.0 - sum_down((-row).tolist(), divisor) for row in high]
    return result


@overload
def sum(x: Holding[E], axis: None = None, *, keepdims: Literal[False] = False) -> E: ...
@overload
def sum(x: TA, axis: Axis, *, keepdims: bool = False) -> TA: ...
@overload
def sum(x: TA, axis: None = None, *, keepdims: Literal[True]) -> TA: ...
@guarded
def sum(x: Any, axis: Axis | None = None, *, keepdims: bool = False) -> Any:
    """The sum, rounded once. That of no intervals is zero.

    >>> A.sum(A.singleton([1e100, 0.5, -1e100]))
    Interval(low=0.5, high=0.5)
    """
    return reduced("A.sum", x, axis, keepdims, sums_of_rows)


@overload
def mean(x: Holding[E], axis: None = None, *, keepdims: Literal[False] = False) -> E: ...
@overload
def mean(x: TA, axis: Axis, *, keepdims: bool = False) -> TA: ...
@overload
def mean(x: TA, axis: None = None, *, keepdims: Literal[True]) -> TA: ...
@guarded
def mean(x: Any, axis: Axis | None = None, *, keepdims: bool = False) -> Any:
    """The mean, rounded once. Raises `InvalidArgument` for no intervals, as the rest do.

    >>> A.mean(A.v([[0, 1], [2, 3]], 4), axis=0)
    IntervalArray([[1, 4], [2, 4]])
    """
    return reduced("A.mean", x, axis, keepdims, partial(sums_of_rows, is_mean=True))


@overload
def amax(x: Holding[E], axis: None = None, *, keepdims: Literal[False] = False) -> E: ...
@overload
def amax(x: TA, axis: Axis, *, keepdims: bool = False) -> TA: ...
@overload
def amax(x: TA, axis: None = None, *, keepdims: Literal[True]) -> TA: ...
@guarded
def amax(x: Any, axis: Axis | None = None, *, keepdims: bool = False) -> Any:
    """The range of the largest of the numbers.

    >>> A.amax(A.v([0, 2], [9, 3]))
    Interval(low=2.0, high=9.0)
    """
    return reduced("A.amax", x, axis, keepdims, lambda low, high: (low.max(1), high.max(1)))


@overload
def amin(x: Holding[E], axis: None = None, *, keepdims: Literal[False] = False) -> E: ...
@overload
def amin(x: TA, axis: Axis, *, keepdims: bool = False) -> TA: ...
@overload
def amin(x: TA, axis: None = None, *, keepdims: Literal[True]) -> TA: ...
@guarded
def amin(x: Any, axis: Axis | None = None, *, keepdims: bool = False) -> Any:
    """The range of the least of the numbers.

    >>> A.amin(A.v([0, 2], [9, 3]))
    Interval(low=0.0, high=3.0)
    """
    return reduced("A.amin", x, axis, keepdims, lambda low, high: (low.min(1), high.min(1)))


@overload
def hull_of(x: Holding[E], axis: None = None, *, keepdims: Literal[False] = False) -> E: ...
@overload
def hull_of(x: TA, axis: Axis, *, keepdims: bool = False) -> TA: ...
@overload
def hull_of(x: TA, axis: None = None, *, keepdims: Literal[True]) -> TA: ...
@guarded
def hull_of(x: Any, axis: Axis | None = None, *, keepdims: bool = False) -> Any:
    """The smallest interval that holds the elements.

    >>> A.hull_of(A.v([0, 2], [1, 3]))
    Interval(low=0.0, high=3.0)
    """
    return reduced("A.hull_of", x, axis, keepdims, lambda low, high: (low.min(1), high.max(1)))


def _products(low: Floats, high: Floats) -> Bounds:
    """In pairs, with the exponents kept apart, so that only the whole product can overflow."""
    x, powers = wrap(IntervalArray, low.view(), high.view()), np.zeros(len(low), np.int64)
    if not x.shape[1]:
        return np.ones(len(x)), np.ones(len(x))
    while (length := x.shape[1]) > 1:
        least = np.maximum(np.maximum(x.low, -x.high), 0.0)
        most = magnitudes(x)
        taken = exponents(np.sqrt(np.where(least > 0.0, least, most)) * np.sqrt(most), ignored=400)
        x, powers = scaled(x, -taken), powers + taken.sum(axis=1)
        pairs = apply("mul", "aa", (x[:, 0 : length - 1 : 2], x[:, 1::2]))
        odd = x[:, length - length % 2 :]
        x = wrap(IntervalArray, np.hstack([pairs[0], odd.low]), np.hstack([pairs[1], odd.high]))
    found = scaled(x[:, 0], np.clip(powers, -4096, 4096).astype(np.intc))
    return found.low, found.high


@overload
def prod(x: Holding[E], axis: None = None, *, keepdims: Literal[False] = False) -> E: ...
@overload
def prod(x: TA, axis: Axis, *, keepdims: bool = False) -> TA: ...
@overload
def prod(x: TA, axis: None = None, *, keepdims: Literal[True]) -> TA: ...
@guarded
def prod(x: Any, axis: Axis | None = None, *, keepdims: bool = False) -> Any:
    """An enclosure of the product, which rounds at each step. That of no intervals is one.

    >>> A.prod(A.v([1, -2, 3], [2, 1, 3]))
    Interval(low=-12.0, high=6.0)
    """
    return reduced("A.prod", x, axis, keepdims, _products)
