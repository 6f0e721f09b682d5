"""Bound a function on a seam between its branches, one case at a time."""

import itertools
from functools import reduce
from math import inf

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import COM, DEF
from ..._programs import calculus, logic
from ..._programs.excerpts import excerpt
from ..._programs.machine import machine
from ..._programs.passes import NOWHERE, Box, Passes
from ..constraints.formulas import COMPARISONS
from ..constraints.region import runner
from ..searches import boxes
from ..searches.goal import Goal

# The most comparisons that are looked at, and that are undecided in one box's cases.
_MOST_COMPARISONS, _MOST_OPEN = 64, 4
_MOST_VARIANTS = 256


class Cases:
    """A plain evaluation runs each branch on the whole box. Here it runs on its own part.

    Only a comparison that is defined on all of the box makes cases, so they cover the box.
    """

    def __init__(self, goal: Goal) -> None:
        self._goal, program = goal, goal.f.program
        steps = enumerate(program.steps)
        self._slots = [
            i for i, step in steps if type(step) is tuple and step[0].name in COMPARISONS
        ]
        self._tests: dict[int, Passes] = {}
        self._variants: dict[tuple[int, ...], Passes] = {}

    def __call__(self, box: Box) -> Box | None:
        goal = self._goal
        if goal.survey(box).status == COM or len(self._slots) > _MOST_COMPARISONS:
            return box
        undecided = tuple(
            itertools.islice(filter(lambda i: self._is_open(i, box), self._slots), _MOST_OPEN)
        )
        if not undecided or not (variant := self._variant(undecided)):
            return box
        cases = []
        for answers in itertools.product((logic.TRUE, logic.FALSE), repeat=len(undecided)):
            part: Box | None = box
            for slot, answer in zip(undecided, answers, strict=True):
                part = part and self._tests[slot].contract(part, (answer,))
            part = part and variant.contract((*part, *answers), (I.v(-inf, goal.ceiling),))
            if part and (values := _values(variant, part)):
                cases.append((part[: len(box)], values))
        if not cases or not goal.bound(reduce(I.hull, (values for _, values in cases))):
            return None
        smaller = boxes.hull(part for part, _ in cases)
        return box if smaller == box else smaller

    def _is_open(self, slot: int, box: Box) -> bool:
        if slot not in self._tests:
            self._tests[slot] = runner(self._goal.f.program, [slot])
        status, (truth,) = self._tests[slot].evaluate(box)
        return status >= DEF and truth == logic.UNKNOWN

    def _variant(self, slots: tuple[int, ...]) -> Passes | None:
        """The function, with the answers to these comparisons as further inputs."""
        if slots not in self._variants and len(self._variants) < _MOST_VARIANTS:
            f = self._goal.f
            part, outputs = excerpt(f.program, f.outputs, [*range(f.program.inputs), *slots])
            self._variants[slots] = machine(part, len(part.steps), outputs, calculus.edges(part))
        return self._variants.get(slots)


def _values(f: Passes, box: Box) -> Interval | None:
    status, _, values, gradient = f.slopes(box, 0)
    if status != COM:  # The mean value theorem needs a function that is continuous on the box.
        return None if status == NOWHERE else values
    centre = boxes.centre(box)
    change = I.Arr.dot(gradient, list(map(I.sub, box, centre)))
    return I.inter_exn(values, I.add(f.evaluate(centre)[1][0], change))
