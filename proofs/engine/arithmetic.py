"""What C does to doubles. A double is a float if it is known, and else a term."""

import math
import operator
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from .terms import Term, U, real, rounded, term, within

Double: TypeAlias = float | Term
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Pair(NamedTuple):
    """A Double2."""

    hi: Any
    lo: Any

    @property
    def sum(self) -> Term:
        return real(self.hi) + real(self.lo)


def normalised(hi: Term, units: int = 1) -> Pair:
    """Any pair whose low part is within so many u of `hi`."""
    return Pair(hi, hi * within(units * U))


def is_known(*values: Any) -> bool:
    return not any(isinstance(x, Term) for x in values)


def _is_scale(x: Double) -> bool:
    return not isinstance(x, Term) and abs(math.frexp(x)[0]) == 0.5


class Arithmetic:
    """If `may_underflow`, each exact product and scaling gets a tiny error. Else it has none."""

    def __init__(self, may_underflow: bool) -> None:
        self.may_underflow = may_underflow
        self.errors: dict[Term, Term] = {}

    def barring_underflow(self, x: Term, source: str) -> Term:
        if not self.may_underflow:
            return term("no underflow", x, source)
        # Dekker's product is within 3.5 of the least double (Boldo, 2006), and the others within 1.
        return x + self.errors.setdefault(x, within(Fraction(1, 2**1072)))

    def binary(self, op: str, x: Double, y: Double) -> Double:
        if is_known(x, y):
            return float(_OPERATORS[op](float(x), float(y)))  # type: ignore[arg-type]
        exact: Term = _OPERATORS[op](real(x), real(y))
        if exact in (x, y) or exact is real(0):
            return 0.0 if exact is real(0) else exact
        factor = y if op == "/" or is_known(y) else x
        if op in "*/" and _is_scale(factor):
            shrinks = abs(factor) > 1 if op == "/" else abs(factor) < 1  # type: ignore[operator]
            return self.barring_underflow(exact, "a scaling") if shrinks else exact
        return rounded(exact)

    def fma(self, x: Double, y: Double, z: Double) -> Double:
        if {real(x), real(y)} & {real(0), real(1)}:
            return self.binary("+", self.binary("*", x, y), z)
        exact = real(x) * y + z
        return float(exact.args[0]) if is_known(x, y, z) else rounded(exact)

    def two_sum(self, x: Double, y: Double) -> Pair:
        hi = self.binary("+", x, y)
        return Pair(hi, _left_over(hi, real(x) + y))

    def fast_two_sum(self, x: Double, y: Double, source: str) -> Pair:
        hi, lo = self.two_sum(x, y)
        if real(0) in (real(x), real(y)):
            return Pair(hi, lo)
        return Pair(hi, term("ordered", real(lo), real(x), real(y), source))

    def two_product(self, x: Double, y: Double, source: str) -> Pair:
        hi = self.binary("*", x, y)
        if _is_scale(x) or _is_scale(y):
            return Pair(hi, 0.0)
        lo = _left_over(hi, real(x) * y)
        return Pair(hi, self.barring_underflow(lo, source) if isinstance(lo, Term) else lo)


def _left_over(hi: Double, exact: Term) -> Double:
    if isinstance(hi, Term):
        return 0.0 if hi is exact else -(hi - exact)
    return float((exact - hi).args[0])
