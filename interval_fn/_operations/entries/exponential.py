"""Exponentials and logarithms."""

from ..bare import exponential as I
from ..rounding import exponential as at
from ..rounding.domains import ABOVE_MINUS_ONE, POSITIVE
from .entry import Entry, Reverse

ENTRIES = [
    Entry(I.exp, lambda M, x, y: y, at.exp, reverse=Reverse(I.log), numpy="exp", sympy="exp"),
    Entry(
        I.exp2,
        lambda M, x, y: y * M.log(M.constant(2)),
        at.exp2,
        reverse=Reverse(I.log2),
        expansion=lambda M, x: M.exp(x * M.log(M.constant(2))),
        numpy="exp2",
    ),
    Entry(
        I.exp10,
        lambda M, x, y: y * M.log(M.constant(10)),
        at.exp10,
        reverse=Reverse(I.log10),
        expansion=lambda M, x: M.exp(x * M.log(M.constant(10))),
    ),
    Entry(
        I.expm1,
        lambda M, x, y: M.exp(x),
        at.expm1,
        reverse=Reverse(I.log1p),
        expansion=lambda M, x: M.exp(x) - 1,
        numpy="expm1",
    ),
    Entry(
        I.log,
        lambda M, x, y: 1 / x,
        at.log,
        POSITIVE,
        reverse=Reverse(I.exp),
        numpy="log",
        sympy="log",
    ),
    Entry(
        I.log2,
        lambda M, x, y: 1 / x / M.log(M.constant(2)),
        at.log2,
        POSITIVE,
        reverse=Reverse(I.exp2),
        expansion=lambda M, x: M.log(x) / M.log(M.constant(2)),
        numpy="log2",
    ),
    Entry(
        I.log10,
        lambda M, x, y: 1 / x / M.log(M.constant(10)),
        at.log10,
        POSITIVE,
        reverse=Reverse(I.exp10),
        expansion=lambda M, x: M.log(x) / M.log(M.constant(10)),
        numpy="log10",
    ),
    Entry(
        I.log1p,
        lambda M, x, y: 1 / (1 + x),
        at.log1p,
        ABOVE_MINUS_ONE,
        reverse=Reverse(I.expm1),
        expansion=lambda M, x: M.log(1 + x),
        numpy="log1p",
    ),
]
