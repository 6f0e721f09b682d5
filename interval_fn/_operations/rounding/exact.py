"""Numbers that are not doubles, and their rounding, in integer arithmetic.

No constant in the package is an inexact decimal literal. Python would convert it in whatever
rounding mode holds during the import, and keep the result in its bytecode cache.
"""

import sys
from math import inf, isqrt, ldexp, nextafter
from typing import NamedTuple

from ..._native.state import TINY as TINY
from ...errors import InvalidArgument

MAX = sys.float_info.max

Pair = tuple[float, float]
"""A value rounded down and rounded up."""

# log2(10) * 2**64, rounded down.
_LOG2_TEN = 0x35269E12F346E2BF9
# Every double but zero lies between 2**-RANGE and 2**RANGE, with some binades to spare.
RANGE = 1100
# A huge power of ten can cancel a huge power of two only if both are written out.
_LONGEST = 3_000_000


class Exact(NamedTuple):
    """`num / den * 10**tens * 2**twos`, with `den > 0`.

    The powers stay apart so that 1e999999999 costs no more than 1e9.
    """

    num: int
    den: int = 1
    tens: int = 0
    twos: int = 0

    def negated(self) -> "Exact":
        return Exact(-self.num, self.den, self.tens, self.twos)

    def times(self, other: "Exact") -> "Exact":
        num, den, tens, twos = other
        return Exact(self.num * num, self.den * den, self.tens + tens, self.twos + twos)

    def reciprocal(self) -> "Exact":
        return Exact(self.den if self.num > 0 else -self.den, abs(self.num), -self.tens, -self.twos)

    def length(self) -> int:
        """The bits that the numerator and denominator take."""
        return self.num.bit_length() + self.den.bit_length()

    def size(self) -> int:
        """`log2(abs(self))`, off by less than `2 + abs(tens) / 2**64`."""
        bits = self.num.bit_length() - self.den.bit_length()
        return bits + self.twos + (self.tens * _LOG2_TEN >> 64)

    def ratio(self) -> tuple[int, int]:
        """The number written out. Only for moderate exponents: see `tamed`."""
        num, den, tens, twos = self
        if max(abs(tens), abs(twos)) > _LONGEST + self.length() + 2 * RANGE:
            raise InvalidArgument("the exponents are too large for these numbers to be combined")
        num, den = (num * 10**tens, den) if tens >= 0 else (num, den * 10**-tens)
        return (num << twos, den) if twos >= 0 else (num, den << -twos)

    def tamed(self) -> "Exact":
        """The number itself, or a stand-in for one far outside the doubles.

        The stand-in is outside them too. It is whole, even, or a divisor of a given double
        exactly where the number is.
        """
        limit = self.length() + 2 * RANGE
        tens, twos = (max(-limit, min(power, limit)) for power in (self.tens, self.twos))
        return Exact(self.num, self.den, tens, twos)


def exact(x: "float | Exact") -> Exact:
    """A finite number as an `Exact`."""
    return x if isinstance(x, Exact) else Exact(*x.as_integer_ratio())


def from_digits(digits: str) -> int:
    """`int(digits)`, clear of Python's limit on their count (640 at the least) and subquadratic."""
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return from_digits(digits[:-half]) * scale + from_digits(digits[-half:])


def negate(pair: Pair) -> Pair:
    return -pair[1], -pair[0]


def round_dyadic(mantissa: int, exponent: int) -> Pair:
    """Round `mantissa * 2**exponent`, for `mantissa > 0`."""
    bits = mantissa.bit_length()
    if bits + exponent > 1024:
        return MAX, inf
    if bits + exponent <= -1074:
        return 0.0, TINY
    dropped = max(bits - 53, -1074 - exponent, 0)
    kept = mantissa >> dropped
    down = ldexp(kept, exponent + dropped)
    return down, down if kept << dropped == mantissa else nextafter(down, inf)


def round_ratio(num: int, den: int) -> Pair:
    """Round `num / den`, for `den > 0`."""
    try:
        nearest = num / den
    except OverflowError:
        return (MAX, inf) if num > 0 else (-inf, -MAX)
    top, bottom = nearest.as_integer_ratio()
    excess = top * den - num * bottom
    if excess > 0:
        return nextafter(nearest, -inf), nearest
    return nearest, nextafter(nearest, inf) if excess else nearest


