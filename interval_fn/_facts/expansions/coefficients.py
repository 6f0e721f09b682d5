"""The coefficients of an expansion: rationals while they are exact, and otherwise intervals."""

from fractions import Fraction
from typing import TypeAlias

from ... import I
from ..._operations.bare.record import Interval

Rational: TypeAlias = int | Fraction
Coefficient: TypeAlias = Rational | Interval

# A longer rational is given up for an interval. Any double fits.
_MOST_BITS = 2400
_EXACT = 2**53


class Unknown(ArithmeticError):
    """The step is not proved to be defined on all of (0, h], or has no expansion there."""


def enclosed(c: Coefficient) -> Interval:
    if isinstance(c, Interval):
        return c
    if -_EXACT < c.numerator < _EXACT and c.denominator < _EXACT:
        return I.div_f(I.singleton(c.numerator), c.denominator)
    return I.singleton(c)


def tidy(c: Coefficient) -> Coefficient:
    """The same number, as an `int` if it can be, which is the quickest."""
    if isinstance(c, Interval):
        if c.low != c.high:
            return c
        c = Fraction(c.low)
    if c.numerator.bit_length() + c.denominator.bit_length() > _MOST_BITS:
        return I.singleton(c)
    return c.numerator if c.denominator == 1 else c


def is_zero(c: Coefficient) -> bool:
    return c == I.zero if isinstance(c, Interval) else not c


def plus(a: Coefficient, b: Coefficient) -> Coefficient:
    """Two intervals may stand for different numbers, so equal ones do not cancel."""
    if isinstance(a, Interval) or isinstance(b, Interval):
        return I.add(enclosed(a), enclosed(b))
    return a + b


def times(a: Coefficient, b: Coefficient) -> Coefficient:
    if isinstance(a, Interval) or isinstance(b, Interval):
        return I.mul(enclosed(a), enclosed(b))
    return a * b


def over(a: Coefficient, b: Coefficient) -> Coefficient:
    """For a `b` that does not hold zero."""
    if isinstance(a, Interval) or isinstance(b, Interval):
        return I.div(enclosed(a), enclosed(b))
    return Fraction(a) / b


def raised(c: Coefficient, r: Rational) -> Coefficient:
    """`c**r`, where that is defined for each number in `c`."""
    if r.denominator == 1:
        if isinstance(c, Interval) or abs(r.numerator) > 64:
            return I.pow_i(enclosed(c), r.numerator)
        return Fraction(c) ** r.numerator
    if r.denominator <= 16 and abs(r.numerator) <= 16:
        return I.pow_i(I.root_i(enclosed(c), r.denominator), r.numerator)
    return I.pow(enclosed(c), enclosed(r))
