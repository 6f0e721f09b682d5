"""Exact linear algebra in `Fraction`, and matrices that are hard for floats."""

import math
from fractions import Fraction

import numpy as np

from interval_fn import A, I


def exact(a):
    return np.frompyfunc(Fraction, 1, 1)(np.asarray(a, object))


def exact_solution(matrix, right):
    rows = [[*map(Fraction, row), Fraction(b)] for row, b in zip(matrix, right, strict=True)]
    for i in range(len(rows)):
        rows[i:] = sorted(rows[i:], key=lambda row: not row[i])
        pivot = [x / rows[i][i] for x in rows[i]]
        rows = [[x - row[i] * p for x, p in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[-1] for row in rows]


def exact_determinant(matrix):
    rows, found = list(exact(matrix)), Fraction(1)
    while rows:
        place = next((i for i, row in enumerate(rows) if row[0]), None)
        if place is None:
            return Fraction(0)
        pivot = rows.pop(place)
        found *= (-1) ** place * pivot[0]
        rows = [row[1:] - row[0] / pivot[0] * pivot[1:] for row in rows]
    return found


def assert_within_ulps(found, truth, ulps):
    for a, x in zip(found, truth, strict=True):
        assert I.belong(x, a)
        assert I.wid(a) <= ulps * math.ulp(x)


def orthogonal(rng, n):
    return np.linalg.qr(rng.normal(size=(n, n)))[0]


def conditioned(rng, rows, columns, condition):
    sizes = np.geomspace(1, 1 / condition, columns)
    return orthogonal(rng, rows)[:, :columns] * sizes @ orthogonal(rng, columns)


def with_spectrum(rng, values):
    q = orthogonal(rng, len(values))
    upper = np.triu(q * values @ q.T)
    return upper + np.triu(upper, 1).T


def corner(rng, x, is_symmetric=False):
    """A matrix of bounds of `x`."""
    found = np.where(rng.random(x.shape) < 0.5, x.low, x.high)
    return np.triu(found) + np.triu(found, 1).T if is_symmetric else found


def blurred(a, share):
    with np.errstate(under="ignore"):
        return A.of_mid_rad(a, np.abs(a) * share)
