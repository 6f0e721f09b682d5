"""`RoundDown` and `RoundUp` against MPFR, signs of zero and special values included."""

import itertools
from decimal import Decimal
from fractions import Fraction
from math import inf, nan
from types import SimpleNamespace

import pytest
from support import MAX, TINY, mpfr
from support.rational import assert_tightest
from support.samples import cases, double, number

from interval_fn import RoundDown, RoundUp

SPECIAL = [0.0, -0.0, inf, -inf, nan, 1.0, -1.0, 0.5, -0.5, 2.0, -2.0, 3.0, -3.0, MAX, -MAX, TINY]
UNARY = ["sqr", "sqrt"]
BINARY = ["add", "sub", "mul", "div", "hypot"]
IN_MPFR = {"sqr": "square"}


def both(name, *args):
    return getattr(RoundDown, name)(*args), getattr(RoundUp, name)(*args)


def check(name, *args):
    assert repr(both(name, *args)) == repr(mpfr.rounded(IN_MPFR.get(name, name), *args)), args


@pytest.mark.parametrize("name", UNARY + BINARY)
def test_agrees_with_mpfr(name):
    arity = 1 if name in UNARY else 2
    for args in [*itertools.product(SPECIAL, repeat=arity), *cases(name, 400, *[double] * arity)]:
        check(name, *args)


def test_powers_agree_with_mpfr():
    for x in SPECIAL + [x for (x,) in cases(1, 100, double)]:
        assert repr(both("cbr", x)) == repr(mpfr.rounded("pow", x, 3.0))
        for n in (-1000, -3, -2, -1, 0, 1, 2, 5, 513):
            assert repr(both("pow_i", x, n)) == repr(mpfr.rounded("pow", x, float(n))), (x, n)


def test_arithmetic_takes_numbers_exactly():
    for x, y in cases(2, 500, number, number):
        p, q = Fraction(x), Fraction(y)
        truths = {"add": p + q, "sub": p - q, "mul": p * q, "dist": abs(p - q)}
        for name, truth in (truths | ({"div": p / q} if q else {})).items():
            low, high = both(name, x, y)
            assert_tightest(SimpleNamespace(low=low + 0.0, high=high + 0.0), truth, truth, (x, y))
    assert both("sqrt", Fraction(9, 4) + Fraction(1, 10**99)) == (1.5, 1.5 + 2**-52)
    assert both("hypot", Decimal("0.6"), Decimal("0.8")) == (1, 1)
    assert both("sqrt", Decimal("1e-999999999")) == (0, TINY)
    assert both("float", -(10**400)) == (-inf, -MAX)
