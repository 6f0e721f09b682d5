"""The four operations and their near kin."""

from math import inf
from typing import Generic, TypeAlias, TypeVar

import attrs

from ..._native import accelerated, making
from ...errors import DivisionByZero
from ..rounding import algebraic
from ..rounding.doubles import add_down, div_down, mul_down
from ..rounding.exact import Pair
from ..rounding.sums import steps
from .record import Interval, T, bounds, bounds2, make

V_co = TypeVar("V_co", covariant=True)


@attrs.frozen
class One(Generic[V_co]):
    """An answer of `invx` in one piece. OCaml: `One`. Never raises.

    >>> I.invx(I.v(2, 4))
    One(value=Interval(low=0.25, high=0.5))
    """

    value: V_co


@attrs.frozen
class Two(Generic[V_co]):
    """An answer of `invx` in two pieces, the negative first. OCaml: `Two`. Never raises.

    >>> I.invx(I.v(-1, 2)).right
    Interval(low=0.5, high=inf)
    """

    left: V_co
    right: V_co


OneOrTwo: TypeAlias = One[V_co] | Two[V_co]


@accelerated
def add(a: T, b: Interval) -> T:
    """The sum. OCaml: `a + b`. Never raises.

    >>> I.add(I.v(1, 2), I.v(3, 4))
    Interval(low=4.0, high=6.0)
    """
    al, ah, bl, bh = bounds2("I.add", a, b)
    return make(type(a), add_down(al, bl), -add_down(-ah, -bh))


@accelerated
def sub(a: T, b: Interval) -> T:
    """The difference. OCaml: `a - b`. Never raises.

    >>> I.sub(I.v(1, 2), I.v(1, 2))
    Interval(low=-1.0, high=1.0)
    """
    al, ah, bl, bh = bounds2("I.sub", a, b)
    return make(type(a), add_down(al, -bh), -add_down(bl, -ah))


#              b >= 0          b <= 0          0 inside b
# a >= 0       al*bl, ah*bh    ah*bl, al*bh    ah*bl, ah*bh
# a <= 0       al*bh, ah*bl    ah*bh, al*bl    al*bh, al*bl
# 0 inside a   al*bh, ah*bh    ah*bl, al*bl    min(al*bh, ah*bl), max(al*bl, ah*bh)
@accelerated
def mul(a: T, b: Interval) -> T:
    """The product; `zero` times anything is `zero`. OCaml: `a * b`. Never raises.

    >>> I.mul(I.v(-1, 2), I.v(3, 4))
    Interval(low=-4.0, high=8.0)
    """
    # `bounds2`, written out: this is the pure back end's closest race with mpmath.
    if not (isinstance(a, Interval) and isinstance(b, Interval)):
        bounds2("I.mul", a, b)
    al, ah = a.low, a.high
    bl, bh = b.low, b.high
    if al >= 0.0:
        low = mul_down(al if bl >= 0.0 else ah, bl)
        high = -mul_down(al if bh <= 0.0 else ah, -bh)
    elif ah <= 0.0:
        low = mul_down(ah if bh <= 0.0 else al, bh)
        high = -mul_down(ah if bl >= 0.0 else al, -bl)
    elif bl >= 0.0:
        low, high = mul_down(al, bh), -mul_down(ah, -bh)
    elif bh <= 0.0:
        low, high = mul_down(ah, bl), -mul_down(al, -bl)
    else:
        low = min(mul_down(al, bh), mul_down(ah, bl))
        high = -min(mul_down(al, -bl), mul_down(ah, -bh))
    return make(type(a), low, high)


@accelerated
def div(a: T, b: Interval) -> T:
    """The quotient, over the points of `b` other than zero. OCaml: `a / b`.

    Raises `DivisionByZero` if `b` is `zero`.

    >>> I.div(I.v(1, 2), I.v(0, 4))
    Interval(low=0.25, high=inf)
    """
    al, ah, bl, bh = bounds2("I.div", a, b)
    low, high = _quotient("I.div", al, ah, bl, bh)
    return make(type(a), low, high)


