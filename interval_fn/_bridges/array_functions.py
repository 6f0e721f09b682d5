"""NumPy's functions on arrays of intervals, as calls into `A`."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .. import A
from .._arrays import record as plain
from .._arrays.converting import as_array
from .._arrays.lifted import IntervalArray
from .._arrays.making import from_items
from .._operations.bare import record as bare
from .singles import around, form_of


def _has_intervals(x: Any) -> bool:
    if isinstance(x, plain.IntervalArray | bare.Interval):
        return True
    items = as_array("ops.A", x)
    return items.dtype == object and any(isinstance(item, bare.Interval) for item in items.flat)


def _enclosed(x: Any) -> IntervalArray:
    """Intervals as they are, and each number as the tightest interval around it."""
    if isinstance(x, plain.IntervalArray | bare.Interval):
        found = plain.checked("ops.A", x)
    elif _has_intervals(x):
        found = from_items("ops.A", x, lambda a: a if isinstance(a, bare.Interval) else around(a))
    else:
        found = A.add_f(bare.make(bare.Interval, 0.0, 0.0), x)  # This refuses an infinity.
    return IntervalArray._lifted(found)


def _are_integers(x: Any) -> bool:
    items = as_array("ops.A", x)
    return items.dtype.kind in "biu" or (
        items.dtype == object and all(hasattr(n, "__index__") for n in items.flat)
    )


def on_arrays(name: str, operands: Sequence[Any]) -> Any:
    """The function `name` of `A`, in the form that suits operands that may be numbers."""
    form, as_numbers = form_of(name, operands, _has_intervals, _are_integers)
    pairs = zip(operands, as_numbers, strict=True)
    return getattr(A, form)(*(x if is_kept else _enclosed(x) for x, is_kept in pairs))


def _solved(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arrays: Any) -> Any:
        if (found := function(*map(_enclosed, arrays))) is None:
            raise np.linalg.LinAlgError("the matrices could not be proved to be regular")
        return found

    return call


def _along(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda a, axis=None: function(a, axis)


_FUNCTIONS: dict[object, Callable[..., Any]] = {
    np.sum: _along(A.sum),
    np.mean: _along(A.mean),
    **dict.fromkeys((np.max, np.amax), _along(A.amax)),
    **dict.fromkeys((np.min, np.amin), _along(A.amin)),
    np.dot: lambda a, b: A.dot(_enclosed(a), _enclosed(b)),
    np.reshape: lambda a, shape: A.reshape(a, shape),
    np.ravel: lambda a: A.reshape(a, -1),
    np.transpose: lambda a, axes=None: A.transpose(a, axes),
    np.concatenate: lambda arrays, axis=0: A.concatenate(map(_enclosed, arrays), axis),
    np.stack: lambda arrays, axis=0: A.stack(map(_enclosed, arrays), axis),
    np.where: lambda condition, a, b: A.where(condition, _enclosed(a), _enclosed(b)),
    np.shape: lambda a: a.shape,
    np.ndim: lambda a: a.ndim,
    np.size: lambda a, axis=None: np.size(a.low, axis),
    np.linalg.solve: _solved(A.solve),
    np.linalg.inv: _solved(A.inverse),
}


def dispatch(function: Any, types: Any, args: Any, kwargs: Any) -> Any:
    """What `__array_function__` gives."""
    if not plain.are_known(types):
        return NotImplemented
    if function not in _FUNCTIONS:
        raise TypeError(f"np.{function.__name__} has no counterpart for intervals; see ops.A")
    return _FUNCTIONS[function](*args, **kwargs)
