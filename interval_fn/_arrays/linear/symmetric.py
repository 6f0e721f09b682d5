"""Eigenvalues and definiteness of symmetric matrices.

Both rest on Weyl's theorem: adding a symmetric E moves each eigenvalue by at most the norm of E.
That norm is at most the largest (M v)_i / v_i, for any bound M on |E| and any v > 0, by Collatz's
theorem.
"""

from typing import cast

import numpy as np

from ..._native import guarded
from ...errors import InvalidArgument
from ..numbers import Floats
from ..record import TA, IntervalArray, wrap
from ..scaling import exponents, scaled
from .balls import Ball, Unproved, attempt, ball_of, finite, guessed, square
from .products import above, error_share
from .residuals import residual
from .upward import EPSILON, LEAST_NORMAL, up

# Matrices are scaled if their size is further from 1 than 2 to this.
_EXTREME = 20
# A guess is cleared of what is smaller, and refused if it has anything larger. So its products
# neither underflow nor overflow.
_TINY, _HUGE = 2.0**-200, 2.0**100
_POWER_STEPS = 12


@guarded
def eigvalsh(a: TA) -> TA | None:
    """The kth element holds the kth smallest eigenvalue of every symmetric matrix within `a`.

    It is `None` if `a` is unbounded, or no proof is found. Raises `InvalidArgument` unless the
    bounds of `a` are symmetric.

    >>> print(*A.eigvalsh(A.singleton([[2, 1], [1, 4]])))
    [1.58578, 1.58579] [4.41421, 4.41422]
    """
    matrix = _symmetric("A.eigvalsh", a)
    if not matrix.size:
        return cast(TA, wrap(type(matrix), np.zeros(0), np.zeros(0)))
    power = exponents(max(-matrix.low.min(), matrix.high.max()), _EXTREME)
    if (found := attempt(_eigenvalues, scaled(matrix, -power))) is None:
        return None
    return cast(TA, scaled(wrap(type(matrix), found.low, found.high), power))


@guarded
def is_positive_definite(a: IntervalArray) -> bool:
    """`True` proves that every symmetric matrix within `a` is. `False` proves nothing.

    Raises `InvalidArgument` unless the bounds of `a` are symmetric.

    >>> A.is_positive_definite(A.of_mid_rad([[2, 1], [1, 2]], 0.25))
    True
    """
    matrix = _symmetric("A.is_positive_definite", a)
    if not (matrix.low.diagonal() > 0.0).all():
        return False
    # Raising the diagonal keeps a matrix definite, and so does scaling a row and its column alike.
    high = matrix.high.copy()
    np.fill_diagonal(high, matrix.low.diagonal())
    powers = exponents(matrix.low.diagonal(), _EXTREME // 4) // 2
    lowest = scaled(wrap(IntervalArray, matrix.low, high), -powers - powers[:, None])
    return not matrix.size or bool(attempt(_is_definite, lowest))


def _symmetric(where: str, given: IntervalArray) -> IntervalArray:
    a = square(where, given)
    if not (np.array_equal(a.low, a.low.T) and np.array_equal(a.high, a.high.T)):
        i, j = np.argwhere((a.low != a.low.T) | (a.high != a.high.T))[0]
        raise InvalidArgument(
            f"{where}: the matrix is not symmetric: ({i}, {j}) is {a[i, j]!r}, but ({j}, {i}) is"
            f" {a[j, i]!r}. For a product such as x' x, take A.hull(a, A.transpose(a))"
        )
    return a


def _tamed(guess: Floats) -> Floats:
    sizes = np.abs(guess)
    if not sizes.max() <= _HUGE:
        raise Unproved
    return np.where(sizes < _TINY, 0.0, guess)


def _defect(c: Floats, p: Floats, q: Floats) -> float:
    """A bound on the sums of the rows of |c - p q|, for tamed factors, by (1) in `products.py`. It
    allows for one rounding in each element of `p`."""
    ones = np.ones(len(c))
    rounding = error_share(len(c) + 1) * above(np.abs(p), above(np.abs(q), ones))
    return float(up(above(np.abs(c - p @ q), ones) + rounding).max())


def _ratios(m: Floats, v: Floats) -> Floats:
    """Upper bounds of (M v)_i / v_i."""
    return up(above(m, v) / v + LEAST_NORMAL)


def _perron_vector(m: Floats) -> Floats:
    """A positive guess at the vector that makes those ratios even."""
    v = np.ones(len(m))
    for _ in range(_POWER_STEPS):
        image = m @ v
        v = v / 4.0 + image / max(image.max(), LEAST_NORMAL)
    return np.maximum(finite(v / v.max()), _TINY)


def _eigenvalues(matrix: IntervalArray) -> IntervalArray:
    a, count = ball_of(matrix), len(matrix)
    values, vectors = np.linalg.eigh(finite(a.mid))
    d, x = _tamed(guessed(values, (count,))), _tamed(guessed(vectors, a.mid.shape))
    # Ostrowski's theorem: the kth eigenvalue of X D X' is the kth of D, times a number between the
    # least and the largest eigenvalue of X' X, if X is regular. Those are within `skew` of 1.
    if not (skew := _defect(np.eye(count), x.T, x)) < 1.0:
        raise Unproved
    distance = _defect(a.mid, x * d, x.T)
    if a.rad is not None:
        distance += min(_ratios(a.rad, v).max() for v in (np.ones(count), _perron_vector(a.rad)))
    d = np.sort(d)
    return Ball(d, up(skew * np.abs(d) + distance)).intervals()


def _is_definite(matrix: IntervalArray) -> bool:
    """If |E| <= M and v > 0, then E + diag((M v)_i / v_i) is positive semidefinite, by Gershgorin's
    theorem. So it is enough that the midpoint is definite with that taken off its diagonal."""
    a = ball_of(matrix)
    if a.rad is None:
        return _stays_definite(finite(a.mid), np.zeros(len(matrix)))
    if _stays_definite(finite(a.mid), _ratios(a.rad, np.ones(len(matrix)))):
        return True
    return _stays_definite(a.mid, _ratios(a.rad, _perron_vector(a.rad)))


def _stays_definite(a: Floats, shift: Floats) -> bool:
    """Whether `a - diag(shift)` is proved to be positive definite."""
    lowered = a.copy()
    np.fill_diagonal(lowered, np.nextafter(a.diagonal() - shift, -np.inf))
    size = float(a.diagonal().max())
    generous = 2.0 * error_share(len(a)) * len(a) * size
    defect = attempt(_cholesky_defect, lowered, generous, False)
    if defect is not None and defect < generous:
        return True
    # Measure the error of a factorisation, and leave just enough room for another.
    if (defect := attempt(_cholesky_defect, lowered, 0.0, True)) is None:
        return False
    room = 2.0 * defect + EPSILON * size
    defect = attempt(_cholesky_defect, lowered, room, True)
    return defect is not None and defect < room


def _cholesky_defect(a: Floats, room: float, is_careful: bool) -> float:
    """A d for which `a - room I` is at least L L' - d I. So `a` is definite if d is below
    `room`."""
    lowered = a.copy()
    np.fill_diagonal(lowered, np.nextafter(a.diagonal() - room, -np.inf))
    factor = _tamed(guessed(np.linalg.cholesky(finite(lowered)), a.shape))
    if not is_careful:
        return _defect(lowered, factor, factor.T)
    return float(above(residual(factor, factor.T, lowered).mag(), np.ones(len(a))).max())
