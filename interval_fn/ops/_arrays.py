"""The array with operators, and NumPy's functions on it."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar, Self, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from .. import A
from .._arrays import record as plain
from .._arrays.making import from_items
from .._arrays.numbers import as_array
from .._arrays.record import Bools, Operand
from .._operations.bare import record as bare
from .._operations.rounding.numbers import Number, is_number
from . import _ufuncs
from ._records import Interval

Other: TypeAlias = Operand | Number | NDArray[Any] | Sequence[Any]


class IntervalArray(plain.IntervalArray):
    """An `A.IntervalArray` with the operators of `ops.Interval`, `@`, and NumPy's functions.

    A NumPy function that has no counterpart in `A` raises `TypeError`.

    >>> import numpy as np
    >>> x = ops.A.v([0, 1], 2)
    >>> np.max(np.sqrt(2 * x) + np.array([1, 0]))
    Interval(low=1.414213562373095, high=3.0)
    """

    __slots__ = ()
    __module__ = "interval_fn.ops.A"

    _is_lifted: ClassVar[bool] = True

    @classmethod
    def _lifted(cls, x: plain.IntervalArray) -> Self:
        return plain.wrap(cls, x.low, x.high)

    def _element(self, low: float, high: float) -> Interval:
        return bare.make(Interval, low, high)

    def _operate(self, name: str, *operands: object) -> Self:
        known = (plain.IntervalArray, bare.Interval, np.ndarray, list, tuple)
        if not all(isinstance(x, known) or is_number(x) for x in operands):
            return cast(Self, NotImplemented)
        return cast(Self, on_arrays(name, operands))

    def __add__(self, other: Other) -> Self:
        return self._operate("add", self, other)

    def __radd__(self, other: Other) -> Self:
        return self._operate("add", other, self)

    def __sub__(self, other: Other) -> Self:
        return self._operate("sub", self, other)

    def __rsub__(self, other: Other) -> Self:
        return self._operate("sub", other, self)

    def __mul__(self, other: Other) -> Self:
        return self._operate("mul", self, other)

    def __rmul__(self, other: Other) -> Self:
        return self._operate("mul", other, self)

    def __truediv__(self, other: Other) -> Self:
        return self._operate("div", self, other)

    def __rtruediv__(self, other: Other) -> Self:
        return self._operate("div", other, self)

    def __pow__(self, other: Other) -> Self:
        return self._operate("pow", self, other)

    def __rpow__(self, other: Other) -> Self:
        return self._operate("pow", other, self)

    def __le__(self, other: Operand) -> Bools:
        return cast(Bools, self._operate("le", self, other))

    def __lt__(self, other: Operand) -> Bools:
        return cast(Bools, self._operate("lt", self, other))

    def __ge__(self, other: Operand) -> Bools:
        return cast(Bools, self._operate("ge", self, other))

    def __gt__(self, other: Operand) -> Bools:
        return cast(Bools, self._operate("gt", self, other))

    def __matmul__(self, other: Other) -> Any:
        return self._operate("matmul", self, other)

    def __rmatmul__(self, other: Other) -> Any:
        return self._operate("matmul", other, self)

    def __or__(self, other: Operand) -> Self:
        return self._operate("hull", self, other)

    def __and__(self, other: Operand) -> Self | None:
        return self._operate("inter", self, other)

    __ror__, __rand__ = __or__, __and__

    def __neg__(self) -> Self:
        return A.neg(self)

    def __pos__(self) -> Self:
        return self

    def __abs__(self) -> Self:
        return A.abs(self)

    @property
    def T(self) -> Self:
        return A.transpose(self)

    def reshape(self, *shape: Any) -> Self:
        return A.reshape(self, shape[0] if len(shape) == 1 else shape)

    def sum(self, axis: Any = None) -> Any:
        return A.sum(self, axis)

    def mean(self, axis: Any = None) -> Any:
        return A.mean(self, axis)

    def max(self, axis: Any = None) -> Any:
        return A.amax(self, axis)

    def min(self, axis: Any = None) -> Any:
        return A.amin(self, axis)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        return _ufuncs.dispatch(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        if function not in _FUNCTIONS:
            raise TypeError(f"np.{function.__name__} has no counterpart for intervals; see ops.A")
        return _FUNCTIONS[function](*args, **kwargs)


plain.CLASSES[True] = IntervalArray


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
        found = from_items(
            "ops.A", x, lambda a: a if isinstance(a, bare.Interval) else _ufuncs.around(a)
        )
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
    form, as_numbers = _ufuncs.form_of(name, operands, _has_intervals, _are_integers)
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
