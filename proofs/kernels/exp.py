"""exp_kernel for a normalised |x| <= 750, and the series that expm1 uses near 0."""

from collections.abc import Iterator

from engine import require, sollya
from engine.arithmetic import normalised
from engine.interpreter import Run, constant
from engine.lemmas import Below, Lemma, cuts, either_sign, grid, steps
from engine.source import Source
from engine.terms import Real, U, double, variable, within

from . import exact_pair, require_normalised, within_half

LARGEST_REST = 2**-9.52
# The reduced argument is within this times |x| of x - k ln 2 / 256.
REDUCTION = 2.0**-86
# Below this, the first sum of the series is taken as it stands, and may be inexact.
TINY, FIRST_SUM = 2.0**-38, "fast_two_sum(r.hi, square.hi / 2)"


def lemmas(source: Source) -> Iterator[Lemma]:
    table = constant(source, "EXP_TABLE")
    require_normalised("EXP_TABLE", table)
    errors = sollya.distances((pair, f"2^({j}/256)") for j, pair in enumerate(table))
    require(len(table) == 256 and max(errors) <= U**2, "EXP_TABLE[j] is 2^(j / 256)")

    x, r = normalised(double(variable())), normalised(double(variable()))
    t = normalised(double(variable()))
    read: dict[str, object] = {"EXP_TABLE[k & 255]": t, "(int)(k >> 8)": None}

    exact_step = sollya.true_value(constant(source, "EXP_STEP"), "log(2)/256")

    def reduction(cuts: dict[str, float]) -> tuple[Real, Below, Below]:
        (run := Run(source, read=read, cuts=cuts))("exp_kernel", x)
        rest, k = run.seen["exp_kernel.r"], run.seen["exp_kernel.steps"]
        error = exact_pair(rest) - (x.sum - k * exact_step)
        return k, Below(rest.hi, LARGEST_REST), Below(error, REDUCTION * x.hi)

    k, *claims = reduction({})
    sizes = either_sign(steps(2**-10, 2**-7, 12), steps(2**-7, 750, 48))
    yield Lemma("exp: reduction", grid({x.hi: sizes}), *claims, cancelling=True)
    # Next to 0 there are no steps, and so no error.
    _, *claims = reduction({"nearest": 0.0})
    yield Lemma("exp: reduction", [{x.hi: (-(2**-10), 2**-10)}], Below(k, 0), *claims)

    series, remainder = sollya.taylor("exp(x)", 7, r.sum, 1.001 * LARGEST_REST)
    # The errors of the reduction and the table are relative ones of a result below 1.01 t.
    read["fabs(x.hi)"] = size = variable()
    slack = t.sum * (remainder + within(1.02) * (REDUCTION * size + U**2))
    usual = either_sign(cuts(TINY, 2**-19.5, LARGEST_REST))
    for rests, inexact in ((usual, []), ([(-TINY, TINY)], [FIRST_SUM])):
        run = Run(source, read=read, cuts={"exp_kernel.r": r}, inexact=inexact)
        claim = within_half(run("exp_kernel", x), t.sum * series, slack)
        sizes = [(0, 24), *steps(24, 750, 8)]
        yield Lemma("exp_kernel", grid({r.hi: rests, t.hi: steps(1, 2, 3), size: sizes}), claim)

    # The bound that expm1 returns, and the relative one that lead_plus is promised.
    branches = {"size < 0x1p-10": True, "size < VANISHES": False, "size < 0x1p-21": False}
    series, remainder = sollya.taylor("expm1(x)", 7, x.hi, 2**-10)
    claim = within_half(Run(source, read=branches)("expm1_at", x.hi), series, remainder)
    yield Lemma("expm1 near 0", grid({x.hi: either_sign(steps(2**-21, 2**-10, 33))}), claim)
    series, remainder = sollya.taylor("expm1(x)", 7, x.sum, 2**-9.99)
    claim = Below(exact_pair(Run(source)("expm1_small", x)) - series, 2**-71 * x.hi, remainder)
    sizes = either_sign(steps(2**-54, 2**-16, 4), steps(2**-16, 2**-10, 12))
    yield Lemma("expm1 near 0", grid({x.hi: sizes}), claim)
