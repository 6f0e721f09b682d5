"""Expressions over the real numbers. Their operators are exact: `rounded` rounds."""

import itertools
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple, TypeAlias

Number: TypeAlias = int | float | Fraction
Real: TypeAlias = "Term | Number"
U = Fraction(1, 2**53)
_serials = itertools.count()


class Span(NamedTuple):
    low: Number
    high: Number

    @property
    def most(self) -> Fraction:
        return Fraction(max(-self.low, self.high))

    @property
    def least(self) -> Fraction:
        return Fraction(max(self.low, -self.high, 0))


class Term:
    """Equal expressions are one object. `span` and `facts` are hypotheses, in Gappa's words."""

    def __init__(self, op: str, *args: Any) -> None:
        self.op, self.args, self.serial = op, args, next(_serials)
        self.span: Span | None = None
        self.facts: list[str] = []

    def __add__(self, other: Real) -> "Term":
        return _combine("+", self, other)

    def __sub__(self, other: Real) -> "Term":
        return _combine("-", self, other)

    def __mul__(self, other: Real) -> "Term":
        return _combine("*", self, other)

    def __truediv__(self, other: Real) -> "Term":
        return _combine("/", self, other)

    def __rsub__(self, other: Real) -> "Term":
        return _combine("-", other, self)

    def __rtruediv__(self, other: Real) -> "Term":
        return _combine("/", other, self)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Term":
        return term("neg", self)

    def __abs__(self) -> "Term":
        return term("abs", self)

    def __pow__(self, n: int) -> "Term":
        return self if n == 1 else self ** (n - 1) * self


term = cache(Term)


def real(x: Real) -> Term:
    return x if isinstance(x, Term) else term("number", Fraction(x))


def _combine(op: str, first: Real, second: Real) -> Term:
    x, y = real(first), real(second)
    if x.op == y.op == "number":
        p, q = x.args[0], y.args[0]
        return real(p + q if op == "+" else p - q if op == "-" else p * q if op == "*" else p / q)
    if op == "/" and y.op == "number":
        return x * (1 / y)
    neutral = real(op in "*/")
    if y is neutral or (x is neutral and op in "+*"):
        return x if y is neutral else y
    return real(0) if op == "*" and real(0) in (x, y) else term(op, x, y)


def rounded(x: Term) -> Term:
    return term("rnd", x)


def between(low: Number, high: Number) -> Term:
    """Any real number in a range."""
    x = Term("variable")
    x.span = Span(low, high)
    return x


def within(size: Number) -> Term:
    return between(-size, size)


def variable() -> Term:
    """Any real number in the range that each case of a lemma gives it."""
    return Term("variable")


def double(x: Term) -> Term:
    """Suppose that `x` is a double."""
    x.facts += ["@FLT({},53)", "@FIX({},-1074)"]
    return x


def multiple(x: Term, exponent: int = 0) -> Term:
    """Suppose that `x` is a multiple of a power of two."""
    x.facts.append(f"@FIX({{}},{exponent})")
    return x


def polynomial(coefficients: Iterable[Real], x: Term) -> Term:
    total = real(0)
    for c in reversed(list(coefficients)):
        total = total * x + c
    return total


def parts(roots: Iterable[Term]) -> list[Term]:
    """Each term that the roots are made of, after its own parts."""
    found, waiting = set(), list(roots)
    while waiting:
        if (x := waiting.pop()) not in found:
            found.add(x)
            waiting += [arg for arg in x.args if isinstance(arg, Term)]
    return sorted(found, key=lambda x: x.serial)
