"""Misuses. mypy must report on each marked line, with that code, and nowhere else."""

from typing import assert_never

import attrs

from interval_fn import A, D, Directed, F, I, RoundUp, Signature, ops

x = I.v(1, 2)
I.mid(I.inter(x, x))  # error: arg-type
_ = x + x  # error: operator
_ = x < x  # error: operator
I.add(x, 1.0)  # error: arg-type
I.sqrt(2.0)  # error: type-var
I.v("1", 2)  # error: arg-type
I.pow_i(x, 2.0)  # error: arg-type
I.size(x)  # error: deprecated
x.low = 0.0  # error: misc
attrs.evolve(x, high=4.0).sin()  # error: attr-defined
RoundUp.add(1.0, x)  # error: arg-type
_ = ops.I.one + "1"  # error: operator
float(ops.I.one)  # error: arg-type
ops.I.v("1", 2)  # error: arg-type
I.mid(I.parse("1"))  # error: arg-type
D.add(D.one, x)  # error: arg-type
D.sqrt(x)  # error: type-var
I.add(x, D.one)  # error: arg-type
_ = ops.D.one + x  # error: operator
_ = D.one + D.one  # error: operator
mixed: Signature[I.t] = D  # error: assignment
not_directed: Directed = I  # error: assignment


def of_a_box(p: tuple[I.t, ...]) -> I.t:
    return p[0]


F.minimize(of_a_box, x)  # error: arg-type
F.integrate(of_a_box, x)  # error: arg-type
F.compile(of_a_box)(x)  # error: arg-type

xs = A.v([0, 1], 2)
_ = xs + xs  # error: operator
A.add(xs, 1.0)  # error: call-overload
A.sum(A.solve(xs, xs))  # error: arg-type
I.sqrt(xs)  # error: type-var
xs.low = xs.high  # error: misc

match I.invx(x):
    case I.One(_):
        pass
    case other:
        assert_never(other)  # error: arg-type


def of_a_pair(p: tuple[ops.Interval, ops.Interval]) -> ops.Interval:
    return p[0] * p[1]


F.minimize(of_a_pair, (ops.I.one, ops.I.one, ops.I.one))  # error: arg-type
F.minimize(of_a_pair, (x, x))  # error: arg-type
F.minimize(I.sin, x, tolerance=1)  # error: call-overload
sides: list[F.Side] = [(0, 1)]  # error: list-item
F.prove(I.sin, x)  # error: arg-type
F.pave(of_a_box, x)  # error: arg-type
F.minimize(I.sin, x, given=I.cos)  # error: arg-type
