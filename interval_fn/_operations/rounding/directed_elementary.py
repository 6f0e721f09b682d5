"""The elementary functions of `RoundDown` and `RoundUp`, with IEEE 754's special values."""

from collections.abc import Callable
from math import copysign, isnan, nan
from typing import Protocol, SupportsIndex

from ...errors import InvalidArgument, quote
from . import angles, gamma, powers
from .algebraic import both
from .directed import WHERE, signed_power
from .exact import Pair, negate
from .numbers import Number, integer, value


def _double(name: str, x: Number) -> float:
    found = value(WHERE + name, x)
    if not isinstance(found, float):
        raise InvalidArgument(
            f"{WHERE}{name}: {quote(x)} is not a double; use I.{name} on I.singleton of it"
        )
    return found


class OfOne(Protocol):
    def __call__(self, x: Number) -> Pair: ...


def total(point: Callable[[float], Pair], is_defined: Callable[[float], bool]) -> OfOne:
    """`point` on every double, with NaN where it has neither a value nor a limit."""
    name = point.__name__

    def function(x: Number) -> Pair:
        double = _double(name, x)
        return point(double) if is_defined(double) else both(nan)

    example = 0.375 if is_defined(0.375) else 2.0
    function.__name__ = function.__qualname__ = name
    raises = "Raises `InvalidArgument` unless `x` is a double."
    function.__doc__ = f"""`I.{name}` at a point, rounded. {raises}

    >>> RoundDown.{name}({example}) < RoundUp.{name}({example})
    True
    """
    return function


def _signed_root(x: float, n: int) -> Pair:
    if isnan(x) or n == 0 or (x < 0.0 and n % 2 == 0):
        return both(nan)
    roots = powers.root(abs(x), n)
    return negate(roots) if n % 2 and copysign(1.0, x) < 0.0 else roots


def cbrt(x: Number) -> Pair:
    """The cube root, rounded. Raises `InvalidArgument` unless `x` is a double.

    >>> RoundDown.cbrt(2.0), RoundUp.cbrt(2.0)
    (1.259921049894873, 1.2599210498948732)
    """
    return _signed_root(_double("cbrt", x), 3)


def root_i(x: Number, n: SupportsIndex) -> Pair:
    """The `n`th root, rounded. Raises `InvalidArgument` unless `x` is a double.

    >>> RoundDown.root_i(2.0, 5), RoundUp.root_i(2.0, 5)
    (1.1486983549970349, 1.148698354997035)
    """
    return _signed_root(_double("root_i", x), integer(WHERE + "root_i", n))


def pow(x: Number, y: Number) -> Pair:
    """`x**y`, rounded. As in IEEE 754, a negative `x` needs a whole `y`.

    >>> RoundDown.pow(2.0, 0.5), RoundUp.pow(2.0, 0.5)
    (1.414213562373095, 1.4142135623730951)
    """
    return signed_power(value(WHERE + "pow", x), value(WHERE + "pow", y))


def atan2(y: Number, x: Number) -> Pair:
    """The angle of the point `(x, y)`, rounded. Raises `InvalidArgument` unless both are doubles.

    >>> RoundDown.atan2(1.0, -1.0), RoundUp.atan2(1.0, -1.0)
    (2.356194490192345, 2.3561944901923453)
    """
    rise, run = _double("atan2", y), _double("atan2", x)
    return both(nan) if isnan(rise) or isnan(run) else angles.atan2(rise, run)


def polygamma(n: SupportsIndex, x: Number) -> Pair:
    """`I.polygamma` at a point, rounded. Raises `InvalidArgument` unless `x` is a double.

    >>> RoundDown.polygamma(1, 1.0), RoundUp.polygamma(1, 1.0)
    (1.6449340668482264, 1.6449340668482266)
    """
    count, double = integer(WHERE + "polygamma", n), _double("polygamma", x)
    return gamma.polygamma(count, double) if count >= 0 and double >= 0.0 else both(nan)
