"""A straight-line program, as it is being recorded."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, cast

from .._operations.bare.making import around, entire
from .._operations.bare.record import Interval, make
from .._operations.entries import ENTRIES
from .._operations.rounding.numbers import finite
from .._operations.rounding.powers import whole
from ..errors import DivisionByZero, DomainError, InvalidArgument
from . import logic
from .operations import OPERATIONS, Operation

MOST_STEPS = 2_000_000

Step: TypeAlias = Any
"""A tuple of an operation and its operands' slots. For an input or a constant, an interval."""

Operand: TypeAlias = int | Interval
"""A slot, or a constant that has none yet."""

Frozen: TypeAlias = tuple[tuple[int, Interval], ...]

_CHOOSING = (OPERATIONS["where"], OPERATIONS["both"])
_LOGIC = {entry.name for entry in logic.ENTRIES}
_MUL, _SQR, _POW, _POW_I, _POW_F = map(OPERATIONS.get, ("mul", "sqr", "pow", "pow_i", "pow_f"))
_SIMPLIFIABLE = {_MUL, _POW_I, _POW_F} | {op for op in OPERATIONS.values() if op.entry.like}


class Unrecordable(InvalidArgument):
    """A fault of the function as a whole, rather than of one of its paths."""


def not_repeatable() -> Unrecordable:
    return Unrecordable(
        "F: the function is not repeatable. It is called once for each path through its branches,"
        " and took other steps when it was given the same answers. It must not use random numbers,"
        " or change anything that it reads"
    )


