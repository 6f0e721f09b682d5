"""The inverses of the circular functions."""

from ..._native import accelerated
from ...errors import DomainError
from ..rounding import angles as at
from ..rounding.constants import HALF_PI, PI
from ..rounding.domains import UNIT
from ..rounding.exact import Pair, negate
from .ranges import monotonic
from .record import Interval, T, bounds, bounds2, make


@accelerated
def asin(a: T) -> T:
    """The inverse sine, on `[-1, 1]`. OCaml: `asin`.

    Raises `DomainError` wholly outside it.

    >>> I.asin(I.v(0, 2))
    Interval(low=0.0, high=1.5707963267948968)
    """
    return monotonic(at.asin, a, UNIT)


@accelerated
def acos(a: T) -> T:
    """The inverse cosine, on `[-1, 1]`. OCaml: `acos`.

    Raises `DomainError` wholly outside it.

    >>> I.acos(I.v(-1, 1))
    Interval(low=0.0, high=3.1415926535897936)
    """
    return monotonic(at.acos, a, UNIT, falls=True)


@accelerated
def atan(a: T) -> T:
    """The inverse tangent. OCaml: `atan`. Never raises.

    >>> from math import inf
    >>> I.atan(I.v(0, inf))
    Interval(low=0.0, high=1.5707963267948968)
    """
    return monotonic(at.atan, a)


@accelerated
def acot(a: T) -> T:
    """The range of `atan(1 / x)`, which jumps at zero and is pi/2 there. Not in OCaml.

    Never raises.

    >>> I.acot(I.v(0, 1))
    Interval(low=0.7853981633974483, high=1.5707963267948968)
    """
    low, high = bounds("I.acot", a)
    if low < 0.0 <= high:
        return make(type(a), -HALF_PI[1], HALF_PI[1])
    return monotonic(at.acot, a, falls=True)


@accelerated
def asinpi(a: T) -> T:
    """The range of `asin(x) / pi`, on `[-1, 1]`. OCaml: `asinpi`.

    Raises `DomainError` wholly outside it.

    >>> I.asinpi(I.v(-1, 1))
    Interval(low=-0.5, high=0.5)
    """
    return monotonic(at.asinpi, a, UNIT)


@accelerated
def acospi(a: T) -> T:
    """The range of `acos(x) / pi`, on `[-1, 1]`. OCaml: `acospi`.

    Raises `DomainError` wholly outside it.

    >>> I.acospi(I.v(0, 1))
    Interval(low=0.0, high=0.5)
    """
    return monotonic(at.acospi, a, UNIT, falls=True)


@accelerated
def atanpi(a: T) -> T:
    """The range of `atan(x) / pi`. OCaml: `atanpi`. Never raises.

    >>> from math import inf
    >>> I.atanpi(I.v(1, inf))
    Interval(low=0.25, high=0.5)
    """
    return monotonic(at.atanpi, a)


@accelerated
def atan2(y: T, x: Interval) -> T:
    """The angles, in `(-pi, pi]`, of the points of the box other than the origin. OCaml: `atan2`.

    Raises `DomainError` if the box is the origin alone.

    >>> I.atan2(I.v(-1, 1), I.v(-2, -1))
    Interval(low=-3.1415926535897936, high=3.1415926535897936)
    """
    return make(type(y), *_angles("I.atan2", *bounds2("I.atan2", y, x)))


@accelerated
def atan2mod(y: T, x: Interval) -> T:
    """`atan2`, going on past pi where `x <= 0` and `y` has zero inside. OCaml: `atan2mod`.

    Raises `DomainError` if the box is the origin alone.

    >>> I.atan2mod(I.v(-1, 1), I.v(-2, -1))
    Interval(low=2.356194490192345, high=3.926990816987242)
    """
    yl, yh, xl, xh = bounds2("I.atan2mod", y, x)
    if xh <= 0.0 and yl < 0.0 < yh:
        return make(type(y), at.atan2(yh, xh)[0], at.atan2_plus_turn(yl, xh)[1])
    return make(type(y), *_angles("I.atan2mod", yl, yh, xl, xh))


def _angles(where: str, yl: float, yh: float, xl: float, xh: float) -> Pair:
    if yl == yh == 0.0:
        if xl == xh == 0.0:
            raise DomainError(f"{where}: the domain is the plane without the origin, (0, 0)")
        return 0.0 if xh > 0.0 else PI[0], PI[1] if xl < 0.0 else 0.0
    if yl >= 0.0:
        return at.atan2(yl if xh > 0.0 else yh, xh)[0], at.atan2(yl if xl < 0.0 else yh, xl)[1]
    if yh >= 0.0 and xl < 0.0:  # The box holds part of the cut, and points just below it.
        return -PI[1], PI[1]
    if yh <= 0.0:
        return negate(_angles(where, abs(yh), -yl, xl, xh))
    return at.atan2(yl, xl)[0], at.atan2(yh, xl)[1]
