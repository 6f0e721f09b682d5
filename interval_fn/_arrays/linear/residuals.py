"""Matrix products that cancel, in sums of three doubles. BLAS has no part in them.

Each product is split exactly in two, and added to `hi` and `lo` with Knuth's exact sums. Their
errors go into `tail`, whose own roundings are the only ones. Each costs u = 2**-53 of its result,
and a term is within the values of `tail` before and after it. So they come to at most 3u of `size`,
which adds up the sizes of those values, and a fourth u covers the roundings of `size`. That is some
2**-150 of the terms, and zero if the sum is exact. An overflow gives NaN.
"""

import numpy as np

from ... import _native
from .. import loops
from ..numbers import Floats
from ..vectorised import two_product, two_sum
from .balls import Ball
from .products import above, may_underflow, times
from .upward import EPSILON, LEAST_NORMAL, least_size, up

# The multiplications between two looks at Ctrl-C.
_STRETCH = 2**27


def residual(a: Floats, x: Floats, first: Floats, second: Floats | float = 0.0) -> Ball:
    """`first + second - a @ x`. For an `x` with few columns, `a` is best stored by columns."""
    if x.shape[1] < len(a) and x.shape[1] < 32:  # The loops run along the rows of the answer.
        return _along_rows(x.T, a.T, first.T, np.transpose(second)).T
    return _along_rows(a, x, first, second)


def product(a: Ball, b: Ball, is_careful: bool) -> Ball:
    """As `times`. If it `is_careful`, the product of the midpoints is all but exact."""
    if not is_careful:
        return times(a, b)
    found = residual(a.mid, -b.mid, np.zeros((len(a.mid), b.mid.shape[1])))
    if b.rad is not None:
        found = found.widened(above(np.abs(a.mid), b.rad))
    return found if a.rad is None else found.widened(above(a.rad, b.mag()))


def _along_rows(a: Floats, b: Floats, first: Floats, second: Floats | float) -> Ball:
    a, b = np.ascontiguousarray(-a), np.ascontiguousarray(b)
    sums = np.zeros((4, *first.shape))
    hi, lo, tail, size = sums
    hi[:], lo[:] = first, second
    count = 1 + _STRETCH // (b.size + 1)
    for start in range(0, len(a), count):
        _add_products(a[start : start + count], b, sums[:, start : start + count])
    hi, lo = two_sum(hi, lo)
    lo, first_error = two_sum(lo, tail)
    hi, second_error = two_sum(hi, lo)
    rad = np.abs(first_error) + np.abs(second_error) + 2.0 * EPSILON * size
    if may_underflow(least_size(np.abs(a)), least_size(np.abs(b))):
        rad += len(b) * 8.0 * EPSILON * LEAST_NORMAL  # A tiny product may be off by 2**-1072.
    return Ball(hi, up(rad))


def _add_products(a: Floats, b: Floats, sums: Floats) -> None:
    hi, lo, tail, size = sums
    if _native.backend == "c":
        factors = (a[None],) * 2, (b[None],) * 2
        _native.add_point_products(loops.instructions, *factors, (hi, lo), (tail, size))
        return
    for column, row in zip(a.T, b, strict=True):
        rounded, error = two_product(column[:, None], row)
        hi[:], carried = two_sum(hi, rounded)
        lo[:], first_error = two_sum(lo, carried)
        lo[:], second_error = two_sum(lo, error)
        tail += first_error + second_error
        size += np.abs(tail)
