"""Follow each path through a function's branches, by calling it again with other answers."""

from collections.abc import Callable
from typing import Any, NamedTuple

import attrs

from .forward import Box
from .program import Program, Unrecordable, not_repeatable
from .reach import Reach

MOST_PATHS = 1024
# The most conditions that one call may ask about.
_MOST_QUESTIONS = 20_000


class Decision(NamedTuple):
    """The condition in `slot` got `answer`, when the trail was `position` long."""

    slot: int
    answer: bool
    position: int


@attrs.define
class Path:
    """One call. It gave a `result` or raised an `error`; or neither, if it is never taken."""

    decisions: list[Decision]
    trail: list[int]
    box: Box
    """It has each point of the domain that takes this path."""
    result: Any = None
    error: Exception | None = None


class Explorer:
    """`call` runs the function. It is given the answers known on the path, and gives the result."""

    def __init__(self, program: Program, domain: Box | None, call: Callable[["Explorer"], Any]):
        self._program, self._domain, self._call = program, domain, call
        self._reach: Reach | None = None
        self._waiting: list[Path] = [Path([], [], domain or ())]
        self._count = 1
        self._fault: Unrecordable | None = None
        # Equal steps have equal names, even in a program that gives each its own slot.
        self._names: list[int] = []
        self._first_with: dict[object, int] = {}

    def paths(self) -> list[Path]:
        """Depth first, so the paths that share a beginning stand together."""
        found = []
        while self._waiting:
            found.append(self._followed(self._waiting.pop()))
        if len(found) > 1:
            # What comes after the last branch has been seen only once, so try one path again.
            first = next((path for path in found if path.result is not None), None)
            if first and not _is_same(self._followed(first), first):
                raise not_repeatable()
        return found

    def _followed(self, start: Path) -> Path:
        """The path that begins as `start` does."""
        program = self._program
        self._start, self._path = start, Path([], [], start.box)
        self._answers: dict[int, bool] = {}
        self._questions = 0
        path = self._path
        program.trail, program.script, program.answer = path.trail, start.trail, self._answer
        try:
            path.result = self._call(self)
        except (Unrecordable, MemoryError):
            raise
        except RecursionError:
            if not path.decisions:
                raise
            raise Unrecordable(
                "F: the function calls itself for as long as a condition holds, perhaps without"
                " end. Give it a fixed depth, and use B.where"
            ) from None
        except Exception as error:
            if self._fault or not path.decisions:
                raise
            path.error = error
        finally:
            program.trail, program.script, program.answer = [], (), None
        if self._fault:  # The function caught it.
            raise self._fault
        if len(path.decisions) < len(start.decisions):
            raise not_repeatable()
        if path.error and self._domain is not None:
            assert self._reach
            if not self._reach.rules_out([(d.slot, d.answer) for d in path.decisions], path.box):
                raise path.error
            path.error = None
        return path

    def known(self, slot: int) -> bool | None:
        """The answer that this condition, or its negation, already has on this path."""
        name, is_negated = self._name(slot)
        answer = self._answers.get(name)
        return None if answer is None else answer != is_negated

    def _answer(self, slot: int) -> bool:
        try:
            return self._decided(slot)
        except Unrecordable as fault:
            self._fault = fault
            raise

    def _decided(self, slot: int) -> bool:
        self._questions += 1
        if self._questions > _MOST_QUESTIONS:
            raise Unrecordable(
                f"F: the function asked about more than {_MOST_QUESTIONS:,} conditions in one call."
                " Give its loop a fixed number of rounds, and use B.where in it"
            )
        if (answer := self.known(slot)) is not None:
            self._program.has_remembered = True
            return answer
        path, given = self._path, self._start.decisions
        if len(path.decisions) < len(given):
            decision = given[len(path.decisions)]
            if (decision.slot, decision.position) != (slot, len(path.trail)):
                raise not_repeatable()
        else:
            decision = Decision(slot, self._first_answer(slot), len(path.trail))
        path.decisions.append(decision)
        name, is_negated = self._name(slot)
        self._answers[name] = decision.answer != is_negated
        return decision.answer

    def _first_answer(self, slot: int) -> bool:
        """If the other answer can be given too, its path is left waiting."""
        path = self._path
        self._reach = self._reach or Reach(self._program, self._domain)
        boxes = self._reach.answers(slot, path.box)
        if len(boxes) == 2:
            self._count += 1
            if self._count > MOST_PATHS:
                raise Unrecordable(
                    f"F: the function has more than {MOST_PATHS:,} paths through its branches, or a"
                    " loop that may never end. B.where(c, a, b) chooses without a branch"
                )
            other = Decision(slot, False, len(path.trail))
            self._waiting.append(Path([*path.decisions, other], path.trail[:], boxes[False]))
        answer = True in boxes
        path.box = boxes.get(answer, path.box)
        return answer

    def _name(self, slot: int) -> tuple[int, bool]:
        """What the condition is known by, and whether it is the negation of that."""
        program, names = self._program, self._names
        is_negated = False
        while type(step := program.steps[slot]) is tuple and step[0].name == "negation":
            slot, is_negated = step[1], not is_negated
        if program.shares:
            return slot, is_negated
        for i, step in enumerate(program.steps[len(names) : slot + 1], len(names)):
            if type(step) is tuple and i not in program.uncertain:
                names.append(
                    self._first_with.setdefault((step[0], *map(names.__getitem__, step[1:])), i)
                )
            else:
                names.append(i)
        return names[slot], is_negated


def _is_same(again: Path, path: Path) -> bool:
    return (again.decisions, again.trail, again.result) == (path.decisions, path.trail, path.result)
