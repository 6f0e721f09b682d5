"""Square linear systems.

Take any matrix R and any guess y. For a system A x = b within the data, the error e = x - y
satisfies

    e = R (b - A y) + (I - R A) e.

Let G bound |I - R A|, and let `Series` prove that N = (I - G)**-1 is its convergent series. Then R
A is regular, and so is A. If r bounds |R (b - A y)|, then |e| <= r + G |e|, and so |e| <= w = N r.
Putting that back into the equation encloses e. This is Krawczyk's method, in midpoints and radii.
"""

from collections.abc import Callable
from typing import cast

import numpy as np

from ..._native import guarded
from ..bounds import misfit
from ..numbers import Floats
from ..record import TA, IntervalArray, checked, wrap
from ..scaling import Powers, exponents, is_graded, magnitudes, scaled
from .balls import Ball, add, as_array, attempt, ball_of, finite, guessed, square
from .products import above, below, error_share, times_lazily
from .residuals import product, residual
from .series import Series
from .upward import EPSILON, LEAST_NORMAL, down, up

# Rows, columns and right sides are scaled if their sizes are further from 1 than 2 to these.
UNEVEN, EXTREME = 12, 200
# The quick product is used only if its errors would take up at most this much of G.
AFFORDABLE = 2.0**-10
_MOST_REFINEMENTS = 40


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
    return cast(TA | None, for_columns(_solutions, matrix, right))


@guarded
def inverse(a: TA) -> TA | None:
    """An enclosure of the inverse of every matrix within `a`, which proves each regular, or `None`.

    >>> A.inverse(A.singleton([[2, 0], [0, 4]]))[1], A.inverse(A.v([[-1]], [[1]]))
    (IntervalArray([[0, 0], [0.25, 0.25]]), None)
    """
    matrix = square("A.inverse", a)
    identity = np.eye(len(matrix))
    return cast(TA | None, for_columns(_solutions, matrix, as_array((identity, identity))))


def for_columns(
    solver: Callable[[IntervalArray, IntervalArray], IntervalArray | None],
    a: IntervalArray,
    b: IntervalArray,
) -> IntervalArray | None:
    """Give the `solver` a matrix of at least one right side, and its answer the class of `a`."""
    shape = (a.shape[1], *b.shape[1:])
    if not a.shape[1]:
        return wrap(type(a), np.zeros(shape), np.zeros(shape))
    zeros = np.zeros((len(b), 1))
    columns = as_array((zeros, zeros)) if not b.size else b[:, None] if b.ndim == 1 else b
    if (found := solver(a, columns)) is None:
        return None
    found = found if b.size else found[:, :0]
    return wrap(type(a), found.low.reshape(shape), found.high.reshape(shape))


def _solutions(a: IntervalArray, b: IntervalArray) -> IntervalArray | None:
    sizes = magnitudes(a)
    rows = exponents(sizes.max(axis=1), UNEVEN)[:, None]
    with np.errstate(all="ignore"):
        columns = exponents((np.ldexp(sizes, -rows) if rows.any() else sizes).max(axis=0), UNEVEN)
    right = _exponents_of_right_sides(b, rows)
    if not (rows.any() or columns.any() or right.any()):
        return attempt(_enclosure, a, b)
    even = scaled(b, -rows - right)
    if (found := attempt(_enclosure, scaled(a, -rows - columns), even)) is None:
        return attempt(_enclosure, a, b)
    found = scaled(found, right - columns[:, None])
    # Scaling may have cost the smallest parts of the solution their digits.
    if is_graded(even) and (other := attempt(_enclosure, a, b)) is not None:
        return as_array((np.maximum(found.low, other.low), np.minimum(found.high, other.high)))
    return found


def _exponents_of_right_sides(b: IntervalArray, rows: Powers) -> Powers:
    """Those that are extreme, as they will be once the `rows` are scaled. The others are zero."""
    sizes, none = magnitudes(b), -(2**20)
    largest = np.where(sizes > 0.0, np.frexp(sizes)[1] - rows, none).max(axis=0)
    return np.where((np.abs(largest) > EXTREME) & (largest != none), largest, 0)


