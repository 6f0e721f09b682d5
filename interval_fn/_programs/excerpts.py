"""A part of a program, as a program of its own."""

from collections.abc import Iterable, Sequence

from .program import Program


def ancestors(program: Program, slots: Iterable[int], stops: Iterable[int] = ()) -> set[int]:
    """The `slots` and all that they rest on, short of what only the `stops` rest on."""
    found, ends = set(slots), set(stops)
    for slot in range(max(found, default=0), -1, -1):
        if slot in found and slot not in ends and type(step := program.steps[slot]) is tuple:
            found.update(step[1:])
    return found


def excerpt(
    program: Program, inputs: Sequence[int], outputs: Sequence[int]
) -> tuple[Program, list[int]]:
    """The `outputs` as functions of the slots `inputs`, through which alone they vary."""
    part = Program(len(inputs), program.for_search)
    places = {slot: i for i, slot in enumerate(inputs)}
    for slot in sorted(ancestors(program, outputs, inputs) - places.keys()):
        step = program.steps[slot]
        if type(step) is tuple:
            places[slot] = part.emit(step[0], *(places[i] for i in step[1:]))
        elif slot in program.numbers:
            x = program.numbers[slot]
            places[slot] = part.integer(x) if type(x) is int else part.number(x)
        elif slot in program.uncertain or step.low == step.high:
            places[slot] = part.constant(step)
        else:
            places[slot] = part.known(step)
    return part, [places[slot] for slot in outputs]
