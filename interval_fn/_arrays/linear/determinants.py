"""Determinants: exact for a small matrix of points, and else what several enclosures share."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from typing import TypeVar, cast

import numpy as np

from ... import I
from ..._native import guarded
from ..._operations.bare.record import Interval
from ..._operations.rounding.sums import STEPS, steps
from ..numbers import Floats
from ..record import Holding, IntervalArray, elements
from ..scaling import exponents, magnitudes, scaled
from .balls import Ball, attempt, ball_of, finite, guessed, square
from .products import above
from .residuals import product
from .upward import EPSILON, LEAST_NORMAL, up

E = TypeVar("E")

# The largest orders for exact elimination, and for expanding by minors.
_EXACT, _EXPANDED = 12, 5
# The quick product is enough if its answer is this narrow, for its size.
_NARROW = 2.0**-30


@guarded
def det(a: Holding[E]) -> E:
    """An enclosure of the determinant of every matrix within `a`.

    It is the tightest for a matrix of order 2, and for one of points up to order 12.

    >>> A.det(A.v([[1, 2], [3, 4]], [[1, 2], [3, 5]]))
    Interval(low=-2.0, high=-1.0)
    """
    matrix = square("A.det", cast(IntervalArray, a))
    if len(matrix) <= _EXACT and np.array_equal(matrix.low, matrix.high):
        found = I.singleton(_exact(matrix.low))
    else:
        found = reduce(I.inter_exn, _enclosures(matrix))
    return cast(E, matrix._element(found.low, found.high))


def _exact(a: Floats) -> Fraction:
    """Bareiss's elimination, in whole numbers."""
    rows = [list(map(steps, row)) for row in a.tolist()]
    unit = math.gcd(*(x for row in rows for x in row)) or 1
    rows, sign, last = [[x // unit for x in row] for row in rows], 1, 1
    while rows:
        place = next((i for i, row in enumerate(rows) if row[0]), None)
        if place is None:
            return Fraction(0)
        pivot, *top = rows.pop(place)
        rows = [
            [(x * pivot - first * y) // last for x, y in zip(rest, top, strict=True)]
            for first, *rest in rows
        ]
        sign, last = sign * (-1) ** place, pivot
    return sign * last * Fraction(unit, STEPS) ** len(a)


def _enclosures(a: IntervalArray) -> Iterator[Interval]:
    if len(a) <= _EXPANDED:
        yield _by_minors([list(elements(row._without_operators())) for row in a])
    rows = exponents(magnitudes(a).max(axis=1))
    columns = exponents(magnitudes(scaled(a, -rows[:, None])).max(axis=0))
    even, scale = scaled(a, -rows[:, None] - columns), Fraction(2) ** int((rows + columns).sum())
    yield attempt(_by_hadamard, Ball(magnitudes(even)), scale) or I.entire
    for is_careful in (False, True):
        yield (found := attempt(_preconditioned, even, scale, is_careful) or I.entire)
        if I.wid(found) <= _NARROW * I.mig(found):
            return


def _by_minors(rows: list[list[Interval]]) -> Interval:
    top, *others = rows
    if not others:
        return top[0]
    minors = [_by_minors([[*row[:j], *row[j + 1 :]] for row in others]) for j in range(len(top))]
    return I.Arr.dot([I.neg(a) if j % 2 else a for j, a in enumerate(top)], minors)


def _exact_product(factors: Floats) -> Fraction:
    ratios = [x.as_integer_ratio() for x in finite(factors).tolist()]
    return Fraction(math.prod(top for top, _ in ratios), math.prod(bottom for _, bottom in ratios))


def _by_hadamard(a: Ball, scale: Fraction) -> Interval:
    """Hadamard's inequality: a determinant is at most the product of the lengths of the rows."""
    sizes = a.mag()
    squares = above(sizes[:, None, :], sizes[:, :, None]).ravel()
    bound = abs(scale) * _exact_product(up(np.sqrt(squares)))
    return I.v(-bound, bound)


def _eliminated(a: Floats) -> tuple[list[int], int, Floats]:
    """Gaussian elimination in floats: the order of the rows, its sign, and both triangles."""
    lu, order, sign = a.copy(), list(range(len(a))), 1
    for k in range(len(a)):  # By Crout's method, whose steps are products.
        lu[k:, k] -= lu[k:, :k] @ lu[:k, k]
        if (best := k + int(np.abs(lu[k:, k]).argmax())) != k:
            lu[[k, best]], sign = lu[[best, k]], -sign
            order[k], order[best] = order[best], order[k]
        lu[k, k + 1 :] -= lu[k, :k] @ lu[:k, k + 1 :]
        lu[k, k] = lu[k, k] or EPSILON**2
        lu[k + 1 :, k] /= lu[k, k]
    return order, sign, finite(lu)


def _preconditioned(matrix: IntervalArray, scale: Fraction, is_careful: bool) -> Interval:
    """B = L P A U is near the identity, for triangles L and U whose determinants are known."""
    a, identity = ball_of(matrix), np.eye(len(matrix))
    order, sign, lu = _eliminated(finite(a.mid))
    left = np.tril(guessed(np.linalg.inv(np.tril(lu, -1) + identity), lu.shape), -1) + identity
    right = np.triu(guessed(np.linalg.inv(np.triu(lu)), lu.shape))
    if not right.diagonal().all():
        return I.entire
    permuted = Ball(a.mid[order], None if a.rad is None else a.rad[order])
    b = product(product(Ball(left), permuted, is_careful), Ball(right), is_careful)
    scale = sign * scale / _exact_product(right.diagonal())
    return I.inter_exn(I.mul_f(_near_one(b), scale), _by_hadamard(b, scale))


def _near_one(b: Ball) -> Interval:
    """The determinant of B = I + E, if E is small.

    It is the product of 1 + z over the eigenvalues z of E. For |z| <= r < 1, log(1 + z) is within
    |z|**2 / (2 (1 - r)) of z. The z add up to the trace, and by Schur's inequality the |z|**2 add
    up to at most the square of Frobenius's norm. That norm, and each of the others, will do for r.
    """
    sizes, ones = finite(b.from_identity()), np.ones(len(b.mid))
    squares = float(finite(above(sizes.reshape(1, -1), sizes.reshape(-1, 1)))[0, 0])
    norms = above(sizes, ones).max(), above(sizes.T, ones).max(), up(math.sqrt(squares))
    if not (radius := float(min(norms))) < 1.0:
        return I.entire
    rest = float(up(squares / (2.0 * (1.0 - radius)) + LEAST_NORMAL))
    diagonal = Ball(b.mid.diagonal().copy(), None if b.rad is None else b.rad.diagonal().copy())
    trace = I.Arr.sum([*elements(diagonal.intervals()), I.singleton(-len(ones))])
    return I.exp(I.add(trace, I.v(-rest, rest)))
