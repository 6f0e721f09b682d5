"""Sums, products and solutions of arrays against `Fraction`."""

import itertools
import math
from fractions import Fraction
from functools import reduce

import numpy as np
import pytest

from interval_fn import A, I, InvalidArgument, backend
from interval_fn._arrays import loops

from support.rational import assert_tightest, ends, plus, product
from support.samples import cases, interval


def everyday(rng):
    return rng.choice(
        [rng.uniform(-9, 9), rng.randint(-3, 3) / 2, 0.1, 2.0 ** rng.randint(-70, 70)]
    )


def array(seed, shape, make):
    return A.reshape(
        A.of_list([a for (a,) in cases(seed, math.prod(shape), make)][: math.prod(shape)]), shape
    )


def total(pairs):
    return [reduce(plus, side, 0) for side in zip(*pairs, strict=True)]


MAKERS = [interval, lambda rng: interval(rng, everyday), lambda rng: I.singleton(everyday(rng))]


@pytest.mark.parametrize("make", MAKERS, ids=["wild", "everyday", "points"])
def test_reductions(make):
    x = array(1, (9, 4, 3), make)
    for axis in (None, 0, -1, (0, 2)):
        axes = (0, 1, 2) if axis is None else np.atleast_1d(axis)
        moved = np.moveaxis(np.asarray(x), axes, range(len(axes)))
        rows = moved.reshape(math.prod(moved.shape[: len(axes)]), -1).T
        found = [A.to_list(f(x, axis)) for f in (A.sum, A.mean, A.amax, A.amin, A.hull_of)]
        for row, summed, mean, *others in zip(rows, *found, strict=True):
            assert_tightest(summed, *(exact := total(map(ends, row))))
            assert_tightest(mean, *(end / len(row) for end in exact))
            assert others == [reduce(f, row) for f in (I.max, I.min, I.hull)]
    assert A.sum(x[:0]) == I.zero


@pytest.mark.parametrize("instructions", loops.INSTRUCTION_SETS)
@pytest.mark.parametrize("make", MAKERS, ids=["wild", "everyday", "points"])
def test_a_product_is_the_tightest(make, instructions, monkeypatch):
    monkeypatch.setattr(loops, "instructions", instructions)
    for rows, inner, columns in [(3, 1, 17), (4, 2, 131), (2, 9, 33)]:
        a, b = array(inner, (rows, inner), make), array(columns, (inner, columns), make)
        found = A.matmul(a, b)
        for i, j in np.ndindex(found.shape):
            assert_tightest(
                found[i, j], *total(map(product, map(ends, a[i]), map(ends, b[:, j]))), (i, j)
            )


def test_products_have_numpy_s_shapes():
    shapes = [(), (2,), (3, 2), (2, 2), (2, 0), (0, 2), (4, 2, 2), (1, 3, 2), (3, 1, 2, 3)]
    for p, q, name in itertools.product(shapes, shapes, ("matmul", "dot")):
        a, b = (np.arange(math.prod(shape)).reshape(shape) for shape in (p, q))
        try:
            expected = getattr(np, name)(a, b)
        except ValueError:
            with pytest.raises(InvalidArgument) as caught:
                getattr(A, name)(A.singleton(a), A.singleton(b))
            assert f"{p} and {q}" in str(caught.value)
        else:
            found = getattr(A, name)(A.singleton(a), A.singleton(b))
            assert np.array_equal(found.low, expected)
            assert np.array_equal(found.high, expected)


def exact_solution(matrix, right):
    rows = [[*map(Fraction, row), Fraction(b)] for row, b in zip(matrix, right, strict=True)]
    for i in range(len(rows)):
        rows[i:] = sorted(rows[i:], key=lambda row: not row[i])
        pivot = [x / rows[i][i] for x in rows[i]]
        rows = [[x - row[i] * p for x, p in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[-1] for row in rows]


def assert_within_ulps(found, truth, ulps):
    for a, x in zip(found, truth, strict=True):
        assert I.belong(x, a)
        assert I.wid(a) <= ulps * math.ulp(x)


def test_exact_data_gives_a_few_units_in_the_last_place():
    rng = np.random.default_rng(1)
    for n in (1, 2, 7, 20 if backend == "c" else 8):
        a, b = (
            rng.uniform(-1, 1, (n, n)) * 10.0 ** rng.integers(-9, 9, (n, 1)),
            rng.uniform(-1, 1, n),
        )
        assert_within_ulps(A.solve(A.singleton(a), A.singleton(b)), exact_solution(a, b), 2)
        assert_within_ulps(A.inverse(A.singleton(a))[:, 0], exact_solution(a, np.eye(n)[0]), 2)


def test_the_hilbert_matrix():
    hilbert = [[Fraction(1, i + j + 1) for j in range(10)] for i in range(10)]
    found = A.solve(A.singleton(hilbert), A.singleton([1] * 10))
    assert A.belong(exact_solution(hilbert, [1] * 10), found).all()
    doubles = np.array(hilbert, float)
    assert_within_ulps(
        A.solve(A.singleton(doubles), A.singleton([1] * 10)), exact_solution(doubles, [1] * 10), 4
    )


def test_every_corner_s_solution_is_enclosed_and_a_singular_matrix_never_passes():
    rng, outcomes = np.random.default_rng(2), set()
    for _ in range(30):
        a, b = (
            A.of_mid_rad(rng.uniform(-2, 2, shape), rng.uniform(0, 0.5, shape))
            for shape in ((2, 2), 2)
        )
        found = A.solve(a, b)
        outcomes.add(found is None)
        if found is not None:
            assert not I.belong(0, I.sub(I.mul(a[0, 0], a[1, 1]), I.mul(a[0, 1], a[1, 0])))
            for corner in itertools.product(*map(ends, A.to_list(a) + A.to_list(b))):
                assert A.belong(exact_solution([corner[:2], corner[2:4]], corner[4:]), found).all()
    assert outcomes == {True, False}


def test_what_cannot_be_solved():
    for matrix in (
        A.singleton([[1, 2], [2, 4]]),
        A.v(np.eye(2), math.inf),
        A.singleton([[0, 0]] * 2),
    ):
        assert A.inverse(matrix) is A.solve(matrix, A.singleton([0, 0])) is None
    assert A.solve(A.singleton(np.ones((0, 0))), A.singleton([])).shape == (0,)
    with pytest.raises(InvalidArgument, match=r"\(2, 2\) and \(3,\)"):
        A.solve(A.singleton(np.eye(2)), A.singleton([1, 2, 3]))
