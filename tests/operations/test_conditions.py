"""`B`, against the same comparisons of rationals."""

import itertools
import operator
import pickle
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy as np
import pytest

from interval_fn import B, D, I, InvalidArgument, ops

from support import python

ENDS = [-inf, -1, 0, 0.1, 1, inf]
INTERVALS = [I.v(a, b) for a in ENDS[:-1] for b in ENDS[1:] if a <= b]
NUMBERS = [*ENDS, Fraction(1, 10), Decimal("0.1"), 10**400]
TRUTHS = {B.true: {True}, B.false: {False}, B.unknown: {True, False}}


def points(a):
    if not isinstance(a, I.t):
        return [Fraction(a) if isinstance(a, Decimal) else a]
    inside = [-(10**401), -1, 0, Fraction(1, 10), 0.1, 1, 10**400, 10**401]
    return [x for x in inside if a.low <= x <= a.high]


@pytest.mark.parametrize("name", ["lt", "le", "gt", "ge", "eq", "ne"])
def test_a_comparison_is_that_of_every_choice_of_points(name):
    for a, b in itertools.product(INTERVALS + NUMBERS, repeat=2):
        answers = {getattr(operator, name)(x, y) for x in points(a) for y in points(b)}
        assert TRUTHS[getattr(B, name)(a, b)] == answers, (a, b)


def test_within():
    for a, c in itertools.product(INTERVALS + NUMBERS, INTERVALS):
        answers = {c.low <= x <= c.high and abs(x) != inf for x in points(a)}
        assert TRUTHS[B.within(a, c)] == answers, (a, c)


def test_the_logic_is_kleene_s():
    for p, q in itertools.product(TRUTHS, repeat=2):
        pairs = list(itertools.product(TRUTHS[p], TRUTHS[q]))
        assert TRUTHS[p & q] == TRUTHS[B.all([p, q])] == {x and y for x, y in pairs}
        assert TRUTHS[p | q] == TRUTHS[B.any(iter([p, q]))] == {x or y for x, y in pairs}
        assert TRUTHS[~p] == TRUTHS[B.not_(p)] == {not x for x in TRUTHS[p]}
        assert (B.is_true(p), B.is_false(p)) == (p is B.true, p is B.false)
        assert pickle.loads(pickle.dumps(p)) is p
    assert (B.all([]), B.any([])) == (B.true, B.false)


def test_where():
    assert [B.where(c, I.one, 3) for c in TRUTHS] == [I.one, I.v(3, 3), I.v(1, 3)]
    assert [type(B.where(B.true, *pair)) for pair in [(1, I.pi), (1, 2)]] == [I.t, ops.I.t]


def test_an_unknown_condition_has_no_truth():
    assert B.true and not B.false
    with pytest.raises(ValueError, match="unknown"):
        assert B.lt(I.v(1, 2), I.v(1.5, 3))


def test_an_operator_against_a_number_gives_a_condition():
    a = ops.I.v(1, 2)
    assert [a < 2, a <= 2, np.float64(3) > a, Fraction(1, 2) >= a] == [
        B.unknown,
        B.true,
        B.true,
        B.false,
    ]
    assert (a < ops.I.v(1.5, 3)) is True and (a == 1) is False
    for other in (I.v(1, 2), ops.D.v(1, 2)):
        with pytest.raises(TypeError):
            _ = other < 3


def test_bad_operands():
    for call in (
        lambda: B.true & True,
        lambda: False | B.true,
        lambda: B.all([True]),
        lambda: B.not_(False),
    ):
        with pytest.raises(TypeError, match="weak order"):
            call()
    with pytest.raises(InvalidArgument, match="NaN"):
        B.lt(I.one, nan)
    for other in (D.one, "1", np.ones(2)):
        with pytest.raises(TypeError, match="an Interval or a number"):
            B.lt(I.one, other)


def test_importing_the_package_does_not_load_the_conditions():
    code = "import sys, interval_fn; print([name for name in sys.modules if 'conditions' in name])"
    assert python("-c", code).stdout.strip() == "[]"
