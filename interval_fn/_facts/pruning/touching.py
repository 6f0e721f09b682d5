"""Prove a claim around a point at which its two sides touch, in several variables."""

from ... import I
from ..._programs.excerpts import excerpt
from ..._programs.passes import Box
from ..._programs.program import Program
from ..constraints import formulas, quadratic
from ..constraints.formulas import Formula, Literal
from ..searches import boxes
from ..searches.objective import Objective

# The most points at which the sides touch that one box is tried against.
_MOST_POINTS = 4


class Touching:
    """Keeps each point at which the claim fails, of a box on which it is defined."""

    def __init__(self, program: Program, claim: int) -> None:
        self._program, self._formula = program.copy(), formulas.formula_of(program, claim)
        self._gaps: dict[Literal, Objective] = {}
        self._points: dict[Literal, list[Box]] = {}

    def __call__(self, box: Box) -> Box | None:
        return self._doubtful(self._formula, box) if all(map(I.is_bounded, box)) else box

    def _doubtful(self, formula: Formula, box: Box) -> Box | None:
        """A part of the box outside which the formula holds."""
        if isinstance(formula, Literal):
            return self._of_a_literal(formula, box)
        if formula.is_choice:
            for part in formula.parts:
                if not (smaller := self._doubtful(part, box)):
                    return None
                box = smaller
            return box
        parts = [part for part in (self._doubtful(part, box) for part in formula.parts) if part]
        return box if box in parts else boxes.hull(parts) if parts else None

    def _of_a_literal(self, literal: Literal, box: Box) -> Box | None:
        operation, a, b = self._program.steps[literal.slot]
        if operation.name != "at_most":
            return box
        if literal not in self._gaps:
            gap = formulas.difference(self._program, *((b, a) if literal.answer else (a, b)))
            self._gaps[literal] = Objective(*excerpt(self._program, [gap]))
        # The gap must be at least zero, and above it if the literal is strict.
        gap_of, is_strict = self._gaps[literal], not literal.answer
        _, is_smooth, values, _ = gap_of.value.slopes(box, 0)
        if not is_smooth:
            return box
        if values.low > 0.0 or (values.low == 0.0 and not is_strict):
            return None
        for point in self._touching_points(literal, box):
            around = boxes.hull([box, point])
            if not (hessian := gap_of.hessian(around)):
                continue
            # Taylor's theorem about the point, where the gap and its gradient are zero. There is
            # a Hessian only if the gap is twice differentiable on `around`.
            offsets = list(map(I.sub, around, point))
            low, is_definite = quadratic.least([I.zero] * len(box), hessian, offsets)
            if is_definite and is_strict:
                return boxes.common(box, point)
            if low >= 0.0 and not is_strict:
                return None
        return box

    def _touching_points(self, literal: Literal, box: Box) -> list[Box]:
        """The latest few that are known, after trying the simplest point of the box."""
        points, guess = self._points.setdefault(literal, []), boxes.simplest_point(box)
        if guess not in points:
            _, is_smooth, value, gradient = self._gaps[literal].value.slopes(guess, 0)
            if is_smooth and all(a == I.zero for a in (value, *gradient)):
                points.append(guess)
        return points[-_MOST_POINTS:]
