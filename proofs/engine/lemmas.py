"""Claims about terms, and their proof on each of a list of cases."""

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from . import Unproved, require
from .expansion import expanded
from .gappa import Case, Script
from .terms import Number, Real, Term, parts, real

Pieces: TypeAlias = Sequence[tuple[Number, Number]]


class Below(NamedTuple):
    """|error| + |slack| <= |bound|. The error is multiplied out first, for what cancels in it."""

    error: Real
    bound: Real
    slack: Real = 0


class Lemma:
    """Claims that hold in each case, with the conditions of each exact operation that they use.

    With `cancelling`, every sum on the way is multiplied out too.
    """

    def __init__(
        self, title: str, cases: Iterable[Case], *claims: Below, cancelling: bool = False
    ) -> None:
        self.title, self.cases = title, list(cases)
        self.claims = [tuple(map(real, claim)) for claim in claims]
        self.parts = parts(x for claim in self.claims for x in claim)
        self.orders = [x for x in self.parts if x.op == "ordered"]
        require(self.cases, f"{title}: there are no cases")

        hinted = [error for error, _, _ in self.claims]
        if cancelling:
            hinted += [x.args[0] for x in self.parts if x.op == "rnd" and x.args[0].op in "+-"]
            hinted += [x.args[0] for x in self.parts if x.op == "abs"]
        self.hints = {x: expanded(x) for x in hinted}

    def batches(self) -> list[list[Case]]:
        """The cases, in groups that agree in the sign of each term."""
        groups: dict[object, list[Case]] = {}
        for case in self.cases:
            signs = tuple((low < 0, high > 0) for low, high in case.values())
            groups.setdefault(signs, []).append(case)
        return list(groups.values())

    def prove(self, cases: Sequence[Case]) -> Fraction:
        """The largest share of a bound that an error may take.

        Gappa is much quicker on many cases at once, but only one can show what is wrong.
        """
        try:
            return self._prove_all(cases) if len(cases) > 1 else self._prove_one(cases)
        except Unproved as failure:
            if half := len(cases) // 2:
                return max(self.prove(cases[:half]), self.prove(cases[half:]))
            ranges = "".join(f", [{float(a):.4g}, {float(b):.4g}]" for a, b in cases[0].values())
            raise Unproved(f"{self.title}{ranges}: {failure}") from None

    def _prove_all(self, cases: Sequence[Case]) -> Fraction:
        shares = [
            (abs(error) + abs(slack)) / (1 if bound is real(0) else abs(bound))
            for error, bound, slack in self.claims
        ]
        excesses = [abs(order.args[2]) - abs(order.args[1]) for order in self.orders]
        script = Script(self.parts + shares + excesses, self.hints)
        spans = script.spans(cases, shares + excesses)
        for share, (_, bound, _) in zip(shares, self.claims, strict=True):
            require(spans[share].most <= (bound is not real(0)), "an error is too large")
        require(all(spans[x].high <= 0 for x in excesses), "a sum may be out of order")
        self._show(script, cases, [])
        return max(spans[share].most for share in shares)

    def _prove_one(self, cases: Sequence[Case]) -> Fraction:
        script = Script(self.parts, self.hints)
        asked = [x for claim in self.claims for x in claim]
        spans = script.spans(cases, asked + [x for o in self.orders for x in o.args[1:3]])
        worst = Fraction(0)
        for n, (error, bound, slack) in enumerate(self.claims, 1):
            found, allowed = spans[error].most + spans[slack].most, spans[bound].least
            require(found <= allowed, f"claim {n} allows {_power(allowed)}, not {_power(found)}")
            worst = max(worst, found and found / allowed)
        # fast_two_sum is also exact if the first is a multiple of the last place of the second.
        multiples = [
            (first, math.frexp(size)[1] - 53, source)
            for _, first, second, source in (order.args for order in self.orders)
            if spans[first].least < (size := spans[second].most)
        ]
        self._show(script, cases, multiples)
        return worst

    def _show(
        self, script: Script, cases: Sequence[Case], multiples: list[tuple[Term, int, str]]
    ) -> None:
        """Prove that terms are multiples of powers of two, and that nothing exact underflows."""
        multiples += [(x.args[0], -1074, x.args[1]) for x in self.parts if x.op == "no underflow"]
        try:
            if multiples:
                script.show(cases, [f"@FIX({script.names[x]},{n})" for x, n, _ in multiples])
        except Unproved as failure:
            calls = " or ".join(dict.fromkeys(source for _, _, source in multiples))
            raise Unproved(f"{calls} may be inexact; {failure}") from None


def _power(x: Fraction) -> str:
    return f"2^{math.log2(x.numerator) - math.log2(x.denominator):.2f}" if x else "0"


def grid(axes: Mapping[Term, Pieces]) -> list[Case]:
    return [dict(zip(axes, ranges, strict=True)) for ranges in itertools.product(*axes.values())]


def cuts(*points: Number) -> Pieces:
    return list(itertools.pairwise(points))


def steps(low: Number, high: Number, count: int) -> Pieces:
    """From `low` to `high` in pieces of one ratio."""
    return cuts(
        low, *(float(low) * float(high / low) ** (i / count) for i in range(1, count)), high
    )


def either_sign(*lists: Pieces) -> Pieces:
    pieces = [piece for each in lists for piece in each]
    return [*pieces, *((-high, -low) for low, high in pieces)]
