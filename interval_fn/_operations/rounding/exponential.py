"""Both roundings of the exponentials and logarithms of a double.

Here and in the sister modules, an argument is not NaN and lies in the closure of the domain. At
an infinity or a pole the value is the limit. Each function has rules for its exact, tiny and
saturated results, and leaves the rest, which are not doubles, to `settle`.
"""

import math
from math import inf, isinf

from .algebraic import both, pow_i, saturated
from .exact import Pair
from .ziv import VANISHES, beside, settle

_TENS = {float(10**n): float(n) for n in range(23)}


def exp(x: float) -> Pair:
    if abs(x) < VANISHES:
        return beside(1.0, x)
    return saturated(x > 0.0, isinf(x)) if abs(x) > 750.0 else settle(lambda c: c.exp(x))


def _exp_in_base(base: float, x: float) -> Pair:
    if abs(x) < VANISHES / 4.0:
        return beside(1.0, x)
    if abs(x) > 1100.0:
        return saturated(x > 0.0, isinf(x))
    if x.is_integer():
        return pow_i(base, int(x))
    return settle(lambda c: c.exp(c.mul(x, c.log(base))))


def exp2(x: float) -> Pair:
    return _exp_in_base(2.0, x)


def exp10(x: float) -> Pair:
    return _exp_in_base(10.0, x)


def expm1(x: float) -> Pair:
    if abs(x) < VANISHES:
        return beside(x, abs(x))
    if x < -38.0:
        return beside(-1.0, x > -inf)
    return exp(x) if x > 750.0 else settle(lambda c: c.sub(c.exp(x), 1), extra=54)


def log(x: float) -> Pair:
    if x in (0.0, 1.0, inf):
        return both(math.log(x) if x else -inf)
    return settle(lambda c: c.log(x))


def _log_in_base(base: int, x: float) -> Pair:
    return log(x) if x in (0.0, inf) else settle(lambda c: c.div(c.log(x), c.log(base)))


def log2(x: float) -> Pair:
    mantissa, exponent = math.frexp(x)
    return both(exponent - 1.0) if mantissa == 0.5 else _log_in_base(2, x)


def log10(x: float) -> Pair:
    return both(_TENS[x]) if x in _TENS else _log_in_base(10, x)


def log1p(x: float) -> Pair:
    if abs(x) < VANISHES:
        return beside(x, -abs(x))
    return log(x + 1.0) if x in (-1.0, inf) else settle(lambda c: c.log(c.add(1, x)))
