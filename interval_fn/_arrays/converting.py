"""Make a NumPy array of what a caller gave, with each item as it was.

NumPy by itself rounds an int that stands by a float, and drops masks.
"""

from array import array
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InvalidArgument

_MOST_AXES = 64
# These hold no arrays, so NumPy can be left to read them.
_FLAT = (str, bytes, bytearray, memoryview, array, range, np.generic, Mapping)
_EXACT_INTEGERS = 2**53


def as_array(where: str, x: Any) -> NDArray[Any]:
    """`x`, which is one item, an array of any library's, or nested sequences of those."""
    if hasattr(x, "__array__"):
        return _converted(where, x)
    nested = _opened(where, x, 0)
    try:
        items = np.array(nested, dtype=object)
    except ValueError:
        items = None
    if items is None or any(
        isinstance(item, list | tuple) or _has_axes(item) for item in items.flat
    ):
        raise InvalidArgument(f"{where}: the nested sequences differ in length")
    return items


def _has_axes(item: object) -> bool:
    return isinstance(item, np.ndarray) and item.ndim > 0


def _opened(where: str, x: Any, depth: int) -> Any:
    """`x`, with each sequence in it as a list and each array as NumPy's."""
    if isinstance(x, _FLAT):
        return x
    if hasattr(type(x), "__array__"):
        return _converted(where, x)
    is_sequence = hasattr(type(x), "__getitem__") and hasattr(type(x), "__len__")
    if not is_sequence or hasattr(x, "__array_interface__"):
        return x
    if depth == _MOST_AXES:
        raise InvalidArgument(f"{where}: the sequences are nested more than {_MOST_AXES} deep")
    return [item if type(item) in (float, int) else _opened(where, item, depth + 1) for item in x]


def _converted(where: str, x: Any) -> NDArray[Any]:
    found = np.asanyarray(x)
    # A netCDF variable gives a masked array even if nothing in it is missing.
    if hasattr(found, "mask") and (found is x or np.any(found.mask)):
        raise TypeError(f"{where}: a masked array is refused, as an interval cannot be missing")
    found = np.asarray(found)
    if found.ndim == 2 and found.dtype.kind == "f" and hasattr(x, "columns"):
        return _table(where, x, found)
    return found


def _table(where: str, table: Any, floats: NDArray[Any]) -> NDArray[Any]:
    """A table gives all its columns one type. `floats` is that array, unless it lost digits."""
    columns = [_converted(where, _column(table, j)) for j in range(floats.shape[1])]
    if all(_fits(column, floats.dtype) for column in columns):
        return floats
    return np.stack([column.astype(object) for column in columns], axis=1)


def _column(table: Any, j: int) -> Any:
    if hasattr(table, "iloc"):  # pandas
        return table.iloc[:, j]
    if hasattr(table, "column_names"):  # Arrow
        return table.column(j)
    return table[table.columns[j]]


def _fits(column: NDArray[Any], dtype: np.dtype[Any]) -> bool:
    """Whether each number in `column` is sure to be one of the float type `dtype`."""
    if column.dtype.kind in "iu" and dtype == np.float64:
        return max(-int(column.min(initial=0)), int(column.max(initial=0))) <= _EXACT_INTEGERS
    return column.dtype.kind in "bf" and np.can_cast(column.dtype, dtype)
