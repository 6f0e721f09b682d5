"""Prove an inequality that was written in SymPy, and refute a bolder one."""

import sympy

from interval_fn import F, I, convert

x = sympy.Symbol("x")
DOMAIN = I.of_string("[0.1, 1.5]")
CLAIMS = {
    # Huygens's inequality. Its two sides agree to the fourth order at zero.
    "2 sin x + tan x > 3x": 2 * sympy.sin(x) + sympy.tan(x) - 3 * x,
    "2 sin x + tan x > 3x + x^5 / 6": 2 * sympy.sin(x) + sympy.tan(x) - 3 * x - x**5 / 6,
}


def main() -> None:
    for claim, difference in CLAIMS.items():
        match F.prove_positive(convert.of_sympy(difference, x), DOMAIN):
            case F.Proved():
                print(f"{claim}: proved for x from 0.1 to 1.5")
            case F.Refuted(where):
                print(f"{claim}: false at x = {where.low}")
            case F.Undecided(where):
                print(f"{claim}: undecided in {where}")


if __name__ == "__main__":
    main()
