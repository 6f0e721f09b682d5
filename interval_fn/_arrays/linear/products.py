"""Matrix products by BLAS, with a bound on their error.

BLAS's threads have a floating-point state of their own, so this assumes only that each element is a
sum of products of doubles, taken in any order, fused or not, in any rounding mode, and perhaps with
subnormals flushed to zero, as results or as operands.

The bound. Let e = 2**-52, and h = 2**-1022. Unless it overflows, an operation on normal numbers is
off by at most e of its result; or its result is below h, and may then be lost. No operand that we
pass is subnormal. In a sum of n products, each term goes through at most n operations, and there
are fewer than 2n in all. So with S for the sum of the terms' sizes, and for n e <= 1/2,

    |computed - exact| <= ((1 + e)**n - 1) S + 2 n h (1 + e)**n <= n e (1 + n e) S + 4 n h.     (1)

If no term is negative, then computed >= (1 - e)**n exact - 2 n h, and so

    exact <= (computed + 2 n h) (1 + 2 n e).                                                    (2)

The terms in h are left out if no product is below 2**-900. Each product, and so each partial sum,
is then a multiple of 2**-1006, and none is subnormal.

Rounding toward zero turns an overflow into the largest double. In (2) that stays to the end, and
the last factor, which the calling thread applies, makes it infinite. In (1) nothing overflows
unless S is above 2**1023, and then the radius is made infinite.
"""

from typing import NamedTuple

import numpy as np

from ..numbers import Floats
from .balls import Ball
from .upward import EPSILON, LEAST_NORMAL, down, least_size, up

_CLEAR_OF_UNDERFLOW = 2.0**-900
# A midpoint below this joins its radius, so that e times a midpoint is never subnormal.
_NEGLIGIBLE = 2.0**-960


def error_share(length: int) -> float:
    """The factor of S in (1), with 2 e to spare for the roundings of this and of a product by
    it."""
    return (length + 2) * EPSILON * (1.0 + length * EPSILON)


def may_underflow(least: float, other_least: float) -> bool:
    return least * other_least < _CLEAR_OF_UNDERFLOW


def above(p: Floats, q: Floats) -> Floats:
    """An upper bound on `p @ q`, for non-negative factors, by (2)."""
    (p, least_p), (q, least_q) = _raised(p), _raised(q)
    length, found = p.shape[-1], p @ q
    if may_underflow(least_p, least_q):
        found += 2 * length * LEAST_NORMAL
    found *= 1.0 + 2 * (length + 2) * EPSILON
    return found


def below(p: Floats, q: Floats) -> Floats:
    """A non-negative lower bound on `p @ q`, for non-negative factors."""
    mid, rad = times(Ball(p), Ball(q))
    assert rad is not None
    return np.nan_to_num(down(mid - rad), nan=0.0, posinf=0.0)


def times(a: Ball, b: Ball) -> Ball:
    """It holds each product. For A = a.mid + E and B = b.mid + F, where |E| and |F| are within the
    radii, A B - a.mid b.mid = a.mid F + E B. To that, (1) adds the error of `a.mid @ b.mid`."""
    (a, size_a, least_a), (b, size_b, least_b) = _flushed(a), _flushed(b)
    length = a.mid.shape[-1]
    share = error_share(length)
    slack = size_b * share
    if b.rad is not None:
        slack += b.rad
    rad = above(size_a, slack)
    if not rad.max(initial=0.0) < share * 2.0**1020:
        rad[~(rad < share * 2.0**1020)] = np.inf
    if a.rad is not None:
        if b.rad is not None:
            size_b += b.rad
        rad += above(a.rad, size_b)
    if may_underflow(least_a, least_b):
        rad += 4 * length * LEAST_NORMAL
    return Ball(a.mid @ b.mid, up(rad))  # `up` is for the sums here, before and after the products.


class Factors(NamedTuple):
    """A non-negative matrix, as the product of two. Applying it to a vector needs no such
    product."""

    left: Floats
    right: Floats


def times_lazily(a: Floats, b: Ball) -> tuple[Floats, Factors] | None:
    """As `times`, with the radius left in factors; or `None` if a product may be out of range."""
    size_a, slack = np.abs(a), np.abs(b.mid)
    if not all(least_size(x) > 2.0**-400 and x.max() < 2.0**400 for x in (size_a, slack)):
        return None
    slack *= error_share(len(slack))
    return a @ b.mid, Factors(size_a, slack if b.rad is None else up(slack + b.rad))


def _raised(sizes: Floats) -> tuple[Floats, float]:
    """With no subnormals, and the least that is not zero."""
    if (least := least_size(sizes)) >= LEAST_NORMAL:
        return sizes, least
    return np.where(sizes == 0.0, 0.0, np.maximum(sizes, LEAST_NORMAL)), LEAST_NORMAL


def _flushed(a: Ball) -> tuple[Ball, Floats, float]:
    """With no negligible midpoints; their sizes; and the least of those that is not zero."""
    sizes = np.abs(a.mid)
    if (least := least_size(sizes)) >= _NEGLIGIBLE:
        return a, sizes, least
    is_negligible = sizes < _NEGLIGIBLE
    a = Ball(np.where(is_negligible, 0.0, a.mid), a.rad).widened(
        np.where(is_negligible, sizes, 0.0)
    )
    return a, np.abs(a.mid), _NEGLIGIBLE
