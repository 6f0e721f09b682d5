"""Both roundings of the algebraic operations, on any numbers, with IEEE 754's special values."""

import math
from math import copysign, inf, isfinite, isinf, nan, nextafter

from .doubles import add_down, add_up, mul_down
from .exact import (
    MAX,
    TINY,
    Exact,
    Pair,
    exact,
    power_bounds,
    round_dyadic,
    round_exact,
    round_ratio,
    round_sqrt,
    sign,
    sum_to_round,
)
from .numbers import Value


def both(x: float) -> Pair:
    return x, x


def saturated(grows: bool, limit: bool) -> Pair:
    """A result beyond one end of the positive doubles, or the `limit` at that end."""
    if limit:
        return both(inf if grows else 0.0)
    return (MAX, inf) if grows else (0.0, TINY)


def is_special(x: Value) -> bool:
    """Whether `x` is a zero, an infinity or NaN."""
    return isinstance(x, float) and not (x and isfinite(x))


def proxy(x: Value) -> float:
    """A double that acts like `x` in an operation whose other operand is special."""
    return x if isinstance(x, float) else float(sign(x))


def add(x: Value, y: Value) -> Pair:
    if isinstance(x, float) and isinstance(y, float):
        # IEEE 754 gives a sum that cancels the sign of the direction of rounding.
        return (add_down(x, y), add_up(x, y)) if x + y else (-(-x - y), x + y)
    if not isfinite(rough := proxy(x) + proxy(y)):
        return both(rough)
    return round_exact(sum_to_round(exact(x), exact(y)))


def mul(x: Value, y: Value) -> Pair:
    if is_special(x) or is_special(y):
        return both(proxy(x) * proxy(y))
    if isinstance(x, float) and isinstance(y, float):
        return mul_down(x, y), -mul_down(-x, y)
    return round_exact(exact(x).times(exact(y)))


def div(x: Value, y: Value) -> Pair:
    if y == 0.0:
        return both(proxy(x) * copysign(inf, proxy(y)))
    if is_special(x) or is_special(y):
        return both(proxy(x) / proxy(y))
    return round_exact(exact(x).times(exact(y).reciprocal()))


def fma(x: float, y: float, z: float) -> Pair:
    """Round `x * y + z`, for a finite `z`, where zero times infinity is zero."""
    if not x or not y:
        return both(z)
    if isinf(x) or isinf(y):
        return both(x * y)
    (p, q), (r, s), (t, u) = x.as_integer_ratio(), y.as_integer_ratio(), z.as_integer_ratio()
    return round_ratio(p * r * u + t * q * s, q * s * u)


def sqrt(x: Value) -> Pair:
    if not proxy(x) >= 0.0:
        return both(nan)
    if isinstance(x, Exact):
        return round_sqrt(x)
    root = math.sqrt(x)
    if mul_down(root, root) < x:
        return root, nextafter(root, inf)
    return (nextafter(root, 0.0), root) if -mul_down(-root, root) > x else both(root)


def hypot(x: Value, y: Value) -> Pair:
    if not (isfinite(proxy(x)) and isfinite(proxy(y))) or x == y == 0.0:
        return both(math.hypot(proxy(x), proxy(y)))
    p, q = exact(x), exact(y)
    return round_sqrt(sum_to_round(p.times(p), q.times(q)))


def pow_i(x: float, n: int) -> Pair:
    """Round `x**n`, for `x >= 0`."""
    if n == 0 or x == 1.0:
        return both(1.0)
    grows = (x > 1.0) == (n > 0)
    if x in (0.0, inf) or n.bit_length() > 64:  # (1 ± 2**-53) ** 2**64 is about e ** ±2048.
        return saturated(grows, limit=x in (0.0, inf))
    num, den = x.as_integer_ratio()
    zeros = (num & -num).bit_length() - 1
    twos = (zeros - den.bit_length() + 1) * n
    precision = 320
    while True:  # It ends at the latest when no bit is dropped, or the quotient is long enough.
        low, high, exponent = power_bounds(num >> zeros, abs(n), precision)
        if n < 0:
            one = 1 << 2 * precision
            low, high, exponent = one // high, -(-one // low), -exponent - 2 * precision
        pair = round_dyadic(low, exponent + twos)
        if low == high or pair == round_dyadic(high, exponent + twos):
            return pair
        precision *= 2


def rsqrt(x: float) -> Pair:
    if x in (0.0, inf):
        return div(1.0, x)
    return round_sqrt(exact(x).reciprocal())


def beside_inverse(x: float, side: float) -> Pair:
    """Round a number that differs from `1 / x` by under 2**-108 of it, or is `1 / x` at a limit.

    It is further from zero if `side > 0`. A quotient of doubles is a double, or is 2**-107 of
    itself away from any.
    """
    down, up = div(1.0, x)
    if down != up or is_special(x):
        return down, up
    return (down, nextafter(up, inf)) if (side > 0.0) == (x > 0.0) else (nextafter(down, -inf), up)
