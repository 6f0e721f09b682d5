"""Linear systems, by Krawczyk's method. These are solvers, whose answers need not be tightest."""

from typing import Any, cast

import numpy as np

from .._native import guarded
from ..errors import InvalidArgument
from .bounds import misfit
from .loops import apply
from .making import singleton, v
from .matrices import product
from .numbers import Floats
from .record import TA, IntervalArray, checked, wrap
from .shapes import concatenate


@guarded
def solve(a: TA, b: IntervalArray) -> TA | None:
    """An enclosure of every solution of every system within `a x = b`, or `None`.

    An answer proves that each matrix within `a` is regular, and `None` proves nothing. `b` is a
    vector, or a matrix with a column for each system.

    >>> A.solve(A.singleton([[2, 1], [1, 3]]), A.v([3, 4], [3, 4]))
    IntervalArray([[1, 1], [1, 1]])
    """
    matrix, right = checked("A.solve", a), checked("A.solve", b)
    if right.ndim not in (1, 2) or matrix.shape != (len(right),) * 2:
        raise misfit("A.solve", matrix.shape, right.shape)
    found = _enclose(matrix, right[:, None] if right.ndim == 1 else right)
    return None if found is None else cast(TA, _as(matrix, found, right.shape))


@guarded
def inverse(a: TA) -> TA | None:
    """An enclosure of the inverse of every matrix within `a`, which proves each regular, or `None`.

    >>> A.inverse(A.singleton([[2, 0], [0, 4]]))[1], A.inverse(A.v([[-1]], [[1]]))
    (IntervalArray([[0, 0], [0.25, 0.25]]), None)
    """
    matrix = checked("A.inverse", a)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InvalidArgument(f"A.inverse: the shape {matrix.shape} is not that of a square matrix")
    found = _enclose(matrix, singleton(np.eye(len(matrix))))
    return None if found is None else cast(TA, _as(matrix, found, matrix.shape))


def _as(model: IntervalArray, x: IntervalArray, shape: tuple[int, ...]) -> IntervalArray:
    return wrap(type(model), x.low.reshape(shape), x.high.reshape(shape))


def _of_two(name: str, a: IntervalArray, b: IntervalArray) -> IntervalArray:
    return wrap(IntervalArray, *apply(name, "aa", (a, b)))


def _times(a: IntervalArray, b: IntervalArray) -> IntervalArray:
    return product("A.solve", a, b)


def _mid(x: IntervalArray) -> Floats:
    return x.low / 2.0 + x.high / 2.0


def _mag(x: IntervalArray) -> Floats:
    return np.maximum(-x.low, x.high)


def _finite(x: Any) -> Any:
    if not np.isfinite(x).all():
        raise np.linalg.LinAlgError
    return x


def _enclose(a: IntervalArray, b: IntervalArray) -> IntervalArray | None:
    if not a.size:
        return b
    try:
        with np.errstate(all="ignore"):
            return _krawczyk(a, b if b.size else singleton(np.zeros((len(a), 1))), b.shape[1])
    except np.linalg.LinAlgError:
        return None


def _krawczyk(a: IntervalArray, b: IntervalArray, columns: int) -> IntervalArray | None:
    """The floats here are guesses. The proof is the one test of intervals."""
    rough_inverse = _finite(np.linalg.inv(_finite(_mid(a))))
    guess, residual = _refined(a, b, rough_inverse)
    # The error e of the guess satisfies e = z + c e, with these two.
    z = _times(singleton(rough_inverse), residual)
    identity = np.eye(len(a))
    c = _of_two("sub", singleton(identity), _times(singleton(rough_inverse), a))

    is_exact = ~_mag(z).any(axis=0)
    room = 1.125 * _mag(z) + 2.0**-30 * _mag(z).max(axis=0) + 2.0**-1000 + is_exact
    radius = np.abs(_finite(np.linalg.solve(identity - _mag(c), room)))
    error = _of_two("add", z, _times(c, v(-radius, radius)))
    # Rump's theorem: if z + c y lies in the interior of a bounded y, then each matrix in `a` is
    # regular, and each solution's error is in z + c y.
    if not (_mag(error) < radius).all():
        return None
    error = v(np.where(is_exact, 0.0, error.low), np.where(is_exact, 0.0, error.high))
    for _ in range(20):  # The same map keeps each error, and narrows the enclosure.
        before, error = error, _of_two("add", z, _times(c, error))
        if (
            error.high - error.low >= 0.9375 * (before.high - before.low) - 2.0**-60 * abs(guess)
        ).all():
            break
    found: IntervalArray = _of_two("add", singleton(guess), error)[:, :columns]
    return found


def _refined(
    a: IntervalArray, b: IntervalArray, rough_inverse: Floats
) -> tuple[Floats, IntervalArray]:
    """A good guess at the solution, and `b - a guess`, rounded once."""
    guess, last = _finite(rough_inverse @ _finite(_mid(b))), np.inf
    both, ones = concatenate([a, b], axis=1), np.eye(b.shape[1])
    while True:
        residual = _times(both, singleton(np.concatenate([-guess, ones])))
        better = _finite(guess + rough_inverse @ _mid(residual))
        change: Any = np.abs(better - guess).max()
        if not 0.0 < change < last / 2.0 or last < 2.0**-52 * np.abs(guess).max():
            return guess, residual
        guess, last = better, change
