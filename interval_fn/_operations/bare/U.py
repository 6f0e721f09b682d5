"""OCaml's ordinary operators, for ported code. OCaml: `Interval_base.I.U`.

These are not interval functions. They work on ints and floats, and round to nearest.
"""

import math as _math
from typing import Any as _Any, SupportsFloat as _Float, SupportsIndex as _Int

from ..._native import guarded as _guarded
from ...errors import DivisionByZero as _DivisionByZero, wrong_type as _wrong_type
from ..rounding.numbers import integer as _integer


def add(m: _Int, n: _Int) -> int:
    """The sum of two ints. OCaml: `U.( + )`. Never raises.

    >>> I.U.add(7, 2)
    9
    """
    return _integer("I.U.add", m) + _integer("I.U.add", n)


def sub(m: _Int, n: _Int) -> int:
    """The difference of two ints. OCaml: `U.( - )`. Never raises.

    >>> I.U.sub(7, 2)
    5
    """
    return _integer("I.U.sub", m) - _integer("I.U.sub", n)


def mul(m: _Int, n: _Int) -> int:
    """The product of two ints. OCaml: `U.( * )`. Never raises.

    >>> I.U.mul(7, 2)
    14
    """
    return _integer("I.U.mul", m) * _integer("I.U.mul", n)


def div(m: _Int, n: _Int) -> int:
    """The quotient, cut toward zero. OCaml: `U.( / )`. Raises `DivisionByZero` for `n = 0`.

    >>> I.U.div(-7, 2)
    -3
    """
    top, bottom = _integer("I.U.div", m), _integer("I.U.div", n)
    if not bottom:
        raise _DivisionByZero("I.U.div: the divisor is exactly zero")
    return top // bottom if (top < 0) == (bottom < 0) else -(-top // bottom)


def neg(n: _Int) -> int:
    """The negation of an int. OCaml: `U.( ~- )`. Never raises.

    >>> I.U.neg(7)
    -7
    """
    return -_integer("I.U.neg", n)


def pos(n: _Int) -> int:
    """The int itself. OCaml: `U.( ~+ )`. Never raises.

    >>> I.U.pos(7)
    7
    """
    return _integer("I.U.pos", n)


@_guarded
def pos_f(x: _Float) -> float:
    """The float itself. OCaml: `U.( ~+. )`. Never raises.

    >>> I.U.pos_f(1.5)
    1.5
    """
    return _double("pos_f", x)


@_guarded
def add_f(x: _Float, y: _Float) -> float:
    """The sum of two floats. OCaml: `U.( +. )`. Never raises.

    >>> I.U.add_f(1.5, 2.0)
    3.5
    """
    return _double("add_f", x) + _double("add_f", y)


@_guarded
def sub_f(x: _Float, y: _Float) -> float:
    """The difference of two floats. OCaml: `U.( -. )`. Never raises.

    >>> I.U.sub_f(1.5, 2.0)
    -0.5
    """
    return _double("sub_f", x) - _double("sub_f", y)


@_guarded
def mul_f(x: _Float, y: _Float) -> float:
    """The product of two floats. OCaml: `U.( *. )`. Never raises.

    >>> I.U.mul_f(1.5, 2.0)
    3.0
    """
    return _double("mul_f", x) * _double("mul_f", y)


@_guarded
def div_f(x: _Float, y: _Float) -> float:
    """The quotient of two floats, as in IEEE 754. OCaml: `U.( /. )`. Never raises.

    >>> I.U.div_f(1.0, 0.0)
    inf
    """
    top, bottom = _double("div_f", x), _double("div_f", y)
    return top / bottom if bottom else top * _math.copysign(_math.inf, bottom)


@_guarded
def neg_f(x: _Float) -> float:
    """The negation of a float. OCaml: `U.( ~-. )`. Never raises.

    >>> I.U.neg_f(1.5)
    -1.5
    """
    return -_double("neg_f", x)


@_guarded
def pow_f(x: _Float, y: _Float) -> float:
    """The C library's `pow`. OCaml: `U.( ** )`. Never raises.

    >>> I.U.pow_f(-8.0, 0.5)
    nan
    """
    base, power = _double("pow_f", x), _double("pow_f", y)
    try:
        return _math.pow(base, power)
    except (OverflowError, ValueError):
        if base < 0.0 and not power.is_integer():
            return _math.nan
        return _math.copysign(_math.inf, base) if power % 2.0 == 1.0 else _math.inf


@_guarded
def sqrt(x: _Float) -> float:
    """The square root; NaN below zero. OCaml: `U.sqrt`. Never raises.

    >>> I.U.sqrt(-1.0)
    nan
    """
    double = _double("sqrt", x)
    return _math.nan if double < 0.0 else _math.sqrt(double)


@_guarded
def floor(x: _Float) -> float:
    """`x` rounded down to a whole float. Not in OCaml 1.6. Never raises.

    >>> I.U.floor(-1.5)
    -2.0
    """
    double = _double("floor", x)
    return _math.copysign(_math.floor(double), double) if _math.isfinite(double) else double


@_guarded
def ceil(x: _Float) -> float:
    """`x` rounded up to a whole float. Not in OCaml 1.6. Never raises.

    >>> I.U.ceil(-1.5)
    -1.0
    """
    double = _double("ceil", x)
    return _math.copysign(_math.ceil(double), double) if _math.isfinite(double) else double


@_guarded
def eq(x: object, y: object) -> bool:
    """`x == y`. OCaml: `U.( = )`. Raises what the operator raises.

    >>> I.U.eq(1, 2)
    False
    """
    return x == y


@_guarded
def ne(x: object, y: object) -> bool:
    """`x != y`. OCaml: `U.( <> )`. Raises what the operator raises.

    >>> I.U.ne(1, 2)
    True
    """
    return x != y


@_guarded
def lt(x: _Any, y: _Any) -> bool:
    """`x < y`. OCaml: `U.( < )`. Raises what the operator raises.

    >>> I.U.lt(1, 2)
    True
    """
    return bool(x < y)


@_guarded
def le(x: _Any, y: _Any) -> bool:
    """`x <= y`. OCaml: `U.( <= )`. Raises what the operator raises.

    >>> I.U.le(1, 2)
    True
    """
    return bool(x <= y)


@_guarded
def gt(x: _Any, y: _Any) -> bool:
    """`x > y`. OCaml: `U.( > )`. Raises what the operator raises.

    >>> I.U.gt(1, 2)
    False
    """
    return bool(x > y)


@_guarded
def ge(x: _Any, y: _Any) -> bool:
    """`x >= y`. OCaml: `U.( >= )`. Raises what the operator raises.

    >>> I.U.ge(1, 2)
    False
    """
    return bool(x >= y)


def _double(name: str, x: _Float) -> float:
    if not isinstance(x, _Float):
        raise _wrong_type(f"I.U.{name}", "a float", x)
    try:
        return float(x)
    except OverflowError:
        return _math.inf if gt(x, 0) else -_math.inf
