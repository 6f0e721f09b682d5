"""Run steps over whole arrays: in C or NumPy where that decides, and else element by element.

So each rule and each message is `I`'s own.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .. import I, _native
from .._operations.bare.record import Interval
from . import inexact, vectorised
from .bounds import Bounds, Shape, blank, common_shape, not_array
from .numbers import Numbers, take

Task: TypeAlias = tuple[str, int, int, int]
"""An operation and the slots of its operands, with the last repeated to make three."""

# A number arrives as a point, so these forms can use the loops for two intervals.
_ON_INTERVALS = {form: n for n in ("add", "sub", "mul", "div") for form in (f"f_{n}", f"{n}_f")}
INSTRUCTION_SETS = _native.instruction_sets()
# The tests try the others. Each gives the same answers.
instructions = INSTRUCTION_SETS[0]


class Input(NamedTuple):
    """An argument as the loops see it, and a way to get one element as `I` should see it."""

    bounds: Bounds
    item: Callable[[Shape], Any]
    numbers: Any = None
    """As they were given, if it is an array of numbers."""


def intervals(where: str, given: Any) -> Input:
    """An argument that should be an array of intervals, or one interval."""
    if isinstance(given, Interval):
        return Input((np.array(given.low), np.array(given.high)), lambda _: given)
    if not hasattr(given, "_element"):
        raise not_array(where, given)
    return Input((given.low, given.high), given.__getitem__)


def numbers(where: str, given: Numbers, kind: str) -> Input:
    exact, doubles = take(where, given, kind)
    return Input((doubles, doubles), lambda index: exact.item(index), exact)


def task(name: str, operands: Sequence[int], second: Bounds | None = None) -> Task:
    """`second` is the second operand, if that is at hand."""
    if name == "pow_i" and second and not second[0].ndim and second[0] == 2.0:
        name, operands = "sqr", operands[:1]
    a, b, c, *_ = *operands, operands[-1], operands[-1]
    return _ON_INTERVALS.get(name, name), a, b, c


def apply(name: str, kinds: str, arguments: tuple[Any, ...]) -> Bounds:
    """The function `name` of `I`, on each element. A float, int or bool is in the lower bound."""
    where, function = "A." + name, getattr(I, name)
    inputs = [
        intervals(where, given) if kind == "a" else numbers(where, given, kind)
        for kind, given in zip(kinds, arguments, strict=True)
    ]

    def slowly(*items: Any) -> list[tuple[float, float]]:
        found = function(*items)
        if isinstance(found, Interval):
            return [(found.low, found.high)]
        return [found if isinstance(found, tuple) else (found, 0.0)]

    step = task(function.__name__, range(len(inputs)), inputs[-1].bounds)
    if inexact.has_loop(name):
        place = inexact.place_of_number(name)
        given, other = inputs[place], inputs[1 - place]
        if 4 * given.numbers.size <= other.bounds[0].size and np.isnan(given.bounds[0]).any():
            split = inexact.split(name, given.numbers)
            inputs[place] = Input(split.parts, given.item)
            step = task(split.loop, (split.place, place))
    return run(where, inputs, [step], [len(inputs)], slowly)[0]


def run(
    where: str,
    inputs: Sequence[Input],
    tasks: Sequence[Task],
    outputs: Sequence[int],
    slowly: Callable[..., Sequence[tuple[float, float]]],
) -> list[Bounds]:
    """The slots `outputs`, broadcast. `slowly` gives their bounds for one element of each input."""
    shapes = [given.bounds[0].shape for given in inputs]
    shape = common_shape(where, *shapes)
    results = [blank(shape) for _ in outputs]
    spread = tuple(tuple(_spread(side, shape) for side in given.bounds) for given in inputs)
    filled = tuple(zip(outputs, results, strict=True))
    is_left = _run_blocks(spread, tuple(tasks), filled)
    for place in np.argwhere(np.isnan(results[0][0])) if is_left else ():
        index = tuple(place.tolist())
        items = (
            given.item(unspread(index, own)) for given, own in zip(inputs, shapes, strict=True)
        )
        for (low, high), bounds in zip(
            results, at_index(where, index, slowly, *items), strict=True
        ):
            low[index], high[index] = bounds
    return results


def run_short(name: str, a: Any, b: Any) -> Bounds | None:
    """One step on short arrays of one shape, where `run` would outlast the loop. Else None."""
    if not (hasattr(a, "_element") and hasattr(b, "_element")):
        return None
    if a.low.shape != b.low.shape or a.low.size > 2**17:
        return None
    return on_bounds(name, (a.low, a.high), (b.low, b.high))


def on_bounds(name: str, a: Bounds, b: Bounds) -> Bounds | None:
    """One step on bounds of one shape, or None if the loop leaves any element."""
    result = blank(a[0].shape)
    return None if _run_blocks((a, b), ((name, 0, 1, 1),), ((2, result),)) else result


def _run_blocks(inputs: Any, tasks: tuple[Task, ...], outputs: Any) -> bool:
    """Whether any element is left. Those have NaN for the lower bound of the first output."""
    if _native.backend == "c":
        return _native.run_blocks(instructions, inputs, tasks, outputs)
    return vectorised.run_blocks(inputs, tasks, outputs)


def _spread(side: Any, shape: Shape) -> Any:
    if side.shape == shape:
        return side
    if side.ndim:
        return np.broadcast_to(side, shape)
    return np.ndarray(shape, np.float64, side, 0, (0,) * len(shape))  # The same, much sooner.


def unspread(index: Shape, shape: Shape) -> Shape:
    """The index into an array of `shape` that broadcasting takes to `index`."""
    return tuple(map(operator.mod, index[len(index) - len(shape) :], shape))


def at_index(where: str, index: Shape, function: Callable[..., Any], *arguments: Any) -> Any:
    """Call `function` for one element, and say which in any error."""
    try:
        return function(*arguments)
    except (ValueError, ZeroDivisionError, TypeError) as error:
        raise type(error)(
            f"{where}, at index {index[0] if len(index) == 1 else index}: {error}"
        ) from None
