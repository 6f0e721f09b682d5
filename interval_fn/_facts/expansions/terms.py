"""Bound a function of several variables by its terms that depend on them through one step.

In `u * log(u)`, with `u = 1 - x - y`, the product is a function of u alone, and has a bad point.
"""

from collections import defaultdict
from functools import reduce
from typing import NamedTuple

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import DEF
from ..._programs import calculus
from ..._programs.excerpts import ancestors, excerpt
from ..._programs.machine import machine
from ..._programs.operations import OPERATIONS
from ..._programs.passes import NOWHERE, Box, Passes
from ..._programs.program import Program
from .bad_points import BadPoints

_ALL_INPUTS = -1


class Bounds(NamedTuple):
    """The values of the outputs on a box, and whether they are defined on all of it."""

    values: Box
    is_defined: bool


class _Term:
    def __init__(self, program: Program, base: int, slot: int) -> None:
        part, (output,) = excerpt(program, [slot], [base])
        plain, body = part.copy(), len(part.steps)
        self._f = machine(part, body, [output], calculus.edges(part))
        self._bad_points = BadPoints(plain, output, self._f)

    def bounds(self, u: Interval) -> tuple[Interval, bool]:
        if not (parts := self._bad_points.parts(u)):
            status, (values,) = self._f.evaluate((u,))
            return values, status >= DEF
        found = [part.values for part in parts if part.values]
        return reduce(I.hull, found), all(part.is_defined for part in parts)


class Terms:
    """The function as one of the inputs and of its terms, each of which is bounded by itself."""

    def __init__(self, given: Program, outputs: list[int]) -> None:
        program = given.copy()
        # In a plain program, a step that nothing uses must be defined too.
        used = ancestors(program, outputs)
        unused = [
            i for i, step in enumerate(program.steps) if type(step) is tuple and i not in used
        ]
        outputs = [_regrouped(program, output) for output in outputs]
        wanted = outputs if program.is_traced else outputs + unused
        bases = _outermost_terms(program, wanted)
        self._count = len(outputs)
        self._terms = [_Term(program, base, slot) for slot, base in bases.items()]
        inputs = list(range(program.inputs))
        self._bases = _runner(program, inputs, list(bases.values()) or [0])
        self._rest = _runner(program, inputs + list(bases), wanted)

    def bounds(self, box: Box) -> Bounds | None:
        if not self._terms:
            return None
        base_status, bases = self._bases.evaluate(box)
        if base_status == NOWHERE:
            return None
        terms = [term.bounds(u) for term, u in zip(self._terms, bases, strict=True)]
        status, values = self._rest.evaluate((*box, *(values for values, _ in terms)))
        is_defined = min(status, base_status) >= DEF and all(known for _, known in terms)
        return Bounds(values[: self._count], is_defined)


def _runner(program: Program, inputs: list[int], outputs: list[int]) -> Passes:
    part, slots = excerpt(program, outputs, inputs)
    return machine(part, len(part.steps), slots, [])


def _dominators(program: Program) -> dict[int, int]:
    """For each slot that varies, the last slot that each path to it from the inputs passes."""
    found = dict.fromkeys(range(program.inputs), _ALL_INPUTS)

    def common(a: int, b: int) -> int:
        while a != b:
            a, b = (found[a], b) if a > b else (a, found[b])
        return a

    for slot, step in enumerate(program.steps):
        if type(step) is tuple and (varying := [i for i in step[1:] if i in found]):
            found[slot] = reduce(common, varying)
    return found


def _outermost_terms(program: Program, outputs: list[int]) -> dict[int, int]:
    """The steps that join two paths from one base, and serve no other such step; with that base."""
    dominators, wanted, found = _dominators(program), set(outputs), {}
    # A guard asks whether a step is continuous, which an input in its place always is.
    steps = (step for step in program.steps if type(step) is tuple)
    watched = {step[2] for step in steps if step[0].name == "guard"}
    for slot in range(max(outputs), program.inputs - 1, -1):
        if slot not in wanted or slot not in dominators:
            continue
        operands = {i for i in program.steps[slot][1:] if i in dominators}
        is_term = len(operands) > 1 and dominators[slot] != _ALL_INPUTS
        if is_term and watched.isdisjoint((slot, dominators[slot])):
            found[slot] = dominators[slot]
        else:
            wanted |= operands
    return found


def _regrouped(program: Program, output: int) -> int:
    """The same sum, with the summands that vary through the same step added up first."""
    dominators = _dominators(program)
    groups: dict[int, list[tuple[int, bool]]] = defaultdict(list)
    # A sum that another kind of step uses is a base, and stays whole.
    others = (step for step in program.steps if type(step) is tuple)
    bases = {i for step in others if step[0].name not in ("add", "sub") for i in step[1:]}
    waiting, seen = [(output, True)], set()
    while waiting:
        slot, is_added = waiting.pop()
        step = program.steps[slot]
        is_sum = type(step) is tuple and step[0].name in ("add", "sub")
        if is_sum and slot not in seen and slot not in bases:
            seen.add(slot)
            waiting += [(step[1], is_added), (step[2], is_added == (step[0].name == "add"))]
            continue
        base = slot
        while dominators.get(base, _ALL_INPUTS) != _ALL_INPUTS:
            base = dominators[base]
        groups[base].append((slot, is_added))

    def total(summands: list[tuple[int, bool]]) -> int:
        found = program.number(0)
        for slot, is_added in summands:
            found = program.emit(OPERATIONS["add" if is_added else "sub"], found, slot)
        return found

    return total([(total(group), True) for group in groups.values()]) if seen else output
