"""Hyperbolic functions and their inverses."""

from .._native import accelerated
from .._rounding import hyperbolic as at
from .arithmetic import magnitudes
from .ranges import monotonic, rising
from .record import T, bounds, make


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
    return monotonic(at.acosh, a)


@accelerated
def atanh(a: T) -> T:
    """The inverse of `tanh`, on `(-1, 1)`. Not in OCaml.

    Raises `DomainError` wholly outside it.

    >>> I.atanh(I.v(0, 1))
    Interval(low=0.0, high=inf)
    """
    return monotonic(at.atanh, a)
