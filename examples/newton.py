"""Enclose every root of sin x = x / 10, by the interval Newton method.

If f has a root in x, and m is any point of x, the root is also in m - f(m) / f'(x). Where that
interval lies strictly inside x, the root exists and is the only one.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, assert_never

from interval_fn import I, Interval

Function = Callable[[Interval], Interval]


class Root(NamedTuple):
    where: Interval
    proved: bool


def newton_step(f: Function, slope: Function, x: Interval) -> list[Interval]:
    """At most two intervals that hold every root of `f` in `x`."""
    m = I.singleton(I.mid(x))
    value, slopes = f(m), slope(x)
    if I.belong(0, value) and I.belong(0, slopes):
        return [I.entire]  # 0 / 0 says nothing.
    match I.invx(slopes):
        case I.One(whole):
            inverses = [whole]
        case I.Two(left, right):
            inverses = [left, right]
        case other:
            assert_never(other)
    return sorted((I.sub(m, I.mul(value, inverse)) for inverse in inverses), key=I.low)


def roots(f: Function, slope: Function, x: Interval, proved: bool = False) -> Iterator[Root]:
    """Intervals, from left to right, outside which `f` has no root in `x`."""
    if not I.belong(0, f(x)):
        return
    for image in newton_step(f, slope, x):
        if (smaller := I.inter(x, image)) is None:
            continue
        unique = proved or I.interior(image, x)
        if smaller != x:
            yield from roots(f, slope, smaller, unique)
        elif unique or I.width_high(x) < 1e-12:
            yield Root(x, unique)
        else:
            for half in I.bisect(x):
                yield from roots(f, slope, half)


def main() -> None:
    def f(x: Interval) -> Interval:
        return I.sub(I.sin(x), I.div_f(x, 10))

    def slope(x: Interval) -> Interval:
        return I.sub(I.cos(x), I.div_f(I.one, 10))

    # No root is beyond 10, since the sine is at most 1. The search starts off centre, so that
    # the root at 0 is not on the edge of two boxes.
    print("The roots of sin x = x / 10:")
    for where, proved in roots(f, slope, I.v(-10.5, 11)):
        print(f"  [{where.low!r}, {where.high!r}]", "exactly one" if proved else "perhaps")


if __name__ == "__main__":
    main()
