"""Sums and dot products, exact in integers and rounded once."""

from collections.abc import Iterable
from fractions import Fraction
from math import copysign, isfinite

from .algebraic import both, is_special, proxy
from .exact import Pair, exact, round_ratio
from .numbers import Value

# Every double is a whole multiple of 1 / STEPS.
STEPS = 1 << 1074


def steps(x: float) -> int:
    """A finite `x` as a multiple of the least double."""
    num, den = x.as_integer_ratio()
    return num << 1075 - den.bit_length()


def dot(pairs: Iterable[tuple[Value, Value]]) -> Pair:
    """Round the sum of the products, with IEEE 754's infinities, NaN and signed zeros."""
    doubles, others, special, signs = 0, Fraction(0), 0.0, set()
    for x, y in pairs:
        signs.add(copysign(1.0, proxy(x)) * copysign(1.0, proxy(y)))
        if is_special(x) or is_special(y):
            special += proxy(x) * proxy(y)
        elif isinstance(x, float) and isinstance(y, float):
            doubles += steps(x) * steps(y)
        else:
            others += Fraction(*exact(x).times(exact(y)).ratio())
    if not isfinite(special):
        return both(special)
    if total := others + Fraction(doubles, STEPS * STEPS):
        return round_ratio(total.numerator, total.denominator)
    return -0.0 if -1.0 in signs else 0.0, -0.0 if signs == {-1.0} else 0.0
