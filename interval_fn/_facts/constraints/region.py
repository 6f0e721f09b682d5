"""The points at which a condition is defined and true."""

import enum
import functools
from collections.abc import Sequence

from ..._operations.entries.continuity import DEF
from ..._programs import calculus, logic
from ..._programs.excerpts import copied, excerpt
from ..._programs.machine import machine
from ..._programs.operations import OPERATIONS
from ..._programs.passes import NOWHERE, Box, Passes
from ..._programs.program import Program
from ..._programs.pruner import pruner_of
from . import formulas
from .formulas import Literal


class Place(enum.IntEnum):
    """Where a box is proved to lie."""

    OUTSIDE = 0
    UNKNOWN = 1
    INSIDE = 2


def runner(program: Program, outputs: Sequence[int], with_slopes: bool = False) -> Passes:
    """A machine for some of a program's slots."""
    part, slots = excerpt(program, outputs)
    return machine(part, len(part.steps), slots, calculus.edges(part) if with_slopes else [])


def place_of(test: Passes, box: Box) -> Place:
    """By a plain evaluation of the condition that `test` runs."""
    status, (truth,) = test.evaluate(box)
    if status == NOWHERE or logic.is_false(truth):
        return Place.OUTSIDE
    return Place.INSIDE if status >= DEF and logic.is_true(truth) else Place.UNKNOWN


class System:
    """Where its literals hold, each output of `machine` lies in its target. If there is an
    objective, that is one more output, the last."""

    def __init__(
        self, program: Program, literals: Sequence[Literal], objective: int | None
    ) -> None:
        excesses = [formulas.excess(program, literal) for literal in literals]
        self.literals, self.targets = literals, tuple(target for _, target in excesses)
        outputs = [slot for slot, _ in excesses] + ([] if objective is None else [objective])
        part, slots = excerpt(program, outputs)
        self.machine = machine(part, len(part.steps), slots, calculus.edges(part))
        self.pruner = pruner_of(self.machine, part)


class Region:
    """The `program` has the `condition`, and perhaps an `objective` that shares steps with it."""

    def __init__(self, program: Program, condition: int, objective: int | None = None) -> None:
        self._program, self._condition, self._objective = program.copy(), condition, objective
        self.formula = formulas.formula_of(program, condition)
        self._test = runner(program, [condition])
        self._systems: dict[tuple[Literal, ...], System] = {}
        self._variants: dict[tuple[Literal, ...], Passes] = {}

    def contract(self, box: Box) -> Box | None:
        """A contractor, which keeps each point of the region."""
        return self._test.contract(box, (logic.TRUE,))

    def contract_the_rest(self, box: Box) -> Box | None:
        """A contractor that keeps each point at which the condition is false."""
        return self._test.contract(box, (logic.FALSE,))

    def is_defined(self, box: Box) -> bool:
        return self._test.evaluate(box)[0] >= DEF

    def place(self, box: Box) -> Place:
        return place_of(self._test, box)

    def is_interior(self, box: Box) -> bool:
        """For a box that is inside: each comparison is strictly decided, and between functions
        that are differentiable, and so continuous around each point."""
        return self._with_slopes.slopes(box, 0)[1]

    @functools.cached_property
    def _with_slopes(self) -> Passes:
        return runner(self._program, [self._condition], with_slopes=True)

    @functools.cached_property
    def required(self) -> System:
        """Each point of the region satisfies it."""
        return self.system(formulas.required(self.formula))

    def system(self, literals: tuple[Literal, ...]) -> System:
        if literals not in self._systems:
            self._systems[literals] = System(self._program, literals, self._objective)
        return self._systems[literals]

    def holds_where(self, equations: tuple[Literal, ...], box: Box) -> bool:
        """Whether each point of `box` that satisfies the `equations` lies in the region."""
        if equations not in self._variants:
            variant = Program(self._program.inputs, for_search=True)
            places = {i: i for i in range(variant.inputs)}
            one = variant.number(1)
            on_a_seam = variant.emit(OPERATIONS["same"], one, one)  # True, but not strictly.
            places |= {literal.slot: on_a_seam for literal in equations}
            (condition,) = copied(self._program, variant, places, [self._condition])
            self._variants[equations] = machine(variant, len(variant.steps), [condition], [])
        return place_of(self._variants[equations], box) == Place.INSIDE
