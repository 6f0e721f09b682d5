"""Exponentials and logarithms."""

from ..._native import accelerated
from ..rounding import exponential as at
from ..rounding.domains import ABOVE_MINUS_ONE, POSITIVE
from .ranges import monotonic
from .record import T


@accelerated
def exp(a: T) -> T:
    """The range of `e**x`. OCaml: `exp`. Never raises.

    >>> I.exp(I.v(0, 1))
    Interval(low=1.0, high=2.7182818284590455)
    """
    return monotonic(at.exp, a)


@accelerated
def exp2(a: T) -> T:
    """The range of `2**x`. Not in OCaml. Never raises.

    >>> I.exp2(I.v(-1, 10))
    Interval(low=0.5, high=1024.0)
    """
    return monotonic(at.exp2, a)


@accelerated
def exp10(a: T) -> T:
    """The range of `10**x`. Not in OCaml. Never raises.

    >>> I.exp10(I.v(0, 3))
    Interval(low=1.0, high=1000.0)
    """
    return monotonic(at.exp10, a)


@accelerated
def expm1(a: T) -> T:
    """The range of `e**x - 1`. OCaml: `expm1`. Never raises.

    >>> I.expm1(I.v(0, 1e-20))
    Interval(low=0.0, high=1.0000000000000001e-20)
    """
    return monotonic(at.expm1, a)


@accelerated
def log(a: T) -> T:
    """The natural logarithm, on `(0, inf)`. OCaml: `log`.

    Raises `DomainError` wholly outside it.

    >>> I.log(I.v(0, 1))
    Interval(low=-inf, high=0.0)
    """
    return monotonic(at.log, a, POSITIVE)


@accelerated
def log2(a: T) -> T:
    """The logarithm in base 2, on `(0, inf)`. OCaml: `log2`.

    Raises `DomainError` wholly outside it.

    >>> I.log2(I.v(1, 8))
    Interval(low=0.0, high=3.0)
    """
    return monotonic(at.log2, a, POSITIVE)


@accelerated
def log10(a: T) -> T:
    """The logarithm in base 10, on `(0, inf)`. OCaml: `log10`.

    Raises `DomainError` wholly outside it.

    >>> I.log10(I.v(1, 1000))
    Interval(low=0.0, high=3.0)
    """
    return monotonic(at.log10, a, POSITIVE)


@accelerated
def log1p(a: T) -> T:
    """The range of `log(1 + x)`, on `(-1, inf)`. OCaml: `log1p`.

    Raises `DomainError` wholly outside it.

    >>> I.log1p(I.v(-1, 0))
    Interval(low=-inf, high=0.0)
    """
    return monotonic(at.log1p, a, ABOVE_MINUS_ONE)
