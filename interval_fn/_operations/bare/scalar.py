"""The four operations between an interval and a number, which is taken at its exact value."""

from math import inf

from ..._native import accelerated
from ..rounding import algebraic
from ..rounding.exact import Pair, sign
from ..rounding.numbers import Number, Value, finite, minus
from .arithmetic import zero_divisor
from .record import T, bounds, make


@accelerated
def add_f(a: T, x: Number) -> T:
    """`a + x`. OCaml: `a +. x`. Raises `InvalidArgument` unless `x` is finite.

    >>> I.add_f(I.v(1, 2), 0.5)
    Interval(low=1.5, high=2.5)
    """
    return make(type(a), *_shift(*bounds("I.add_f", a), finite("I.add_f", x)))


@accelerated
def f_add(x: Number, a: T) -> T:
    """`x + a`. OCaml: `x +: a`. Raises `InvalidArgument` unless `x` is finite.

    >>> I.f_add(0.5, I.v(1, 2))
    Interval(low=1.5, high=2.5)
    """
    return make(type(a), *_shift(*bounds("I.f_add", a), finite("I.f_add", x)))


@accelerated
def sub_f(a: T, x: Number) -> T:
    """`a - x`. OCaml: `a -. x`. Raises `InvalidArgument` unless `x` is finite.

    >>> I.sub_f(I.v(1, 2), 0.5)
    Interval(low=0.5, high=1.5)
    """
    return make(type(a), *_shift(*bounds("I.sub_f", a), minus(finite("I.sub_f", x))))


@accelerated
def f_sub(x: Number, a: T) -> T:
    """`x - a`. OCaml: `x -: a`. Raises `InvalidArgument` unless `x` is finite.

    >>> I.f_sub(5, I.v(1, 2))
    Interval(low=3.0, high=4.0)
    """
    low, high = bounds("I.f_sub", a)
    return make(type(a), *_shift(-high, -low, finite("I.f_sub", x)))


@accelerated
def mul_f(a: T, x: Number) -> T:
    """`a * x`. OCaml: `a *: x`. Raises `InvalidArgument` unless `x` is finite.

    >>> from fractions import Fraction
    >>> I.mul_f(I.v(3, 6), Fraction(1, 3))
    Interval(low=1.0, high=2.0)
    """
    return make(type(a), *_scale(*bounds("I.mul_f", a), finite("I.mul_f", x)))


@accelerated
def f_mul(x: Number, a: T) -> T:
    """`x * a`. OCaml: `x *. a`. Raises `InvalidArgument` unless `x` is finite.

    >>> I.f_mul(-2, I.v(1, 2))
    Interval(low=-4.0, high=-2.0)
    """
    return make(type(a), *_scale(*bounds("I.f_mul", a), finite("I.f_mul", x)))


@accelerated
def div_f(a: T, x: Number) -> T:
    """`a / x`. OCaml: `a /. x`.

    Raises `DivisionByZero` if `x` is zero, and `InvalidArgument` unless it is finite.

    >>> I.div_f(I.v(1, 2), 4)
    Interval(low=0.25, high=0.5)
    """
    low, high = bounds("I.div_f", a)
    divisor = finite("I.div_f", x)
    if divisor == 0.0:
        raise zero_divisor("I.div_f")
    return make(type(a), *_span(algebraic.div(low, divisor), algebraic.div(high, divisor)))


@accelerated
def f_div(x: Number, a: T) -> T:
    """`x / a`. OCaml: `x /: a`.

    Raises `DivisionByZero` if `a` is `zero`, and `InvalidArgument` unless `x` is finite.

    >>> I.f_div(1, I.v(2, 4))
    Interval(low=0.25, high=0.5)
    """
    low, high = bounds("I.f_div", a)
    dividend = finite("I.f_div", x)
    if low == high == 0.0:
        raise zero_divisor("I.f_div")
    if dividend == 0.0:
        return make(type(a), 0.0, 0.0)
    if low < 0.0 < high:
        return make(type(a), -inf, inf)
    # An upper bound of zero is approached from below.
    ends = algebraic.div(dividend, low), algebraic.div(dividend, high or -0.0)
    return make(type(a), *_span(*ends))


def _shift(low: float, high: float, x: Value) -> Pair:
    return algebraic.add(low, x)[0], algebraic.add(high, x)[1]


def _scale(low: float, high: float, x: Value) -> Pair:
    return _span(algebraic.mul(low, x), algebraic.mul(high, x)) if sign(x) else (0.0, 0.0)


def _span(p: Pair, q: Pair) -> Pair:
    return min(p[0], q[0]), max(p[1], q[1])
