"""The error functions."""

from ..._native import accelerated
from ..rounding import special as at
from .ranges import monotonic
from .record import T


@accelerated
def erf(a: T) -> T:
    """The error function. Not in OCaml. Never raises.

    >>> I.erf(I.v(0, 1))
    Interval(low=0.0, high=0.8427007929497149)
    """
    return monotonic(at.erf, a)


@accelerated
def erfc(a: T) -> T:
    """The range of `1 - erf(x)`, rounded once. Not in OCaml. Never raises.

    >>> I.erfc(I.entire)
    Interval(low=0.0, high=2.0)
    """
    return monotonic(at.erfc, a, falls=True)
