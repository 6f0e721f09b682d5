"""Print numerics/tables.h, from MPFR at 400 bits.

python tools/make_tables.py > interval_fn/_native/c/numerics/tables.h
"""

from collections.abc import Iterable, Iterator
from typing import Any

import gmpy2
from gmpy2 import mpfr


def parts(x: Any, count: int = 2) -> Iterator[float]:
    """The doubles nearest to `x` and to each remainder in turn."""
    for _ in range(count):
        yield float(x)
        x -= float(x)


def on_grid(x: Any) -> list[float]:
    """A multiple of 2^-42, whose products with small integers are exact, and the remainder."""
    head = gmpy2.rint(x * 2**42) / 2**42
    return [float(head), float(x - head)]


def braces(values: Iterable[float]) -> str:
    return "{" + ", ".join(value.hex() for value in values) + "}"


def table(comment: str, declaration: str, rows: Iterable[str]) -> str:
    body = "".join(f"    {row},\n" for row in rows)
    return f"/* {comment} */\nstatic const {declaration} = {{\n{body}}};\n"


def log_row(j: int) -> str:
    inverse = 512 / j
    return braces([inverse, *on_grid(0 - gmpy2.log(mpfr(inverse)))])


def erf_row(coefficients: list[Any]) -> str:
    head = ", ".join(braces(parts(c)) for c in coefficients[:5])
    return f"{{{{{head}}},\n     {braces(map(float, coefficients[5:]))}}}"


def erfc_row(cell: int) -> str:
    """Taylor's coefficients of g = exp(x^2) erfc x, from g' = 2 x g - 2 / sqrt(pi)."""
    x = gmpy2.exp2(cell // 32) * (1 + mpfr(2 * (cell % 32) + 1) / 64) - 1
    c = [gmpy2.exp(x * x) * gmpy2.erfc(x)]
    c.append(2 * x * c[0] - 2 / gmpy2.sqrt(gmpy2.const_pi()))
    for k in range(1, 13):
        c.append(2 * (x * c[k] + c[k - 1]) / (k + 1))
    return erf_row(c)


def erf_series() -> str:
    scale = 2 / gmpy2.sqrt(gmpy2.const_pi())
    return erf_row([scale * (-1) ** k / (gmpy2.fac(k) * (2 * k + 1)) for k in range(14)])


def turn_bits() -> Iterator[str]:
    with gmpy2.context(precision=1500):
        bits = int(gmpy2.floor(gmpy2.exp2(32 * 39) / (8 * gmpy2.const_pi())))
    words = [f"0x{bits >> 32 * i & 0xFFFFFFFF:08X}" for i in reversed(range(40))]
    return (", ".join(words[i : i + 8]) for i in range(0, 40, 8))


def main() -> None:
    gmpy2.get_context().precision = 400
    pi, ln2, ln10 = gmpy2.const_pi(), gmpy2.log(2), gmpy2.log(10)
    print("/* Made by make_tables.py. Do not edit. */\n#pragma once\n")
    print('#include "double_double.h"\n')
    pairs = {"PI": pi, "LN2": ln2, "LN10": ln10}
    for name, value in pairs.items():
        print(f"static const Double2 {name} = {braces(parts(value))};")
        print(f"static const Double2 INVERSE_{name} = {braces(parts(1 / value))};")
    print("\n/* ln 2 and ln 2 / 256, each with a multiple of 2^-42 first. */")
    print(f"static const Double2 LOG_STEP = {braces(on_grid(ln2))};")
    print(f"static const Double2 EXP_STEP = {braces(on_grid(ln2 / 256))};")
    print("\n/* pi / 512. */")
    print(f"static const double SIN_STEP[3] = {braces(parts(pi / 512, 3))};\n")
    tables = [
        table("10^j.", "double TENS[23]", (f"1e{j}" for j in range(23))),
        table(
            "2^(j / 256).",
            "Double2 EXP_TABLE[256]",
            (braces(parts(gmpy2.exp2(mpfr(j) / 256))) for j in range(256)),
        ),
        table(
            "From j = 362: c, nearest to 512 / j, and -ln c with a multiple of 2^-42 first.",
            "struct { double inverse, hi, lo; } LOG_TABLE[363]",
            map(log_row, range(362, 725)),
        ),
        table(
            "sin(j pi / 512).",
            "Double2 SIN_TABLE[512]",
            (braces(parts(gmpy2.sin(j * pi / 512))) for j in range(512)),
        ),
        table(
            "atan(j / 256).",
            "Double2 ATAN_TABLE[257]",
            (braces(parts(gmpy2.atan(mpfr(j) / 256))) for j in range(257)),
        ),
        table("1 / (8 pi), with 32 bits before the point.", "uint32_t TURN_BITS[40]", turn_bits()),
        "/* Taylor's coefficients. */",
        "typedef struct { Double2 head[5]; double tail[9]; } ErfRow;\n",
        "/* erf x / x, in powers of x^2. */",
        f"static const ErfRow ERF_SERIES =\n    {erf_series()};\n",
        table(
            "exp(x^2) erfc x, about the middle of each 32nd of a binade of x + 1, from 9/8 on.",
            "ErfRow ERFC_TABLE[149]",
            map(erfc_row, range(4, 153)),
        ),
    ]
    print("\n".join(tables), end="")


if __name__ == "__main__":
    main()
