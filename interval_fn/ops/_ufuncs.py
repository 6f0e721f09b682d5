"""NumPy's ufuncs, as calls of ours. Importing this does not import NumPy."""

import operator
import sys
from collections.abc import Callable
from typing import Any

from .._entries import ENTRIES

# These have forms with a number, which the operators choose between.
_OPERATORS: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "power": operator.pow,
    "float_power": operator.pow,
    "positive": operator.pos,
}
NAMES = {numpy: name for name, entry in ENTRIES.items() for numpy in entry.numpy}


def is_array(x: object) -> bool:
    """Whether `x` is a NumPy array with dimensions."""
    return "numpy" in sys.modules and isinstance(x, sys.modules["numpy"].ndarray) and x.ndim > 0


def on_stand_ins(ufunc: Any, method: str, inputs: tuple[Any, ...], options: dict[str, Any]) -> Any:
    return NotImplemented
