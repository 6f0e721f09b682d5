"""Products of vectors and matrices, rounded once."""

from typing import Any

import numpy as np

from .. import I, _native
from .._native import guarded
from . import loops
from .bounds import blank, common_shape, misfit
from .record import IntervalArray, Operand, checked, class_of, elements, wrap


def _multiply(a: IntervalArray, b: IntervalArray, out: tuple[Any, Any]) -> None:
    if _native.backend == "c":
        right = np.ascontiguousarray(b.low), np.ascontiguousarray(b.high)
        count = 1 + 2**27 // (b.size + 1)  # Rows at a time, between which Ctrl-C is heard.
        for rows in (slice(i, i + count) for i in range(0, len(a), count)):
            left = np.ascontiguousarray(a.low[rows]), np.ascontiguousarray(a.high[rows])
            _native.multiply_matrices(loops.instructions, left, right, (out[0][rows], out[1][rows]))
        return
    columns = [list(elements(b[:, j])) for j in range(b.shape[1])]
    for i, row in enumerate(map(list, map(elements, a))):
        for j, column in enumerate(columns):
            found = I.Arr.dot(row, column)
            out[0][i, j], out[1][i, j] = found.low, found.high


def product(where: str, first: Any, second: Any) -> IntervalArray:
    """`matmul`, which stays an array if it has no axes."""
    a, b = checked(where, first), checked(where, second)
    if not a.ndim or not b.ndim or a.shape[-1] != b.shape[max(b.ndim - 2, 0)]:
        raise misfit(where, a.shape, b.shape)
    left, right = a[None] if a.ndim == 1 else a, b[:, None] if b.ndim == 1 else b
    try:
        batch = common_shape(where, left.shape[:-2], right.shape[:-2])
    except ValueError:
        raise misfit(where, a.shape, b.shape) from None
    low, high = blank((*batch, left.shape[-2], right.shape[-1]))
    for index in np.ndindex(batch):
        _multiply(_item(left, index), _item(right, index), (low[index], high[index]))
    shape = (*batch, *a.shape[-2:-1], *b.shape[-1:] * (b.ndim > 1))
    return wrap(class_of(where, first, second), low.reshape(shape), high.reshape(shape))


def _item(x: IntervalArray, index: tuple[int, ...]) -> Any:
    return x[loops.unspread(index, x.shape[:-2])] if x.ndim > 2 else x


@guarded
def matmul(a: IntervalArray, b: IntervalArray) -> Any:
    """NumPy's `a @ b`, with each element rounded once. Of two vectors it is an `Interval`.

    >>> A.matmul(A.v([[1, 2], [3, 4]], 4), A.singleton([1, -1]))
    IntervalArray([[-3, 2], [-1, 0]])
    """
    return product("A.matmul", a, b)[()]


@guarded
def dot(a: Operand, b: Operand) -> Any:
    """NumPy's `dot`, with each element rounded once. Of two vectors it is an `Interval`.

    >>> A.dot(A.singleton([1e100, 1, -1e100]), A.singleton([1, 0.5, 1]))
    Interval(low=0.5, high=0.5)
    """
    x, y = checked("A.dot", a), checked("A.dot", b)
    if not x.ndim or not y.ndim:
        return wrap(class_of("A.dot", a, b), *loops.apply("mul", "aa", (x, y)))[()]
    if y.ndim > 2 and x.ndim > 1:  # Each row of `a` meets each matrix of `b`.
        if x.shape[-1] != y.shape[-2]:
            raise misfit("A.dot", x.shape, y.shape)
        return product("A.dot", x[..., *[None] * (y.ndim - 1), :], y)[..., 0, :]
    return product("A.dot", x, y)[()]
