"""Sums, products, quotients and roots of pairs, and the constants that are pairs.

Scaling an operand by a power of two scales every step, so one binade stands for all.
"""

from collections.abc import Iterator

from engine import require, sollya
from engine.arithmetic import Pair, normalised
from engine.interpreter import Run, constant
from engine.lemmas import Below, Lemma, cuts, either_sign, grid, steps
from engine.source import Source
from engine.terms import Term, U, double, rounded, variable, within

from . import exact_pair, require_normalised

PRODUCT, QUOTIENT, ROOT, SUM = 2.0**-102, 2.0**-101, 2.0**-102, 2.0**-104
# For a divisor whose low part is up to 4u of it.
LOOSE_UNITS, LOOSE_QUOTIENT = 4, 2.0**-99
CONSTANTS = {"PI": "pi", "LN2": "log(2)", "LN10": "log(10)"}


def lemmas(source: Source) -> Iterator[Lemma]:
    for name, exact in (
        CONSTANTS | {f"INVERSE_{k}": f"1/{v}" for k, v in CONSTANTS.items()}
    ).items():
        require_normalised(name, [pair := constant(source, name)])
        require(sollya.distances([(pair, exact)])[0] <= U**2 * pair.hi, f"{name} is {exact}")

    x, y = normalised(double(variable())), normalised(double(variable()))
    binade = either_sign(steps(1, 2, 2))
    both = grid({x.hi: binade, y.hi: binade})

    found = exact_pair(Run(source)("dd_mul", x, y))
    yield Lemma("dd_mul", both, Below(found - x.sum * y.sum, PRODUCT * x.sum * y.sum))

    for divisor, bound in ((y, QUOTIENT), (normalised(y.hi, LOOSE_UNITS), LOOSE_QUOTIENT)):
        found = exact_pair(Run(source)("dd_div", x, divisor))
        yield Lemma(
            "dd_div", both, Below(found * divisor.sum - x.sum, bound * x.sum), cancelling=True
        )

    # The larger operand is x, and comes first or second.
    smaller = [(-0.25, 0.25), *either_sign(cuts(0.25, 0.5, 0.75, 1, 1.5, 2))]
    for operands in ((x, y), (y, x)):
        found = exact_pair(Run(source)("dd_add", *operands))
        claim = Below(found - x.sum - y.sum, SUM * (abs(x.sum) + abs(y.sum)))
        yield Lemma("dd_add", grid({x.hi: either_sign(steps(1, 2, 4)), y.hi: smaller}), claim)

    found = exact_pair(Run(source)("dd_add", Pair(x.hi, 0.0), Pair(y.hi, 0.0)))
    cases = grid({x.hi: either_sign([(1, 2)]), y.hi: smaller})
    yield Lemma("dd_add", cases, Below(found - x.hi - y.hi, 0))

    # The high part is the square of s, and the whole that of s (1 + d).
    s, d = variable(), within(0.501 * U)
    square = Pair(s * s, s * s * (d * (2 + d)))
    found = exact_pair(Run(source, read={"sqrt(x.hi)": rounded(s)})("dd_sqrt", square))
    yield Lemma(
        "dd_sqrt",
        grid({s: steps(1, 2, 4)}),
        Below(found - s * (1 + d), ROOT * s * (1 + d)),
        cancelling=True,
    )


def _near(x: Term) -> Pair:
    return Pair(x - (low := x * within(U)), low)


def _sum(x: Pair, y: Pair) -> Pair:
    size = 0 if x.lo == y.lo == 0 else abs(x.sum) + abs(y.sum)
    return _near(x.sum + y.sum + within(SUM) * size)


# What the lemmas above prove, for a proof that would rather not run these.
CONTRACTS = {"dd_add": _sum, "dd_mul": lambda x, y: _near(x.sum * y.sum * (1 + within(PRODUCT)))}
