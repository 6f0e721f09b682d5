"""Rump's expression: floats give a confident wrong answer, and an interval says not to trust it.

333.75 y^6 + x^2 (11 x^2 y^2 - y^6 - 121 y^4 - 2) + 5.5 y^8 + x / (2 y)
"""

from fractions import Fraction

from interval_fn import I, Interval, backend, ops

X, Y = 77617, 33096
EXACT = Fraction(-54767, 66192)


def with_floats(x: float, y: float) -> float:
    inner = 11 * x**2 * y**2 - y**6 - 121 * y**4 - 2
    return 333.75 * y**6 + x**2 * inner + 5.5 * y**8 + x / (2 * y)


def with_functions(x: Interval, y: Interval) -> Interval:
    inner = I.mul(I.f_mul(11, I.sqr(x)), I.sqr(y))
    inner = I.sub(inner, I.pow_i(y, 6))
    inner = I.sub_f(I.sub(inner, I.f_mul(121, I.pow_i(y, 4))), 2)
    total = I.add(I.f_mul(333.75, I.pow_i(y, 6)), I.mul(I.sqr(x), inner))
    total = I.add(total, I.f_mul(5.5, I.pow_i(y, 8)))
    return I.add(total, I.div(x, I.f_mul(2, y)))


def with_operators(x: ops.Interval, y: ops.Interval) -> ops.Interval:
    inner = 11 * x**2 * y**2 - y**6 - 121 * y**4 - 2
    return 333.75 * y**6 + x**2 * inner + 5.5 * y**8 + x / (2 * y)


def main() -> None:
    print(f"Rump's expression at x = {X}, y = {Y} (back end: {backend})")
    print(f"floats:     {with_floats(float(X), float(Y))}")
    print(f"exact:      {EXACT} = {float(EXACT):.6f}...")
    for label, enclosure in (
        ("functions:", with_functions(I.of_int(X), I.of_int(Y))),
        ("operators:", with_operators(ops.I.of_int(X), ops.I.of_int(Y))),
    ):
        print(f"{label:11} {enclosure}  holds the exact value: {I.belong(EXACT, enclosure)}")


if __name__ == "__main__":
    main()
