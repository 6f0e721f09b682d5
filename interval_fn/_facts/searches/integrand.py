"""The ways to enclose the integral over one piece, from the best to the one that always works."""

import functools
import itertools
from math import inf

from ... import I
from ..._operations.bare.record import Interval, make
from ..._operations.entries.continuity import DEF, TRV
from ..._operations.rounding.exact import MAX
from ..._programs import calculus
from ..._programs.machine import machine
from ..._programs.passes import NOWHERE, Passes
from ..._programs.program import Frozen, Program
from ...errors import DomainError
from ..expansions.bad_points import BadPoints
from ..expansions.germs import Germ
from ..expansions.sums import LARGEST_T
from . import gauss
from .objective import Objective

_ORDER = 2 * gauss.POINTS
_NEGLIGIBLE = make(Interval, -(2.0**-300), 2.0**-300)

# A piece that is wider than this is cut by orders of magnitude.
VAST = 2.0**40
# A relative width that rounding alone may cause.
_NOISE = 2.0**-44
# Splitting gains nothing once the remainder is under this share of the width of the rule's sum.
_LEAST_REMAINDER = 1 / 8
# Nor once the values on a piece are at most this much wider than at its middle. If they are
# unbounded, the piece must also be this short, for the size of its numbers.
_NO_WIDER, _SHORT = 9 / 8, 1 / 16
# A step is frozen if an operand is huge, and its own relative width is below the second of these.
_HUGE, _CONSTANT = 2.0**300, 2.0**-50
_MOST_VARIANTS = 100

Estimate = tuple[Interval, float]
"""The integral, and how much of its width splitting can remove."""


def _with_series(program: Program, output: int) -> Passes:
    body = len(program.steps)
    return machine(program, body, [output], calculus.taylor_edges(program, _ORDER))


def _undefined(x: Interval) -> DomainError:
    return DomainError(f"F.integrate: the function is undefined from {x.low!r} to {x.high!r}")


def _improved(plain: Interval, germ: Germ, x: Interval) -> Estimate:
    """By the expansion at an end of `x`."""
    value = germ.integral(x)
    if value is None:
        reading = germ.read(x)
        value = I.mul(I.v(0, I.wid(x)), reading.values) if reading else plain
    elif not I.is_bounded(value):
        return value, 0.0  # It diverges.
    value = I.inter_exn(value, plain)
    is_noise = I.wid(value) <= _NOISE * I.mig(value)
    return value, 0.0 if is_noise else I.wid(value)


