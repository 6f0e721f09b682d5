"""sine_kernel, and the reductions of radians, of half turns, and of radians beyond 2^36."""

from collections.abc import Iterator
from fractions import Fraction
from types import SimpleNamespace

from engine import require, sollya
from engine.arithmetic import Pair, normalised
from engine.interpreter import Run, constant
from engine.lemmas import Below, Lemma, Pieces, cuts, either_sign, grid, steps
from engine.source import Source
from engine.terms import U, between, double, multiple, polynomial, real, term, variable, within

from . import exact_pair, require_normalised, within_half
from .double_double import CONTRACTS

# The rest is at most the first. The second leaves room for its errors.
TRUE_REST, LARGEST_REST = 2**-8.34, 2**-8.32
# No double is nearer to a multiple of pi / 2, other than 0. Nor does the kernel see a smaller x.
LEAST_REST = 2.0**-61
# After k steps of radians: the low part beyond u of the high, the error, and the error reported.
EXCESS, ERROR, REPORTED = 2.0**-112, 2.0**-163, 2.0**-158
# Any reduction may also be off by this much of the rest, and by this much in all.
RELATIVE, ABSOLUTE = 2.0**-99, 2.0**-145
MOST_STEPS = 2**43.4
WORDS_FINGERPRINT = "3643f9835fe1"


def lemmas(source: Source) -> Iterator[Lemma]:
    _check_tables(source)
    _check_nearest_approach()
    yield from _radians(source)
    yield from _half_turns(source)
    yield from _huge_radians(source)

    r, k = double(variable()), variable()
    rest = Pair(r, r * within(2 * U) + k * within(EXCESS))
    angle = SimpleNamespace(rest=rest, error=k * REPORTED + between(0, 2**-100))
    drift = r * within(RELATIVE) + k * within(ERROR) + within(ABSOLUTE)
    sine, sine_remainder = sollya.taylor("sin(x)", 8, rest.sum, 2**-8)
    cosine, cosine_remainder = sollya.taylor("cos(x)", 7, rest.sum, 2**-8)

    def claim(s: Pair, c: Pair) -> Below:
        read = {"sine_of_steps(t.steps)": s, "sine_of_steps(t.steps + QUARTER)": c}
        slack = s.sum * (cosine_remainder + within(2 * U**2)) + drift
        slack += c.sum * (sine_remainder + r * within(2 * U**2))
        found = Run(source, read=read)("sine_kernel", angle)
        return within_half(found, s.sum * cosine + c.sum * sine, slack)

    s, c = normalised(double(variable())), normalised(double(between(-1, 1)))
    sines = either_sign(steps(constant(source, "SIN_TABLE")[1].hi, 1, 5))
    rests: Pieces = [(-(2**-12), 2**-12), *either_sign(steps(2**-12, LARGEST_REST, 13))]
    yield Lemma("sine_kernel", grid({s.hi: sines, r: rests, k: [(0, MOST_STEPS)]}), claim(s, c))

    # Where the result is small, the reduction's error counts, and with it the number of steps.
    rests = either_sign(
        cuts(2**-40, 2**-30, 2**-22, 2**-17, 2**-15, 2**-14), steps(2**-14, LARGEST_REST, 20)
    )
    counts = [(0, 2**20), *steps(2**20, MOST_STEPS, 8)]
    tiny = either_sign(steps(LEAST_REST, 2**-40, 2))
    for cases in (grid({r: rests, k: [(0, MOST_STEPS)]}), grid({r: tiny, k: counts})):
        for sign in (1.0, -1.0):
            yield Lemma("sine_kernel near a zero", cases, claim(Pair(0.0, 0.0), Pair(sign, 0.0)))


def _check_tables(source: Source) -> None:
    # The function looks only at the ten lowest bits of its argument.
    pairs = {j: Run(source)("sine_of_steps", j) for j in range(-1024, 1024)}
    require_normalised("SIN_TABLE", list(pairs.values()))
    errors = sollya.distances((pair, f"sin({j}*pi/512)") for j, pair in pairs.items())
    for (j, pair), error in zip(pairs.items(), errors, strict=True):
        is_right = pair == [(0, 0), (1, 0), (0, 0), (-1, 0)][j >> 8 & 3]
        require(
            error <= U**2 * abs(pair.hi) if j & 255 else is_right, f"sin({j} pi / 512) is stored"
        )
    words = constant(source, "TURN_BITS")
    bits = sum(Fraction(word, 2 ** (32 * i)) for i, word in enumerate(words))
    require(
        sollya.distances([([bits], "1/(8*pi)")])[0] < Fraction(1, 2**1248), "TURN_BITS are right"
    )


