"""Both roundings of the circular functions of a double, and of their inverses."""

from __future__ import annotations

import math
from math import copysign, inf, isinf, ldexp
from typing import TYPE_CHECKING

from . import algebraic
from .algebraic import beside_inverse, both
from .constants import HALF_PI, PI
from .exact import Pair, negate
from .ziv import SQUARE_VANISHES, VANISHES, beside, settle

if TYPE_CHECKING:
    from .calculator import Calculator, Mpf

# A double that is not 1/2 or 1 is at least 2**-54 from them, which bounds how much the functions
# of pi * x magnify the error of pi.
_NEAR_A_ZERO = 56


def sin(x: float) -> Pair:
    return beside(x, -x) if abs(x) < SQUARE_VANISHES else settle(lambda c: c.sin(x))


def cos(x: float) -> Pair:
    return beside(1.0, -abs(x)) if abs(x) < SQUARE_VANISHES else settle(lambda c: c.cos(x))


def tan(x: float) -> Pair:
    return beside(x, x) if abs(x) < SQUARE_VANISHES else settle(lambda c: c.tan(x))


def sinpi(x: float) -> Pair:
    turn = math.remainder(x, 2.0)
    if (2.0 * turn).is_integer():
        return both(copysign(0.0, x) if turn.is_integer() else 2.0 * turn)
    return settle(lambda c: c.sin(c.mul(c.pi(), turn)), _NEAR_A_ZERO)


def cospi(x: float) -> Pair:
    turn = abs(math.remainder(x, 2.0))
    if (2.0 * turn).is_integer():
        return both(1.0 - 2.0 * turn)
    if turn < SQUARE_VANISHES / 4.0:
        return beside(1.0, -1.0)
    return settle(lambda c: c.cos(c.mul(c.pi(), turn)), _NEAR_A_ZERO)


def tanpi(x: float) -> Pair:
    """At a zero or a pole, the sign is that of `sinpi(x) / cospi(x)`, as in IEEE 754."""
    turn = math.remainder(x, 1.0)
    if (2.0 * turn).is_integer():
        return algebraic.div(sinpi(x)[0], cospi(x)[0])
    if abs(turn) == 0.25:
        return both(4.0 * turn)
    return settle(lambda c: c.tan(c.mul(c.pi(), turn)), _NEAR_A_ZERO)


def other_leg(c: Calculator, x: float) -> Mpf:
    return c.sqrt(c.sub(1, c.mul(x, x)))


def asin(x: float) -> Pair:
    if abs(x) < SQUARE_VANISHES:
        return beside(x, x)
    return settle(lambda c: c.atan2(x, other_leg(c, x)))


def acos(x: float) -> Pair:
    return both(0.0) if x == 1.0 else settle(lambda c: c.atan2(other_leg(c, x), x))


def atan(x: float) -> Pair:
    return atan2(x, 1.0)


def atan2(y: float, x: float) -> Pair:
    """With IEEE 754's values at signed zeros and infinities."""
    if copysign(1.0, y) < 0.0:
        return negate(atan2(-y, x))
    if isinf(x) and isinf(y):
        return atan2(1.0, copysign(1.0, x))
    if y == 0.0 or isinf(x):
        return both(0.0) if copysign(1.0, x) > 0.0 else PI
    if y == inf:
        return HALF_PI
    if x > 0.0 and y / x < ldexp(1.0, -60):
        # The angle is under y / x by 2**-120 of it at most. A quotient of doubles is a double, or
        # is 2**-107 of itself away from any.
        down, up = algebraic.div(y, x)
        return beside(up, -1.0) if down == up else (down, up)
    return settle(lambda c: c.atan2(y, x))


def atan2_plus_turn(y: float, x: float) -> Pair:
    """`atan2(y, x) + 2 pi`, for `y < 0` and a finite `x <= 0`."""
    y, x = (-1.0, 0.0) if y == -inf else (y, x)
    return settle(lambda c: c.add(c.atan2(y, x), c.mul(2, c.pi())))


def asinpi(x: float) -> Pair:
    if x.is_integer():
        return both(x / 2.0)
    return settle(lambda c: c.div(c.atan2(x, other_leg(c, x)), c.pi()))


def acospi(x: float) -> Pair:
    if x.is_integer():
        return both((1.0 - x) / 2.0)
    if abs(x) < VANISHES:
        return beside(0.5, -x)
    return settle(lambda c: c.div(c.atan2(other_leg(c, x), x), c.pi()))


def atanpi(x: float) -> Pair:
    if x in (-1.0, 0.0, 1.0):
        return both(x / 4.0)
    if abs(x) > 1.0 / VANISHES:
        return beside(copysign(0.5, x), 0.0 if isinf(x) else -x)
    return settle(lambda c: c.div(c.atan2(x, 1), c.pi()))


def cot(x: float) -> Pair:
    return beside_inverse(x, -1.0) if abs(x) < VANISHES else settle(lambda c: c.div(1, c.tan(x)))


def sec(x: float) -> Pair:
    return beside(1.0, abs(x)) if abs(x) < SQUARE_VANISHES else settle(lambda c: c.div(1, c.cos(x)))


def csc(x: float) -> Pair:
    return beside_inverse(x, 1.0) if abs(x) < VANISHES else settle(lambda c: c.div(1, c.sin(x)))


def acot(x: float) -> Pair:
    return negate(atan2(1.0, -x)) if x < 0.0 else atan2(1.0, x) if x else HALF_PI
