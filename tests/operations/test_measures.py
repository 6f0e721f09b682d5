"""The numbers of an interval, and of a sequence of them."""

import math
from fractions import Fraction
from math import inf

import pytest
from hypothesis import example, given, strategies as st

from interval_fn import I, InvalidArgument

from support import MAX, TINY
from support.rational import assert_tightest, ends, magnitudes, plus
from support.samples import intervals

bounded = intervals.filter(lambda a: -inf < a.low and a.high < inf)


def is_rounded_up(x, truth):
    return math.nextafter(x, -inf) < truth <= x


@given(bounded)
@example(I.v(MAX / 2, MAX))
@example(I.v(-2 * TINY, TINY))
def test_mid_is_nearest_and_rad_is_least(a):
    low, high = ends(a)
    mid, rad = I.mid_rad(a)
    assert repr(mid) == repr(float((low + high) / 2) + 0.0)
    assert is_rounded_up(rad, max(Fraction(mid) - low, high - Fraction(mid)))
    assert I.bisect(a) == (I.v(low, mid), I.v(mid, high))


def test_mid_of_unbounded_intervals():
    found = [I.mid_rad(a) for a in (I.entire, I.v(1, inf), I.v(-inf, 1))]
    assert found == [(0, inf), (MAX, inf), (-MAX, inf)]


@given(intervals)
def test_width_and_magnitudes(a):
    low, high = ends(a)
    width = plus(high, -low)
    assert_tightest(I.width(a), width, width)
    assert I.width_high(a) == I.width(a).high
    assert I.width_low(a) == (inf if width == inf else I.width(a).low)
    assert (I.mig(a), I.mag(a)) == magnitudes(low, high)
    assert (I.low(a), I.high(a)) == (I.inf(a), I.sup(a)) == (low, high)


@given(intervals, intervals)
def test_dist_is_hausdorff(a, b):
    truth = max(0 if x == y else abs(plus(x, -y)) for x, y in zip(ends(a), ends(b), strict=True))
    assert_tightest(I.dist(a, b), truth, truth)
    assert I.dist_up(a, b) == I.dist(a, b).high


@given(st.lists(bounded, min_size=1, max_size=5))
def test_sizes_of_a_box_round_up(box):
    widths = [high - low for low, high in map(ends, box)]
    assert is_rounded_up(I.Arr.size_max(box), max(widths))
    assert is_rounded_up(I.Arr.size_mean(iter(box)), sum(widths) / len(box))


def test_sizes_of_odd_boxes():
    assert I.Arr.size_max([]) == 0.0
    assert I.Arr.size_mean([I.one, I.v(0, inf)]) == inf
    with pytest.raises(InvalidArgument, match="no intervals"):
        I.Arr.size_mean([])
    with pytest.raises(TypeError, match="sequence"):
        I.Arr.size_max(I.one)


@pytest.mark.parametrize(
    ("name", "answer"), [("size", I.v(2, 2)), ("size_high", 2.0), ("size_low", 2.0)]
)
def test_old_names_warn(name, answer):
    with pytest.warns(DeprecationWarning, match="width"):
        assert getattr(I, name)(I.v(1, 3)) == answer
