"""Prove where all the roots of an equation are, and all those of a system."""

from typing import assert_never

from interval_fn import F
from interval_fn.ops import I


def equation(x: I.t) -> I.t:
    return I.sin(x) - x / 10


def system(point: tuple[I.t, ...]) -> tuple[I.t, I.t]:
    x, y = point
    return x**2 + y**2 - 4, I.exp(x) + y - 1


def meaning(root: F.Root[object]) -> str:
    match root:
        case F.Unique():
            return "exactly one"
        case F.Possible():
            return "perhaps"
        case F.Unsearched():
            return "not searched"
        case other:
            assert_never(other)


def main() -> None:
    print("The roots of sin x = x / 10, on the whole line:")
    for root in F.roots(equation, I.entire):
        print(f"  {root.where:.17f}", meaning(root))
    print("Where the circle x^2 + y^2 = 4 meets y = 1 - exp x, in the whole plane:")
    for crossing in F.roots(system, [I.entire, I.entire]):
        x, y = crossing.where
        print(f"  x in {x:.15f}, y in {y:.15f}", meaning(crossing))


if __name__ == "__main__":
    main()
