"""Stirling's series for the gamma function's logarithm and its derivatives, at any precision.

Each series is Euler and Maclaurin's, for a function whose derivatives alternate in sign on z > 0.
So its remainder is smaller than the first term left out. Each sum runs in whole multiples of
2**-bits, up to a term that is under one such unit. It is off by a unit for each term, and one for
the remainder.
"""

import functools
import itertools
from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from .calculator import Calculator, Mpf


@functools.cache
def _even_bernoullis(count: int) -> list[Fraction]:
    """B(2), B(4) and so on, from the tangent numbers, by the recurrence of Knuth and Buckholtz."""
    tangents = [1]
    for k in range(1, count):
        tangents.append(k * tangents[-1])
    for k in range(1, count):
        for j in range(k, count):
            tangents[j] = (j - k) * tangents[j - 1] + (j - k + 2) * tangents[j]
    return [
        Fraction((-1) ** (k - 1) * 2 * k * t, 4**k * (4**k - 1)) for k, t in enumerate(tangents, 1)
    ]


def _bernoullis() -> Iterator[tuple[int, int, int]]:
    """Each k from 1 on, with the numerator and the denominator of B(2k)."""
    for k in itertools.count(1):
        number = _even_bernoullis(max(32, 1 << k.bit_length()))[k - 1]
        yield k, number.numerator, number.denominator


def _series(bits: int, top: int, bottom: int, is_of_logarithm: bool) -> int:
    """The sum of B(2k) / (2k z**2k), or of B(2k) / (2k (2k - 1) z**(2k - 1)), for z = top / bottom.

    The terms shrink until k is pi z, to about 2**(-9 z). So z must be at least `bits / 4`.
    """
    total = 0
    above, below = (bottom << bits, top) if is_of_logarithm else (bottom**2 << bits, top**2)
    for k, numerator, denominator in _bernoullis():
        weight = 2 * k * (2 * k - 1) if is_of_logarithm else 2 * k
        term = numerator * above // (denominator * weight * below)
        if term in (0, -1):
            break
        total += term
        above, below = above * bottom**2, below * top**2
    return total


def _raised(c: Calculator, x: float) -> tuple[int, int, range]:
    """For x > 0: x plus a whole number that makes it large enough, as a ratio, and the numerators
    of the numbers on the way."""
    top, bottom = x.as_integer_ratio()
    raised = top + bottom * max(ceil(c.bits // 4 + 1 - min(x, c.bits)), 0)
    return raised, bottom, range(top, raised, bottom)


def log_gamma(c: Calculator, x: float) -> Mpf:
    """For x > 0. The error is a few units of the last place of z log z, where z is the larger of x
    and the count of bits; or of log x, if that is larger."""
    top, bottom, steps = _raised(c, x)
    z, shift = c.div(top, bottom), bottom.bit_length() - 1
    product, twos = 1, 0
    for step in steps:  # Gamma(x) is Gamma(z) over their product, which keeps twice the bits.
        product *= step
        excess = max(product.bit_length() - 2 * c.bits, 0)
        product, twos = product >> excess, twos + excess - shift
    leading = c.sub(c.mul(c.sub(z, 0.5), c.log(z)), z)
    constant = c.mul(0.5, c.log(c.mul(2, c.pi())))
    series = c.scaled(_series(c.bits, top, bottom, True), -c.bits)
    return c.sub(c.add(leading, c.add(constant, series)), c.log(c.scaled(product, twos)))


def digamma(c: Calculator, x: float) -> Mpf:
    """For x > 0. The error is some units of 2**-bits for each bit, and a few of the last place of
    the logarithm."""
    top, bottom, steps = _raised(c, x)
    unit = bottom << c.bits
    rest = unit // (2 * top) + _series(c.bits, top, bottom, False) + sum(unit // n for n in steps)
    return c.sub(c.log(c.div(top, bottom)), c.scaled(rest, -c.bits))


def _power(base: int, exponent: int, bits: int) -> int:
    """Of a number from 0 to 1. It is off by at most three units times the exponent."""
    found = 1 << bits
    for digit in bin(exponent)[2:]:
        found = found * found >> bits
        if digit == "1":
            found = found * base >> bits
    return found


def scaled_zeta(c: Calculator, s: int, x: float) -> Mpf:
    """The sum of (x / (x + k))**s over k from 0 on, for s >= 2 and x > 0. It is at least 1.

    Terms are added until they vanish, or until z = x + k is large. From there, Euler and
    Maclaurin's formula gives the tail as the kth term times

        z / (s - 1) + 1/2 + the sum of B(2j) / (2j)! * s (s + 1) ... (s + 2j - 2) / z**(2j - 1).

    Each of those terms is under a ninth of the one before, as long as 2j is below the count of
    bits. A tail that starts with a vanishing term is at most 1 + z / (s - 1) times that, which is
    under `bits`.
    """
    bits = c.bits + s.bit_length() + 16
    first, bottom = x.as_integer_ratio()
    top, total, term = first, 0, 1 << bits
    while term and 2 * top < (s + bits) * bottom:
        total, top = total + term, top + bottom
        term = _power((first << bits) // top, s, bits)
    total += term * top // ((s - 1) * bottom) + term // 2
    above, below = term * s * bottom, 2 * top
    for j, numerator, denominator in _bernoullis():
        if (correction := numerator * above // (denominator * below)) in (0, -1):
            break
        total += correction
        above *= (s + 2 * j - 1) * (s + 2 * j) * bottom**2
        below *= (2 * j + 1) * (2 * j + 2) * top**2
    return c.scaled(total, -bits)
