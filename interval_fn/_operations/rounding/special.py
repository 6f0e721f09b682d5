"""Both roundings of the error functions of a double."""

from __future__ import annotations

from math import copysign, inf, isinf
from typing import TYPE_CHECKING

from .algebraic import both, saturated
from .exact import Pair
from .ziv import VANISHES, beside, settle

if TYPE_CHECKING:
    from .calculator import Calculator, Mpf


def _erf(c: Calculator, x: float) -> Mpf:
    """`2x / sqrt(pi) * exp(-x*x)`, times the sum of `(2x*x)**n / (1 * 3 * ... * (2n + 1))`.

    The terms are positive, and each loses under a unit to its division. The sum is at least one,
    so that is a relative error too. They have long been halving by the time that one is zero.
    """
    num, den = x.as_integer_ratio()
    factor, shift = 2 * num * num, 2 * den.bit_length() - 2
    total = term = one = 1 << c.bits + 16
    odd = 1
    while term:
        odd += 2
        term = (term * factor >> shift) // odd
        total += term
    bell = c.div(c.exp(c.mul(x, -x)), c.sqrt(c.pi()))
    return c.mul(c.mul(2.0 * x, bell), c.div(total, one))


def erf(x: float) -> Pair:
    if abs(x) > 6.0:  # erfc(6) is under 2**-55.
        return beside(copysign(1.0, x), 0.0 if isinf(x) else -x)
    return settle(lambda c: _erf(c, x)) if x else both(x)


def erfc(x: float) -> Pair:
    if abs(x) < VANISHES / 2.0:
        return beside(1.0, -x)
    if x < -6.0:
        return beside(2.0, -1.0 if x > -inf else 0.0)
    if x > 27.25:
        return saturated(False, x == inf)
    # The difference is about exp(-x*x) / 2x of its terms.
    return settle(lambda c: c.sub(1, _erf(c, x)), extra=int(1.5 * x * x) + 8)
