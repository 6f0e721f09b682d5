"""Hyperbolic functions and their inverses."""

from math import inf

from ..._native import accelerated
from ..rounding import hyperbolic as at
from ..rounding.domains import FROM_ONE, INSIDE_UNIT, OUTSIDE_UNIT
from .arithmetic import magnitudes
from .ranges import like_inverse, monotonic, rising
from .record import T, bounds, make, outside


@accelerated
def sinh(a: T) -> T:
    """The hyperbolic sine. OCaml: `sinh`. Never raises.

    >>> I.sinh(I.v(0, 1))
    Interval(low=0.0, high=1.1752011936438016)
    """
    return monotonic(at.sinh, a)


@accelerated
def cosh(a: T) -> T:
    """The hyperbolic cosine. OCaml: `cosh`. Never raises.

    >>> I.cosh(I.v(-1, 1))
    Interval(low=1.0, high=1.543080634815244)
    """
    return make(type(a), *rising(at.cosh, *magnitudes(*bounds("I.cosh", a))))


@accelerated
def tanh(a: T) -> T:
    """The hyperbolic tangent. OCaml: `tanh`. Never raises.

    >>> from math import inf
    >>> I.tanh(I.v(0, inf))
    Interval(low=0.0, high=1.0)
    """
    return monotonic(at.tanh, a)


@accelerated
def asinh(a: T) -> T:
    """The inverse of `sinh`. Not in OCaml. Never raises.

    >>> I.asinh(I.v(0, 1))
    Interval(low=0.0, high=0.881373587019543)
    """
    return monotonic(at.asinh, a)


@accelerated
def acosh(a: T) -> T:
    """The inverse of `cosh`, on `[1, inf)`. Not in OCaml.

    Raises `DomainError` wholly outside it.

    >>> I.acosh(I.v(0, 2))
    Interval(low=0.0, high=1.3169578969248168)
    """
    return monotonic(at.acosh, a, FROM_ONE)


@accelerated
def atanh(a: T) -> T:
    """The inverse of `tanh`, on `(-1, 1)`. Not in OCaml.

    Raises `DomainError` wholly outside it.

    >>> I.atanh(I.v(0, 1))
    Interval(low=0.0, high=inf)
    """
    return monotonic(at.atanh, a, INSIDE_UNIT)


@accelerated
def coth(a: T) -> T:
    """The range of `1 / tanh(x)`, rounded once. Not in OCaml.

    Raises `DomainError` if `a` is `zero`.

    >>> I.coth(I.v(0, 1))
    Interval(low=1.3130352854993312, high=inf)
    """
    return like_inverse(at.coth, a)


@accelerated
def sech(a: T) -> T:
    """The range of `1 / cosh(x)`, rounded once. Not in OCaml. Never raises.

    >>> I.sech(I.entire)
    Interval(low=0.0, high=1.0)
    """
    least, most = magnitudes(*bounds("I.sech", a))
    return make(type(a), *rising(at.sech, most, least))


@accelerated
def csch(a: T) -> T:
    """The range of `1 / sinh(x)`, rounded once. Not in OCaml.

    Raises `DomainError` if `a` is `zero`.

    >>> I.csch(I.v(-1, 1))
    Interval(low=-inf, high=inf)
    """
    return like_inverse(at.csch, a)


@accelerated
def acoth(a: T) -> T:
    """The range of `atanh(1 / x)`, for `abs(x) > 1`. Not in OCaml.

    Raises `DomainError` wholly outside that domain.

    >>> I.acoth(I.v(0, 2))
    Interval(low=0.5493061443340548, high=inf)
    """
    low, high = bounds("I.acoth", a)
    parts = [part for part in OUTSIDE_UNIT if part.meets(low, high)]
    if not parts:
        raise outside("I.acoth", a, "(-inf, -1) and (1, inf)")
    return make(type(a), -inf, inf) if parts[1:] else monotonic(at.acoth, a, parts[0], falls=True)