class Integrand:
    def __init__(self, program: Program, outputs: list[int], unit: float) -> None:
        self._program, self._output, self._unit = program.copy(), outputs[0], unit
        self._f = _with_series(program, outputs[0])
        self.is_improper = False  # Whether a piece has ended at a bad point or at infinity.
        self._variants: dict[Frozen, Passes] = {}

    @functools.cached_property
    def bad_points(self) -> BadPoints:
        return Objective(self._program.copy(), [self._output], self._unit).bad_points

    def integral(self, x: Interval) -> Estimate:
        if not I.is_bounded(x):
            return self._of_a_tail(x)
        low, high = (I.mul_f(I.singleton(end), 0.5) for end in (x.low, x.high))
        middle, radius = I.add(low, high), I.sub(high, low)
        found = None
        # Both remainders need a function with that many derivatives on all of `x`. The pass gives
        # no series otherwise.
        if series := self._f.taylor(x, radius, _ORDER):
            remainder = I.mul(gauss.rule().error, series[-1])
            if I.wid(remainder) < I.wid(series[0]):
                found = self._by_gauss(x, middle, radius), remainder
            elif not I.is_bounded(remainder) and I.wid(x) < VAST:
                found = self._past_an_overflow(x, middle, radius, I.wid(series[0]))
        if found:
            value, gain = I.mul(radius, I.add(*found)), I.wid(I.mul(radius, found[1]))
            gain = gain if I.wid(found[1]) > _LEAST_REMAINDER * I.wid(found[0]) else 0.0
        else:
            value, gain = self._plainly(x, I.f_mul(2, radius))
            if not series and (germ := self.germ_at_an_end(x)):
                value, gain = _improved(value, germ, x)
            elif I.mig(x) >= VAST and (far_out := self._between_tails(x)):
                value = I.inter_exn(value, far_out)
                gain = I.wid(value) if gain or value == far_out else 0.0
        return value, gain if x.low < I.mid(x) < x.high else 0.0

    def _of_a_tail(self, x: Interval) -> Estimate:
        status, values = self._values(x)
        if status == NOWHERE:
            raise _undefined(x)
        value, gain = I.mul(I.v(MAX, inf), values), inf
        if germ := self.germ_at_an_end(x):
            value, gain = _improved(value, germ, x)
        return value, 0.0 if value == I.zero or I.mig(x) == MAX else gain

    def _between_tails(self, x: Interval) -> Interval | None:
        """Far out, steps overflow, and the integrals to infinity from the two ends do better."""
        germ = self.bad_points.beyond(x)
        tails = [germ.integral(I.f_mul(germ.side, I.v(end, inf))) for end in (I.mig(x), I.mag(x))]
        if not all(tail and I.is_bounded(tail) for tail in tails):
            return None
        return I.sub(*filter(None, tails))

    def germ_at_an_end(self, x: Interval) -> Germ | None:
        """One that reaches all of `x`, from a bad point or an infinity at which `x` ends."""
        if not I.is_bounded(x):
            self.is_improper = True
            return self.bad_points.beyond(x) if I.mig(x) >= 1.0 / LARGEST_T else None
        for point in self.bad_points_in(x):
            if point in (x.low, x.high):
                self.is_improper = True
                germ = self.bad_points.beside(point, 1 if point == x.low else -1)
                if I.subset(x, germ.reach):
                    return germ
        return None

    def bad_points_in(self, x: Interval) -> list[float]:
        return self.bad_points.within(x) if self._f.evaluate((x,))[0] == TRV else []

    def integral_or_zero(self, x: Interval) -> Interval:
        """The integral over a stretch that the domain need not have, so it raises nothing."""
        return I.zero if self._values(x)[0] == NOWHERE else self.integral(x)[0]

    def part_of_integral(self, x: Interval) -> Interval:
        """It holds the integral over each part of `x`."""
        status, values = self._values(x)
        if status == NOWHERE:
            return I.zero
        plain = I.mul(I.v(0, I.wid(x)), values)
        germ = None if I.is_bounded(plain) else self.germ_at_an_end(x)
        if germ and (reading := germ.read(x)) and not I.belong(0, reading.sign):
            return I.hull(I.zero, germ.integral(x) or plain)  # A part has less than the whole.
        return plain

    def _by_gauss(self, x: Interval, middle: Interval, radius: Interval) -> Interval:
        rule = gauss.rule()
        nodes = map(I.fma, rule.nodes, itertools.repeat(radius), itertools.repeat(middle))
        values = self._f.sample(tuple(map(I.inter_exn, nodes, itertools.repeat(x))))
        return I.Arr.dot(rule.weights, values)

    @functools.cached_property
    def _every_slot(self) -> Passes:
        count = len(self._program.steps)
        return machine(self._program, count, list(range(count)), [])

    def _past_an_overflow(
        self, x: Interval, middle: Interval, radius: Interval, to_beat: float
    ) -> tuple[Interval, Interval] | None:
        """A step such as `1 / exp(1000 * x)` has no series in doubles, but is all but constant.

        Freeze it at its enclosure. Taylor's theorem then holds for each value in that, and so at
        each point of `x`, whichever value the step has there.
        """
        values = self._every_slot.evaluate((x,))[1]
        frozen = tuple(
            (slot, _NEGLIGIBLE if I.subset(a, _NEGLIGIBLE) else a)
            for slot, (step, a) in enumerate(zip(self._program.steps, values, strict=True))
            if type(step) is tuple and any(I.mig(values[i]) > _HUGE for i in step[1:])
            if I.subset(a, _NEGLIGIBLE) or I.wid(a) <= _CONSTANT * I.mig(a) < 1.0
        )
        if not frozen or (frozen not in self._variants and len(self._variants) > _MOST_VARIANTS):
            return None
        if frozen not in self._variants:
            variant = Program(1, for_search=True)
            output = variant.slot(variant.inline(self._program, [0], frozen)[self._output])
            self._variants[frozen] = _with_series(variant, output)
        near, whole = (self._variants[frozen].taylor(a, radius, _ORDER) for a in (middle, x))
        if not (near and whole and I.wid(whole[-1]) < to_beat):
            return None
        # Each half of [-1, 1] by itself, as a power keeps its sign there.
        terms = [I.div_f(c, k + 1) for k, c in enumerate((*near[:-1], whole[-1]))]
        both = [I.sub(term, term) if k % 2 else I.add(term, term) for k, term in enumerate(terms)]
        return I.Arr.sum(both[:-1]), both[-1]

    def _plainly(self, x: Interval, length: Interval) -> Estimate:
        status, values = self._values(x)
        if status == NOWHERE and x.low < x.high:
            raise _undefined(x)
        value = I.mul(length, values)
        # Splitting cannot make a piece better than a point of it.
        status_at_middle, at_middle = self._values(I.singleton(I.mid(x)))
        is_noise = status_at_middle == status and I.wid(values) <= _NO_WIDER * I.wid(at_middle)
        is_stuck = is_noise and (I.wid(values) < inf or I.wid(x) <= I.mig(x) * _SHORT)
        return value, 0.0 if is_stuck else I.wid(value)

    def _values(self, x: Interval) -> tuple[int, Interval]:
        """Where the function may be undefined, it may add nothing."""
        status, (values,) = self._f.evaluate((x,))
        return status, values if status >= DEF else I.hull(values, I.zero)