def _enclosure(matrix: IntervalArray, right: IntervalArray) -> IntervalArray:
    a, b = ball_of(matrix), ball_of(right)
    rough = guessed(np.linalg.inv(finite(a.mid)), a.mid.shape)
    rounding = error_share(len(rough)) * (np.abs(rough) @ np.abs(a.mid).sum(axis=1)).max()
    if rounding <= AFFORDABLE and (found := attempt(_proved, a, b, rough, False)) is not None:
        return found
    return _proved(a, b, rough, True)


def _proved(a: Ball, b: Ball, rough: Floats, is_careful: bool) -> IntervalArray:
    """`rough` is R."""
    has_few_columns = 16 * b.mid.shape[1] < len(rough)
    if has_few_columns and not is_careful and (lazy := times_lazily(rough, a)):
        series = Series(Ball(lazy[0]).from_identity(), lazy[1])
    else:
        series = Series(product(Ball(rough), a, is_careful).from_identity())
    points = np.asfortranarray(a.mid) if b.mid.shape[1] < len(rough) else a.mid
    guess, rest = _refined(points, b.mid, rough)
    tail = np.zeros_like(guess)
    if a.rad is None:
        # With a guess of two doubles, even a part that is far below the others gets its digits.
        tail = finite(rough @ rest.mid)
        rest = residual(points, tail, rest.mid).widened(rest.rad)
    else:
        rest = rest.widened(above(a.rad, np.abs(guess)))
    start = product(Ball(rough), rest.widened(b.rad), is_careful)
    w = series.above(finite(start.mag()), negligible=2.0**-64 * np.abs(guess))
    error = start.widened(series.once(w)).plus(Ball(tail)).bounds()
    if a.rad is not None:
        inward = _toward_zero(series, np.abs(rough), a.rad, np.abs(guess), w)
        low, high = np.where(guess > 0.0, -inward, -w), np.where(guess < 0.0, inward, w)
        error = np.maximum(error[0], low), np.minimum(error[1], high)
    return as_array(add((guess, guess), error))


def _refined(a: Floats, b: Floats, rough: Floats) -> tuple[Floats, Ball]:
    """A good guess at the solution, and its residual."""
    guess, last = finite(rough @ b), np.full(b.shape[1], np.inf)
    for _ in range(_MOST_REFINEMENTS):
        rest = residual(a, guess, b)
        better = finite(guess + rough @ rest.mid)
        if np.array_equal(better, guess):
            return guess, rest
        change = np.abs(better - guess).max(axis=0)
        is_fine = last < EPSILON * np.abs(guess).max(axis=0)
        if not (is_gaining := (change > 0.0) & (change < last / 2.0) & ~is_fine).any():
            return guess, rest
        guess, last = np.where(is_gaining, better, guess), np.where(is_gaining, change, 0.0)
    return guess, residual(a, guess, b)


def _toward_zero(series: Series, rough: Floats, rad: Floats, guess: Floats, w: Floats) -> Floats:
    """A bound on the error on the side of zero, from the sizes of R and y: that of Hansen, Bliek
    and Rohn, for the error.

    The spread of the matrix acts on x, and not on y. With H = |R| rad, and s = |y| + |e| - |x| >=
    0, that gives |e| <= r + G |e| - H s. So |e_i| <= w_i - k s_i, for k up to the ith diagonal
    element of N H. If x_i lies between zero and y_i, then s_i = 2 |e_i|. Beyond zero, s_i = 2
    |y_i|.
    """
    if series.is_small:  # N is at least the identity.
        k = below(rough[:, None, :], rad.T[:, :, None])[:, 0]
    else:
        k = series.below(below(rough, rad)).diagonal()[:, None]
    return up(np.maximum(w / (1.0 + 2.0 * k), w - down(2.0 * k * guess)) + LEAST_NORMAL)
