"""Numbers of every accepted kind are taken at their exact value."""

import decimal
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import gmpy2
import numpy as np
import pytest

from interval_fn import I, InvalidArgument

from support import MAX, TINY
from support.rational import assert_tightest
from support.samples import cases, interval, number

HUGE, SMALL = Decimal("1e999999999"), Decimal("1e-999999999")


def test_making_checks_exactly_and_rounds_outward():
    for x, y in cases(1, 1500, number, number):
        p, q = Fraction(x), Fraction(y)
        assert_tightest(I.singleton(x), p, p, x)
        if p <= q:
            assert_tightest(I.v(x, y), p, q, (x, y))
        else:
            with pytest.raises(InvalidArgument, match="above the upper"):
                I.v(x, y)
        assert_tightest(
            I.of_mid_rad(x, y.copy_abs() if isinstance(y, Decimal) else abs(y)),
            p - abs(q),
            p + abs(q),
            (x, y),
        )


def test_comparisons_with_a_number_are_exact():
    for a, x in cases(2, 1500, interval, number):
        for y in (x, *(Fraction(b) + Fraction(1, 3**999) for b in (a.low, a.high) if abs(b) < inf)):
            side = (Fraction(y) > a.high) - (Fraction(y) < a.low)
            assert I.compare_f(a, y) == side
            assert I.belong(y, a) is (side == 0)


@pytest.mark.parametrize(
    "x",
    [
        np.float16(0.1),
        np.float32(0.1),
        np.float64(0.1),
        np.longdouble(1) / 3,
        np.int8(-128),
        np.int64(2**62 + 1),
        np.uint64(2**64 - 1),
        gmpy2.mpq(1, 3),
        gmpy2.mpz(10) ** 30,
        True,
    ],
    ids=repr,
)
def test_foreign_scalars(x):
    truth = Fraction(*map(int, x.as_integer_ratio())) if hasattr(x, "as_integer_ratio") else int(x)
    assert_tightest(I.v(x, x), truth, truth)
    assert_tightest(I.f_mul(x, I.v(3, 3)), 3 * truth, 3 * truth)
    assert type(I.v(x, x).low) is float


@pytest.mark.parametrize("kind", [float, Decimal, np.float32, np.longdouble])
def test_special_values_of_each_kind(kind):
    assert I.v(kind(-inf), kind(inf)) == I.entire
    assert I.singleton(kind(-inf)) == I.v(-inf, -MAX)
    assert I.compare_f(I.one, kind(inf)) == 1
    assert I.of_mid_rad(0, kind(inf)) == I.entire
    for x in (kind(nan), kind(inf), kind(-inf)):
        assert not I.belong(x, I.entire)
        with pytest.raises(InvalidArgument, match=r"I\.add_f.*finite"):
            I.add_f(I.one, x)
        with pytest.raises(InvalidArgument):
            I.v(x, x)
    for call in (I.singleton, lambda x: I.compare_f(I.one, x), lambda x: I.of_mid_rad(0, x)):
        with pytest.raises(InvalidArgument):
            call(kind(nan))


def test_an_array_is_not_a_number():
    with pytest.raises(TypeError, match=r"I\.add_f: expected a number, got the ndarray"):
        I.add_f(I.one, np.ones(2))


def test_huge_exponents_are_never_written_out():
    assert I.v(SMALL, HUGE) == I.v(0, inf)
    assert I.add_f(I.one, SMALL) == I.v(1, 1 + 2**-52)
    assert I.f_sub(SMALL, I.one) == I.v(-1, -1 + 2**-53)
    assert I.mul_f(I.v(-TINY, 0), HUGE) == I.v(-inf, 0)
    assert I.div_f(I.v(MAX, inf), HUGE) == I.v(0, inf)
    assert I.of_mid_rad(HUGE, HUGE) == I.v(0, inf)
    assert I.of_mid_rad(SMALL, Decimal("2e-999999999")) == I.v(-TINY, TINY)
    assert I.singleton(Decimal("0e999999999")) == I.zero
    with pytest.raises(InvalidArgument):
        I.v(HUGE, Decimal("9e999999998"))


def test_the_decimal_context_is_not_used():
    with decimal.localcontext(prec=1, traps=[decimal.FloatOperation, decimal.Inexact]):
        assert I.sub_f(I.v(0.5, Decimal("1.25")), Decimal("0.125")) == I.v(0.375, 1.125)


def test_a_very_long_integer_does_not_spoil_the_message():
    with pytest.raises(InvalidArgument, match="very long int"):
        I.v(10**5000, 0)
