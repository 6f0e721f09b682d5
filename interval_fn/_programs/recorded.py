"""A recorded function that is kept, to be run on intervals or replayed into another recording."""

from collections.abc import Sequence
from typing import Any, NoReturn

from .._operations.bare.record import Interval, make
from .._operations.conditions.record import Condition, of_truth
from .._operations.lifted import records as lifted
from . import machine
from .forward import NOWHERE, Slots, arguments_of, counted_operands
from .logic import is_false, is_true
from .passes import Passes
from .program import Operand, Program
from .recording import moved
from .stand_in import ConditionStandIn, StandIn, slot_of
from .trees import Tree, leaves, mapped


class Recorded:
    """A function's program for arguments of one `shape`.

    If it `is_plain`, then `machine.call` with `shape` and `result` is the whole function.
    """

    def __init__(self, program: Program, result: Tree, shape: Tree) -> None:
        self.shape, self.source, self._source_result = shape, program, result
        checks = [slot for slot, _ in program.checks]
        if not program.shares:
            program = Program(program.inputs, for_search=False)
            places = program.inline(self.source, range(program.inputs))
            result = mapped(lambda a: moved(a, program, program.slot(places[a.slot])), result)
            checks = [program.slot(places[slot]) for slot in checks]
        self._program, self._checks, self._leaves = program, checks, list(leaves(result))
        self._outputs = [a.slot for a in self._leaves] + checks
        self.is_plain = not checks and all(type(a) is StandIn for a in self._leaves)
        # As C wants it: each leaf is twice a slot, plus one if that interval is lifted.
        self.result = mapped(_leaf, result)
        self._with_checks = self.result, tuple(2 * slot for slot in checks)
        self.machine = machine.compiled(program, len(program.steps), self._outputs, [])

    def __call__(self, arguments: tuple[Tree, ...]) -> Tree:
        found = self.machine and self.machine.call(arguments, self.shape, self._with_checks)
        answer, checks = found or self._run(list(leaves(arguments)))
        if self.is_plain:
            return answer
        self._check(checks)
        kinds = iter(self._leaves)
        return mapped(
            lambda a: _condition(a) if type(next(kinds)) is ConditionStandIn else a, answer
        )

    def _check(self, conditions: Sequence[Interval | ConditionStandIn]) -> None:
        """Raise the error of a path that may be taken."""
        for is_taken, (_, error) in zip(conditions, self.source.checks, strict=True):
            if is_taken if isinstance(is_taken, ConditionStandIn) else not is_false(is_taken):
                raise error.with_traceback(None)

    def _run(self, inputs: Sequence[Interval]) -> Tree:
        """In Python, raising what the function would."""
        count = len(self._program.steps)
        status, slots = Passes(self._program, count, self._outputs, []).forward((*inputs,), count)
        if status == NOWHERE:
            self._raise(slots)

        def interval(leaf: int) -> Interval:
            found = slots.values[leaf >> 1]
            return make(lifted.Interval if leaf & 1 else Interval, found.low, found.high)

        return mapped(interval, self._with_checks)

    def _raise(self, slots: Slots) -> NoReturn:
        """Run the first step that leaves the function undefined."""
        program, statuses = self._program, slots.statuses
        never = make(Interval, 0.0, 0.0)
        self._check([slots.values[i] if statuses[i] != NOWHERE else never for i in self._checks])
        undefined = [slot for slot, status in enumerate(statuses) if status == NOWHERE]
        if program.is_traced:
            counted = set(self._outputs)
            for slot in reversed(undefined):
                if slot in counted:
                    counted.update(counted_operands(program.steps[slot], slots.values))
            undefined = [slot for slot in undefined if slot in counted]
        operation, *operands = program.steps[undefined[0]]
        values = [slots.values[i] for i in operands]
        operation.entry.function(*arguments_of(program, undefined[0], values))
        raise AssertionError("a step that is defined nowhere raises")

    def inline(self, program: Program, inputs: Sequence[Any]) -> Tree:
        """Apply the function to stand-ins of `program`, and to intervals."""
        operands: list[Operand] = [slot_of(program, a) if type(a) is StandIn else a for a in inputs]
        places = program.inline(self.source, operands)
        checks = (places[slot] for slot, _ in self.source.checks)
        self._check([ConditionStandIn(program, c) if isinstance(c, int) else c for c in checks])

        def replayed(leaf: StandIn | ConditionStandIn) -> Any:
            place = places[leaf.slot]
            if not isinstance(place, int) and place.low == place.high:
                place = program.slot(place)  # So that comparing it gives a condition.
            if isinstance(place, int):
                return moved(leaf, program, place)
            if isinstance(leaf, ConditionStandIn):
                return _condition(place)
            return make(lifted.Interval if leaf.is_lifted else Interval, place.low, place.high)

        return mapped(replayed, self._source_result)


def _leaf(a: StandIn | ConditionStandIn) -> int:
    return 2 * a.slot + 1 if type(a) is StandIn and a.is_lifted else 2 * a.slot


def _condition(a: Interval) -> Condition:
    return of_truth(True if is_true(a) else False if is_false(a) else None)
