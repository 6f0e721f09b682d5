"""The numbers of an interval: bounds, midpoint, width, magnitude and distance."""

import math

from typing_extensions import deprecated

from ..._native import accelerated
from ..rounding.doubles import add_down, add_up
from ..rounding.exact import MAX, Pair
from .record import Interval, T, bounds, bounds2, make


@accelerated
def low(a: Interval) -> float:
    """The lower bound. OCaml: `inf`. Never raises.

    >>> I.low(I.v(1, 2))
    1.0
    """
    return bounds("I.low", a)[0]


@accelerated
def high(a: Interval) -> float:
    """The upper bound. OCaml: `sup`. Never raises.

    >>> I.high(I.v(1, 2))
    2.0
    """
    return bounds("I.high", a)[1]


@accelerated
def mid(a: Interval) -> float:
    """The midpoint, rounded to nearest. OCaml: `mid`. Never raises.

    It is `0.0` for `entire`, and the largest double, with its sign, for a half line.

    >>> I.mid(I.v(1, 2))
    1.5
    """
    x, y = bounds("I.mid", a)
    if x == -math.inf or y == math.inf:
        return 0.0 if x == -y else MAX if y == math.inf else -MAX
    # A sum is exact where halving it is not, so this rounds only once.
    middle = (x + y) / 2.0
    return middle + 0.0 if math.isfinite(middle) else x / 2.0 + y / 2.0


@accelerated
def rad(a: Interval) -> float:
    """The least double `r` such that `mid(a) ± r` covers `a`. Not in OCaml. Never raises.

    >>> I.rad(I.v(1, 2))
    0.5
    """
    x, y = bounds("I.rad", a)
    middle = mid(a)
    return max(add_up(middle, -x), add_up(y, -middle)) + 0.0


@accelerated
def mid_rad(a: Interval) -> tuple[float, float]:
    """`mid(a)` and `rad(a)`. Not in OCaml. Never raises.

    >>> I.mid_rad(I.v(1, 2))
    (1.5, 0.5)
    """
    bounds("I.mid_rad", a)
    return mid(a), rad(a)


@accelerated
def mag(a: Interval) -> float:
    """The largest absolute value in `a`. OCaml: `mag`. Never raises.

    >>> I.mag(I.v(-3, 2))
    3.0
    """
    x, y = bounds("I.mag", a)
    return max(y, -x)


@accelerated
def mig(a: Interval) -> float:
    """The least absolute value in `a`. OCaml: `mig`. Never raises.

    >>> I.mig(I.v(-3, 2)), I.mig(I.v(-3, -2))
    (0.0, 2.0)
    """
    x, y = bounds("I.mig", a)
    return max(0.0, x, -y)


@accelerated
def width(a: T) -> T:
    """The tightest interval around `high - low`. OCaml: `width`. Never raises.

    >>> I.width(I.v(-0.1, 1))
    Interval(low=1.0999999999999999, high=1.1)
    """
    return make(type(a), *_gap(*bounds("I.width", a)))


@accelerated
def width_high(a: Interval) -> float:
    """`high - low`, rounded up. OCaml: `width_up`. Never raises.

    >>> I.width_high(I.v(-0.1, 1))
    1.1
    """
    x, y = bounds("I.width_high", a)
    return add_up(y, -x) + 0.0


@accelerated
def width_low(a: Interval) -> float:
    """`high - low`, rounded down: `inf` if `a` is unbounded. OCaml: `width_dw`. Never raises.

    >>> I.width_low(I.v(-0.1, 1))
    1.0999999999999999
    """
    x, y = bounds("I.width_low", a)
    return add_down(y, -x)


@accelerated
def dist(a: T, b: Interval) -> T:
    """The tightest interval around the Hausdorff distance. OCaml: `dist`. Never raises.

    >>> I.dist(I.v(0, 1), I.v(2, 4))
    Interval(low=3.0, high=3.0)
    """
    return make(type(a), *_hausdorff(*bounds2("I.dist", a, b)))


@accelerated
def dist_up(a: Interval, b: Interval) -> float:
    """The Hausdorff distance, rounded up. OCaml: `dist_up`. Never raises.

    >>> I.dist_up(I.v(0, 1), I.v(2, 4))
    3.0
    """
    return _hausdorff(*bounds2("I.dist_up", a, b))[1]


@deprecated("I.size is deprecated: use I.width")
def size(a: T) -> T:
    """The old name of `width`. OCaml: `size`. Warns, and never raises.

    >>> I.size(I.v(1, 3))
    Interval(low=2.0, high=2.0)
    """
    return width(a)


@deprecated("I.size_high is deprecated: use I.width_high")
def size_high(a: Interval) -> float:
    """The old name of `width_high`. OCaml: `size_high`. Warns, and never raises.

    >>> I.size_high(I.v(1, 3))
    2.0
    """
    return width_high(a)


@deprecated("I.size_low is deprecated: use I.width_low")
def size_low(a: Interval) -> float:
    """The old name of `width_low`. OCaml: `size_low`. Warns, and never raises.

    >>> I.size_low(I.v(1, 3))
    2.0
    """
    return width_low(a)


def _gap(x: float, y: float) -> Pair:
    """Enclose `|x - y|`. Equal infinities are no distance apart."""
    if x == y:
        return 0.0, 0.0
    x, y = min(x, y), max(x, y)
    return min(add_down(y, -x), MAX), add_up(y, -x)


def _hausdorff(al: float, ah: float, bl: float, bh: float) -> Pair:
    left, right = _gap(al, bl), _gap(ah, bh)
    return max(left[0], right[0]), max(left[1], right[1])
