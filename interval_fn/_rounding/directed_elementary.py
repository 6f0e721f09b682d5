"""The elementary functions of `RoundDown` and `RoundUp`, with IEEE 754's special values."""

from collections.abc import Callable
from math import copysign, isnan, nan
from typing import Protocol, SupportsIndex

from ..errors import InvalidArgument, quote
from . import angles, exponential, hyperbolic, powers
from .algebraic import both
from .directed import WHERE, signed_power
from .domains import DOMAINS, REALS, Domain
from .exact import MAX, Pair, negate
from .numbers import Number, integer, value

_FINITE = Domain(-MAX, MAX)


def _double(name: str, x: Number) -> float:
    found = value(WHERE + name, x)
    if not isinstance(found, float):
        raise InvalidArgument(
            f"{WHERE}{name}: {quote(x)} is not a double; use I.{name} on I.singleton of it"
        )
    return found


class _OfOne(Protocol):
    def __call__(self, x: Number) -> Pair: ...


def _total(point: Callable[[float], Pair], meaning: str, domain: Domain | None = None) -> _OfOne:
    """`point` on every double, with NaN outside its domain."""
    name = point.__name__
    low, high, _ = domain or DOMAINS.get(name, REALS)

    def function(x: Number) -> Pair:
        double = _double(name, x)
        return point(double) if low <= double <= high else both(nan)

    example = 2.0 if low == 1.0 else 0.375
    function.__name__ = function.__qualname__ = name
    function.__doc__ = f"""{meaning}, rounded. Raises `InvalidArgument` unless `x` is a double.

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


exp = _total(exponential.exp, "`e**x`")
exp2 = _total(exponential.exp2, "`2**x`")
exp10 = _total(exponential.exp10, "`10**x`")
expm1 = _total(exponential.expm1, "`e**x - 1`")
log = _total(exponential.log, "The natural logarithm")
log2 = _total(exponential.log2, "The logarithm in base 2")
log10 = _total(exponential.log10, "The logarithm in base 10")
log1p = _total(exponential.log1p, "`log(1 + x)`")
sin = _total(angles.sin, "The sine", _FINITE)
cos = _total(angles.cos, "The cosine", _FINITE)
tan = _total(angles.tan, "The tangent", _FINITE)
sinpi = _total(angles.sinpi, "`sin(pi * x)`", _FINITE)
cospi = _total(angles.cospi, "`cos(pi * x)`", _FINITE)
tanpi = _total(angles.tanpi, "`tan(pi * x)`", _FINITE)
asin = _total(angles.asin, "The inverse sine")
acos = _total(angles.acos, "The inverse cosine")
atan = _total(angles.atan, "The inverse tangent")
asinpi = _total(angles.asinpi, "`asin(x) / pi`")
acospi = _total(angles.acospi, "`acos(x) / pi`")
atanpi = _total(angles.atanpi, "`atan(x) / pi`")
sinh = _total(hyperbolic.sinh, "The hyperbolic sine")
cosh = _total(hyperbolic.cosh, "The hyperbolic cosine")
tanh = _total(hyperbolic.tanh, "The hyperbolic tangent")
asinh = _total(hyperbolic.asinh, "The inverse of `sinh`")
acosh = _total(hyperbolic.acosh, "The inverse of `cosh`")
atanh = _total(hyperbolic.atanh, "The inverse of `tanh`")
