"""Take a caller's array of numbers without rounding any of them."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import InvalidArgument, wrong_type

Floats: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = Any
"""A number, or an array or nested sequence of them."""


class Taken(NamedTuple):
    """`doubles` has NaN wherever it would not be the very number in `given`."""

    given: NDArray[Any]
    doubles: Floats


def as_array(where: str, x: Any) -> NDArray[Any]:
    """`x` with its items as they are. NumPy by itself would round an int that stands by a float."""
    _refuse_masks(where, x)
    if hasattr(x, "__array__"):
        return np.asarray(x)
    try:
        items = np.array(x, dtype=object)
    except ValueError:
        items = None
    if items is None or any(
        isinstance(item, list | tuple) or _has_axes(item) for item in items.flat
    ):
        raise InvalidArgument(f"{where}: the nested sequences differ in length")
    return items


def _has_axes(item: object) -> bool:
    return isinstance(item, np.ndarray) and item.ndim > 0


def _refuse_masks(where: str, x: Any, depth: int = 0) -> None:
    if isinstance(x, np.ndarray) and hasattr(x, "mask"):
        raise TypeError(f"{where}: a masked array is refused, as an interval cannot be missing")
    if isinstance(x, list | tuple) and depth < 64:
        for item in x:
            if type(item) is not float:
                _refuse_masks(where, item, depth + 1)


def take(where: str, x: Numbers, kind: str) -> Taken:
    """`kind` is x for finite numbers, n for integers, and r for numbers that may be infinite."""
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
            doubles = np.require(given, np.float64, ["A", "E"])
        if letter in "iu":
            doubles = np.where(np.abs(doubles) < 2.0**53, doubles, np.nan)
        elif given.dtype.itemsize > 8:
            doubles = np.where(doubles == given, doubles, np.nan)
        if kind == "x" and np.isinf(doubles).any():
            doubles = np.where(np.isinf(doubles), np.nan, doubles)
    return Taken(given, doubles)
