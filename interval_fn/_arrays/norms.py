"""Norms of vectors and matrices."""

from functools import partial
from math import inf
from typing import Any, Literal, TypeAlias, TypeVar, overload

import numpy as np

from .. import I
from .._native import guarded
from .._operations.bare.record import Interval
from ..errors import InvalidArgument, quote
from .bounds import Bounds
from .linear.balls import as_array
from .linear.symmetric import eigvalsh
from .loops import apply
from .making import get, of_list
from .matrices import product
from .numbers import Floats
from .record import TA, Holding, IntervalArray, checked
from .reductions import Axis, axes_of, reduced, sums_of_rows
from .scaling import exponents, scaled
from .shapes import transpose

E = TypeVar("E")
Order: TypeAlias = float | Literal["fro"] | None


def _sizes(low: Floats, high: Floats) -> Bounds:
    return np.maximum(np.maximum(low, -high), 0.0) + 0.0, np.maximum(-low, high) + 0.0


def _lengths(low: Floats, high: Floats) -> Bounds:
    """Each bound is scaled apart, so that its squares neither overflow nor underflow."""

    def length(sizes: Floats) -> IntervalArray:
        powers = exponents(sizes.max(axis=1, initial=0.0), ignored=200)
        x = scaled(as_array((np.where(sizes < inf, sizes, 0.0), sizes)), -powers[:, None])
        squares = as_array(sums_of_rows(*apply("sqr", "a", (x,))))
        return scaled(as_array(apply("sqrt", "a", (squares,))), powers)

    least, most = _sizes(low, high)
    return length(least).low, length(most).high


def _totals(low: Floats, high: Floats) -> Bounds:
    return sums_of_rows(*_sizes(low, high))


def _largest(low: Floats, high: Floats) -> Bounds:
    least, most = _sizes(low, high)
    return least.max(axis=1, initial=0.0), most.max(axis=1, initial=0.0)


def _spectral(a: IntervalArray) -> Interval:
    """The largest singular value. It lies between the largest element and Frobenius's norm, and its
    square is the largest eigenvalue of a' a."""
    rough: Interval = I.hull(
        *(reduced("A.norm", a, None, False, how) for how in (_largest, _lengths))
    )
    if not a.size or not I.is_bounded(rough):
        return rough
    power = exponents(rough.high)
    tall = scaled(a if len(a) >= a.shape[1] else transpose(a), -power)
    gram = product("A.norm", transpose(tall), tall)
    if (values := eigvalsh(gram)) is None:
        return rough
    found = scaled(checked("A.norm", I.sqrt(values[-1])), power)
    return I.inter_exn(rough, get(found))


def _of_matrices(order: Order, shape: tuple[int, int], low: Floats, high: Floats) -> Bounds:
    """Each row of the bounds is a matrix of this `shape`."""
    stack = as_array((low.reshape(len(low), *shape), high.reshape(len(low), *shape)))
    if order == 2:
        found = of_list(list(map(_spectral, stack)))
    else:
        sums = reduced("A.norm", stack, 1 if order == 1 else 2, False, _totals)
        found = reduced("A.norm", sums, 1, False, _largest)
    return found.low, found.high


@overload
def norm(
    x: Holding[E], ord: Order = None, axis: None = None, *, keepdims: Literal[False] = False
) -> E: ...
@overload
def norm(x: TA, ord: Order = None, *, axis: Axis, keepdims: bool = False) -> TA: ...
@overload
def norm(x: TA, ord: Order, axis: Axis, *, keepdims: bool = False) -> TA: ...
@overload
def norm(x: TA, ord: Order = None, axis: None = None, *, keepdims: Literal[True]) -> TA: ...
@guarded
def norm(x: Any, ord: Order = None, axis: Axis | None = None, *, keepdims: bool = False) -> Any:
    """An enclosure of `np.linalg.norm`, of vectors or of matrices.

    `ord` is 1, 2, infinity, or for a matrix "fro". By default it is the root of the sum of all the
    squares. Raises `InvalidArgument` for any other.

    >>> A.norm(A.v([3, -4], [3, 0]))
    Interval(low=3.0, high=5.0)
    """
    array = checked("A.norm", x)
    axes = axes_of("A.norm", array, axis)
    if ord is None or (ord, len(axes)) in ((2, 1), ("fro", 2)):
        return reduced("A.norm", array, axis, keepdims, _lengths)
    if ord not in (1, 2, inf) or len(axes) not in (1, 2):
        raise InvalidArgument(
            f"A.norm: there is no norm of order {quote(ord)} over {len(axes)} of the axes of the"
            f' shape {array.shape}. A vector has 1, 2 and inf, and a matrix "fro" too'
        )
    if len(axes) == 1:
        return reduced("A.norm", array, axis, keepdims, _totals if ord == 1 else _largest)
    shape = array.shape[axes[0]], array.shape[axes[1]]
    return reduced("A.norm", array, axis, keepdims, partial(_of_matrices, ord, shape))
