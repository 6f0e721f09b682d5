"""Find a point of a region near a guess. Floats move the guess, and intervals decide."""

import math
from collections.abc import Sequence
from math import inf
from operator import mul
from typing import NamedTuple

from ... import I
from ..._operations.bare.record import Interval
from ..._operations.entries.continuity import DEF
from ..._programs.newton import EXACTLY_ONE
from ..._programs.passes import Box
from . import floats, formulas
from .formulas import Formula, Literal
from .region import Place, Region, System

_MOST_STEPS = 12
# Relative to the sizes of the numbers: how far inside an inequality to aim, the error of an
# equation that is good enough, and the radii of the boxes for Newton's test.
_CLEARANCE, _SOLVED, _RADII = 2.0**-46, 2.0**-47, (2.0**-44, 2.0**-34)
# A number this close to an end of the domain, relative to its scale, is put on it; or for the
# second attempt, kept this far from it.
_NEAR_AN_END = 2.0**-36
# The scale of a side is its width, kept between these multiples of the size of its numbers.
_LEAST_SCALE, _LARGEST_SCALE = 2.0**-20, 1024.0
# Under equations, a whole box for Newton's test must be clear of the inequalities.
_MORE_CLEARANCE = 64.0
# The usual width of a value at a point, as a share of the size of its terms.
_ROUNDING, _LEAST_SIZE = 2.0**-50, 2.0**-1000


class _Projection(NamedTuple):
    """A `point`, with the gradients of the equations there, by their places in the system."""

    point: list[float]
    gradients: dict[int, list[float]]


class Finder:
    """The points that it gives lie in `domain`."""

    def __init__(self, region: Region, domain: Box) -> None:
        self._region, self._domain = region, domain

    def near(self, guess: Sequence[float], box: Box) -> Box | None:
        """A point of the region; or under equations, a small box that is proved to hold one.

        `box` only sets the scale of each side.
        """
        scales = [
            min(max(I.wid(a), abs(x) * _LEAST_SCALE), _LARGEST_SCALE * max(abs(x), 1.0))
            for a, x in zip(box, guess, strict=True)
        ]
        _, literals = self._nearest_case(self._region.formula, _as_box(guess))
        system = self._region.system(literals)
        ends = [(a.low, a.high) for a in self._domain]
        if not (projection := _projected(system, list(guess), scales, ends, may_touch=True)):
            return None
        if found := self._proved(system, projection, scales, ends):
            return found
        # Newton's test needs room, which the ends of the domain may have left to too few sides.
        gaps = [_NEAR_AN_END * max(s, abs(x)) for s, x in zip(scales, guess, strict=True)]
        inner = [
            (low + gap, max(high - gap, low + gap))
            for (low, high), gap in zip(ends, gaps, strict=True)
        ]
        projection = _projected(system, projection.point, scales, inner, may_touch=False)
        return self._proved(system, projection, scales, ends) if projection else None

    def _nearest_case(self, formula: Formula, point: Box) -> tuple[float, tuple[Literal, ...]]:
        """Literals that would make the formula hold, and roughly how far `point` is from that."""
        if formula is self._region.formula and formulas.is_conjunction(formula):
            return 0.0, formulas.required(formula)
        if isinstance(formula, Literal):
            system = self._region.system((formula,))
            status, _, value, gradient = system.machine.slopes(point, 0)
            if status < DEF:
                return inf, (formula,)
            excess = I.mig(I.sub(value, system.targets[0]))
            return excess and excess / (max(map(I.mag, gradient)) or 1.0), (formula,)
        cases = [self._nearest_case(part, point) for part in formula.parts]
        if formula.is_choice:
            return min(cases, default=(inf, ()))
        literals = dict.fromkeys(literal for _, part in cases for literal in part)
        return sum(distance for distance, _ in cases), tuple(literals)

    def _proved(
        self,
        system: System,
        found: _Projection,
        scales: list[float],
        ends: list[tuple[float, float]],
    ) -> Box | None:
        point = _as_box(found.point)
        if not all(map(I.subset, point, self._domain)):
            return None
        if self._region.place(point) == Place.INSIDE:
            return point
        weights = [
            s if low < x < high else 0.0
            for s, x, (low, high) in zip(scales, found.point, ends, strict=True)
        ]
        places = list(found.gradients)
        pivots = floats.pivots([list(map(mul, row, weights)) for row in found.gradients.values()])
        equations, sides = tuple(places[i] for i, _ in pivots), tuple(j for _, j in pivots)
        for radius in _RADII if pivots else ():
            box = list(point)
            for j in sides:
                box[j] = I.of_mid_rad(found.point[j], radius * max(abs(found.point[j]), scales[j]))
            # Hansen and Sengupta's test: `image` holds an exact solution of these equations. The
            # pass checks that they are continuous on the box.
            image, proof, _ = system.machine.newton(tuple(box), sides, equations)
            if image and proof == EXACTLY_ONE and all(map(I.subset, image, self._domain)):
                solved = tuple(system.literals[i] for i in equations)
                return image if self._region.holds_where(solved, image) else None
        return None