def _check_nearest_approach() -> None:
    """m 2^e is near n pi / 2 where m 2^(e + 1) / pi is near a whole number.

    For m < 2^53, none comes nearer than the last convergent of the continued fraction below that.
    """
    low, high = map(Fraction, *sollya.values(["2/pi"]))
    for e in range(-53, 1024 - 52):
        # Euclid's algorithm: each remainder is the distance from a whole number at its denominator.
        before, gap, last, m = Fraction(1), low * Fraction(2) ** e % 1, 0, 1
        while (following := last + before // gap * m) < 2**53:
            before, gap, last, m = gap, before % gap, m, following
        distance = (gap - (high - low) * 2 ** (e + 53)) / high
        require(distance > 2 ** (-60.49 if e < 36 - 52 else -60.9), f"no m 2^{e} is too near")


def _radians(source: Source) -> Iterator[Lemma]:
    x, step = double(variable()), sollya.true_value(constant(source, "SIN_STEP"), "pi/512")
    reach = constant(source, "largest_angle")

    (run := Run(source))("from_radians", x)
    k = run.seen["from_radians.k"]
    claims = Below(x - k * step, TRUE_REST), Below(k, MOST_STEPS)
    yield Lemma("sin: steps", [{x: (-reach, reach)}], *claims)

    found = Run(source, cuts={"nearest": 0.0})("from_radians", x)
    require(found.rest == (x, 0) and found.error == 0, "with no steps, the rest is x")

    k, rest, r = multiple(variable()), within(TRUE_REST), normalised(double(variable()))
    run = Run(source, cuts={"nearest": k, "two_sum": r}, may_underflow=False)
    found = run("from_radians", double(k * step + rest))
    before = sum(run.calls["two_sum"], real(0))  # This is what r is.
    sizes = [(-(2**-48), 2**-48), *either_sign(steps(2**-48, LARGEST_REST, 7))]
    yield Lemma(
        "sin: radians",
        grid({k: either_sign(steps(1, MOST_STEPS, 22)), r.hi: sizes}),
        Below(before, LARGEST_REST - 2**-50),
        Below(found.rest.hi - r.hi, 0),
        Below(found.rest.lo - r.lo, U * abs(r.hi) + EXCESS * abs(k)),
        Below(
            found.rest.sum - r.sum + before - rest, RELATIVE * abs(r.hi) + ERROR * abs(k) + ABSOLUTE
        ),
        Below(found.error - REPORTED * abs(k), 0),
        cancelling=True,
    )


def _half_turns(source: Source) -> Iterator[Lemma]:
    x, usual = double(variable()), {"fabs(rest) < 0x1p-900": False, "rest != 0": True}
    (run := Run(source, read=usual, may_underflow=False))("from_half_turns", x)
    k, rest = term("int", run.calls["nearest"][0]), run.seen["from_half_turns.rest"]
    # x is at least 2^-10 here, and so a rest that is not 0 is at least 2^-62.
    claims = Below(rest - (x - k / 512), 0), Below(rest, 2**-10)
    yield Lemma(
        "sin: half turns", grid({x: either_sign([(2**-10, 2**41)])}), *claims, cancelling=True
    )
    yield Lemma("sin: half turns", [{x: (-(2**-10), 2**-10)}], Below(k, 0))

    # One binade stands for all, as in dd_mul.
    found = Run(source, read=usual, cuts={"from_half_turns.rest": x})("from_half_turns", 1.0)
    exact = sollya.true_value(constant(source, "PI"), "pi") * x
    claims = (
        Below(exact_pair(found.rest) - exact, RELATIVE * found.rest.hi),
        Below(found.rest.hi, LARGEST_REST),
    )
    yield Lemma("sin: half turns", grid({x: either_sign([(2**-11, 2**-10)])}), *claims)


def _huge_radians(source: Source) -> Iterator[Lemma]:
    """From the words of the product on. The integer arithmetic that gives them is only read."""
    source.require_unchanged("fraction_of_turns", WORDS_FINGERPRINT)
    # In 2^-20 of a step: the first word less the steps, the sum of the first two, and the others.
    first, two, others = within(2**19), variable(), [between(0, 2**32) for _ in range(4)]
    exact = two + polynomial([0, 0, *others], real(2.0**-32))
    unit = sollya.true_value(constant(source, "PI"), "pi") / 2**29
    for sign in (1, -1):
        read = {
            "(int64_t)(product[0] + (1 << 19)) >> 20": 0,
            "(double)((int64_t)product[0] - (steps << 20))": first,
            "(double)(int64_t)product[i]": iter([(two - first) * 2**32, *others]),
        }
        run = Run(source, read=read, cuts={"fraction_of_turns": None}, contracts=CONTRACTS)
        rest = run("from_huge_radians", sign * 1e20).rest.sum
        # The last word is left out, and the product is short by 2^-171 of 2^32.
        slack = unit * within(2**-160 + 2**-139)
        sizes = [(-(2**-25), 2**-25), *either_sign(steps(2**-25, 2**19 + 1, 44))]
        yield Lemma(
            "sin: huge radians",
            grid({two: sizes}),
            Below(
                rest - sign * exact * unit, 0.75 * RELATIVE * abs(exact * unit) + ABSOLUTE, slack
            ),
            Below(rest, TRUE_REST),
            cancelling=True,
        )
