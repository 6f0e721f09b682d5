"""Functions on sequences of intervals."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import inf

from ..._native import guarded
from ...errors import InvalidArgument, items_of
from ..rounding.doubles import add_up
from ..rounding.exact import Pair, round_ratio
from ..text import printf
from .record import Interval, bounds
from .text import TextFile, write


@guarded
def size_max(box: Iterable[Interval]) -> float:
    """The largest width, rounded up; `0.0` of no intervals. OCaml: `Arr.size_max`. Never raises.

    >>> I.Arr.size_max([I.v(0, 1), I.v(0, 3)])
    3.0
    """
    widths = (add_up(high, -low) for low, high in _sides("I.Arr.size_max", box))
    return max(widths, default=0.0) + 0.0


@guarded
def size_mean(box: Iterable[Interval]) -> float:
    """The exact mean width, rounded up. OCaml: `Arr.size_mean`.

    Raises `InvalidArgument` for no intervals.

    >>> I.Arr.size_mean([I.v(0, 1), I.v(0, 3)])
    2.0
    """
    sides = _sides("I.Arr.size_mean", box)
    if not sides:
        raise InvalidArgument("I.Arr.size_mean: there are no intervals to take the mean of")
    if any(low == -inf or high == inf for low, high in sides):
        return inf
    total = sum(Fraction(high) - Fraction(low) for low, high in sides)
    return round_ratio(total.numerator, total.denominator * len(sides))[1]


@guarded
def to_string(box: Iterable[Interval], fmt: str = "%g", *, outward: bool = True) -> str:
    """The intervals as an OCaml array, each as `I.to_string` writes it. OCaml: `Arr.to_string`.

    Raises `InvalidArgument` for a bad format.

    >>> I.Arr.to_string([I.v(1, 2), I.pi])
    '[| [1, 2]; [3.14159, 3.1416] |]'
    """
    form = printf.from_printf("I.Arr.to_string", fmt)
    items = (" " + printf.write(form, side, outward) for side in _sides("I.Arr.to_string", box))
    return f"[|{';'.join(items)} |]"


@guarded
def fmt(f: str, *, outward: bool = True) -> Callable[[Iterable[Interval]], str]:
    """`to_string` with the format `f`. OCaml: `Arr.fmt`. Raises `InvalidArgument` for a bad one.

    >>> I.Arr.fmt("%.1f")([I.pi])
    '[| [3.1, 3.2] |]'
    """
    printf.from_printf("I.Arr.fmt", f)
    return lambda box: to_string(box, f, outward=outward)


@guarded
def pr(file: TextFile, box: Iterable[Interval], fmt: str = "%g", *, outward: bool = True) -> None:
    """Write `to_string(box, fmt)` to a text file. OCaml: `Arr.pr` and `Arr.pp`.

    Raises `InvalidArgument` for a bad format.

    >>> import sys
    >>> I.Arr.pr(sys.stdout, [I.one, I.pi])
    [| [1, 1]; [3.14159, 3.1416] |]
    """
    write("I.Arr.pr", file, to_string(box, fmt, outward=outward))


def _sides(where: str, box: Iterable[Interval]) -> list[Pair]:
    return [bounds(where, a) for a in items_of(where, "intervals", box)]
