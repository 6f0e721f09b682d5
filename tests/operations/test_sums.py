"""Sums and dot products against `Fraction`."""

from decimal import Decimal
from fractions import Fraction
from functools import reduce
from math import inf, isnan

import pytest

from interval_fn import I, InvalidArgument, RoundDown, RoundUp, ops

from support import MAX, TINY
from support.rational import assert_tightest, ends, plus, product
from support.samples import cases, double, interval, number


def several(make):
    def draw(rng):
        items = [make(rng) for _ in range(rng.choice([1, 2, 3]))]
        return rng.sample(items * 6, 6)  # Repeats make terms cancel.

    return draw


def total(pairs):
    return [reduce(plus, side) for side in zip(*pairs, strict=True)]


def test_sums_and_dot_products_of_intervals_are_rounded_once():
    for xs, ys in cases(1, 600, several(interval), several(interval)):
        xs[0] = I.neg(xs[1])
        assert_tightest(I.Arr.sum(xs), *total(map(ends, xs)), xs)
        products = [product(ends(a), ends(b)) for a, b in zip(xs, ys, strict=True)]
        assert_tightest(I.Arr.dot(xs, ys), *total(products), (xs, ys))
        assert I.Arr.dot(iter(xs), ys) == I.Arr.dot(xs, ys)


@pytest.mark.parametrize("kind", [double, number])
def test_the_reductions_on_numbers(kind):
    for xs, ys in cases(2, 200, several(kind), several(kind)):
        p, q = list(map(Fraction, xs)), list(map(Fraction, ys))
        for name, arguments, truth in [
            ("fsum", [xs], sum(p)),
            ("sum_abs", [xs], sum(map(abs, p))),
            ("sum_sqr", [xs], sum(x * x for x in p)),
            ("dot", [xs, ys], sum(x * y for x, y in zip(p, q, strict=True))),
        ]:
            found = I.v(getattr(RoundDown, name)(*arguments), getattr(RoundUp, name)(*arguments))
            assert_tightest(found, truth, truth, (name, arguments))


def test_special_values_follow_ieee_754():
    assert isnan(RoundUp.fsum([inf, -inf]))
    assert isnan(RoundUp.dot([0], [inf]))
    assert RoundDown.sum_abs([-inf, Decimal(1)]) == inf
    zeros = [space.fsum(xs) for xs in ([], [1, -1], [-0.0]) for space in (RoundDown, RoundUp)]
    assert repr(zeros) == "[0.0, 0.0, -0.0, 0.0, -0.0, -0.0]"


def test_a_long_sum_never_overflows_on_the_way():
    xs = [I.v(MAX, MAX)] * 50_000 + [I.v(TINY, 1)] + [I.v(-MAX, -MAX)] * 50_000
    assert I.Arr.sum(xs) == I.v(TINY, 1)


def test_the_class_and_the_empty_sum():
    assert type(I.Arr.sum([ops.I.one, I.one])) is type(I.Arr.dot([ops.I.one], [I.one])) is ops.I.t
    assert I.Arr.sum([]) == I.Arr.dot((), ()) == I.zero
    assert "sum" not in I.Arr.__all__


def test_bad_sequences():
    for call in (lambda: I.Arr.dot([I.one], []), lambda: RoundUp.dot([1.0], [])):
        with pytest.raises(InvalidArgument, match="1 and 0"):
            call()
    for junk in (I.one, "12", [I.one, 2]):
        with pytest.raises(TypeError, match=r"I\.Arr\.sum: expected"):
            I.Arr.sum(junk)
