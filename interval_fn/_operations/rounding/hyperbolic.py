"""Both roundings of the hyperbolic functions of a double, and of their inverses."""

from math import copysign, inf, isinf

from .algebraic import beside_inverse, both, saturated
from .exact import Pair, negate
from .ziv import SQUARE_VANISHES, VANISHES, beside, settle

# The inverses take the logarithm of a number at least 2**-27 from 1.
_NEAR_ONE = 28


def sinh(x: float) -> Pair:
    if abs(x) < SQUARE_VANISHES:
        return beside(x, x)
    if x < 0.0:
        return negate(sinh(-x))
    return saturated(True, x == inf) if x > 750.0 else settle(lambda c: c.cosh_sinh(x)[1])


def cosh(x: float) -> Pair:
    if abs(x) < SQUARE_VANISHES:
        return beside(1.0, abs(x))
    return saturated(True, isinf(x)) if abs(x) > 750.0 else settle(lambda c: c.cosh_sinh(x)[0])


def tanh(x: float) -> Pair:
    if abs(x) < SQUARE_VANISHES:
        return beside(x, -x)
    if abs(x) > 19.0:  # Within 2 exp(-38) < 2**-53 of the limit.
        return beside(copysign(1.0, x), 0.0 if isinf(x) else -x)
    return settle(lambda c: c.div(*reversed(c.cosh_sinh(x))))


def asinh(x: float) -> Pair:
    if abs(x) < SQUARE_VANISHES:
        return beside(x, -x)
    if x < 0.0:
        return negate(asinh(-x))
    return _log_of_sum(x, 1)


def acosh(x: float) -> Pair:
    return both(0.0) if x == 1.0 else _log_of_sum(x, -1)


def _log_of_sum(x: float, offset: int) -> Pair:
    if x == inf:
        return both(x)
    return settle(lambda c: c.log(c.add(x, c.sqrt(c.add(c.mul(x, x), offset)))), _NEAR_ONE)


def atanh(x: float) -> Pair:
    if abs(x) < SQUARE_VANISHES:
        return beside(x, x)
    if abs(x) == 1.0:
        return both(x * inf)
    return settle(lambda c: c.mul(0.5, c.log(c.div(c.add(1, x), c.sub(1, x)))), _NEAR_ONE)


def coth(x: float) -> Pair:
    if abs(x) < VANISHES:
        return beside_inverse(x, 1.0)
    if abs(x) > 19.0:
        return beside(copysign(1.0, x), 0.0 if isinf(x) else x)
    return settle(lambda c: c.div(*c.cosh_sinh(x)))


def sech(x: float) -> Pair:
    if abs(x) < SQUARE_VANISHES:
        return beside(1.0, -abs(x))
    if abs(x) > 750.0:
        return saturated(False, isinf(x))
    return settle(lambda c: c.div(1, c.cosh_sinh(x)[0]))


def csch(x: float) -> Pair:
    if abs(x) < VANISHES:
        return beside_inverse(x, -1.0)
    if x < 0.0:
        return negate(csch(-x))
    return (
        saturated(False, x == inf) if x > 750.0 else settle(lambda c: c.div(1, c.cosh_sinh(x)[1]))
    )


def acoth(x: float) -> Pair:
    if abs(x) > 1.0 / VANISHES:
        return beside_inverse(x, 1.0)
    if abs(x) == 1.0:
        return both(x * inf)
    return settle(lambda c: c.mul(0.5, c.log(c.div(c.add(x, 1), c.sub(x, 1)))), extra=54)
