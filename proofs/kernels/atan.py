"""atan_kernel for normalised n and d, where n / d is from 0 to 1.

Scaling both by a power of two changes nothing, so d is from 1 to 2.
"""

from collections.abc import Iterator

from engine import require, sollya
from engine.arithmetic import Pair, normalised
from engine.gappa import Case
from engine.interpreter import Run, constant
from engine.lemmas import Below, Lemma, cuts, grid, steps
from engine.source import Source
from engine.terms import Real, U, between, double, multiple, real, term, variable, within

from . import exact_pair, require_normalised, within_half
from .double_double import LOOSE_QUOTIENT, LOOSE_UNITS

# How far 256 n / d may be from j, and how large z may be.
HALF, LARGEST_REST = 0.5 + 2.0**-40, 2.0**-9 * 1.001
# The absolute errors of the top and the bottom of z, the second of which is at least 1.
TOP, BOTTOM = 2.0**-102, 2.0**-102
# Below this, the kernel's own bound is not claimed: from_axis adds 2^-99 wherever that occurs.
TINY = 2.0**-120


def lemmas(source: Source) -> Iterator[Lemma]:
    table = constant(source, "ATAN_TABLE")
    require_normalised("ATAN_TABLE", table)
    errors = sollya.distances((pair, f"atan({j}/256)") for j, pair in enumerate(table))
    require(len(table) == 257 and table[0] == (0, 0), "ATAN_TABLE has its rows")
    require(max(errors) <= U**2, "ATAN_TABLE[j] is atan(j / 256)")
    yield from _reduction(source)

    z = normalised(double(variable()))
    series, remainder = sollya.taylor("atan(x)", 8, z.sum, LARGEST_REST)

    def estimates(row: Pair, inexact: list[str]) -> Iterator[Pair]:
        for pick in (0, 1):
            read, one = {"ATAN_TABLE[j]": row}, Pair(1.0, 0.0)
            yield Run(source, read=read, cuts={"dd_div": z}, inexact=inexact, pick=pick)(
                "atan_kernel", one, one
            )

    # Where j is 0, the top and the bottom are n and d themselves.
    slack = remainder + z.hi * within(2 * LOOSE_QUOTIENT)
    claims = (within_half(found, series, slack) for found in estimates(table[0], []))
    sizes = [*steps(TINY, 2**-28, 4), *steps(2**-28, 2**-16, 2), *steps(2**-16, LARGEST_REST, 14)]
    yield Lemma("atan_kernel near 0", grid({z.hi: sizes}), *claims)
    found = next(
        estimates(table[0], ["fast_two_sum(sum.hi, mul_add(q * z.hi, factor, low_parts))"])
    )
    claim = Below(real(found.hi) + found.lo - series, 2**-150, slack)
    yield Lemma("atan_kernel near 0", [{z.hi: (-TINY, TINY)}], claim)

    row = normalised(double(between(table[1].hi, table[-1].hi)))
    slack += within(2 * (TOP + BOTTOM) + U**2)
    claims = (within_half(found, row.sum + series, slack) for found in estimates(row, []))
    yield Lemma("atan_kernel", [{z.hi: (-LARGEST_REST, LARGEST_REST)}], *claims)


def _reduction(source: Source) -> Iterator[Lemma]:
    d, read = normalised(double(between(1, 2 - 2 * U))), {"ATAN_TABLE[j]": Pair(0.0, 0.0)}
    ratio = variable()
    (run := Run(source, read=read))("atan_kernel", n := normalised(d.hi * ratio), d)
    j = term("int", run.calls["nearest"][0])
    yield Lemma("atan: row", [{ratio: (0, 1)}], Below(j - 256 * ratio, HALF), Below(j - 128, 128))
    yield Lemma("atan: row", [{ratio: (0, 2**-9)}], Below(j, 0))

    (run := Run(source, read=read, cuts={"nearest": 0.0}))("atan_kernel", n, d)
    top, bottom = run.calls["dd_div"]
    claims = (
        Below(exact_pair(top) - n.sum, 0),
        Below(bottom.hi - d.hi, 0),
        Below(bottom.lo - d.lo, 0),
    )
    yield Lemma("atan: reduction", [{ratio: (0, 1)}], *claims)

    offset, many = variable(), multiple(variable())
    rows: list[tuple[Real, list[Case]]] = [
        (many, grid({offset: cuts(-0.5, 0, HALF), many: [(1, 1)]})),
        (many, grid({offset: [(-HALF, HALF)], many: cuts(2, 64, 128, 192, 255)})),
        (256.0, [{offset: (-HALF, 0)}]),
    ]
    for row, cases in rows:
        c, n = real(row) / 256, normalised(double(d.hi * ((row + offset) / 256)))
        run = Run(source, read=read, cuts={"nearest": row}, may_underflow=False)
        run("atan_kernel", n, d)
        top, bottom = run.calls["dd_div"]
        yield Lemma(
            "atan: reduction",
            [{**case, d.hi: piece} for case in cases for piece in cuts(1, 1.25, 1.5, 2 - 2 * U)],
            Below(exact_pair(top) - (n.sum - c * d.sum), TOP),
            Below(bottom.sum - (d.sum + c * n.sum), BOTTOM),
            Below(bottom.lo, LOOSE_UNITS * U * bottom.hi),
            Below((n.sum - c * d.sum) / d.hi, LARGEST_REST - 2**-30),
            cancelling=True,
        )
