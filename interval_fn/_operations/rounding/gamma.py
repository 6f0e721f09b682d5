"""Both roundings of the gamma function and its kin, at a double."""

from __future__ import annotations

import functools
from math import copysign, factorial, floor, inf, isinf, ldexp, log1p, nan, nextafter
from typing import TYPE_CHECKING, Any

from .algebraic import both, saturated
from .exact import Pair, negate, round_dyadic, round_ratio
from .ziv import enclosures, settle

if TYPE_CHECKING:
    from .calculator import Calculator, Mpf

# From here on gamma overflows. Below the second, it underflows at each double that is no pole.
_LARGEST, LEAST = 172.0, -184.0
# Below this, 1/x is a double or further than 1 from each, and gamma x is within 1 below it.
_TINY = ldexp(1.0, -110)
# At a double, lgamma and digamma are zero or above 2**-55 in size, and their terms are below 2**20.
_CANCELLED = 75
# Beyond these, an exponential overflows or underflows.
_OVERFLOWS, _UNDERFLOWS = 711.0, -747.0
_EXACT_FACTORIALS = 1000


def _stirling() -> Any:
    from . import stirling

    return stirling


def is_pole(x: float) -> bool:
    return x <= 0.0 and x.is_integer()


def _just_below_inverse(x: float, sign: int) -> Pair:
    """Those of `sign / x`, less something between 0 and 1, for a tiny `x`."""
    top, bottom = x.as_integer_ratio()
    inverse = bottom * sign if top > 0 else -bottom * sign
    return round_ratio(2 * inverse - abs(top), 2 * abs(top))


def _reduced(c: Calculator, x: float) -> Mpf:
    """Pi times the distance from a whole number, with its sign. The difference is exact."""
    return c.mul(c.pi(), x - round(x))


def _gamma(c: Calculator, x: float) -> Mpf:
    """By Euler's reflection formula for a negative `x`."""
    size = c.exp(_stirling().log_gamma(c, abs(x)))
    if x > 0.0:
        return size
    sine = c.mul(c.sin(_reduced(c, x)), -1 if round(x) % 2 else 1)
    return c.div(c.pi(), c.mul(c.mul(-x, sine), size))


def gamma(x: float) -> Pair:
    if not x:
        return both(copysign(inf, x))
    if x == -inf or is_pole(x):
        return both(nan)
    if x > _LARGEST:
        return saturated(True, x == inf)
    if x < LEAST:
        return negate(saturated(False, False)) if floor(x) % 2 else saturated(False, False)
    if x.is_integer():
        return round_ratio(factorial(int(x) - 1), 1)
    if abs(x) < _TINY:
        return _just_below_inverse(x, 1)
    return settle(lambda c: _gamma(c, x), extra=8)


def lgamma(x: float) -> Pair:
    if not x or isinf(x):
        return both(inf)
    if x in (1.0, 2.0):
        return both(0.0)
    return settle(lambda c: _stirling().log_gamma(c, x), _CANCELLED if 0.5 < x < 3.0 else 8)


def digamma(x: float) -> Pair:
    if not x or isinf(x):
        return both(inf if x else -inf)
    if x < _TINY:
        return _just_below_inverse(x, -1)
    return settle(lambda c: _stirling().digamma(c, x), _CANCELLED if 1.0 < x < 2.0 else 8)


def _log_of_first_term(c: Calculator, n: int, x: float) -> Mpf:
    """That of n! / x**(n + 1)."""
    large = n > _EXACT_FACTORIALS
    of_factorial = _stirling().log_gamma(c, n + 1) if large else c.log(factorial(n))
    return c.sub(of_factorial, c.mul(n + 1, c.log(x)))


def _size_of_polygamma(n: int, x: float) -> Pair:
    """n! times the sum of (x + k)**-(n + 1), which is from 1 to 1 + x / n times its first term."""
    if not x or isinf(x):
        return saturated(not x, True)
    if n.bit_length() > 1030:  # Then n / e is far above x.
        return saturated(True, False)
    extra = n.bit_length() + 16  # The logarithm's terms are below 2**11 n.
    low, _, twos = next(enclosures(lambda c: _log_of_first_term(c, n, x), extra))
    rough = copysign(round_dyadic(abs(low), twos)[0], 1 if low > 0 else -1) if low else 0.0
    if rough > _OVERFLOWS or rough + log1p(x / min(n, 2**1000)) < _UNDERFLOWS:
        return saturated(rough > 0.0, False)

    def size(c: Calculator) -> Mpf:
        return c.mul(c.exp(_log_of_first_term(c, n, x)), _stirling().scaled_zeta(c, n + 1, x))

    return settle(size, extra)


def polygamma(n: int, x: float) -> Pair:
    """For n >= 0 and x >= 0."""
    if not n:
        return digamma(x)
    return _size_of_polygamma(n, x) if n % 2 else negate(_size_of_polygamma(n, x))


def _falls_in_size(x: float) -> bool:
    """Whether digamma is negative at `x`, by its reflection formula if `x` is.

    At a double it is above 2**-55 in size, which the tests check beside each of its roots.
    """
    if x > 0.0:
        return digamma(x)[0] < 0.0

    def reflected(c: Calculator) -> Mpf:
        cotangent = c.div(c.cos(_reduced(c, x)), c.sin(_reduced(c, x)))
        return c.sub(_stirling().digamma(c, -x), c.add(c.div(1, x), c.mul(c.pi(), cotangent)))

    return next(enclosures(reflected, _CANCELLED))[0] < 0


@functools.cache
def before_the_turn(pole: float) -> float:
    """The last double at which gamma falls in size, on the way up from a pole of at least `LEAST`.

    The logarithm of that size is convex between poles, so it turns once. Its least value rounds
    down to the same double as its value here, and so does that of lgamma. The tests check each
    case.
    """
    low, high = (pole, pole + 1.0) if pole else (1.0, 2.0)
    while nextafter(low, inf) < high:
        middle = (low + high) / 2.0
        low, high = (middle, high) if _falls_in_size(middle) else (low, middle)
    return low
