"""The intervals of `mpmath.iv`, and the balls of python-flint."""

import importlib
from math import inf
from typing import Any

from .. import I
from .._extras import need
from .._native import guarded
from .._operations.bare.record import Interval, bounds
from ..errors import InvalidArgument, wrong_type


def _mpmath() -> Any:
    return importlib.import_module("mpmath")


@guarded
def of_mpmath(x: Any) -> Interval:
    """The tightest interval around one of `mpmath.iv`, or around an `mpf`.

    Raises `InvalidArgument` if it holds no real number.

    >>> from mpmath import iv
    >>> convert.of_mpmath(iv.mpf([1, 2]))
    Interval(low=1.0, high=2.0)
    """
    if hasattr(x, "_mpi_"):
        return I.v(*map(_mpmath().mp.make_mpf, x._mpi_))
    if type(x).__module__.startswith("mpmath") and hasattr(x, "_mpf_"):
        return I.v(x, x)
    raise wrong_type("convert.of_mpmath", "a real interval of mpmath.iv", x)


@guarded
def to_mpmath(a: Interval) -> Any:
    """The interval of `mpmath.iv` with the same bounds, whatever its precision is set to.

    >>> convert.to_mpmath(I.v(1, 2))
    mpi('1.0', '2.0')
    """
    mpmath = _mpmath()
    return mpmath.iv.make_mpf(tuple(map(mpmath.libmp.from_float, bounds("convert.to_mpmath", a))))


@guarded
def of_arb(x: Any) -> Interval:
    """The tightest interval around a ball of python-flint.

    Raises `InvalidArgument` if its midpoint is infinite or NaN.

    >>> import flint
    >>> convert.of_arb(flint.arb(3))
    Interval(low=3.0, high=3.0)
    """
    if not isinstance(x, need("flint", "convert", "convert.of_arb").arb):
        raise wrong_type("convert.of_arb", "a flint.arb", x)
    if not x.mid().is_finite():
        raise InvalidArgument(f"convert.of_arb: the midpoint of {x} is not finite")

    def exact(part: Any) -> Any:
        return _mpmath().mp.make_mpf(_mpmath().libmp.from_man_exp(*map(int, part.man_exp())))

    return I.of_mid_rad(exact(x.mid()), exact(x.rad()) if x.is_finite() else inf)


@guarded
def to_arb(a: Interval) -> Any:
    """A ball of python-flint that holds `a`. It is the whole line if `a` is unbounded.

    >>> convert.to_arb(I.v(1, 3)).contains(3)
    True
    """
    bounds("convert.to_arb", a)
    arb = need("flint", "convert", "convert.to_arb").arb
    return arb(*I.mid_rad(a)) if I.is_bounded(a) else arb(0, inf)
