"""Print numerics/gamma_tables.h, from MPFR at 600 bits. Run it as `make_tables.py` is run."""

import functools
import math
from typing import Any

import gmpy2
from gmpy2 import mpfr
from make_tables import braces, erf_row, parts, table

# A row keeps the first count of Taylor's coefficients. The others show that it may.
KEPT, COMPUTED = 14, 24
# Hurwitz's zeta function takes this many terms as they are, and then this many corrections.
TERMS, CORRECTIONS = 150, 50


@functools.cache
def bernoulli(k: int) -> Any:
    """B(2k)."""
    size = 2 * gmpy2.fac(2 * k) * gmpy2.zeta(2 * k) / (2 * gmpy2.const_pi()) ** (2 * k)
    return size if k % 2 else -size


def zeta(s: int, x: Any) -> Any:
    """By Euler and Maclaurin's formula."""
    z = x + TERMS
    total = sum((x + k) ** -s for k in range(TERMS)) + z ** (1 - s) / (s - 1) + z**-s / 2
    factor = s * z ** (-s - 1) / 2
    for j in range(1, CORRECTIONS):
        total += bernoulli(j) * factor
        factor *= (s + 2 * j - 1) * (s + 2 * j) / (z * z * (2 * j + 1) * (2 * j + 2))
    return total


@functools.cache
def lgamma_series(node: Any) -> list[Any]:
    later = ((-1) ** k * zeta(k, node) / k for k in range(2, COMPUTED + 1))
    return [gmpy2.lngamma(node), gmpy2.digamma(node), *later]


def without_zero(series: list[Any], distance: Any) -> list[Any]:
    """The series in h, divided by `distance + h`."""
    quotient = [series[0] / distance]
    for coefficient in series[1:]:
        quotient.append((coefficient - quotient[-1]) / distance)
    return quotient


def checked_row(coefficients: list[Any], reach: Any) -> str:
    """What erf_kernel's bound assumes, for |h| up to `reach`."""
    terms = [abs(c) * reach**k for k, c in enumerate(coefficients)]
    value = coefficients[0] - sum(terms[1:])
    assert all(terms[k] > 16 * sum(terms[k + 1 : KEPT]) for k in range(5))
    assert sum(terms[5:KEPT]) < 2**-29.4 * value
    assert sum(terms[KEPT:]) < mpfr(2) ** -82 * value
    return erf_row(coefficients[:KEPT])


def cells() -> list[tuple[Any, Any]]:
    """The node of each 32nd of a binade from 1 to 16, and how far an argument may be from it."""
    scales = [gmpy2.exp2(cell // 32) / 64 for cell in range(128)]
    return [(s * (65 + 2 * (i % 32)), s * (1 + 2**-40)) for i, s in enumerate(scales)]


def turning_point(pole: int) -> Any:
    """The root of digamma above a pole, by the secant method."""
    before, x = (mpfr(pole + 0.25), mpfr(pole + 0.3)) if pole else (mpfr(1.4), mpfr(1.5))
    at_before = gmpy2.digamma(before)
    while abs(x - before) > mpfr(2) ** -(250 if not pole else 90):
        at_x = gmpy2.digamma(x)
        before, at_before, x = x, at_x, x - at_x * (x - before) / (at_x - at_before)
    assert not pole or pole < x < pole + 1
    return x


def below(x: Any) -> str:
    return (float(x) if float(x) < x else math.nextafter(float(x), -math.inf)).hex()


def main() -> None:
    gmpy2.get_context().precision = 600
    zero, far = turning_point(0), mpfr(1) / 255
    lgamma_rows, digamma_rows = [], []
    for node, reach in cells():
        series = lgamma_series(node)
        lgamma_rows.append(
            checked_row(without_zero(without_zero(series, node - 1), node - 2), reach)
        )
        slopes = [k * coefficient for k, coefficient in enumerate(series)][1:]
        digamma_rows.append(checked_row(without_zero(slopes, node - zero), reach))
    # The remainder of Stirling's series is under the first term left out, so one more is enough.
    stirling = [bernoulli(k) / (2 * k) for k in range(1, KEPT + 2)]
    of_logarithm = [c / (2 * k + 1) for k, c in enumerate(stirling)]
    with gmpy2.context(precision=160):
        turns = [below(turning_point(-k)) for k in range(1, 185)]
    constant = (gmpy2.log(2 * gmpy2.const_pi()) - 1) / 2
    about = "about the middle of each 32nd of a binade, from 1 to 16."
    sections = [
        "/* Made by make_gamma_tables.py. Do not edit. */\n#pragma once\n",
        '#include "tables.h"\n',
        f"static const double EULER = {float(gmpy2.const_euler()).hex()};",
        f"static const double DIGAMMA_ZERO[3] = {braces(parts(zero, 3))};\n",
        "/* (ln 2 pi - 1) / 2. */",
        f"static const Double2 STIRLING_CONSTANT = {braces(parts(constant))};\n",
        "/* Stirling's series, in powers of 1 / x^2: B(2k) / (2k (2k - 1)), and B(2k) / 2k. */",
        f"static const ErfRow LGAMMA_SERIES =\n    {checked_row(of_logarithm, far)};",
        f"static const ErfRow DIGAMMA_SERIES =\n    {checked_row(stirling, far)};\n",
        table("j!.", "double FACTORIALS[23]", (f"{math.factorial(j)}.0" for j in range(23))),
        table(
            "The last double before gamma turns, on the way up from the pole -j.",
            "double GAMMA_TURNS[185]",
            [below(zero), *turns],
        ),
        table(f"lgamma x / ((x - 1) (x - 2)), {about}", "ErfRow LGAMMA_TABLE[128]", lgamma_rows),
        table(f"digamma x / (x - its zero), {about}", "ErfRow DIGAMMA_TABLE[128]", digamma_rows),
    ]
    print("\n".join(sections), end="")


if __name__ == "__main__":
    main()
