"""Rearranging arrays. NumPy does each to the lower bounds and to the upper."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, SupportsIndex, cast, overload

import numpy as np

from .._operations.bare.record import Interval
from .._operations.rounding.numbers import integer
from ..errors import InvalidArgument, items_of, wrong_type
from .bounds import common_shape
from .converting import as_array
from .record import TA, IntervalArray, Operand, checked, class_of, wrap


def rearranged(where: str, how: Callable[..., Any], what: str, *operands: Any) -> Any:
    arrays = [checked(where, x) for x in operands]
    if not arrays:
        raise InvalidArgument(f"{where}: there are no arrays")
    try:
        low, high = how(*(x.low for x in arrays)), how(*(x.high for x in arrays))
    except ValueError as error:
        shapes = " and ".join(map(str, dict.fromkeys(x.shape for x in arrays)))
        raise InvalidArgument(f"{where}: cannot take the shape {shapes} {what}: {error}") from None
    return wrap(class_of(where, *operands), low, high)


def reshape(x: TA, shape: SupportsIndex | Sequence[SupportsIndex]) -> TA:
    """The same elements in another shape. Raises `InvalidArgument` if they do not fill it.

    >>> A.reshape(A.v(0, [1, 2]), (-1, 1)).shape
    (2, 1)
    """
    return cast(TA, rearranged("A.reshape", lambda side: side.reshape(shape), f"to {shape}", x))


def transpose(x: TA, axes: Sequence[SupportsIndex] | None = None) -> TA:
    """The axes in another order: by default, reversed.

    >>> A.transpose(A.v(0, [[1, 2]])).shape
    (2, 1)
    """
    return cast(
        TA, rearranged("A.transpose", lambda side: side.transpose(axes), f"by the axes {axes}", x)
    )


def concatenate(arrays: Iterable[TA], axis: SupportsIndex | None = 0) -> TA:
    """The arrays, joined along an axis that they have.

    >>> A.concatenate([A.v(0, [1]), A.v(0, [2, 3])])
    IntervalArray([[0, 1], [0, 2], [0, 3]])
    """
    parts = items_of("A.concatenate", "arrays", arrays)
    return cast(
        TA,
        rearranged(
            "A.concatenate",
            lambda *sides: np.concatenate(sides, axis),
            f"along the axis {axis}",
            *parts,
        ),
    )


@overload
def stack(arrays: Iterable[TA], axis: SupportsIndex = 0) -> TA: ...
@overload
def stack(arrays: Iterable[Operand], axis: SupportsIndex = 0) -> IntervalArray: ...
def stack(arrays: Iterable[Operand], axis: SupportsIndex = 0) -> Any:
    """Arrays of one shape, joined along a new axis.

    >>> A.stack([A.v(0, [1, 2])] * 3, axis=1).shape
    (2, 3)
    """
    parts = items_of("A.stack", "arrays", arrays)
    return rearranged(
        "A.stack", lambda *sides: np.stack(sides, axis), f"along the axis {axis}", *parts
    )


@overload
def where(condition: Any, a: TA, b: Operand) -> TA: ...
@overload
def where(condition: Any, a: Interval, b: TA) -> TA: ...
@overload
def where(condition: Any, a: Interval, b: Interval) -> IntervalArray: ...
def where(condition: Any, a: Operand, b: Operand) -> Any:
    """The elements of `a` where the array of bools `condition` is true, and else those of `b`.

    >>> A.where([True, False], I.one, A.v(0, [1, 2]))
    IntervalArray([[1, 1], [0, 2]])
    """
    choice = as_array("A.where", condition)
    if choice.dtype != bool and not all(
        isinstance(item, int | np.integer | np.bool_) for item in choice.flat
    ):
        raise wrong_type("A.where", "bools for the condition", condition)
    common_shape("A.where", choice.shape, checked("A.where", a).shape, checked("A.where", b).shape)
    return rearranged("A.where", lambda *sides: np.where(choice.astype(bool), *sides), "", a, b)


def diag(x: TA, k: SupportsIndex = 0) -> TA:
    """The `k`th diagonal of a matrix; or the matrix with a vector there, and zeros elsewhere.

    >>> A.diag(A.diag(A.v(0, [1, 2])))
    IntervalArray([[0, 1], [0, 2]])
    """
    offset = integer("A.diag", k)
    return cast(TA, rearranged("A.diag", lambda side: np.diag(side, offset), "for a diagonal", x))
