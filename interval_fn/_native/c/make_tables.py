"""Print numerics/tables.h, from MPFR at 400 bits.

python interval_fn/_native/c/make_tables.py > interval_fn/_native/c/numerics/tables.h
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


def main() -> None:
    gmpy2.get_context().precision = 400
    pi, ln2, ln10 = gmpy2.const_pi(), gmpy2.log(2), gmpy2.log(10)
    print("/* Made by ../make_tables.py. Do not edit. */\n#pragma once\n")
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
    ]
    print("\n".join(tables), end="")


if __name__ == "__main__":
    main()
