"""Take a caller's array of numbers without rounding any of them."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._operations.remedies import for_interval, is_interval
from ..errors import wrong_type
from .converting import as_array

Floats: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = Any
"""A number, or an array or nested sequence of them."""


class Taken(NamedTuple):
    """`doubles` has NaN wherever it would not be the very number in `given`."""

    given: NDArray[Any]
    doubles: Floats


def _aligned(doubles: Floats) -> Floats:
    """As the C loops want them. NumPy's flag passes over empty arrays, and axes of length one."""
    is_in_step = all(stride % doubles.itemsize == 0 for stride in doubles.strides)
    return doubles if doubles.size and doubles.flags.aligned and is_in_step else doubles.copy()


def take(where: str, x: Numbers, kind: str) -> Taken:
    """`kind` is x for finite numbers, n for integers, and r for numbers that may be infinite."""
    if is_interval(x) or hasattr(x, "_element"):
        raise wrong_type(where, "numbers", x, for_interval(where))
    given = np.array(x) if type(x) is float else as_array(where, x)
    letter = given.dtype.kind
    if letter not in ("biuO" if kind == "n" else "biufO"):
        raise wrong_type(where, "integers" if kind == "n" else "real numbers", x)
    with np.errstate(all="ignore"):
        if letter == "O":
            floats = () if kind == "n" else (float, np.float64)
            plain = (
                item
                if type(item) in floats or (type(item) is int and abs(item) <= 2**53)
                else np.nan
                for item in given.flat
            )
            doubles = np.fromiter(plain, np.float64, given.size).reshape(given.shape)
        else:
            doubles = _aligned(np.asarray(given, np.float64))
        if letter in "iu":
            doubles = np.where(np.abs(doubles) < 2.0**53, doubles, np.nan)
        elif given.dtype.itemsize > 8:
            doubles = np.where(doubles == given, doubles, np.nan)
        if kind == "x" and np.isinf(doubles).any():
            doubles = np.where(np.isinf(doubles), np.nan, doubles)
    return Taken(given, doubles)
