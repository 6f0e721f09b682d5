"""The error functions."""

from typing import Any

from ..bare import special as I
from ..rounding import special as at
from .entry import Entry


def _erfc_far_out(M: Any, x: Any) -> Any:
    """For x > 0, the error of the asymptotic series is a fraction of the first term left out."""
    series = 1 - x**-2 / 2 + M.fraction * x**-4 * 3 / 4
    tail = M.exp(-(x**2)) / (abs(x) * M.sqrt(M.pi)) * series
    return tail if M.sign(x) > 0 else 2 - tail


ENTRIES = [
    Entry(
        I.erf,
        lambda M, x, y: 2 * M.rsqrt(M.pi) * M.exp(-(x**2)),
        at.erf,
        expansion=lambda M, x: M.sign(x) * (1 - M.erfc(abs(x))),
        numpy="erf",
        sympy="erf",
    ),
    Entry(
        I.erfc,
        lambda M, x, y: -2 * M.rsqrt(M.pi) * M.exp(-(x**2)),
        at.erfc,
        expansion=_erfc_far_out,
        numpy="erfc",
        sympy="erfc",
    ),
]
