"""A straight-line program, as it is being recorded."""

from typing import Any, TypeAlias

from .._operations.bare.making import around, entire
from .._operations.bare.record import Interval, make
from .._operations.rounding.numbers import finite
from .._operations.rounding.powers import whole
from ..errors import InvalidArgument
from .operations import OPERATIONS, Operation

MOST_STEPS = 2_000_000

Step: TypeAlias = Any
"""A tuple of an operation and its operands' slots. For an input or a constant, an interval."""

Frozen: TypeAlias = tuple[tuple[int, Interval], ...]

_MUL, _SQR, _POW, _POW_I, _POW_F = map(OPERATIONS.get, ("mul", "sqr", "pow", "pow_i", "pow_f"))


class Program:
    """Each step fills the slot with its own index. The inputs come first.

    A program `for_search` denotes the same real function as the user's, in whichever steps enclose
    it best. Any other repeats the user's steps exactly.
    """

    def __init__(self, inputs: int, for_search: bool) -> None:
        self.inputs, self.for_search = inputs, for_search
        self.steps: list[Step] = [entire] * inputs
        # The constants that are no doubles. Their slots hold enclosures.
        self.numbers: dict[int, Any] = {}
        # The slots that depend on a constant of the user's that is an interval.
        self.uncertain: set[int] = set()
        # The steps of a derivative, which give `entire` rather than raise.
        self.lenient: set[int] = set()
        self.is_deriving = False
        self.is_open = True
        self.most_steps: float = MOST_STEPS
        self._known: dict[object, int] = {}

    def copy(self) -> "Program":
        twin = Program(self.inputs, self.for_search)
        twin.steps, twin.numbers, twin._known = self.steps[:], {**self.numbers}, {**self._known}
        twin.uncertain, twin.lenient = {*self.uncertain}, {*self.lenient}
        return twin

    def _append(self, step: Step) -> int:
        slot = len(self.steps)
        if slot >= self.most_steps:
            raise InvalidArgument(f"F: the formula has more than {MOST_STEPS:,} steps")
        self.steps.append(step)
        return slot

    def number(self, x: Any, where: str = "F") -> int:
        """The slot of a finite number."""
        found = finite(where, x)
        if (slot := self._known.get(found)) is None:
            if type(found) is float:
                slot = self._append(make(Interval, found, found))
            else:
                slot = self._append(make(Interval, *around(where, x)))
                self.numbers[slot] = x
            self._known[found] = slot
        return slot

    def integer(self, n: int) -> int:
        """The slot of an exponent. C takes none beyond 2**53, even if it is a double."""
        if abs(n) <= 2**53:
            return self.number(n)
        slot = self._append(make(Interval, *around("F", n)))
        self.numbers[slot] = n
        return slot

    def constant(self, a: Interval) -> int:
        """The slot of one use of an interval.

        Two uses may be two different numbers. So they get a slot each, and no steps that depend on
        them are shared.
        """
        if a.low == a.high:
            return self.number(a.low)
        slot = self._append(a)
        self.uncertain.add(slot)
        return slot

    def known(self, a: Interval) -> int:
        """The slot of the one real number, such as pi, that `a` encloses."""
        if a not in self._known:
            self._known[a] = self._append(a)
        return self._known[a]

    def emit(self, *step: Any) -> int:
        """The slot of a step, which is shared with an earlier one that is the same."""
        if self.for_search:
            step = self._simplified(step)
        slot = self._known.get(step)
        if slot is None:
            slot = self._known[step] = self._append(step)
            if not self.uncertain.isdisjoint(step):
                self.uncertain.add(slot)
            if self.is_deriving:
                self.lenient.add(slot)
        elif not self.is_deriving:
            self.lenient.discard(slot)
        return slot

    def value_of(self, slot: int, kind: str) -> Any:
        """The number in a slot, as an operand of the kind `x` or `n`."""
        found = self.numbers.get(slot, self.steps[slot].low)
        return int(found) if kind == "n" else found

    def _simplified(self, step: Step) -> Step:
        operation: Operation = step[0]
        if operation.entry.like:
            return OPERATIONS[operation.entry.like.name], *step[1:]
        if operation is _POW_F:
            n = whole(finite("F", self.value_of(step[2], "x")))
            if n is None:
                return _POW, *step[1:]
            if 0 < abs(n) <= 2**53:
                operation, step = OPERATIONS["pow_i"], (_POW_I, *step[1:])
        if operation is _POW_I and self.value_of(step[2], "n") == 2:
            return _SQR, step[1]
        if operation is _MUL and step[1] == step[2] and step[1] not in self.uncertain:
            return _SQR, step[1]
        return step

    def inline(self, other: "Program", inputs: list[int], frozen: Frozen = ()) -> list[int]:
        """Append the steps of `other`, applied to these slots. Give where each of its slots went.

        The steps that are `frozen` are replaced by constants.
        """
        constants = dict(frozen)
        slots = list(inputs)
        for slot, step in enumerate(other.steps[other.inputs :], other.inputs):
            if slot in constants:
                slots.append(self.constant(constants[slot]))
            elif type(step) is tuple:
                self.is_deriving = slot in other.lenient
                slots.append(self.emit(step[0], *[slots[operand] for operand in step[1:]]))
            elif slot in other.numbers:
                x = other.numbers[slot]
                slots.append(self.integer(x) if type(x) is int else self.number(x))
            else:
                is_known = step.low < step.high and slot not in other.uncertain
                slots.append(self.known(step) if is_known else self.constant(step))
        self.is_deriving = False
        return slots
