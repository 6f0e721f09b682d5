"""Take a caller's number at its exact value."""

from contextlib import suppress
from decimal import Decimal
from math import copysign, inf, isfinite, nan
from operator import index
from typing import Any, Protocol, SupportsIndex, TypeAlias

from ...errors import InvalidArgument, quote, wrong_type
from .. import remedies
from .exact import Exact, Pair, from_digits, round_exact


class SupportsRatio(Protocol):
    """A number that can give its exact value: `float`, `Fraction`, `Decimal`, a NumPy float."""

    def as_integer_ratio(self) -> tuple[SupportsIndex, SupportsIndex]: ...


class SupportsFraction(Protocol):
    """A rational that has only its two parts to show: SymPy's, or python-flint's `fmpq`."""

    @property
    def numerator(self) -> SupportsIndex: ...
    @property
    def denominator(self) -> SupportsIndex: ...


Number: TypeAlias = SupportsRatio | SupportsIndex | SupportsFraction
"""What a caller may pass for a number."""

Value: TypeAlias = float | Exact
"""A number once taken: a `float` if it is a double, an infinity or NaN, and only then."""

_CONSTANTS = "a lazy constant has no exact value to take, but I.pi and I.e enclose theirs"


def is_number(x: object) -> bool:
    is_ratio = hasattr(x, "as_integer_ratio") or hasattr(x, "denominator")
    return is_ratio or hasattr(x, "__index__") or _is_mpf(x)


def value(where: str, x: Any) -> Value:
    """The exact value of `x`, which may be NaN or infinite."""
    if isinstance(x, float):
        return float.__float__(x)
    if isinstance(x, int) and x.bit_length() <= 53:
        return int.__float__(x)
    if isinstance(x, Decimal):
        found = _decimal(x)
    else:
        found = _mpf(where, x) if _is_mpf(x) else _ratio(where, x)
    down, up = round_value(found)
    if down == up == 0.0 and hasattr(x, "__float__"):
        return copysign(0.0, float(x))
    return down if down == up else found


def finite(where: str, x: object) -> Value:
    """The exact value of the operand `x`."""
    found = value(where, x)
    if isinstance(found, float) and not isfinite(found):
        raise InvalidArgument(f"{where}: the number must be finite, not {quote(x)}")
    return found


def integer(where: str, n: Any, remedy: str = "") -> int:
    try:
        return index(n)
    except TypeError:
        if remedies.is_interval(n):
            remedy = remedies.for_interval(where)
        raise wrong_type(where, "an int", n, remedy) from None


def round_value(x: Value) -> Pair:
    return (x, x) if isinstance(x, float) else round_exact(x)


def minus(x: Value) -> Value:
    return -x if isinstance(x, float) else x.negated()


def _decimal(x: Decimal) -> Value:
    negative, digits, exponent = x.as_tuple()
    if not isinstance(exponent, int):
        return nan if x.is_nan() else -inf if negative else inf
    num = from_digits("".join(map(str, digits)))
    return Exact(-num if negative else num, 1, exponent)


def _is_mpf(x: object) -> bool:
    """Whether `x._mpf_` is the number itself. Other libraries put a midpoint there."""
    if not hasattr(type(x), "_mpf_"):
        return False
    homes = (cls.__module__.partition(".")[0] for cls in type(x).__mro__)
    is_theirs = any(home in ("mpmath", "sympy") for home in homes)
    return is_theirs and not hasattr(x, "_mpi_") and hasattr(x, "_mpf_")


def _mpf(where: str, x: Any) -> Value:
    if callable(x):  # It is worked out anew, and rounded, at each precision.
        raise wrong_type(where, "a number", x, _CONSTANTS)
    negative, mantissa, exponent, bits = x._mpf_
    if not mantissa and bits:
        return float(x)  # An infinity or NaN.
    return Exact(int(-mantissa if negative else mantissa), 1, 0, int(exponent))


def _ratio(where: str, x: Any) -> Value:
    if isinstance(x, type) or not is_number(x):
        raise _not_number(where, x)
    if not hasattr(x, "as_integer_ratio"):
        with suppress(TypeError, AttributeError):  # A NumPy array has `__index__`, and may refuse.
            if hasattr(x, "__index__"):
                return Exact(index(x))
            return _quotient(where, x, x.numerator, x.denominator)
        raise _not_number(where, x)
    try:
        num, den = x.as_integer_ratio()
    except OverflowError:  # The protocol's answer for an infinity,
        if x in (inf, -inf):
            return inf if x == inf else -inf
        raise
    except ValueError:  # and for NaN.
        return nan
    return _quotient(where, x, num, den)


def _not_number(where: str, x: object) -> TypeError:
    remedy = ""
    if isinstance(x, str):
        remedy = "I.of_string reads text"
    elif hasattr(x, "evalf"):
        remedy = _CONSTANTS
    elif remedies.is_array(x):
        remedy = remedies.for_array(where)
    elif remedies.is_interval(x):
        remedy = remedies.for_interval(where)
    return wrong_type(where, "a number", x, remedy)


def _quotient(where: str, x: object, num: SupportsIndex, den: SupportsIndex) -> Exact:
    if index(den) <= 0:
        raise InvalidArgument(f"{where}: the denominator of {quote(x)} is not positive")
    return Exact(index(num), index(den))
