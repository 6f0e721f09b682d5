"""A part of a program, as a program of its own."""

from collections.abc import Iterable, Mapping, Sequence
from math import inf

from .program import Program


def ancestors(
    program: Program, slots: Iterable[int], stops: Iterable[int] = (), most: float = inf
) -> set[int]:
    """The `slots` and all that they rest on, short of what only the `stops` rest on. It gives up
    once it has more than `most`."""
    found, ends = set(slots), set(stops)
    waiting = list(found)
    while waiting and len(found) <= most:
        slot = waiting.pop()
        if slot not in ends and type(step := program.steps[slot]) is tuple:
            new = set(step[1:]) - found
            found |= new
            waiting += new
    return found


def copied(
    source: Program, target: Program, places: Mapping[int, int], outputs: Sequence[int]
) -> list[int]:
    """Append to `target` what the `outputs` rest on, from the slots that have `places` there."""
    found = dict(places)
    for slot in sorted(ancestors(source, outputs, places) - found.keys()):
        step = source.steps[slot]
        if type(step) is tuple:
            target.is_deriving = slot in source.lenient
            found[slot] = target.emit(step[0], *[found[i] for i in step[1:]])
        elif slot in source.numbers:
            x = source.numbers[slot]
            found[slot] = target.integer(x) if type(x) is int else target.number(x)
        elif slot in source.uncertain or step.low == step.high:
            found[slot] = target.constant(step)
        else:
            found[slot] = target.known(step)
    target.is_deriving = False
    return [found[slot] for slot in outputs]


def excerpt(
    program: Program, outputs: Sequence[int], inputs: Sequence[int] | None = None
) -> tuple[Program, list[int]]:
    """The `outputs` as functions of the slots `inputs`, through which alone they vary. Those are
    the program's own, unless they are given."""
    inputs = range(program.inputs) if inputs is None else inputs
    part = Program(len(inputs), program.for_search, program.shares)
    part.most_steps = inf
    return part, copied(program, part, {slot: i for i, slot in enumerate(inputs)}, outputs)
