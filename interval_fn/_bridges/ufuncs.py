"""NumPy's ufuncs, as calls of ours. Importing this does not import NumPy."""

import operator
import sys
from collections.abc import Callable, Sequence
from typing import Any

from .. import D, I
from .._native.state import diverted
from .._operations.bare.record import Interval
from .._operations.decorated.record import Decorated
from .._operations.entries import ENTRIES
from .._operations.hook import bridge
from .._operations.lifted.array_manners import is_array
from .._operations.lifted.records import lift
from .._operations.rounding.numbers import finite, is_number

_ON_SETS = {"less": "lt", "less_equal": "le", "greater": "gt", "greater_equal": "ge"}
_ON_SETS |= {"bitwise_or": "hull", "bitwise_and": "inter"}
_NAMES = {numpy: name for name, entry in ENTRIES.items() for numpy in entry.numpy}
_NAMES |= {"matmul": "matmul", **_ON_SETS}


def around(x: Any) -> Interval:
    finite("I.singleton", x)
    return I.singleton(x)


def form_of(
    name: str,
    operands: Sequence[Any],
    is_interval: Callable[[Any], bool],
    is_integer: Callable[[Any], bool],
) -> tuple[str, list[bool]]:
    """The form of the function `name` for these operands, and which it takes as numbers."""
    numbers = [not is_interval(x) for x in operands]
    if name in _ON_SETS.values() and any(numbers):
        raise TypeError(f"I.{name} takes two intervals; I.singleton makes one of a number")
    if name == "pow" and numbers[1] and is_integer(operands[1]):
        return "pow_i", numbers
    if name + "_f" in ENTRIES and any(numbers):
        return name + "_f" if numbers[1] else "f_" + name, numbers
    return name, [False, True] if name == "mod_f" else [False] * len(operands)


def _is_single(x: object) -> bool:
    """Whether `x` is an interval, bare or decorated, or one of `F`'s stand-ins."""
    return isinstance(x, Interval | Decorated) or type(x) in diverted


def on_singles(name: str, *operands: Any) -> Any:
    if not all(_is_single(x) or is_number(x) for x in operands):
        kinds = " and ".join(type(x).__name__ for x in operands)
        raise TypeError(f"expected intervals and numbers, got {kinds}")
    space = D if any(isinstance(x, Decorated) for x in operands) else I
    form, as_numbers = form_of(name, operands, _is_single, lambda n: hasattr(n, "__index__"))

    def as_interval(x: Any) -> Any:
        return lift(x if _is_single(x) else D.new_dec(around(x)) if space is D else around(x))

    pairs = zip(operands, as_numbers, strict=True)
    return getattr(space, form)(*(x if is_kept else as_interval(x) for x, is_kept in pairs))


def _unwrapped(x: Any) -> Any:
    """A NumPy array with no axes is its one item. A masked one is left, to be refused."""
    return x[()] if is_array(x, 0) and not x.ndim and not hasattr(x, "mask") else x


def _boxed(x: Any) -> Any:
    """As an array of objects, which NumPy's loops take without calling us again."""
    numpy = sys.modules["numpy"]
    if not _is_single(x):
        return numpy.asarray(x, dtype=None if is_array(x) else object)
    box = numpy.empty((), object)
    box[()] = x
    return box


def _each(function: Callable[..., Any], operands: Sequence[Any]) -> Any:
    return sys.modules["numpy"].frompyfunc(function, len(operands), 1)(*map(_boxed, operands))


def apply(name: str, *given: Any) -> Any:
    """The function `name`, on intervals, numbers, and arrays of either."""
    operands = list(map(_unwrapped, given))
    if not any(
        isinstance(x, list | tuple)
        or is_array(x, 0)
        or getattr(x, "ndim", 0)
        or hasattr(x, "_element")
        for x in operands
    ):
        return on_singles(name, *operands)
    items = (
        item for x in operands for item in (x.flat if is_array(x) and x.dtype == object else [x])
    )
    if any(_is_single(x) and not isinstance(x, Interval) for x in items):
        # There are no arrays of decorated intervals or of stand-ins, but those of objects.
        return _each(lambda *elements: on_singles(name, *elements), operands)
    found = bridge("array_functions").on_arrays(name, operands)
    return found.__array__() if hasattr(found, "_element") and _is_for_pandas() else found


def _is_for_pandas() -> bool:
    """Whether pandas is the caller. It works on its NumPy arrays, and can store only another."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("interval_fn."):
        frame = frame.f_back
    return bool(frame.f_globals.get("__name__", "").startswith("pandas."))


def _equal(a: Any, b: Any) -> Any:
    if hasattr(a, "_element") or hasattr(b, "_element"):
        array, other = (a, b) if hasattr(a, "_element") else (b, a)
        if (same := array.__eq__(other)) is not NotImplemented:
            return same

    def are_equal(x: Any, y: Any) -> bool:
        return bool(x == y) if _is_single(x) and _is_single(y) else False

    return sys.modules["numpy"].asarray(_each(are_equal, (a, b)), dtype=bool)[()]


def dispatch(ufunc: Any, method: str, inputs: Sequence[Any], options: dict[str, Any]) -> Any:
    """What `__array_ufunc__` gives."""
    name, (out,) = ufunc.__name__, options.pop("out", (None,))[:1]
    is_known = name in _NAMES or name in ("equal", "not_equal", "positive")
    if method != "__call__" or options or not is_known:
        what = (
            f"np.{name}"
            + f".{method}" * (method != "__call__")
            + "".join(f" with {key}=" for key in options)
        )
        raise TypeError(f"{what} has no counterpart for intervals")
    if out is not None and not (is_array(out, 0) and out.dtype == object):
        raise TypeError(f"np.{name}: only an array of objects can take intervals in place")
    if name in ("equal", "not_equal"):
        result = _equal(*inputs) ^ (name == "not_equal")
    else:
        result = operator.pos(*inputs) if name == "positive" else apply(_NAMES[name], *inputs)
    if out is None:
        return result
    out[...] = _boxed(result)
    return out
