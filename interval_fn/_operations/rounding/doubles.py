"""One directed rounding of `+`, `*` and `/` on doubles: the hot path of the pure back end.

Each takes the result rounded to nearest, finds the sign of its error exactly, and steps to the
next double if it is on the wrong side. An upper bound is minus a lower bound of the negation.
"""

from math import inf, isinf, ldexp, nextafter

from .exact import exact, round_exact

_LEAST, _MINUS_LEAST = ldexp(1.0, -900), ldexp(-1.0, -900)
_DOWN = -inf


def add_down(x: float, y: float) -> float:
    """The largest double that is at most `x + y`."""
    s = x + y
    # Taking away the larger operand is exact, so that test sees the rounding error. The other
    # cannot fire falsely, as rounding is monotonic. Both also catch an overflow.
    return nextafter(s, _DOWN) if s - x > y or s - y > x else s


def add_up(x: float, y: float) -> float:
    """The smallest double that is at least `x + y`."""
    return -add_down(-x, -y)


def mul_down(x: float, y: float) -> float:
    """The largest double that is at most `x * y`, where zero times infinity is zero."""
    p = x * y
    # Dekker's product: split each factor into halves whose products are exact.
    t = x * 134217729.0
    x1 = t - (t - x)
    t = y * 134217729.0
    y1 = t - (t - y)
    head = x1 * y1 - p + x1 * (y - y1)
    # The last term is rounded, which can turn the error into zero but cannot change its sign. An
    # overflow makes it infinite or NaN, and an underflow leaves it below _LEAST.
    error = head + (x - x1) * y
    if error > _LEAST:
        if error < inf:
            return p
    elif error < _MINUS_LEAST:
        if error > _DOWN:
            return nextafter(p, _DOWN)
    elif error == 0.0 and abs(p) > _LEAST:
        return nextafter(p, _DOWN) if head + (x - x1) * y1 + (x - x1) * (y - y1) < 0.0 else p
    if not x or not y:
        return 0.0
    return p if isinf(x) or isinf(y) else round_exact(exact(x).times(exact(y)))[0]


def div_down(x: float, y: float) -> float:
    """The largest double that is at most `x / y`, for `y > 0` and not both infinite."""
    q = x / y
    return nextafter(q, _DOWN) if mul_down(-q, y) < -x and y < inf else q
