"""Tests, sets and steps, against their definitions on a grid of points."""

import decimal
import itertools
import math
from math import inf

import pytest
from hypothesis import example, given

from interval_fn import DomainError, I

from support.samples import intervals

BOUNDS = [-inf, 0, 2, 4, 6, inf]
SMALL = [I.v(x, y) for x in BOUNDS[:-1] for y in BOUNDS[1:] if x <= y]
PAIRS = list(itertools.product(SMALL, SMALL))


def points(a, reach=1):
    return [x for x in range(-reach, 7 + reach) if a.low <= x <= a.high]


def each_has(a, b, relation):
    """Each point of `a` is so related to some point of `b`, whose grid reaches further."""
    return all(any(relation(x, y) for y in points(b, 2)) for x in points(a))


def always(a, b, relation):
    return all(relation(x, y) for x in points(a) for y in points(b))


DEFINITIONS = {
    "equal": lambda a, b: points(a) == points(b),
    "subset": lambda a, b: each_has(a, b, int.__eq__),
    "le": lambda a, b: each_has(a, b, int.__le__) and each_has(b, a, int.__ge__),
    "ge": lambda a, b: each_has(a, b, int.__ge__) and each_has(b, a, int.__le__),
    "lt": lambda a, b: each_has(a, b, int.__lt__) and each_has(b, a, int.__gt__),
    "gt": lambda a, b: each_has(a, b, int.__gt__) and each_has(b, a, int.__lt__),
    "interior": lambda a, b: each_has(a, b, int.__lt__) and each_has(a, b, int.__gt__),
    "precedes": lambda a, b: always(a, b, int.__le__),
    "strict_precedes": lambda a, b: always(a, b, int.__lt__),
    "disjoint": lambda a, b: always(a, b, int.__ne__),
}


@pytest.mark.parametrize("name", DEFINITIONS)
def test_relations_follow_their_definitions(name):
    for a, b in PAIRS:
        assert getattr(I, name)(a, b) is DEFINITIONS[name](a, b), (a, b)


def test_sets_follow_their_definitions():
    for a, b in PAIRS:
        p, q = points(a), points(b)
        assert points(I.hull(a, b)) == list(range(min(p + q), max(p + q) + 1))
        assert set(points(I.max(a, b))) == {max(x, y) for x in p for y in q}
        assert set(points(I.min(a, b))) == {min(x, y) for x in p for y in q}
        if common := sorted(set(p) & set(q)):
            assert points(I.inter(a, b)) == points(I.inter_exn(a, b)) == common
        else:
            assert I.inter(a, b) is None
            with pytest.raises(DomainError, match="disjoint"):
                I.inter_exn(a, b)


def test_tests_of_one_interval():
    for a in SMALL:
        p = points(a)
        assert I.is_singleton(a) is (len(p) == 1)
        assert I.is_bounded(a) is (-1 not in p and 7 not in p)
        assert I.is_entire(a) is (-1 in p and 7 in p)


@pytest.mark.parametrize(
    ("name", "rounding"),
    [
        ("floor", decimal.ROUND_FLOOR),
        ("ceil", decimal.ROUND_CEILING),
        ("trunc", decimal.ROUND_DOWN),
        ("round_even", decimal.ROUND_HALF_EVEN),
        ("round_away", decimal.ROUND_HALF_UP),
    ],
)
@given(intervals)
@example(I.v(-0.49999999999999994, 0.49999999999999994))
@example(I.v(-2.5, 2.0**52 - 0.5))
def test_steps_agree_with_decimal(name, rounding, a):
    low, high = (decimal.Decimal(x).to_integral_value(rounding) for x in (a.low, a.high))
    assert getattr(I, name)(a) == I.v(low, high)


@given(intervals)
def test_sgn_and_truncate(a):
    assert I.sgn(a) == I.v(*(x and math.copysign(1, x) for x in (a.low, a.high)))
    assert I.truncate(a) == I.v(I.floor(a).low, I.ceil(a).high)
