"""Right answers from `Fraction`, and the check that scores a result against them."""

import math
from fractions import Fraction
from math import inf

from support import MAX


def exact(x):
    return x if x in (inf, -inf) else Fraction(x)


def ends(a):
    return exact(a.low), exact(a.high)


def is_infinite(x):
    return isinstance(x, float) and math.isinf(x)


def plus(x, y):
    return x if is_infinite(x) else y if is_infinite(y) else x + y


def times(x, y):
    if x == 0 or y == 0:
        return 0
    if is_infinite(x) or is_infinite(y):
        return inf if (x > 0) == (y > 0) else -inf
    return x * y


def product(p, q):
    corners = [times(x, y) for x in p for y in q]
    return min(corners), max(corners)


def reciprocals(low, high):
    """The pieces of 1 / [low, high]."""
    if low < 0 < high:
        return reciprocals(low, 0) + reciprocals(0, high)
    over = lambda x, pole: pole if x == 0 else 0 if is_infinite(x) else 1 / Fraction(x)  # noqa: E731
    return [(over(high, -inf), over(low, inf))]


def quotient(p, q):
    pieces = [product(p, piece) for piece in reciprocals(*q)]
    return min(low for low, _ in pieces), max(high for _, high in pieces)


def magnitudes(low, high):
    return 0 if low <= 0 <= high else min(abs(low), abs(high)), max(abs(low), abs(high))


def assert_tightest(result, low, high, context=None):
    """`result` holds [low, high], and would not if either bound moved in by one double."""
    assert result.low <= low and high <= result.high, f"misses the true value: {context}"
    assert result.low == MAX or math.nextafter(result.low, inf) > low, f"too wide: {context}"
    assert result.high == -MAX or math.nextafter(result.high, -inf) < high, f"too wide: {context}"
    assert "-0.0" not in (repr(result.low), repr(result.high)), f"negative zero: {context}"
