"""log_kernel for a normalised x that is 1, or at least 2^-120 from it, and under 2048 octaves."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from engine import require, sollya
from engine.arithmetic import Pair, normalised
from engine.interpreter import Run, constant
from engine.lemmas import Below, Lemma, Pieces, cuts, either_sign, grid, steps
from engine.source import Source
from engine.terms import Number, Real, between, double, multiple, variable, within

from . import exact_pair, within_half

FIRST, ONE, LAST = 362, 512, 724
TABLE_ERROR, REDUCTION = 2.0**-96, 2.0**-103
TINY, FIRST_SUM = 2.0**-36, "fast_two_sum(r.hi, square.hi / -2)"
# This is the e for which x / 2^e is from 362/512 to 724/512. The proofs start from that quotient.
OCTAVE = "(int)((int64_t)(to_bits(x.hi) - to_bits(362.0 / 512)) >> 52)"


def _run(source: Source, row: tuple[Any, ...], octaves: Real = 0, **options: Any) -> Run:
    names = (f"LOG_TABLE[row].{field}" for field in ("inverse", "hi", "lo"))
    read = {OCTAVE: 0, "e + shift": octaves, **dict(zip(names, row, strict=True))}
    return Run(source, read=read, **options)


def lemmas(source: Source) -> Iterator[Lemma]:
    table = dict(enumerate(constant(source, "LOG_TABLE"), FIRST))
    step = constant(source, "LOG_STEP")
    stored = [(row[1:], f"-log({sollya.spelt(row.inverse)})") for row in table.values()]
    stored.append((step, "log(2)"))
    require(max(table) == LAST and table[ONE] == (1, 0, 0), "LOG_TABLE has its rows")
    require(max(sollya.distances(stored)) <= TABLE_ERROR, "LOG_TABLE and LOG_STEP are logarithms")
    is_split = all(hi % 2**-42 == 0 and abs(lo) <= 2**-43 for (hi, lo), _ in stored)
    require(is_split, "LOG_TABLE and LOG_STEP are split at 2^-42")

    # In row j, m is within 1/2 of j / 512. So |m c - 1| is at most this, with room for the errors.
    rests = {
        j: max(abs(Fraction(2 * j + s, 1024) * Fraction(row.inverse) - 1) for s in (1, -1)) + 2**-50
        for j, row in table.items()
    }
    yield from _reduction(source, table[ONE], max(rests.values()))

    r = normalised(double(variable()))
    series, remainder = sollya.taylor("log1p(x)", 8, r.sum, 2**-9)

    def claims(row: tuple[Any, ...], octaves: Real, slack: Real, *inexact: str) -> Iterator[Below]:
        exact = octaves * step.sum + row[1] + row[2] + series
        for pick in (0, 1):
            run = _run(source, row, octaves, cuts={"log_kernel.r": r}, inexact=inexact, pick=pick)
            yield within_half(run("log_kernel", Pair(1.0, 0.0), 0), exact, remainder + slack)

    found = _run(source, table[ONE], cuts={"nearest": 0.0})("log_kernel", Pair(1.0, 0.0), 0)
    require(found.hi == found.lo == 0, "the logarithm of 1 is 0")
    sizes = either_sign(
        steps(2**-120, 2**-18, 6), steps(2**-18, 2**-13, 3), steps(2**-13, rests[ONE], 15)
    )
    yield Lemma("log_kernel near 1", grid({r.hi: sizes}), *claims(table[ONE], 0, 0))

    head, n = multiple(variable(), -42), multiple(variable())
    row = (1.0, head, within(2**-43))

    def sizes_to(largest: Number, inexact: list[str]) -> Pieces:
        return [(-TINY, TINY)] if inexact else either_sign(cuts(TINY, 2**-18, largest))

    for inexact in ([], [FIRST_SUM]):
        cases = []
        for rows in ([ONE - 1], [ONE + 1], range(FIRST, ONE - 1), range(ONE + 2, LAST + 1)):
            heads, largest = sorted(table[j].hi for j in rows), max(rests[j] for j in rows)
            cases += grid({head: [(heads[0], heads[-1])], r.hi: sizes_to(largest, inexact)})
        slack = within(REDUCTION * 2 + TABLE_ERROR)
        yield Lemma("log_kernel", cases, *claims(row, 0, slack, *inexact))

        most = max(abs(row.hi) for row in table.values())
        octaves = either_sign(cuts(1, 64, 2047))
        cases = grid(
            {head: [(-most, most)], n: octaves, r.hi: sizes_to(max(rests.values()), inexact)}
        )
        yield Lemma("log_kernel", cases, *claims(row, n, slack + n * within(TABLE_ERROR), *inexact))


def _reduction(source: Source, at_one: tuple[float, ...], largest: Number) -> Iterator[Lemma]:
    m = normalised(double(between(FIRST / 512, LAST / 512)))
    (run := _run(source, at_one, may_underflow=False))("log_kernel", m, 0)
    position = run.calls["nearest"][0]
    yield Lemma("log: row", [{}], Below(position - (m.hi * 512 - FIRST), 0), cancelling=True)

    # Where c is 1, the product is m itself.
    error = exact_pair(run.seen["log_kernel.r"]) - (m.sum - 1)
    yield Lemma("log: reduction", [{m.hi: (0.99, 1.01)}], Below(error, 0))

    c, product = double(between(0.7, 1.42)), 1 + within(largest)
    m = normalised(double(product / c))
    (run := _run(source, (c, 0.0, 0.0)))("log_kernel", m, 0)
    error = exact_pair(run.seen["log_kernel.r"]) - (m.sum * c - 1)
    yield Lemma("log: reduction", [{}], Below(error, REDUCTION), cancelling=True)
