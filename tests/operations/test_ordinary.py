"""`I.U` against NumPy, which has IEEE 754's results."""

import itertools
from fractions import Fraction
from math import inf, nan

import numpy as np
import pytest

from interval_fn import DivisionByZero, I

FLOATS = [0.0, -0.0, 0.5, -0.5, 2.0, -3.0, 1025.0, -1e300, inf, -inf, nan]
UFUNCS = {
    "add_f": np.add, "sub_f": np.subtract, "mul_f": np.multiply, "div_f": np.divide,
    "pow_f": np.float_power, "neg_f": np.negative, "pos_f": np.positive,
    "sqrt": np.sqrt, "floor": np.floor,
    "ceil": np.ceil, "eq": np.equal, "ne": np.not_equal, "lt": np.less, "le": np.less_equal,
    "gt": np.greater, "ge": np.greater_equal,
}  # fmt: skip


@pytest.mark.parametrize("name", UFUNCS)
def test_float_operators_never_raise(name):
    for args in itertools.product(FLOATS, repeat=UFUNCS[name].nin):
        with np.errstate(all="ignore"):
            assert repr(getattr(I.U, name)(*args)) == repr(UFUNCS[name](*args).item()), args


def test_int_operators():
    for m, n in itertools.product([7, -7, 6, 10**30], [2, -2]):
        found = I.U.add(m, n), I.U.sub(m, n), I.U.mul(m, n), I.U.div(m, n), I.U.neg(m)
        assert found == (m + n, m - n, m * n, int(Fraction(m, n)), -m)
        assert I.U.pos(m) == m
    with pytest.raises(DivisionByZero):
        I.U.div(1, 0)
    with pytest.raises(TypeError, match="expected a float"):
        I.U.add_f("1", 2.0)
