"""Scale arrays by powers of two, to keep their products clear of overflow and underflow."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .numbers import Floats
from .record import TA, IntervalArray, wrap

Powers: TypeAlias = NDArray[np.intc]


def magnitudes(x: IntervalArray) -> Floats:
    return np.maximum(-x.low, x.high)


def is_graded(x: IntervalArray) -> bool:
    """Whether an array that has been scaled to a size near 1 has elements near underflow."""
    sizes = magnitudes(x)
    return bool(((sizes > 0.0) & (sizes < 2.0**-700)).any())


def exponents(sizes: Any, ignored: int = 0) -> Powers:
    """For each size, the n that takes it times 2**-n between 1/2 and 1. It is 0 for a size of zero
    or infinity, and all are if none is above `ignored` in magnitude."""
    found: Powers = np.frexp(np.where(sizes < np.inf, sizes, 0.0))[1]
    return found if (np.abs(found) > ignored).any() else found * 0


def scaled(x: TA, powers: Any) -> TA:
    """`x` times two to the `powers`, rounded outward."""
    if not np.any(powers):
        return x
    with np.errstate(all="ignore"):
        return wrap(type(x), _scaled_down(x.low, powers), 0.0 - _scaled_down(-x.high, powers))


def _scaled_down(x: Floats, powers: Any) -> Floats:
    found: Floats = np.asarray(np.ldexp(x, powers))
    # Only an overflow or an underflow is inexact, and scaling back shows which way it went.
    np.nextafter(found, -np.inf, out=found, where=np.ldexp(found, -powers) > x)
    return found + 0.0
