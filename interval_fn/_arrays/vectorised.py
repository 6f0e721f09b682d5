"""The pure back end's loops: the four operations in NumPy, by the methods of `doubles.py`.

As in C, NaN marks an element that is left to `I`.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .bounds import Bounds
from .numbers import Floats

_BLOCK = 8192


def _down_if(condition: Any, x: Floats) -> Floats:
    return np.where(condition, np.nextafter(x, -np.inf), x)


def _add_down(x: Floats, y: Floats) -> Floats:
    total = x + y
    return _down_if((total - x > y) | (total - y > x), total)


def two_sum(x: Floats, y: Floats) -> Bounds:
    """Knuth's: the rounded sum and its error, which is exact."""
    total = x + y
    from_y = total - x
    return total, (x - (total - from_y)) + (y - from_y)


def _halves(x: Floats) -> Bounds:
    scaled = x * 134217729.0
    high = scaled - (scaled - x)
    return high, x - high


def two_product(x: Floats, y: Floats) -> Bounds:
    """Dekker's: the rounded product and its error, which is exact for usual operands."""
    (a, b), (c, d), product = _halves(x), _halves(y), x * y
    return product, a * c - product + a * d + b * c + b * d


def _mul_down(x: Floats, y: Floats) -> Floats:
    product, error = two_product(x, y)
    return _down_if(error < 0.0, product)


def _div_down(x: Floats, y: Floats) -> Floats:
    product, error = two_product(quotient := x / y, y)
    return _down_if(((x - product) - error) * np.sign(y) < 0.0, quotient)


def _over_corners(
    down: Callable[[Floats, Floats], Floats], a: Bounds, b: Bounds, is_safe: Any
) -> Bounds:
    for side in (*a, *b):
        size = np.abs(side)
        is_safe = is_safe & ((size == 0.0) | ((size > 2.0**-400) & (size < 2.0**400)))
    low = np.minimum.reduce([down(x, y) for x in a for y in b])
    high = -np.minimum.reduce([down(-x, y) for x in a for y in b])
    return np.where(is_safe, low, np.nan), high


def _v(a: Bounds, b: Bounds) -> Bounds:
    return np.where((a[0] <= b[0]) & (a[0] < np.inf) & (b[0] > -np.inf), a[0], np.nan), b[0]


_LOOPS: dict[str, Callable[[Bounds, Bounds], Bounds]] = {
    "v": _v,
    "singleton": _v,
    "neg": lambda a, _: (-a[1], -a[0]),
    "add": lambda a, b: (_add_down(a[0], b[0]), -_add_down(-a[1], -b[1])),
    "sub": lambda a, b: (_add_down(a[0], -b[1]), -_add_down(-a[1], b[0])),
    "mul": lambda a, b: _over_corners(_mul_down, a, b, True),
    "div": lambda a, b: _over_corners(_div_down, a, b, (b[0] > 0.0) | (b[1] < 0.0)),
}


def run_blocks(
    inputs: Sequence[Sequence[Floats]],
    tasks: Sequence[tuple[str, int, int, int]],
    outputs: Sequence[tuple[int, Bounds]],
) -> bool:
    marks = outputs[0][1][0].reshape(-1)
    if any(name not in _LOOPS for name, *_ in tasks):
        marks[:] = np.nan
        return True
    length = max(1, min(_BLOCK, 2**22 // (len(inputs) + len(tasks))))
    with np.errstate(all="ignore"):
        for block in (slice(start, start + length) for start in range(0, marks.size, length)):
            slots = [(low.flat[block], high.flat[block]) for low, high in inputs]
            is_left: Any = False
            for name, a, b, _ in tasks:
                slots.append(found := _LOOPS[name](slots[a], slots[b]))
                is_left = is_left | ~(found[0] <= found[1])
            for slot, bounds in outputs:
                for whole, part in zip(bounds, slots[slot], strict=True):
                    whole.reshape(-1)[block] = part + 0.0
            marks[block] = np.where(is_left, np.nan, marks[block])
    return bool(np.isnan(marks).any())
