"""Both roundings of powers and roots, where base and exponent may be any exact numbers."""

from __future__ import annotations

from math import gcd, inf
from typing import TYPE_CHECKING

from .algebraic import both, pow_i, saturated
from .exact import Exact, Pair, compare, exact, sign
from .numbers import Value
from .ziv import beside, settle

if TYPE_CHECKING:
    from .calculator import Calculator, Mpf


def whole(y: Value) -> int | None:
    """`y` if it is a finite integer. A huge one is cut short, keeping its sign and parity."""
    if isinstance(y, float):
        return int(y) if y.is_integer() else None
    num, den = y.tamed().ratio()
    return None if num % den else num // den


def power(x: Value, y: Value) -> Pair:
    """`x**y` for `x >= 0`, with `x**0 = 1**y = 1` at the limits too."""
    if x == 1.0 or y == 0.0:
        return both(1.0)
    grows = compare(x, 1.0) == sign(y)
    if x in (0.0, inf) or y in (inf, -inf):
        return saturated(grows, limit=True)
    if isinstance(x, float) and (n := whole(y)) is not None:
        return pow_i(x, n)
    base, exponent = exact(x), exact(y)
    size = _size_of_log(base) + exponent.size()  # log2 |y log x|, give or take 8.
    if size > 20:
        return saturated(grows, limit=False)
    if size < -64:
        return beside(1.0, 1.0 if grows else -1.0)
    p, q = exponent.ratio()
    return settle(
        lambda c: c.exp(c.div(c.mul(p, _log(c, base)), q)),
        extra=16 + base.length().bit_length(),
        is_exactly=lambda result: _is_power(base, p, q, result),
    )


def root(x: float, n: int) -> Pair:
    """`x**(1/n)` for `x >= 0` and `n != 0`."""
    return power(x, Exact(sign(n), abs(n)))


def real_root(x: float, y: float) -> Pair:
    """`x**(1/y)` for a finite `y != 0`."""
    return power(x, exact(y).reciprocal())


def log_in_base(x: float, base: float) -> Pair:
    """`log(x) / log(base)`, where both are positive, finite and not 1."""
    side = 1 if (x > 1.0) == (base > 1.0) else -1
    return settle(
        lambda c: c.div(c.log(x), c.log(base)),
        is_exactly=lambda size: _is_power(exact(base), *(side * size).as_integer_ratio(), x),
    )


def _is_near_one(x: Exact) -> bool:
    return abs(x.size()) <= 3


def _size_of_log(x: Exact) -> int:
    if not _is_near_one(x):
        return x.size().bit_length()
    num, den = x.ratio()
    return (num - den).bit_length() - den.bit_length()


def _log(c: Calculator, x: Exact) -> Mpf:
    if _is_near_one(x):
        num, den = x.ratio()
        return c.log(c.add(1, c.div(num - den, den)))
    total = c.log(c.div(x.num, x.den))
    for count, radix in ((x.tens, 10), (x.twos, 2)):
        if count:
            total = c.add(total, c.mul(count, c.log(radix)))
    return total


def _is_power(x: Exact, p: int, q: int, result: float) -> bool:
    """Whether `x**(p/q)` is `result`, by comparing prime factors."""
    if result in (0.0, inf):
        return False
    common = gcd(p, q)
    twos, fives, num, den = _factors(x if p > 0 else x.reciprocal())
    p, q = abs(p) // common, q // common
    result_twos, result_fives, rest, _ = _factors(exact(result))
    if den != 1 or twos * p != result_twos * q or fives * p != result_fives * q:
        return False
    if num == 1 or rest == 1:
        return num == rest
    # num is r**q and rest is r**p for some r >= 3, and rest has at most 53 bits.
    return p <= 53 and q <= num.bit_length() and bool(num**p == rest**q)


def _factors(x: Exact) -> tuple[int, int, int, int]:
    """The powers of 2 and 5 in `x`, and the numerator and denominator of what is left."""
    common = gcd(x.num, x.den)
    num, den = x.num // common, x.den // common
    counts = []
    for prime in (2, 5):
        (num, above), (den, below) = _divide_out(num, prime), _divide_out(den, prime)
        counts.append(above - below + x.tens)
    return counts[0] + x.twos, counts[1], num, den


def _divide_out(n: int, factor: int) -> tuple[int, int]:
    if n % factor:
        return n, 0
    n, pairs = _divide_out(n // factor, factor * factor)
    return (n, 2 * pairs + 1) if n % factor else (n // factor, 2 * pairs + 2)
