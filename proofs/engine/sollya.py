"""Ask Sollya about mathematical functions. Each answer is exact, or a rigorous enclosure."""

import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from . import require
from .gappa import read_dyadic
from .terms import Number, Real, Span, Term, between, polynomial, real, within
from .tools import call


@cache
def _run(script: str) -> str:
    return call(["sollya"], script).stdout


def _ask(expressions: Iterable[str], settings: str) -> list[str]:
    lines = [f"print({expression});" for expression in expressions]
    script = "\n".join([f"prec = 1500!; {settings}", *lines, "quit;"])
    answers = _run(script).splitlines()
    require(len(answers) == len(lines), f"sollya: {answers[:3]}")
    return answers


def _spans(expressions: Iterable[str], settings: str = "") -> list[Span]:
    found = []
    for answer in _ask(expressions, "display = dyadic!;" + settings):
        require(re.fullmatch(r"\[[-\db]+;[-\db]+\]", answer), f"sollya gave no range: {answer}")
        found.append(Span(*map(read_dyadic, answer[1:-1].split(";"))))
    return found


def spelt(x: Number) -> str:
    """Exactly, as Sollya reads it."""
    return f"({Fraction(x)})"


def values(constants: Iterable[str]) -> list[Span]:
    return _spans(f"evaluate(x + {constant}, [0;0])" for constant in constants)


def distances(stored: Iterable[tuple[Sequence[Number], str]]) -> list[Fraction]:
    """An upper bound on how far the sum of some doubles is from a constant, for each pair."""
    return [
        span.most
        for span in values(f"{'+'.join(map(spelt, sum_))} - ({exact})" for sum_, exact in stored)
    ]


def true_value(stored: Sequence[Number], exact: str) -> Term:
    """The constant `exact`, as the sum of the doubles that stand for it and their error."""
    return sum(map(real, stored), real(0)) + within(*distances([(stored, exact)]))


def taylor(f: str, degree: int, x: Term, size: Number) -> tuple[Term, Term]:
    """Taylor's polynomial at 0 and Lagrange's remainder, whose sum is f(x) for |x| <= size."""
    asked = (f"coeff(taylor({f}, {degree}, 0), {k})" for k in range(degree + 1))
    coefficients: list[Real] = [
        Fraction(answer.replace(" ", "")) for answer in _ask(asked, "rationalmode = on!;")
    ]
    derivative = "diff(" * (degree + 1) + f + ")" * (degree + 1)
    (last,) = _spans([f"evaluate({derivative}, [-{spelt(size)};{spelt(size)}])"])
    remainder = between(*(Fraction(end) / math.factorial(degree + 1) for end in last))
    return polynomial(coefficients, x), remainder * x ** (degree + 1)


# A Taylor model of f is a polynomial T, an error for each coefficient, and a remainder.
_MISFIT = """procedure misfit(p, f, n, box) {
    var model, gap, k;
    model = taylorform(f, n, 0, box, relative);
    gap = model[2];
    for k from n to 0 by -1 do
        gap = gap * box + model[1][k] + coeff(model[0], k) - coeff(p, k);
    return gap;
};"""


class Fit(NamedTuple):
    """A polynomial for f on |x| <= size. A model of higher `degree` is slower, and sharper."""

    coefficients: Sequence[Number]
    f: str
    size: Number
    degree: int


def misfits(fits: Sequence[Fit]) -> list[Fraction]:
    """A bound on how far each polynomial is from its function."""
    require(all(len(p) <= degree + 1 for p, _, _, degree in fits), "a degree is too low")
    asked = (
        f"misfit({'+'.join(f'{spelt(c)}*x^{k}' for k, c in enumerate(p))}, {f}, {degree},"
        f" [-{spelt(size)};{spelt(size)}])"
        for p, f, size, degree in fits
    )
    return [span.most for span in _spans(asked, "prec = 200!;" + _MISFIT)]