def round_exact(x: Exact) -> Pair:
    if not x.num:
        return 0.0, 0.0
    size = x.size()
    if abs(size) <= RANGE:
        return round_ratio(*x.ratio())
    pair = (MAX, inf) if size > 0 else (0.0, TINY)
    return pair if x.num > 0 else negate(pair)


def round_sqrt(x: Exact) -> Pair:
    """Round the square root of `x > 0`."""
    num, den = x.tamed().ratio()
    shift = max(0, 64 - (num.bit_length() - den.bit_length()) // 2)
    root = isqrt((num << 2 * shift) // den)
    # The root has over 53 bits, so one more bit can stand for all that was cut off.
    return round_dyadic(2 * root + (root * root * den != num << 2 * shift), -shift - 1)


def sum_to_round(x: Exact, y: Exact) -> Exact:
    """`x + y`, or a number on the same side of every double and of every double's square.

    Of `tens` and `twos`, only one may be huge, and the same one in both.
    """
    if not x.num or not y.num:
        return x if x.num else y
    if x.size() < y.size():
        x, y = y, x
    # Unless x is such a landmark itself, it is further than 2**-gap of its value from any.
    gap = 2 * x.length() + 8 * RANGE
    if x.size() - y.size() > gap + 8:
        nudge = 1 if (x.num > 0) == (y.num > 0) else -1
        return x.times(Exact((1 << gap) + nudge, 1 << gap))
    tens, twos = min(x.tens, y.tens), min(x.twos, y.twos)
    (p, q), (r, s) = (z.times(Exact(1, 1, -tens, -twos)).ratio() for z in (x, y))
    return Exact(p * s + r * q, q * s, tens, twos)


def power_bounds(base: int, n: int, precision: int) -> tuple[int, int, int]:
    """`(low, high, e)` with `low * 2**e <= base**n <= high * 2**e`, in `precision` bits."""
    low, high, exponent = 1, 1, 0
    for bit in f"{n:b}":
        factor = base if bit == "1" else 1
        low, high = low * low * factor, high * high * factor
        dropped = max(0, high.bit_length() - precision)
        low, high, exponent = low >> dropped, -(-high >> dropped), 2 * exponent + dropped
    return low, high, exponent


def sign(x: "int | float | Exact") -> int:
    value = x.num if isinstance(x, Exact) else x
    return (value > 0) - (value < 0)


def compare(x: "float | Exact", y: "float | Exact") -> int:
    """The sign of `x - y`, for numbers or infinities.

    Raises `OverflowError` for a power of ten and a power of two that are close, and whose
    exponents have over 60 digits.
    """
    if isinstance(x, float) and isinstance(y, float):
        return (x > y) - (x < y)
    if x in (inf, -inf) or y in (inf, -inf):
        return sign(x) if isinstance(x, float) else -sign(y)
    if sign(x) != sign(y) or not sign(x):
        return sign(sign(x) - sign(y))
    return sign(x) * _compare_with_one(exact(x).times(exact(y).reciprocal()))


def _compare_with_one(x: Exact) -> int:
    size = x.size()
    if abs(size) > 3 + (abs(x.tens) >> 63):
        return sign(size)
    if x.tens < 0:
        return -_compare_with_one(x.reciprocal())
    if x.tens.bit_length() > 200:
        raise OverflowError("the exponents are too long to compare")
    precision = 64 + 4 * x.tens.bit_length()
    while True:
        low, high, exponent = power_bounds(5, x.tens, precision)
        ends = {_side(x.num * five, x.den, exponent + x.tens + x.twos) for five in (low, high)}
        if len(ends) == 1:
            return ends.pop()
        precision *= 4


def _side(num: int, den: int, twos: int) -> int:
    """The sign of `num * 2**twos - den`, without a huge shift."""
    limit = num.bit_length() + den.bit_length()
    twos = max(-limit, min(twos, limit))
    return sign((num << twos) - den if twos >= 0 else num - (den << -twos))
