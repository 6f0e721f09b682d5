"""The form of an expansion, and its arithmetic.

A form is `exp(scale) * terms`, for two sums of monomials in t. It stands for one function of t.

The invariant: at each t with `0 < t <= h` the function is defined, and a real number can be chosen
from each coefficient so that the form equals it. The choice may differ from one t to the next. So a
form can be bounded and integrated, but not differentiated, and it says nothing of t = 0. An
operation that cannot keep the invariant raises `Unknown`.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import inf
from typing import TypeAlias

from ... import I
from ..._operations.bare.record import Interval, make
from . import sums
from .coefficients import Coefficient, Rational, Unknown, enclosed, over, raised, tidy, times
from .sums import LOG, ONE, Key, Sum, Term

TERMS = 8
"""The most terms of a form, and the order of the remainder of a Taylor series."""

Operand: TypeAlias = "Form | Coefficient"

# A constant beyond this stays in the scale, as its exponential may overflow.
_LARGE_EXPONENT = 300.0
# A higher power keeps only its first term.
_HIGHEST_POWER = 2**20
# 0 < log(L) <= (2 / e) sqrt(L) for L > 1.
_ROOT_OF_LOG: Key = (0, Fraction(-1, 2))
_LOG_OVER_ROOT = make(Interval, 0.0, 0.75)


class Form:
    """`t` is the interval from 0 to h."""

    __slots__ = ("scale", "t", "terms")

    def __init__(self, t: Interval, terms: Iterable[Term], scale: Iterable[Term] = ()) -> None:
        # Shortening keeps the invariant: at each t, the last coefficient can stand for its tail.
        self.t, self.terms = t, sums.shortened(sums.collected(terms), TERMS, t)
        self.scale = sums.shortened(sums.collected(scale), TERMS, t) if self.terms else []

    def of(self, a: Operand) -> Form:
        return a if isinstance(a, Form) else Form(self.t, [(ONE, a)])

    def constant(self) -> Coefficient | None:
        """Its one coefficient, if it has no monomial but 1. An interval may still vary with t."""
        if not self.terms:
            return 0
        if self.scale or len(self.terms) > 1 or self.terms[0][0] != ONE:
            return None
        return self.terms[0][1]

    # What a form proves, on any `t` within its own.

    def factor(self, t: Interval) -> Interval:
        """The function is a positive multiple of a number in this: all terms count for the sign."""
        return sums.factor(self.terms, t)

    def values(self, t: Interval) -> Interval:
        if not self.scale:
            return sums.values(self.terms, t)
        key = self.terms[0][0]
        apart = I.mul(I.exp(sums.values(self.scale, t)), sums.span(key, t))
        joined = I.exp(sums.values(sums.collected([*self.scale, *_logarithm(key)]), t))
        return I.mul(I.inter_exn(apart, joined), self.factor(t))

    def rate(self, t: Interval) -> Interval:
        """At each t, `exp(scale)` is `t**r` for an r in this, which is `-scale / L`."""
        return sums.values(sums.scaled(self.scale, -1, (0, 1)), t)

    # Arithmetic. At each t, the choices for the operands give a choice for the result.

    def __neg__(self) -> Form:
        return self * -1

    def __add__(self, other: Operand) -> Form:
        b = self.of(other)
        if not (self.terms and b.terms):
            return self if self.terms else b
        if not (self.scale or b.scale):
            return Form(self.t, [*self.terms, *b.terms])
        # Keep the larger scale, and write the ratio of the other to it as a power of t.
        large, small = self, b._over_scale_of(self)
        rate = small.rate(self.t)
        if -rate.high > rate.low:
            large, small = b, self._over_scale_of(b)
        beyond = large.terms[0][0][0] - small.terms[0][0][0] + TERMS
        return Form(self.t, [*large.terms, *small._without_scale(beyond)], large.scale)

    def __mul__(self, other: Operand) -> Form:
        b = self.of(other)
        terms = [term for key, c in b.terms for term in sums.scaled(self.terms, c, key)]
        return Form(self.t, terms, [*self.scale, *b.scale])

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Operand) -> Form:
        return self + -self.of(other)

    def __rsub__(self, other: Operand) -> Form:
        return -self + other

    def __truediv__(self, other: Operand) -> Form:
        return self * self.of(other) ** -1

    def __rtruediv__(self, other: Operand) -> Form:
        return self**-1 * other

    def __pow__(self, n: int) -> Form:
        """A whole power. One that is not positive needs a base that is never zero."""
        if n < 0:
            return self._binomial(n)
        if n == 0:
            self._rest()
            return self.of(1)
        if n == 1:
            return self
        if not self.terms:
            return self
        if len(self.terms) == 1 or n > _HIGHEST_POWER or I.belong(0, enclosed(self.terms[0][1])):
            return self._collapsed()._power_of_first(n)  # This keeps an even power from below zero.
        half = self ** (n // 2)
        return half * half * self if n % 2 else half * half

    def _over_scale_of(self, other: Form) -> Form:
        return Form(self.t, self.terms, [*self.scale, *sums.scaled(other.scale, -1)])

    def _without_scale(self, most: Rational) -> Sum:
        """The terms of the same function with no scale: `t**r` is `t**k` times `t**(r - k)`."""
        if not self.scale:
            return self.terms
        rate = self.rate(self.t)
        if rate.low > -inf:
            k = min(Fraction(math.floor(Fraction(rate.low) * 8), 8), most)
        elif rate.high < inf:
            k = max(math.ceil(rate.high), -TERMS)
        else:
            raise Unknown
        rest = I.pow(self.t, I.sub(rate, enclosed(k)))
        # Unbounded coefficients on several terms would hide the sign of their sum.
        terms = self.terms if I.is_bounded(rest) else self._collapsed().terms
        return sums.scaled(terms, rest, (k.numerator if k.denominator == 1 else k, 0))

    def _collapsed(self) -> Form:
        """The same function, with one term."""
        return Form(self.t, sums.shortened(self.terms, 1, self.t), self.scale)

    def _power_of_first(self, r: Rational) -> Form:
        (p, q), c = self.terms[0]
        return Form(self.t, [((p * r, q * r), raised(c, r))], sums.scaled(self.scale, r))

    def _rest(self) -> tuple[Form, Interval]:
        """The form u for which the terms are the first times `1 + u`, and the range of `1 + u`
        with 1 in it. That is proved to be positive, so the first term has the function's sign."""
        if not self.terms or I.belong(0, enclosed(self.terms[0][1])):
            raise Unknown
        (first, c), *later = self.terms
        u = Form(self.t, [(sums.ratio_key(key, first), over(d, c)) for key, d in later])
        reach = I.add_f(I.hull(I.zero, u.values(self.t)), 1)
        if reach.low <= 0.0:
            raise Unknown
        return u, reach

    # Functions

    def series(self, coefficients: Sequence[Coefficient]) -> Form:
        """A polynomial in this form. With Lagrange's remainder last, it is Taylor's theorem."""
        if len(self.terms) == 1 and not self.scale:
            (p, q), c = self.terms[0]
            terms = [((p * k, q * k), times(a, raised(c, k))) for k, a in enumerate(coefficients)]
            return Form(self.t, terms)
        found = self.of(coefficients[-1])
        for a in reversed(coefficients[:-1]):
            found = found * self + a
        return found

    def _binomial(self, r: Rational) -> Form:
        u, reach = self._rest()
        if not u.terms:
            return self._power_of_first(r)
        coefficients: list[Coefficient] = [1]
        for k in range(TERMS):
            coefficients.append(tidy(times(coefficients[-1], Fraction(r - k, k + 1))))
        coefficients[-1] = times(coefficients[-1], raised(reach, r - TERMS))
        return self._power_of_first(r) * u.series(coefficients)

    def power(self, r: Rational) -> Form:
        """A real power, whose base must be above zero, or for r > 0 not below it."""
        sign = self.factor(self.t)
        if sign.low > 0.0:
            return self._binomial(r)
        if sign.low < 0.0 or r <= 0:
            raise Unknown
        single = self._collapsed()
        return single._power_of_first(r) if single.terms else single

    def parts(self) -> tuple[Sum, Coefficient, Form]:
        """The function as a sum of unbounded terms, a constant, and a form that tends to zero."""
        if self.scale and self.rate(self.t).low + self.terms[0][0][0] > 1.0:
            return [], 0, self
        terms = sums.collected(self._without_scale(TERMS))
        small = Form(self.t, [term for term in terms if term[0] > ONE])
        return [term for term in terms if term[0] < ONE], dict(terms).get(ONE, 0), small

    def exp(self) -> Form:
        large, c, small = self.parts()
        if large and I.mag(enclosed(c)) > _LARGE_EXPONENT:
            large, c = [*large, (ONE, c)], 0
        # exp(k L) is t**-k, which can leave the scale if k is exact.
        k = dict(large).get(LOG, 0)
        k = 0 if isinstance(k, Interval) else k
        first = Form(self.t, [((-k, 0), I.exp(enclosed(c)))], [*large, (LOG, -k)])
        coefficients: list[Coefficient] = [Fraction(1, math.factorial(n)) for n in range(TERMS + 1)]
        reach = I.hull(I.zero, small.values(self.t))
        coefficients[-1] = times(coefficients[-1], I.exp(reach))
        return first * small.series(coefficients)

    def log(self) -> Form:
        u, reach = self._rest()
        key, c = self.terms[0]
        if enclosed(c).low <= 0.0:
            raise Unknown
        coefficients: list[Coefficient] = [I.log(enclosed(c))]
        coefficients += [Fraction(1 if n % 2 else -1, n) for n in range(1, TERMS + 1)]
        coefficients[-1] = times(coefficients[-1], I.pow_i(reach, -TERMS))
        return Form(self.t, [*self.scale, *_logarithm(key)]) + u.series(coefficients)

    def __abs__(self) -> Form:
        sign = self.factor(self.t)
        if sign.low >= 0.0:
            return self
        if sign.high <= 0.0:
            return -self
        return Form(self.t, [(self.terms[0][0], I.abs(sign))], self.scale)


def _logarithm(key: Key) -> list[Term]:
    """That of a monomial, which is `-p L - q log(L)`."""
    return [(LOG, -key[0]), (_ROOT_OF_LOG, times(-key[1], _LOG_OVER_ROOT))]