# A divisor b <= 0 is first mirrored, with a.
#
#              b > 0           b = [0, bh]     0 inside b
# a = zero     zero            zero            zero
# a >= 0       al/bh, ah/bl    al/bh, inf      entire
# a <= 0       al/bl, ah/bh    -inf, ah/bh     entire
# 0 inside a   al/bl, ah/bl    entire          entire
def _quotient(where: str, al: float, ah: float, bl: float, bh: float) -> Pair:
    if bh <= 0.0:
        if bl == 0.0:
            raise zero_divisor(where)
        al, ah, bl, bh = -ah, -al, -bh, -bl
    if bl < 0.0:
        return (0.0, 0.0) if al == ah == 0.0 else (-inf, inf)
    low = div_down(al, bh) if al >= 0.0 else div_down(al, bl) if bl else -inf
    high = -div_down(-ah, bh) if ah <= 0.0 else -div_down(-ah, bl) if bl else inf
    return low, high


def zero_divisor(where: str) -> DivisionByZero:
    return DivisionByZero(f"{where}: the divisor is exactly zero")


@accelerated
def neg(a: T) -> T:
    """The negation. OCaml: `~- a`. Never raises.

    >>> I.neg(I.v(1, 2))
    Interval(low=-2.0, high=-1.0)
    """
    low, high = bounds("I.neg", a)
    return make(type(a), -high, -low)


@accelerated
def abs(a: T) -> T:
    """The range of the absolute value. OCaml: `abs`. Never raises.

    >>> I.abs(I.v(-3, 2))
    Interval(low=0.0, high=3.0)
    """
    return make(type(a), *magnitudes(*bounds("I.abs", a)))


def magnitudes(low: float, high: float) -> Pair:
    """The least and the largest absolute value from `low` to `high`."""
    return max(0.0, low, -high), max(high, -low)


@accelerated
def inv(a: T) -> T:
    """`1 / a`. OCaml: `inv`. Raises `DivisionByZero` if `a` is `zero`.

    >>> I.inv(I.v(2, 4))
    Interval(low=0.25, high=0.5)
    """
    return make(type(a), *_quotient("I.inv", 1.0, 1.0, *bounds("I.inv", a)))


@making((One, Two))
def invx(a: T) -> OneOrTwo[T]:
    """`1 / a`, as `Two` half lines if zero is strictly inside `a`, else as `One`. OCaml: `invx`.

    Raises `DivisionByZero` if `a` is `zero`.

    >>> I.invx(I.v(-1, 2))
    Two(left=Interval(low=-inf, high=-1.0), right=Interval(low=0.5, high=inf))
    """
    low, high = bounds("I.invx", a)

    def piece(start: float, end: float) -> T:
        return make(type(a), *_quotient("I.invx", 1.0, 1.0, start, end))

    return Two(piece(low, 0.0), piece(0.0, high)) if low < 0.0 < high else One(piece(low, high))


@accelerated
def cancelminus(a: T, b: Interval) -> T:
    """The tightest `z` such that `z + b` holds `a`: it undoes `add`. OCaml: `cancelminus`.

    It is `entire` if `a` is narrower than `b`, or either is unbounded. Never raises.

    >>> I.cancelminus(I.v(4, 6), I.v(3, 4))
    Interval(low=1.0, high=2.0)
    """
    return make(type(a), *_cancel(*bounds2("I.cancelminus", a, b)))


@accelerated
def cancelplus(a: T, b: Interval) -> T:
    """`cancelminus(a, neg(b))`: it undoes `sub`. OCaml: `cancelplus`. Never raises.

    >>> I.cancelplus(I.v(-3, -1), I.v(3, 4))
    Interval(low=1.0, high=2.0)
    """
    al, ah, bl, bh = bounds2("I.cancelplus", a, b)
    return make(type(a), *_cancel(al, ah, -bh, -bl))


def _cancel(al: float, ah: float, bl: float, bh: float) -> Pair:
    if inf in (-al, ah, -bl, bh) or steps(ah) - steps(al) < steps(bh) - steps(bl):
        return -inf, inf
    return add_down(al, -bl), -add_down(bh, -ah)


@accelerated
def fma(a: T, b: Interval, c: Interval) -> T:
    """`a * b + c`, rounded once. Not in OCaml. Never raises.

    >>> I.fma(I.v(1, 2), I.v(3, 4), I.one)
    Interval(low=4.0, high=9.0)
    """
    al, ah, bl, bh = bounds2("I.fma", a, b)
    cl, ch = bounds("I.fma", c)
    corners = {(al, bl), (al, bh), (ah, bl), (ah, bh)}
    low = cl if cl == -inf else min(algebraic.fma(x, y, cl)[0] for x, y in corners)
    high = ch if ch == inf else max(algebraic.fma(x, y, ch)[1] for x, y in corners)
    return make(type(a), low, high)
