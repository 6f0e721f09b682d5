"""Where on the circle a double lies, and where a circular function next takes a given value."""

from __future__ import annotations

from collections.abc import Callable
from math import inf, ldexp, nextafter
from typing import TYPE_CHECKING, NamedTuple

from . import angles
from .exact import Pair, negate
from .ziv import enclosures, settle

if TYPE_CHECKING:
    from .calculator import Calculator, Mpf


class Unit(NamedTuple):
    """A unit of angle: the whole quarter turns up to a finite `x`, and whether `x` ends one."""

    quarters: Callable[[float], int]
    is_quarter: Callable[[float], bool]

    def passed(self, low: float, high: float) -> set[int]:
        """Which quarter turns, modulo 4, lie in `(low, high]`."""
        if low == high:
            return set()
        if high - low > 7.0:
            return {0, 1, 2, 3}
        return {turn % 4 for turn in range(self.quarters(low) + 1, self.quarters(high) + 1)}

    def held(self, low: float, high: float) -> set[int]:
        """The same for `[low, high]`."""
        first = {self.quarters(low) % 4} if self.is_quarter(low) else set()
        return first | self.passed(low, high)


def _quarter_turns(x: float) -> int:
    if abs(x) < 1.5:
        return -1 if x < 0.0 else 0
    narrowing = enclosures(lambda c: c.div(c.mul(2, x), c.pi()))
    return next(low >> -e for low, high, e in narrowing if e < 0 and low >> -e == high >> -e)


def _half_units(x: float) -> int:
    num, den = x.as_integer_ratio()
    return 2 * num // den


RADIANS = Unit(_quarter_turns, lambda x: x == 0.0)
HALF_TURNS = Unit(_half_units, lambda x: x % 0.5 == 0.0)


def next_crossing(name: str, level: float, rising: bool, x: float) -> Pair:
    """The least `t > x` at which `sin`, `cos` or `tan` rises, or falls, through `level`.

    The function must not equal `level` at `x`. For `tan`, an infinite level stands for a pole.
    """
    if abs(x) >= ldexp(1.0, 56):  # A whole period lies before the next double.
        return x, nextafter(x, inf)
    # t is k pi + sign * angle, where the angle is the principal inverse of the level.
    sign = 1 if rising != (name == "cos") else -1
    stride, odd = (1, 0) if name == "tan" else (2, name == "sin" and not rising)

    def angle(c: Calculator) -> Mpf:
        if name == "tan":
            return c.atan2(level, 1) if abs(level) < inf else c.atan2(1 if level > 0.0 else -1, 0)
        leg = angles.other_leg(c, level)
        return c.atan2(level, leg) if name == "sin" else c.atan2(leg, level)

    def crossing(k: int) -> Pair:
        if k:  # The angle is at most half of k pi, so little cancels.
            return settle(lambda c: c.add(c.mul(k, c.pi()), c.mul(sign, angle(c))))
        principal: Pair = getattr(angles, "a" + name)(level)
        return principal if sign > 0 else negate(principal)

    k = RADIANS.quarters(x) // 2
    k -= (k - odd) % stride  # The crossing before this one is at most x.
    while (found := crossing(k))[1] <= x:
        k += stride
    return found
