"""Multiply a term out, in its variables and its rounding errors, so that what cancels is gone.

The result is only a hint: Gappa checks that it is the same number.
"""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from .terms import Term, real

Monomial: TypeAlias = frozenset[tuple[Term, int]]
Polynomial: TypeAlias = dict[Monomial, Fraction]
ONE: Monomial = frozenset()


def _sum(p: Polynomial, q: Polynomial, sign: int = 1) -> Polynomial:
    return {m: c for m in {**p, **q} if (c := p.get(m, 0) + sign * q.get(m, Fraction(0)))}


def _product(p: Polynomial, q: Polynomial) -> Polynomial:
    total: Polynomial = defaultdict(Fraction)
    for m, c in p.items():
        for n, d in q.items():
            total[_times(m, n)] += c * d
    return _sum(total, {})


def _times(m: Monomial, n: Monomial) -> Monomial:
    powers = dict(m)
    for atom, power in n:
        powers[atom] = powers.get(atom, 0) + power
    return frozenset(item for item in powers.items() if item[1])


def _atom(x: Term) -> Polynomial:
    return {frozenset({(x, 1)}): Fraction(1)}


def _reciprocal(y: Term) -> Polynomial:
    """1 / (m + rest) = 1 / m - rest / (m y), where m is the simplest monomial."""
    p = _expand(y)
    m = min(p, key=lambda m: (sum(atom.op != "variable" for atom, _ in m), len(m)))
    inverse = {frozenset((atom, -power) for atom, power in m): 1 / p[m]}
    rest = _sum(p, {m: p[m]}, -1)
    return _sum(inverse, _product(_product(rest, inverse), _atom(1 / y)), -1)


@cache
def _expand(x: Term) -> Polynomial:
    node: tuple[Any, ...] = (x.op, *x.args)
    match node:
        case "number", value:
            return _sum({ONE: value}, {})
        case "rnd" | "int", exact:
            return _sum(_expand(exact), _atom(x - exact))
        case "+" | "-", a, b:
            return _sum(_expand(a), _expand(b), 1 if x.op == "+" else -1)
        case "*", a, b:
            return _product(_expand(a), _expand(b))
        case "/", a, b:
            return _product(_expand(a), _reciprocal(b))
        case "neg", a:
            return _sum({}, _expand(a), -1)
        case "ordered" | "no underflow", a, *_:
            return _expand(a)
    return _atom(x)


def _nested(p: Polynomial) -> Term:
    """Horner's form, with the errors outermost, so that each has one coefficient."""
    atoms = {atom for m in p for atom, _ in m}
    if not atoms:
        return real(p.get(ONE, 0))
    x = max(atoms, key=lambda atom: (atom.op != "variable", atom.serial))
    groups: dict[int, Polynomial] = {-1: {}, 0: {}, 1: {}}
    for m, c in p.items():
        power = dict(m).get(x, 0)
        sign = (power > 0) - (power < 0)
        groups[sign][_times(m, frozenset({(x, -sign)}))] = c
    total = x * _nested(groups[1]) + _nested(groups[0])
    return total + _nested(groups[-1]) / x if groups[-1] else total


@cache
def expanded(x: Term) -> Term:
    return _nested(_expand(x))