def _as_box(point: Sequence[float]) -> Box:
    return tuple(map(I.singleton, point))


def _projected(
    system: System,
    point: list[float],
    scales: list[float],
    ends: list[tuple[float, float]],
    may_touch: bool,
) -> _Projection | None:
    """By the method of Gauss and Newton, on the equations and the inequalities that have failed.

    If it `may_touch`, an inequality whose two sides are exactly equal has not failed.
    """
    equations = [i for i, target in enumerate(system.targets) if target == I.zero]
    active, weights = list(equations), list(scales)
    clearance = _CLEARANCE * (_MORE_CLEARANCE if equations else 1.0)
    for _ in range(_MOST_STEPS):
        for j, (low, high) in enumerate(ends):
            if not low + _NEAR_AN_END * scales[j] < point[j] < high - _NEAR_AN_END * scales[j]:
                point[j] = low if point[j] - low < high - point[j] else high
        if not all(map(math.isfinite, point)):
            return None
        box = _as_box(point)
        status, values = system.machine.evaluate(box) if system.targets else (DEF, ())
        if status < DEF:
            return None
        failing = [
            i
            for i, target in enumerate(system.targets)
            if target.low < target.high == 0.0 and values[i].high >= 0.0
            if not (may_touch and values[i] == I.zero and system.literals[i].answer)
        ]
        active += [i for i in failing if i not in active]
        gradients = {i: list(map(I.mid, system.machine.slopes(box, i)[3])) for i in active}
        sizes = {i: _size(values[i], gradients[i], point) for i in active}
        if not failing and all(I.mig(values[i]) <= _SOLVED * sizes[i] for i in equations):
            return _Projection(point, {i: gradients[i] for i in equations})
        wanted = [
            -I.mid(values[i]) - (0.0 if i in equations else clearance * sizes[i]) for i in active
        ]
        point = _stepped(point, list(gradients.values()), wanted, weights, ends)
    return None


def _size(value: Interval, gradient: list[float], point: list[float]) -> float:
    """That of the terms which make up a value, as far as rounding shows it."""
    return sum(map(abs, map(mul, gradient, point))) + I.wid(value) / _ROUNDING + _LEAST_SIZE


def _stepped(
    point: list[float],
    rows: list[list[float]],
    wanted: list[float],
    weights: list[float],
    ends: list[tuple[float, float]],
) -> list[float]:
    """A side that the step would push beyond an end loses its weight, for good."""
    while True:
        scaled = [list(map(mul, row, weights)) for row in rows]
        step = floats.shortest_solution(scaled, wanted, len(point))
        moved = [x + w * d for x, w, d in zip(point, weights, step, strict=True)]
        blocked = [
            j
            for j, (low, high) in enumerate(ends)
            if (moved[j] < low == point[j]) or (moved[j] > high == point[j])
        ]
        if not blocked:
            return moved
        for j in blocked:
            weights[j] = 0.0
