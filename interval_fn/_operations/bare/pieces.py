"""The sets that the reverse functions find, kept exact until they have met the argument `x`."""

from collections.abc import Callable, Iterable, Iterator
from math import inf
from typing import NamedTuple

from ..rounding import algebraic, powers
from ..rounding.exact import Pair, compare, negate
from .record import Interval, T, bounds, make


class End(NamedTuple):
    """An end of a piece. One that was rounded outward is open: the piece does not reach it."""

    at: float
    is_open: bool = False


Piece = tuple[End, End]


def between(least: Pair, most: Pair) -> Piece:
    return End(least[0], least[0] != least[1]), End(most[1], most[0] != most[1])


def mirrored(piece: Piece) -> Piece:
    low, high = piece
    return End(-high.at, high.is_open), End(-low.at, low.is_open)


def hull_within(where: str, cls: type[T], pieces: Iterable[Piece], x: Interval) -> T | None:
    """The hull of the points of `x` that lie in one of the `pieces`."""
    xl, xh = bounds(where, x)
    kept = [
        (max(low.at, xl), min(high.at, xh))
        for low, high in pieces
        if (low.at < xh if low.is_open else low.at <= xh)
        and (high.at > xl if high.is_open else high.at >= xl)
    ]
    return make(cls, min(kept)[0], max(high for _, high in kept)) if kept else None


def roots(low: float, high: float, n: int) -> Iterator[Piece]:
    """The `t >= 0` for which `t**n` is from `low` to `high`, where `n != 0`."""
    if n > 0 and high >= 0.0:
        yield between(powers.root(max(low, 0.0), n), powers.root(high, n))
    elif high > 0.0:
        least, most = between(powers.root(high, n), powers.root(max(low, 0.0), n))
        yield End(least.at, least.is_open or high == inf), most


class Scale(NamedTuple):
    """What stands for -inf, 0 and inf."""

    bottom: float
    neutral: float
    top: float


LINEAR, LOGARITHMIC = Scale(-inf, 0.0, inf), Scale(0.0, 1.0, inf)


class Division(NamedTuple):
    """A quotient `z / y` in which each of the three may be held as its exponential.

    `t**y = z` is `log(t) * y = log(z)`, so solving it for `t` or for `y` is a division too.
    """

    dividend: Scale
    divisor: Scale
    quotient: Scale
    at: Callable[[float, float], Pair]

    def pieces(self, b: Pair, c: Pair) -> Iterator[Piece]:
        """Each `t` whose product with a point of `b` is in `c`."""
        if b[1] <= self.divisor.bottom or c[1] <= self.dividend.bottom:
            return
        zero = self.divisor.neutral
        if b[0] <= zero <= b[1] and c[0] <= self.dividend.neutral <= c[1]:
            yield End(self.quotient.bottom, True), End(self.quotient.top, True)
            return
        for side, near, far in ((-1, min(b[1], zero), b[0]), (1, max(b[0], zero), b[1])):
            if compare(far, zero) == side:
                first, last = c[::side]
                yield self._end(first, near, far, side, -1), self._end(last, near, far, side, 1)

    def _end(self, z: float, near: float, far: float, side: int, way: int) -> End:
        """The least (`way` is -1) or greatest of `z / y`, for `y` from `near` zero to `far`."""
        sign = side * compare(z, self.dividend.neutral)
        if sign == 0:
            return End(self.quotient.neutral)
        if sign == way:
            if near == self.divisor.neutral or not self.dividend.bottom < z < inf:
                return End(self.quotient[1 + way], True)
        elif not self.divisor.bottom < far < inf:
            return End(self.quotient.neutral, True)
        rounded = self.at(z, near if sign == way else far)
        return between(rounded, rounded)[way > 0]


FACTORS = Division(LINEAR, LINEAR, LINEAR, algebraic.div)
BASES = Division(LOGARITHMIC, LINEAR, LOGARITHMIC, powers.real_root)
EXPONENTS = Division(LOGARITHMIC, LOGARITHMIC, LINEAR, powers.log_in_base)


def powers_into(c: Pair, n: int) -> list[Piece]:
    """Each `t` for which `t**n` is in `c`."""
    if n == 0:
        return [(End(-inf), End(inf))] if c[0] <= 1.0 <= c[1] else []
    return [*roots(*c, n), *map(mirrored, roots(*(negate(c) if n % 2 else c), n))]
