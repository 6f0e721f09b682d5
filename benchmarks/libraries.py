"""The libraries under test, and the operands that each is given."""

import random
from collections.abc import Callable
from typing import Any

import flint
import mpmath
import pyintval

from interval_fn import D, I, ops

SCOPE: dict[str, Any] = {"I": I, "D": D, "DAC": D.Decoration.DAC}
SCOPE |= {"arb": flint.arb, "pyintval": pyintval, "iv": mpmath.iv}
MAKERS: dict[str, Callable[[float, float], Any]] = {
    "I": I.v,
    "ops": ops.I.v,
    "operators": ops.I.v,
    "D": D.v,
    "ops.D": ops.D.v,
    "pyintval decorated": pyintval.DecoratedInterval,
    "arb": lambda low, high: flint.arb((low + high) / 2, (high - low) / 2),
    "pyintval": pyintval.Interval,
    "mpmath.iv": lambda low, high: mpmath.iv.mpf([low, high]),
}
COUNT = 400

Span = tuple[float, float]


def operands(library: str, first: Span, second: Span, wide: bool) -> list[tuple[Any, Any]]:
    """Pairs of intervals inside the two spans: the same ones for every library."""
    rng = random.Random(1788)

    def draw(span: Span) -> Any:
        x, y = rng.uniform(*span), rng.uniform(*span)
        if not wide:
            y = x + (y - x) * 1e-6
        return MAKERS[library](min(x, y), max(x, y))

    return [(draw(first), draw(second)) for _ in range(COUNT)]
