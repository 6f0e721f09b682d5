"""The forward pass over a program, in Python. `_native/c/passes/forward.h` is its twin.

In a plain program, the function is defined where every step is. In one that `is_traced`, a step's
status passes only to the steps that use it, so that a branch which is not taken does not count.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from .. import I
from .._operations.bare.record import Interval
from .._operations.entries.continuity import COM, DEF, TRV
from .._operations.rounding.numbers import value
from ..errors import DivisionByZero, DomainError
from .logic import FALSE, both, is_false, is_true
from .program import Program, Step

Box: TypeAlias = tuple[Interval, ...]

NOWHERE = 0
"""Below the decorations, as a status: it is defined at no point of the box."""


class Slots(NamedTuple):
    """What a forward pass leaves in each slot. One that is undefined holds `entire`."""

    values: list[Interval]
    outcomes: list[int]
    """The status of the step itself."""
    statuses: list[int]
    """The same, but in a traced program with that of the operands which count."""

    @staticmethod
    def of_inputs(box: Box) -> "Slots":
        return Slots(list(box), [COM] * len(box), [COM] * len(box))


def arguments_of(program: Program, slot: int, operands: Sequence[Interval]) -> list[Any]:
    operation, *slots = program.steps[slot]
    return [
        operand if kind == "a" else program.value_of(source, kind)
        for kind, source, operand in zip(operation.takes, slots, operands, strict=False)
    ]


def run_step(program: Program, slot: int, *operands: Interval) -> tuple[Interval, int]:
    """The value of a step and its status. C asks this too, where it cannot decide."""
    entry, arguments = program.steps[slot][0].entry, arguments_of(program, slot, operands)
    try:
        result = entry.function(*arguments)
    except (DomainError, DivisionByZero):
        return I.entire, NOWHERE
    exact = [
        value("F", x) if kind == "x" else x for kind, x in zip(entry.takes, arguments, strict=True)
    ]
    return result, entry.decoration(result, *exact)


def counted_operands(step: Step, values: list[Interval]) -> Sequence[int]:
    """All of a step's operands, but for a branch that is not taken."""
    operation = step[0]
    operands: Sequence[int] = step[1:]
    if operation.name == "where" and is_true(values[operands[0]]):
        return operands[:2]
    if operation.name == "where" and is_false(values[operands[0]]):
        return operands[::2]
    return operands


def forward(program: Program, steps: list[Step], body: int, is_traced: bool, box: Box) -> Slots:
    """Run the `steps`. Those from `body` on are partials, which are `entire` if undefined."""
    return extend(program, steps, body, is_traced, Slots.of_inputs(box))


def extend(program: Program, steps: list[Step], body: int, is_traced: bool, slots: Slots) -> Slots:
    """Run the steps that have no value in `slots` yet."""
    start = len(slots.values)
    for slot, step in enumerate(steps[start:], start):
        own: int = COM
        status: int = COM
        if type(step) is not tuple:
            result = step
        elif is_traced:
            result, own, status = _traced(program, slot, slots)
        else:
            result, own = _alone(program, slot, slots)
            status = own
        if status == NOWHERE:
            result = I.entire
            if slot >= body or (slot in program.lenient and not program.for_search):
                own = status = TRV
        slots.values.append(result)
        slots.outcomes.append(own)
        slots.statuses.append(status)
    return slots


def _alone(program: Program, slot: int, slots: Slots) -> tuple[Interval, int]:
    operation, *operands = program.steps[slot]
    if operation.name == "guard" and slots.outcomes[operands[1]] != COM:
        return I.entire, TRV
    return run_step(program, slot, *[slots.values[i] for i in operands])


def _traced(program: Program, slot: int, slots: Slots) -> tuple[Interval, int, int]:
    """The value of a step, its own status, and that with its operands'."""
    operation, *operands = program.steps[slot]
    values, statuses = [slots.values[i] for i in operands], [slots.statuses[i] for i in operands]
    if operation.name == "where":
        return _choice(values, statuses)
    if operation.name == "both":
        result, status = _conjunction(values, statuses)
        return result, COM, status
    inherited = min(statuses)
    if inherited == NOWHERE:
        return I.entire, NOWHERE, NOWHERE
    if operation.name == "chain" and inherited > TRV:  # An infinite bound is a mere overflow.
        return I.mul(*values), COM, inherited
    result, own = _alone(program, slot, slots)
    return result, own, min(own, inherited)


def _choice(values: list[Interval], statuses: list[int]) -> tuple[Interval, int, int]:
    """`where`: a branch that is not taken does not count."""
    condition, own = values[0], statuses[0]
    if is_true(condition) or is_false(condition):
        taken = 1 if is_true(condition) else 2
        return values[taken], own, min(own, statuses[taken])
    own = min(own, DEF)
    if NOWHERE in statuses[1:]:
        other = 2 if statuses[1] == NOWHERE else 1
        return values[other], own, min(own, TRV, statuses[other])
    return I.hull(values[1], values[2]), own, min(own, *statuses)


def _conjunction(values: list[Interval], statuses: list[int]) -> tuple[Interval, int]:
    """`both`: a side that is false decides, whatever the other is."""
    deciding = [status for side, status in zip(values, statuses, strict=True) if is_false(side)]
    if deciding:
        return FALSE, max(deciding)
    if statuses.count(NOWHERE) == 1 and not any(map(is_true, values)):
        return FALSE, TRV  # It is defined only where the other side is false.
    return both(*values), min(statuses)
