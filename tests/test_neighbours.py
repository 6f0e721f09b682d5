"""Living beside other libraries: their numbers, serialisers, and tools that look into functions."""

import dataclasses
import inspect
import typing
from decimal import Decimal
from fractions import Fraction
from math import copysign, inf
from unittest import mock

import mpmath
import numpy as np
import pytest
from hypothesis import given, strategies as st

from interval_fn import D, Decorated, I, Interval, InvalidArgument, RoundDown, ops

from support import MAX
from support.rational import assert_tightest


def test_an_mpf_is_taken_exactly():
    with mpmath.workprec(200):
        third = mpmath.mpf(1) / 3
    exact = Fraction(int(third.man), 2**-third.exp)
    assert_tightest(I.f_mul(third, I.v(3, 3)), 3 * exact, 3 * exact)
    assert I.v(-mpmath.inf, mpmath.mpf(0)) == I.v(-inf, 0)
    assert I.singleton(mpmath.mpf((-1, 10**9))) == I.v(-inf, -MAX)
    with pytest.raises(InvalidArgument, match="NaN"):
        I.singleton(mpmath.nan)
    with pytest.raises(InvalidArgument, match="too large"):
        RoundDown.div(mpmath.mpf((1, 3321928095)), Decimal("1e1000000000"))


@pytest.mark.parametrize("constant", [mpmath.pi, mpmath.e, mpmath.eps], ids=str)
def test_a_lazy_constant_is_refused(constant):
    for call in (I.singleton, lambda x: I.add_f(I.one, x), lambda x: ops.I.one * x):
        with pytest.raises(TypeError, match=r"I\.pi"):
            call(constant)


def test_an_interval_of_mpmath_is_no_number():
    for x in (mpmath.iv.mpf([1, 2]), mpmath.iv.pi, mpmath.mpc(1, 1)):
        with pytest.raises(TypeError, match="expected a number"):
            I.singleton(x)


def test_sympy_numbers():
    sympy = pytest.importorskip("sympy")
    assert I.f_mul(sympy.Rational(1, 3), I.v(3, 6)) == I.v(1, 2)
    assert I.v(sympy.Float(0.5), sympy.Integer(2**53 + 1)) == I.v(0.5, 2**53 + 2)
    for symbolic in (sympy.pi, sympy.sqrt(2), sympy.Symbol("x")):
        with pytest.raises(TypeError, match="expected a number"):
            I.singleton(symbolic)


def test_flint_numbers():
    flint = pytest.importorskip("flint")
    assert I.f_mul(flint.fmpq(1, 3), I.v(3, 6)) == I.v(1, 2)
    with pytest.raises(TypeError, match="expected a number"):
        I.singleton(flint.arb(1, 1))


@pytest.mark.parametrize("kind", [Decimal, np.float16, np.float32, np.longdouble])
def test_a_zero_keeps_its_sign(kind):
    assert RoundDown.div(1.0, kind("-0")) == -inf
    assert RoundDown.div(1.0, kind("0")) == inf
    assert copysign(1, RoundDown.sin(kind("-0"))) == -1


def test_msgspec_writes_both_bounds_and_checks_what_it_reads():
    json = pytest.importorskip("msgspec").json
    for a in (I.v(1, 2), ops.I.v(1, 2), D.v(1, 2), ops.D.v(1, 2)):
        assert b'"low":1.0,"high":2.0' in json.encode(a)
        assert json.decode(json.encode(a), type=type(a)) == a
    with pytest.raises(Exception, match="above the upper"):
        json.decode(b'{"low": 2, "high": 1}', type=Interval)


def test_dataclasses_see_an_interval_as_one_value():
    holder = dataclasses.make_dataclass("Holder", ["x"])
    assert dataclasses.asdict(holder(I.pi)) == {"x": I.pi}


@pytest.mark.parametrize("cls", [Interval, Decorated, ops.Interval, ops.Decorated])
@given(data=st.data())
def test_hypothesis_draws_valid_records(cls, data):
    a = data.draw(st.from_type(cls))
    assert isinstance(a, cls)
    assert a == type(a)(*a.__reduce__()[1])


def test_tools_see_the_arguments_and_types():
    assert inspect.getfullargspec(I.add).args == ["a", "b"]
    assert inspect.getfullargspec(I.to_string).kwonlyargs == ["outward"]
    assert typing.get_type_hints(RoundDown.add)["return"] is float


@pytest.mark.parametrize("x", [ops.I.v(1, 2), ops.D.v(1, 2)], ids=["bare", "decorated"])
def test_the_operators_survive_a_patch(x):
    def answers():
        return x * 2, 2 * x, x**2, 1 - x, x < x, x & x, -x

    before, total = answers(), x + x
    with mock.patch.object(type(x), "__add__", return_value="patched"):
        assert x + x == "patched"
        assert answers() == before
    assert (answers(), x + x, 0 + x) == (before, total, x)


@pytest.mark.parametrize("a", [I.one, D.one], ids=["bare", "decorated"])
def test_a_plain_record_names_ops_and_leaves_other_operands_their_turn(a):
    class Other:
        def __radd__(self, _):
            return "theirs"

    for code in ("a + a", "a * 2", "Fraction(1, 2) - a", "a ** 2", "-a"):
        with pytest.raises(TypeError, match=r"interval_fn\.ops"):
            eval(code, {"a": a, "Fraction": Fraction})
    assert a + Other() == "theirs"
    assert type(a + ops.lift(a)) is type(ops.lift(a))
