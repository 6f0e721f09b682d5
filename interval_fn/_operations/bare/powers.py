"""Powers and roots."""

from typing import SupportsIndex

from ..._native import accelerated
from ...errors import DivisionByZero, DomainError, InvalidArgument, quote
from ..rounding import algebraic, powers
from ..rounding.domains import FROM_ZERO, POSITIVE
from ..rounding.doubles import mul_down
from ..rounding.exact import Pair, compare, sign
from ..rounding.numbers import Number, Value, finite, integer, round_value
from .arithmetic import magnitudes
from .ranges import like_power, monotonic
from .record import Interval, T, bounds, bounds2, make, outside


@accelerated
def pow_i(a: T, n: SupportsIndex) -> T:
    """The range of `x**n` for an integer `n`; `one` for `n = 0`. OCaml: `a ** n`.

    Raises `DivisionByZero` for `zero` to a negative power.

    >>> I.pow_i(I.v(-2, 3), 2)
    Interval(low=0.0, high=9.0)
    """
    low, high = bounds("I.pow_i", a)
    power = integer("I.pow_i", n, "I.pow_f takes any number")
    if power == 0:
        return make(type(a), 1.0, 1.0)
    if power < 0 and low == high == 0.0:
        raise DivisionByZero(f"I.pow_i: zero to the negative power {quote(n)}")
    return make(type(a), *like_power(lambda x: algebraic.pow_i(x, power), power, low, high))


@accelerated
def sqr(a: T) -> T:
    """The range of `x * x`, which is never negative. Not in OCaml. Never raises.

    >>> I.sqr(I.v(-2, 3))
    Interval(low=0.0, high=9.0)
    """
    least, most = magnitudes(*bounds("I.sqr", a))
    return make(type(a), mul_down(least, least), -mul_down(-most, most))


@accelerated
def sqrt(a: T) -> T:
    """The square root, on `[0, inf)`. OCaml: `sqrt`. Raises `DomainError` wholly outside it.

    >>> I.sqrt(I.v(-4, 4))
    Interval(low=0.0, high=2.0)
    """
    return monotonic(algebraic.sqrt, a, FROM_ZERO)


@accelerated
def rsqrt(a: T) -> T:
    """The range of `1 / sqrt(x)`, rounded once, on `(0, inf)`. Not in OCaml.

    Raises `DomainError` wholly outside it.

    >>> I.rsqrt(I.v(0, 4))
    Interval(low=0.5, high=inf)
    """
    return monotonic(algebraic.rsqrt, a, POSITIVE, falls=True)


@accelerated
def hypot(a: T, b: Interval) -> T:
    """The range of `sqrt(x*x + y*y)`, rounded once. OCaml: `hypot`. Never raises.

    >>> I.hypot(I.v(3, 5), I.v(4, 12))
    Interval(low=5.0, high=13.0)
    """
    al, ah, bl, bh = bounds2("I.hypot", a, b)
    (al, ah), (bl, bh) = magnitudes(al, ah), magnitudes(bl, bh)
    return make(type(a), algebraic.hypot(al, bl)[0], algebraic.hypot(ah, bh)[1])


@accelerated
def cbrt(a: T) -> T:
    """The cube root. Not in OCaml. Never raises.

    >>> I.cbrt(I.v(-8, 27))
    Interval(low=-2.0, high=3.0)
    """
    return make(type(a), *like_power(lambda x: powers.root(x, 3), 3, *bounds("I.cbrt", a)))


@accelerated
def root_i(a: T, n: SupportsIndex) -> T:
    """The range of `x**(1/n)`, where `x >= 0` for an even `n`, and `x != 0` for a negative one.

    Not in OCaml. Raises `InvalidArgument` for `n = 0`, and `DomainError` wholly outside the domain.

    >>> I.root_i(I.v(-1, 16), 4)
    Interval(low=0.0, high=2.0)
    """
    low, high = bounds("I.root_i", a)
    degree = root_degree("I.root_i", n)
    if degree % 2 == 0:
        if high < 0.0 or (high == 0.0 and degree < 0):
            raise outside("I.root_i", a, "(0, inf)" if degree < 0 else "[0, inf)")
        low = max(low, 0.0)
    elif degree < 0 and low == high == 0.0:
        raise outside("I.root_i", a, "of the reals but zero")
    return make(type(a), *like_power(lambda x: powers.root(x, degree), degree, low, high))


def root_degree(where: str, n: SupportsIndex) -> int:
    if not (degree := integer(where, n)):
        raise InvalidArgument(f"{where}: there is no root of degree 0")
    return degree


@accelerated
def pow(a: T, b: Interval) -> T:
    """The range of `x**y`, where `x > 0`, or `x = 0` and `y > 0`. OCaml: `a *** b`.

    Raises `DomainError` wholly outside that domain. For a negative base, use `pow_i`.

    >>> I.pow(I.v(4, 9), I.v(0.5, 2))
    Interval(low=2.0, high=81.0)
    """
    return make(type(a), *_power("I.pow", *bounds2("I.pow", a, b)))


@accelerated
def pow_f(a: T, x: Number) -> T:
    """`a` to the power `x`: `pow_i` if `x` is whole, and else `pow`. OCaml: `a **. x`.

    Raises `DomainError` as `pow` does, and for `zero` to a power `<= 0`. Raises `InvalidArgument`
    unless `x` is finite.

    >>> from fractions import Fraction
    >>> I.pow_f(I.v(8, 27), Fraction(1, 3))
    Interval(low=2.0, high=3.0)
    """
    low, high = bounds("I.pow_f", a)
    exponent = finite("I.pow_f", x)
    if (low or high) and (n := powers.whole(exponent)) is not None:
        return pow_i(a, n)
    return make(type(a), *_power("I.pow_f", low, high, exponent, exponent))


@accelerated
def f_pow(x: Number, a: T) -> T:
    """`x` to the power `a`. OCaml: `x **: a`.

    Raises `DomainError` as `pow` does, and `InvalidArgument` unless `x` is finite.

    >>> I.f_pow(2, I.v(-1, 3))
    Interval(low=0.5, high=8.0)
    """
    base = finite("I.f_pow", x)
    return make(type(a), *_power("I.f_pow", base, base, *bounds("I.f_pow", a)))


def _power(where: str, xl: Value, xh: Value, yl: Value, yh: Value) -> Pair:
    if sign(xh) <= 0:
        if xh == 0.0 and sign(yh) > 0:
            return 0.0, 0.0
        x, y = (round_value(end)[1] + 0.0 for end in (xh, yh))
        raise DomainError(
            f"{where}: a base up to {x!r} with an exponent up to {y!r} is wholly outside the domain"
            " of x**y, which is x > 0, or x = 0 and y > 0"
        )
    if sign(xl) < 0:
        xl = 0.0
    # x**y rises with y where x > 1 and falls where x < 1. It rises with x where y > 0.
    slopes = []
    if compare(xh, 1.0) >= 0:
        slopes.append((yl, yh))
    if compare(xl, 1.0) < 0:
        slopes.append((yh, yl))
    least = [(xl if sign(y) > 0 else xh, y) for y, _ in slopes]
    most = [(xh if sign(y) > 0 else xl, y) for _, y in slopes]
    at = {corner: powers.power(*corner) for corner in {*least, *most}}
    return min(at[corner][0] for corner in least), max(at[corner][1] for corner in most)
