"""erf_kernel on each row of its tables, for |x| < 1/8 and for 1/8 <= x <= 27.25."""

from collections.abc import Iterator
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from engine import sollya
from engine.arithmetic import Pair, normalised
from engine.interpreter import Run, constant
from engine.lemmas import Below, Lemma
from engine.source import Source
from engine.terms import between, double, polynomial, within

from . import within_half

# The top 17 bits of x + 1, rounded: its sign, its exponent and its 32nd of the binade.
CELL = "to_bits(x + 1) >> 47"
CELLS = range(4, 153)  # From x = 1/8 to x = 27.5.


def _coefficients(row: Any) -> list[Fraction]:
    return [*(Fraction(hi) + Fraction(lo) for hi, lo in row.head), *map(Fraction, row.tail)]


def lemmas(source: Source) -> Iterator[Lemma]:
    # The series is in x^2, which two_product gives exactly.
    series = constant(source, "ERF_SERIES")
    even = [c for coefficient in _coefficients(series) for c in (coefficient, 0)]
    rows = [(series, normalised(double(between(0, 1 / 64))))]
    fits = [sollya.Fit(even, "erf(x) / x", 1 / 8, degree=40)]

    unused = SimpleNamespace(hi=1.0, lo=0.0, error=0.0, scale=0)
    cuts = {"erf_kernel": unused, "exp_kernel": unused}
    for cell in CELLS:
        low, high = (2 ** (i // 32) * (1 + Fraction(i % 32, 32)) - 1 for i in (cell, cell + 1))
        # The sum x + 1 may round up into the cell.
        x = double(between(max(low - Fraction(1, 2**48), Fraction(1, 8)), high))
        (run := Run(source, read={CELL: (1023 << 5) + cell}, cuts=cuts))("erfc_beyond", x)
        (row, h), node = run.calls["erf_kernel"], run.seen["erfc_beyond.node"]
        size = (high - low) / 2 + Fraction(1, 2**40)
        yield Lemma("erf: reduction", [{}], Below(h.sum - (x - node), 0), Below(h.hi, size))
        rows.append((row, Pair(double(within(size)), 0.0)))
        at = f"(x + {sollya.spelt(node)})"
        fits.append(
            sollya.Fit(_coefficients(row), f"exp({at}^2) * erfc{at}", size, 26 + int(3 * node))
        )

    for (row, h), misfit in zip(rows, sollya.misfits(fits), strict=True):
        exact, found = polynomial(_coefficients(row), h.sum), Run(source)("erf_kernel", row, h)
        yield Lemma("erf_kernel", [{}], within_half(found, exact, within(misfit)))
