"""Whole powers and square roots."""

from typing import SupportsIndex

from .._native import accelerated
from .._rounding import algebraic
from .._rounding.doubles import mul_down
from .._rounding.numbers import integer
from ..errors import DivisionByZero, quote
from .arithmetic import magnitudes
from .ranges import like_power, rising
from .record import Interval, T, bounds, bounds2, make, outside


@accelerated
def pow_i(a: T, n: SupportsIndex) -> T:
    """The range of `x**n` for an integer `n`; `one` for `n = 0`. OCaml: `a ** n`.

    Raises `DivisionByZero` for `zero` to a negative power.

    >>> I.pow_i(I.v(-2, 3), 2)
    Interval(low=0.0, high=9.0)
    """
    low, high = bounds("I.pow_i", a)
    power = integer("I.pow_i", n, "I.pow_f takes any number")
    if power == 0:
        return make(type(a), 1.0, 1.0)
    if power < 0 and low == high == 0.0:
        raise DivisionByZero(f"I.pow_i: zero to the negative power {quote(n)}")
    return make(type(a), *like_power(lambda x: algebraic.pow_i(x, power), power, low, high))


@accelerated
def sqr(a: T) -> T:
    """The range of `x * x`, which is never negative. OCaml: `sqr`. Never raises.

    >>> I.sqr(I.v(-2, 3))
    Interval(low=0.0, high=9.0)
    """
    least, most = magnitudes(*bounds("I.sqr", a))
    return make(type(a), mul_down(least, least), -mul_down(-most, most))


@accelerated
def sqrt(a: T) -> T:
    """The square root, on `[0, inf)`. OCaml: `sqrt`. Raises `DomainError` wholly outside it.

    >>> I.sqrt(I.v(-4, 4))
    Interval(low=0.0, high=2.0)
    """
    low, high = bounds("I.sqrt", a)
    if high < 0.0:
        raise outside("I.sqrt", a, "[0, inf)")
    return make(type(a), *rising(algebraic.sqrt, max(low, 0.0), high))


@accelerated
def hypot(a: T, b: Interval) -> T:
    """The range of `sqrt(x*x + y*y)`, rounded once. OCaml: `hypot`. Never raises.

    >>> I.hypot(I.v(3, 5), I.v(4, 12))
    Interval(low=5.0, high=13.0)
    """
    al, ah, bl, bh = bounds2("I.hypot", a, b)
    (al, ah), (bl, bh) = magnitudes(al, ah), magnitudes(bl, bh)
    return make(type(a), algebraic.hypot(al, bl)[0], algebraic.hypot(ah, bh)[1])