class Program:
    """Each step fills the slot with its own index. The inputs come first.

    A program `for_search` denotes the same real function as the user's, in whichever steps enclose
    it best. Any other repeats the user's steps exactly. Equal steps get one slot if it `shares`.
    """

    def __init__(self, inputs: int, for_search: bool, shares: bool = True) -> None:
        self.inputs, self.for_search, self.shares = inputs, for_search, shares
        self.steps: list[Step] = [entire] * inputs
        # The constants that are no doubles. Their slots hold enclosures.
        self.numbers: dict[int, Any] = {}
        # The slots that depend on a constant of the user's that is an interval.
        self.uncertain: set[int] = set()
        # The steps of a derivative, which give `entire` rather than raise.
        self.lenient: set[int] = set()
        # Whether a step may be undefined, and the function defined all the same.
        self.has_branches = False
        # A path that raises: the slot of the condition that it is taken, and its error.
        self.checks: list[tuple[int, Exception]] = []
        # While a function is recorded: the slots of its steps and constants in order, those that it
        # must begin with as it did on an earlier call, and who says whether a condition holds.
        self.trail: list[int] = []
        self.script: Sequence[int] = ()
        self.answer: Callable[[int], bool] | None = None
        self.has_remembered = False  # Whether a condition was asked twice on some path.
        # The parts of a gradient, which need not be defined if they are dropped.
        self.spare: set[int] = set()
        self.is_deriving = False
        self.is_open = True
        self.most_steps: float = MOST_STEPS
        self._known: dict[object, int] = {}

    @property
    def is_traced(self) -> bool:
        """Whether a pass follows each step's status to the outputs, which must be `sealed`."""
        return self.has_branches or (bool(self.lenient) and not self.for_search)

    def copy(self) -> "Program":
        twin = Program(self.inputs, self.for_search)
        twin.steps, twin.numbers, twin._known = self.steps[:], {**self.numbers}, {**self._known}
        twin.uncertain, twin.lenient = {*self.uncertain}, {*self.lenient}
        twin.has_branches, twin.spare = self.has_branches, {*self.spare}
        return twin

    def _append(self, step: Step) -> int:
        slot = len(self.steps)
        if slot >= self.most_steps:
            raise Unrecordable(f"F: the formula has more than {MOST_STEPS:,} steps")
        self.steps.append(step)
        return slot

    def number(self, x: Any, where: str = "F") -> int:
        """The slot of a finite number."""
        if type(x) is int and -(2**53) < x < 2**53 and (slot := self._known.get(x)) is not None:
            return slot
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
        if (slot := self._known.get(("n", n))) is None:
            slot = self._known["n", n] = self._append(make(Interval, *around("F", n)))
            self.numbers[slot] = n
        return slot

    def constant(self, a: Interval) -> int:
        """The slot of one use of an interval.

        Two uses may be two different numbers. So they get a slot each, and no steps that depend on
        them are shared.
        """
        if a.low == a.high:
            return self.number(a.low)
        if len(self.trail) < len(self.script):
            return self._again(a)
        slot = self._append(a)
        self.uncertain.add(slot)
        self.trail.append(slot)
        return slot

    def _again(self, step: Step) -> int:
        """The slot that this step or constant had on an earlier call."""
        slot = self.script[len(self.trail)]
        if self.steps[slot] != step:
            raise not_repeatable()
        self.trail.append(slot)
        return slot

    def known(self, a: Interval) -> int:
        """The slot of the one real number, such as pi, that `a` encloses."""
        if a not in self._known:
            self._known[a] = self._append(a)
        return self._known[a]

    def emit(self, *step: Any) -> int:
        """The slot of a step, which is shared with an earlier one that is the same."""
        if self.for_search and step[0] in _SIMPLIFIABLE:
            step = self._simplified(step)
        if self.script and len(self.trail) < len(self.script):
            return self._again(step)
        slot = self._known.get(step) if self.shares else None
        if slot is None:
            slot = self._known[step] = self._append(step)
            if step[0] in _CHOOSING:
                self.has_branches = True
            if self.uncertain and not self.uncertain.isdisjoint(step):
                self.uncertain.add(slot)
            if self.is_deriving:
                self.lenient.add(slot)
        elif not self.is_deriving:
            self.lenient.discard(slot)
        self.trail.append(slot)
        return slot

    def sealed(self, outputs: list[int]) -> list[int]:
        """The `outputs`, with the first undefined wherever a step that nothing uses is."""
        used = {i for step in self.steps if type(step) is tuple for i in step[1:]}
        used.update(outputs, self.lenient, self.spare, (slot for slot, _ in self.checks))
        outputs = list(outputs)
        for slot, step in enumerate(self.steps[:] if outputs else ()):
            if type(step) is tuple and slot not in used:
                outputs[0] = self.emit(OPERATIONS["after"], outputs[0], slot)
        return outputs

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

    def inline(
        self, other: "Program", inputs: Sequence[Operand], frozen: Frozen = ()
    ) -> list[Operand]:
        """Append the steps of `other`, applied to these operands. Give where each slot went.

        It is as if the function were recorded again: a step on intervals alone is worked out, and
        each use of an interval is a new constant. The steps that are `frozen` become constants.
        """
        constants = dict(frozen)
        found = list(inputs)
        try:
            for slot, step in enumerate(other.steps[other.inputs :], other.inputs):
                self.is_deriving = slot in other.lenient
                if slot in constants:
                    found.append(self.constant(constants[slot]))
                elif type(step) is tuple:
                    found.append(self._inlined_step(other, step, [found[i] for i in step[1:]]))
                elif slot in other.numbers:
                    x = other.numbers[slot]
                    found.append(self.integer(x) if type(x) is int else self.number(x))
                elif step.low < step.high and slot not in other.uncertain:
                    found.append(self.known(step))
                else:
                    found.append(step)
        finally:
            self.is_deriving = False
        self.has_remembered |= other.has_remembered
        self.spare.update(a for a in map(found.__getitem__, other.spare) if isinstance(a, int))
        return found

    def _inlined_step(self, other: "Program", step: Step, operands: list[Operand]) -> Operand:
        operation, sources = step[0], step[1:]
        given = list(zip(operation.takes, sources, operands, strict=True))
        is_constant = not any(kind == "a" and type(a) is int for kind, _, a in given)
        if is_constant and operation.name in ENTRIES and not self.is_deriving:
            arguments = (a if kind == "a" else other.value_of(i, kind) for kind, i, a in given)
            try:
                return cast(Interval, operation.entry.function(*arguments))
            except (DomainError, DivisionByZero):
                if not other.has_branches:  # Else the passes must say whether the step counts.
                    raise
        elif is_constant and operation.name in _LOGIC and not self.is_deriving:
            return cast(Interval, operation.entry.function(*operands))
        return self.emit(operation, *map(self.slot, operands))

    def slot(self, operand: Operand) -> int:
        """The slot of one use of the `operand`."""
        return operand if isinstance(operand, int) else self.constant(operand)
