"""A recorded condition as a formula in its comparisons, with each negation moved down to them."""

from math import inf
from typing import NamedTuple, TypeAlias

import attrs

from ... import I
from ..._operations.bare.record import Interval
from ..._programs import logic
from ..._programs.operations import OPERATIONS
from ..._programs.program import Program

COMPARISONS = ("at_most", "same")
# A choice that is larger or deeper than this is not looked into.
_LARGEST, _DEEPEST = 5000, 100


class Literal(NamedTuple):
    """The comparison in `slot` is defined, and gives `answer`."""

    slot: int
    answer: bool


@attrs.frozen(eq=False)
class Join:
    """All of the `parts` hold, or if it `is_choice`, one of them does."""

    is_choice: bool
    parts: tuple["Formula", ...]
    size: int = 1
    depth: int = 1


Formula: TypeAlias = Literal | Join

ALWAYS, NEVER = Join(False, ()), Join(True, ())
OPAQUE = Join(True, (NEVER, NEVER))
"""It requires no literal, and none proves it."""


def _joined(is_choice: bool, *formulas: Formula) -> Formula:
    parts: list[Formula] = []
    for formula in formulas:
        if formula is (ALWAYS if is_choice else NEVER):
            return formula
        if isinstance(formula, Join) and formula.is_choice == is_choice and formula is not OPAQUE:
            parts += formula.parts
        else:
            parts.append(formula)
    if len(parts) <= 1:
        return parts[0] if parts else NEVER if is_choice else ALWAYS
    joins = [part for part in parts if isinstance(part, Join)]
    size = len(parts) + sum(join.size for join in joins)
    depth = 1 + max((join.depth for join in joins), default=0)
    if joins and (size > _LARGEST or depth > _DEEPEST):
        return OPAQUE
    return Join(is_choice, tuple(dict.fromkeys(parts)), size, depth)


def _conditions_under(program: Program, slot: int) -> list[int]:
    """The slots of the logic down to the comparisons, in order."""
    found, waiting = {slot}, [slot]
    while waiting:
        step = program.steps[waiting.pop()]
        if type(step) is tuple and step[0].name not in COMPARISONS:
            new = set(step[1:2] if step[0].name == "after" else step[1:]) - found
            found |= new
            waiting += new
    return sorted(found)


def formula_of(program: Program, condition: int) -> Formula:
    """Where the condition is defined, it holds if and only if that is true."""
    found: dict[tuple[int, bool], Formula] = {}

    def formula(slot: int, answer: bool) -> Formula:
        step = program.steps[slot]
        if type(step) is not tuple:
            if step == logic.UNKNOWN:
                return OPAQUE
            return ALWAYS if logic.is_true(step) == answer else NEVER
        name, first = step[0].name, step[1]
        if name in COMPARISONS:
            return Literal(slot, answer)
        if name == "both":
            return _joined(not answer, found[first, answer], found[step[2], answer])
        if name == "where":
            taken = _joined(False, found[first, True], found[step[2], answer])
            return _joined(True, taken, _joined(False, found[first, False], found[step[3], answer]))
        return found[first, answer != (name == "negation")]

    for slot in _conditions_under(program, condition):
        for answer in (True, False):
            found[slot, answer] = formula(slot, answer)
    return found[condition, True]


def required(formula: Formula) -> tuple[Literal, ...]:
    """The literals that hold wherever the formula does."""
    if isinstance(formula, Literal):
        return (formula,)
    return () if formula.is_choice else tuple(p for p in formula.parts if isinstance(p, Literal))


def is_conjunction(formula: Formula) -> bool:
    """Whether it is no more than the literals that it requires."""
    return isinstance(formula, Literal) or (
        not formula.is_choice and len(required(formula)) == len(formula.parts)
    )


def excess(program: Program, literal: Literal) -> tuple[int, Interval]:
    """Append a difference of the two sides. Give its slot, and the closed set that the literal
    keeps it in: zero, the numbers up to zero, or for `!=` all numbers."""
    operation, a, b = program.steps[literal.slot]
    if operation.name == "same":
        return difference(program, a, b), I.zero if literal.answer else I.entire
    return difference(program, *((a, b) if literal.answer else (b, a))), I.v(-inf, 0)


def difference(program: Program, a: int, b: int) -> int:
    return a if program.steps[b] == I.zero else program.emit(OPERATIONS["sub"], a, b)


def margin(program: Program, condition: int) -> int:
    """Append a function that is above zero only where the condition is true, and below zero only
    where it is false. Where the function is defined, so is the condition."""
    found: dict[tuple[int, bool], int] = {}

    def emit(name: str, *operands: int) -> int:
        return program.emit(OPERATIONS[name], *operands)

    def of(slot: int, answer: bool) -> int:
        step = program.steps[slot]
        if type(step) is not tuple:
            if step == logic.UNKNOWN:
                return program.number(0)
            return program.number(1 if logic.is_true(step) == answer else -1)
        name, first = step[0].name, step[1]
        if name == "at_most":
            return difference(program, *((step[2], first) if answer else (first, step[2])))
        if name == "same":
            gap = emit("abs", difference(program, first, step[2]))
            return emit("neg", gap) if answer else gap
        if name == "both":
            return emit("min" if answer else "max", found[first, answer], found[step[2], answer])
        if name == "where":
            return emit("where", first, found[step[2], answer], found[step[3], answer])
        if name == "after":
            return emit("after", found[first, answer], step[2])
        return found[first, not answer]

    for slot in _conditions_under(program, condition):
        for answer in (True, False):
            found[slot, answer] = of(slot, answer)
    return found[condition, True]
