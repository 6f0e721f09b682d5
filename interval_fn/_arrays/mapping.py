"""Any function, over arrays, in one pass."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, overload

import numpy as np

from .._native import guarded
from .._operations.bare.record import Interval
from .._programs.recorded import Recorded
from .._programs.recording import record
from .._programs.trees import leaves, mapped
from ..errors import InvalidArgument
from . import inexact, loops
from .record import TA, IntervalArray, Operand, checked, class_of, wrap


@overload
def map(f: Callable[..., Interval], x: TA, /, *others: Operand) -> TA: ...
@overload
def map(f: Callable[..., Sequence[Interval]], x: TA, /, *others: Operand) -> tuple[TA, ...]: ...
@overload
def map(f: Callable[..., Interval], x: Interval, /, *others: Operand) -> IntervalArray: ...
@guarded
def map(f: Callable[..., Any], x: Operand, /, *others: Operand) -> Any:
    """`f` of each element of the arrays, broadcast, with no array in between its steps.

    `f` is recorded as `F` records it, and each answer is the one that `F.compile` would give.
    If it gives several intervals, this gives a tuple of arrays.

    >>> A.map(lambda x, y: x * y + 1, A.v([0, 1], 2), I.v(2, 3))
    IntervalArray([[1, 7], [3, 7]])
    """
    arrays, cls = [checked("A.map", a) for a in (x, *others)], class_of("A.map", x, *others)
    shape = tuple(a._is_lifted for a in arrays)
    program, result = record("A.map", f, shape)
    if not (outputs := [leaf.slot for leaf in leaves(result)]):
        raise InvalidArgument("A.map: the function gives no intervals")
    function = cache(lambda: Recorded(program, result, shape))  # Few calls leave it an element.

    # The loops want the constants first, among the inputs.
    inputs = [loops.intervals("A.map", a) for a in arrays]
    places = list(range(len(program.steps)))
    steps = [(slot, step) for slot, step in enumerate(program.steps) if slot >= len(arrays)]
    for slot, step in steps:
        if type(step) is not tuple:
            places[slot] = len(inputs)
            ends = (np.nan, np.nan) if slot in program.numbers else (step.low, step.high)
            inputs.append(loops.Input((np.array(ends[0]), np.array(ends[1])), lambda _: None))
    splits = {}
    for slot, step in steps:
        if type(step) is tuple and inexact.has_loop(name := step[0].name):
            number = program.numbers.get(step[1 + inexact.place_of_number(name)])
            if number is not None:
                split = inexact.split(name, np.array([number], object).reshape(()))
                splits[slot] = split, len(inputs)
                inputs.append(loops.Input(split.parts, lambda _: None))
    tasks: list[loops.Task] = []
    for slot, step in steps:
        if type(step) is tuple and step[0].name == "after":  # The loops check every step anyway.
            places[slot] = places[step[1]]
        elif slot in splits:
            split, parts = splits[slot]
            places[slot] = len(inputs) + len(tasks)
            tasks.append(loops.task(split.loop, (places[step[1 + split.place]], parts)))
        elif type(step) is tuple:
            places[slot], operands = len(inputs) + len(tasks), [places[i] for i in step[1:]]
            last = inputs[operands[-1]].bounds if operands[-1] < len(inputs) else None
            tasks.append(loops.task(step[0].name, operands, last))

    def slowly(*items: Interval) -> list[tuple[float, float]]:
        values = leaves(function()(items[: len(arrays)]))
        return [(a.low, a.high) for a in values] + [(0.0, 0.0)] * len(program.checks)

    checks = [slot for slot, _ in program.checks]
    found = loops.run("A.map", inputs, tasks, [places[slot] for slot in outputs + checks], slowly)
    for _, may_be_taken in found[len(outputs) :]:
        for place in np.argwhere(may_be_taken)[:1]:  # Running the element raises the path's error.
            index = tuple(place.tolist())
            loops.at_index(
                "A.map", index, slowly, *(a[loops.unspread(index, a.shape)] for a in arrays)
            )
    bounds = iter(found)
    answer = mapped(lambda _: wrap(cls, *next(bounds)), result)
    return tuple(answer) if type(answer) is list else answer
