"""A user's program, which mypy must accept."""

from decimal import Decimal
from fractions import Fraction
from typing import TypeVar, assert_never, assert_type

import numpy as np

from interval_fn import D, Decorated, Directed, I, Interval, RoundDown, RoundUp, Signature, ops


def pieces(a: I.t) -> list[Interval]:
    match I.invx(a):
        case I.One(whole):
            return [whole]
        case I.Two(left, right):
            return [left, right]
        case other:
            assert_never(other)


x = I.v(1, Fraction(5, 2))
if (z := I.inter(x, I.pi)) is not None:
    assert_type(I.mid(z), float)
assert_type(I.f_mul(np.float32(2), I.add_f(x, Decimal("0.1"))), Interval)
assert_type(I.pow_i(x, np.int64(2)), Interval)
assert_type(I.Arr.size_max([x]), float)
assert_type(RoundDown.add(1.0, 2.0), float)

y = ops.I.v(1, 2)
assert_type(2 * y**2 - y / x + ops.I.pi, ops.Interval)
assert_type(x + y, ops.Interval)
assert_type(I.sqrt(y), ops.Interval)
assert_type(y & x, ops.Interval | None)
assert_type(abs(-y) | x, ops.Interval)
assert_type(x < y, bool)
assert_type(ops.lift(x), ops.Interval)
assert_type(ops.plain(y), Interval)
covariant: I.OneOrTwo[Interval] = I.invx(y)

d = D.sqrt(D.add(D.new_dec(x), D.f_mul(2, D.pi)))
assert_type(d, Decorated)
assert_type(D.interval_part(d), Interval | None)
assert_type(D.mid(d), float)
assert_type(D.subset(a=d, b=d), bool)
assert_type(D.atan2(y=ops.D.one, x=d) ** 2 - d & d, ops.Decorated)
assert_type(ops.lift(d), ops.Decorated)
assert_type(ops.D.parse("[1]_com"), ops.Decorated)
assert_type(ops.I.parse("[1]"), ops.Interval | None)


T = TypeVar("T")


def norm(M: Signature[T], x: T, y: T) -> T:
    return M.sqrt(M.add(M.sqr(x), M.sqr(y)))


def third(R: Directed) -> float:
    return R.div(R.one, R.float(3))


assert_type(norm(I, I.one, I.pi), Interval)
assert_type(norm(ops.I, ops.I.one, ops.I.pi), ops.Interval)
assert_type(norm(D, D.one, D.pi), Decorated)
assert_type(norm(ops.D, ops.D.one, ops.D.pi), ops.Decorated)
assert_type(third(RoundDown) + third(RoundUp), float)
