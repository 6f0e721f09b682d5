"""Turn a function of `I` into one of arrays."""

import inspect
from collections.abc import Callable
from typing import Any, SupportsIndex, cast, overload

import numpy as np
from numpy.typing import NDArray

from .. import I
from .._native import guarded
from .._operations.bare.record import Interval
from .._operations.decorated.extension import named_after
from .._operations.rounding.numbers import Number
from ..errors import InvalidArgument
from . import loops, protocols
from .bounds import Bounds, blank, common_shape
from .numbers import Floats, Numbers, take
from .record import TA, Bools, IntervalArray, Operand, checked, class_of, wrap

_KINDS: dict[object, str] = {Number: "x", SupportsIndex: "n"}
# By the result of the function of `I`: how the loops' bounds become ours, and its type.
_RESULTS: dict[object, tuple[Callable[[Bounds], Any], object]] = {
    float: (lambda bounds: bounds[0].copy(), Floats),
    bool: (lambda bounds: np.asarray(bounds[0] != 0.0), Bools),
    int: (lambda bounds: bounds[0].astype(np.int64), NDArray[np.int64]),
    tuple[float, float]: (lambda bounds: bounds, tuple[Floats, Floats]),
}


def extended(name: str) -> Any:
    bare = getattr(I, name)
    model = inspect.signature(bare)
    kinds = "".join(_KINDS.get(p.annotation, "a") for p in model.parameters.values())
    convert, returns = _RESULTS.get(model.return_annotation, (None, TA))
    is_simple = kinds in ("a", "aa") and not convert

    def function(*arguments: Any, **keywords: Any) -> Any:
        if keywords or len(arguments) != len(kinds):
            arguments = model.bind(*arguments, **keywords).args
        if is_simple and (bounds := loops.run_short(bare.__name__, arguments[0], arguments[-1])):
            return wrap(type(arguments[0]), *bounds)
        bounds = loops.apply(name, kinds, arguments)
        if convert:
            return convert(bounds)
        operands = [given for kind, given in zip(kinds, arguments, strict=True) if kind == "a"]
        return wrap(class_of("A." + name, *operands), *bounds)

    named_after(bare, function, "")
    function.__name__ = function.__qualname__ = name
    meaning = (function.__doc__ or "").partition("\n\nThis is")[0]
    function.__doc__ = f"{meaning}\n\nThis is `I.{name}` on each element."
    hints = {
        p: Operand if kind == "a" else Numbers
        for p, kind in zip(model.parameters, kinds, strict=True)
    }
    function.__annotations__ = {**hints, "return": returns}
    parameters = [p.replace(annotation=hints[p.name]) for p in model.parameters.values()]
    vars(function)["__signature__"] = inspect.Signature(parameters, return_annotation=returns)
    return guarded(function)


# Type checkers learn a function's type from which of these names made it.
of_one: Callable[[str], protocols.OfOne] = extended
of_two: Callable[[str], protocols.OfTwo] = extended
of_point: Callable[[str], protocols.OfPoint] = extended
of_three: Callable[[str], protocols.OfThree] = extended
with_int: Callable[[str], protocols.WithInt] = extended
int_first: Callable[[str], protocols.IntFirst] = extended
number_last: Callable[[str], protocols.NumberLast] = extended
number_first: Callable[[str], protocols.NumberFirst] = extended
measure: Callable[[str], protocols.Measure[Floats]] = extended
test: Callable[[str], protocols.Measure[Bools]] = extended
relation: Callable[[str], protocols.Relation[Bools]] = extended

mid_rad: protocols.Measure[tuple[Floats, Floats]] = extended("mid_rad")
dist_up: protocols.Relation[Floats] = extended("dist_up")
belong: Callable[[Numbers, Operand], Bools] = extended("belong")
compare_f: Callable[[Operand, Numbers], NDArray[np.int64]] = extended("compare_f")


@overload
def inter(a: TA, b: Operand) -> TA | None: ...
@overload
def inter(a: Interval, b: TA) -> TA | None: ...
@overload
def inter(a: Interval, b: Interval) -> IntervalArray | None: ...
@guarded
def inter(a: Operand, b: Operand) -> IntervalArray | None:
    """The intersections, or `None` if any pair is disjoint, as two boxes then are.

    >>> A.inter(A.v([0, 1], 2), I.v(1, 3)), A.inter(A.v([0, 1], 2), I.zero)
    (IntervalArray([[1, 2], [1, 2]]), None)
    """
    x, y = checked("A.inter", a), checked("A.inter", b)
    low, high = blank(common_shape("A.inter", x.shape, y.shape))
    np.maximum(x.low, y.low, out=low)
    np.minimum(x.high, y.high, out=high)
    return wrap(class_of("A.inter", a, b), low, high) if (low <= high).all() else None


@guarded
def clip(x: TA, low: Operand | Numbers | None, high: Operand | Numbers | None) -> TA:
    """The range of `min(max(x, low), high)`. A limit is intervals or numbers, or `None` for none.

    >>> A.clip(A.v([-1, 0.5], [0.5, 9]), 0, 1)
    IntervalArray([[0, 0.5], [0.5, 1]])
    """
    array = checked("A.clip", x)
    bounds: Any = array.low, array.high
    for limit, choose, none in ((low, np.maximum, -np.inf), (high, np.minimum, np.inf)):
        if limit is None:
            continue
        if isinstance(limit, IntervalArray | Interval):
            ends: Any = limit.low, limit.high
        else:
            ends = _around_limits(limit, none)
        common_shape("A.clip", bounds[0].shape, np.shape(ends[0]))
        bounds = choose(bounds[0], ends[0]), choose(bounds[1], ends[1])
    return cast(TA, wrap(type(array), *bounds))


def _around_limits(limits: Numbers, none: float) -> Any:
    """The bounds of numbers, of which one that is the infinity `none` limits nothing."""
    given, doubles = take("A.clip", limits, "r")
    is_none = doubles == none
    try:
        around = loops.apply("add_f", "ax", (I.zero, np.where(is_none, given.dtype.type(0), given)))
    except InvalidArgument:
        raise InvalidArgument("A.clip: a limit is NaN, or an infinity on the wrong side") from None
    return [np.where(is_none, none, side) for side in around]
