"""The error functions."""

from ..bare import special as I
from ..rounding import special as at
from .entry import Entry

ENTRIES = [
    Entry(
        I.erf, lambda M, x, y: 2 * M.rsqrt(M.pi) * M.exp(-(x**2)), at.erf, numpy="erf", sympy="erf"
    ),
    Entry(
        I.erfc,
        lambda M, x, y: -2 * M.rsqrt(M.pi) * M.exp(-(x**2)),
        at.erfc,
        numpy="erfc",
        sympy="erfc",
    ),
]
