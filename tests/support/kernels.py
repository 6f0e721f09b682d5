"""Measure a C kernel's error against MPFR."""

import random
from typing import NamedTuple

import gmpy2

from interval_fn._native import _core

from support import points

LIMIT = 0.25


class Errors(NamedTuple):
    """The largest error as a share of its bound, and the largest error relative to the value."""

    share: float
    relative: float


def errors(name: str, count: int) -> Errors:
    """Over `count` points that the kernel estimates: those it answers by rule do not count."""
    rng = random.Random(name)
    share = relative = 0.0
    with gmpy2.context(precision=256):
        while count:
            arguments = points.arguments(name, rng)
            try:
                hi, lo, bound, scale = _core.estimate(name, *arguments)
            except ValueError:  # An angle beyond the reach of the reduction.
                continue
            if bound:
                error = abs(points.truth(name, *arguments) / gmpy2.exp2(scale) - hi - lo)
                assert gmpy2.is_finite(error), (name, arguments)
                share = max(share, float(error / bound))
                relative = max(relative, float(error / abs(hi)))
                count -= 1
    return Errors(share, relative)
