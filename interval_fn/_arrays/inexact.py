"""The loops for the four operations with numbers that are no doubles, such as `Decimal("0.1")`.

`_native/c/lanes/split.h` has them. An element that they leave goes to `I`, as any other does.
"""

from fractions import Fraction
from math import nan
from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._operations.rounding.numbers import is_number, round_value, value
from .bounds import Bounds

_SIMPLE = 2**44
_SMALLEST, _LARGEST = 2.0**-300, 2.0**300
# By the form of the operation: its loop, and what it does to the number first.
_LOOPS: dict[str, tuple[str, Any]] = {
    "add_f": ("add_split", lambda q: q),
    "f_add": ("add_split", lambda q: q),
    "sub_f": ("add_split", lambda q: -q),
    "f_sub": ("split_sub", lambda q: q),
    "mul_f": ("mul_split", lambda q: q),
    "f_mul": ("mul_split", lambda q: q),
    "div_f": ("mul_split", lambda q: 1 / q),
    "f_div": ("split_div", lambda q: q),
}


class Split(NamedTuple):
    """The `loop` takes the interval, which is the operand at `place`, and then the two `parts`."""

    loop: str
    place: int
    parts: Bounds


def has_loop(name: str) -> bool:
    return name in _LOOPS and _native.backend == "c"


def place_of_number(name: str) -> int:
    return 0 if name.startswith("f_") else 1


def split(name: str, numbers: Any) -> Split:
    """For the operation `name`, with a NumPy array of `numbers`."""
    loop, prepare = _LOOPS[name]
    ratios = [prepare(q) if (q := _ratio(x)) else None for x in numbers.ravel().tolist()]
    if loop == "mul_split" and all(
        max(abs(q.numerator), q.denominator) <= _SIMPLE for q in ratios if q
    ):
        loop = "mul_simple"
    parts = np.array([_parts(q) for q in ratios]).reshape(*numbers.shape, 2)
    return Split(loop, 1 - place_of_number(name), (parts[..., 0].copy(), parts[..., 1].copy()))


def _ratio(x: Any) -> Fraction | None:
    """That of a number of moderate size. `I` deals with the rest, and with what is no number."""
    try:
        exact = value("A", x) if is_number(x) else nan
    except (TypeError, ValueError):
        return None
    if exact != exact or not _SMALLEST < abs(round_value(exact)[0]) < _LARGEST:
        return None
    return Fraction(exact) if isinstance(exact, float) else Fraction(*exact.ratio())


def _parts(q: Fraction | None) -> tuple[float, float]:
    if q is None:
        return nan, nan
    rest = q - Fraction(nearest := float(q))
    return (nan, nan) if rest and abs(rest) < _SMALLEST**2 else (nearest, float(rest))
