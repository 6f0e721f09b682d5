"""Bounds on what NumPy computes in the calling thread, which has the default state."""

import sys
from typing import Any

import numpy as np

from ..numbers import Floats

# 2**-52 and 2**-1022. The operator would round them in the mode of the import.
EPSILON = sys.float_info.epsilon
LEAST_NORMAL = sys.float_info.min


def up(x: Any) -> Floats:
    """Above the exact value of a non-negative `x` that came of up to six roundings.

    Each cost at most 2**-53 of the result. A sum is exact if it is subnormal, but for a product or
    a quotient that may be, the caller adds `LEAST_NORMAL`.
    """
    bound: Floats = x * (1.0 + 4.0 * EPSILON)
    return bound


def down(x: Any) -> Floats:
    """Likewise below the exact value, or zero for a negative `x`."""
    bound: Floats = np.maximum(x, 0.0) * (1.0 - 4.0 * EPSILON)
    return bound


def least_size(sizes: Floats) -> float:
    """At most the least of the non-negative `sizes` that is not zero, and at most 1."""
    if (least := sizes.min(initial=1.0)) > 0.0:
        return float(least)
    # As integers, doubles keep their order, and subtracting one takes zero to the far end.
    bits = (sizes.view(np.uint64) - np.uint64(1)).min(initial=np.float64(1.0).view(np.uint64))
    return float(bits.view(np.float64))
