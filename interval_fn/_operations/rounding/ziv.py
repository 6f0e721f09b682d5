"""Ziv's method: evaluate at rising precision until the rounding is certain."""

import functools
import os
import threading
from collections.abc import Callable, Iterator
from math import inf, ldexp, nextafter
from typing import TYPE_CHECKING, TypeAlias

from .exact import Pair, negate, round_dyadic

if TYPE_CHECKING:
    from .calculator import Calculator, Mpf

Formula: TypeAlias = "Callable[[Calculator], Mpf]"

# Bits computed beyond those we rely on. They cover mpmath's own few units, and up to 2**16 of
# magnification in a formula. A formula that magnifies more asks for `extra` bits.
GUARD = 40
# Below these, x*x/2 is less than half the gap next to 1, and so is x.
SQUARE_VANISHES = ldexp(1.0, -27)
VANISHES = ldexp(1.0, -54)

# The calculator's caches of constants are shared between threads.
_lock = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


@functools.cache
def _calculator() -> "type[Calculator]":
    from .calculator import Calculator

    return Calculator


def enclosures(formula: Formula, extra: int = 0) -> Iterator[tuple[int, int, int]]:
    """Ever narrower `(low, high, e)` with `low * 2**e <= formula <= high * 2**e`."""
    trusted = 72
    while True:
        with _lock:
            negative, mantissa, exponent, _ = formula(_calculator()(trusted + GUARD + extra))
        margin = int(mantissa)
        centre = (-margin if negative else margin) << trusted
        yield centre - margin, centre + margin, exponent - trusted
        trusted *= 2


def settle(
    formula: Formula, extra: int = 0, is_exactly: Callable[[float], bool] | None = None
) -> Pair:
    """Both roundings of a formula whose value is not zero.

    No precision can show that the value is a double. The caller either rules that out first, or
    gives `is_exactly` to test the one double that the enclosure holds.
    """
    for low, high, exponent in enclosures(formula, extra):
        inner, outer = (round_dyadic(end, exponent) for end in sorted((abs(low), abs(high))))
        if inner == outer:
            break
        if is_exactly and is_exactly(inner[1]):
            inner = inner[1], inner[1]
            break
    return inner if low > 0 else negate(inner)


def beside(x: float, side: float) -> Pair:
    """Both roundings of a number less than an ulp from `x`, on the side of the sign of `side`."""
    return nextafter(x, -inf) if side < 0.0 else x, nextafter(x, inf) if side > 0.0 else x
