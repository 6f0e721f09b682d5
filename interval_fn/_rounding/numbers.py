"""Take a caller's number at its exact value."""

from contextlib import suppress
from decimal import Decimal
from math import inf, isfinite, nan
from operator import index
from typing import Any, Protocol, SupportsIndex, TypeAlias

from ..errors import InvalidArgument, quote, wrong_type
from .exact import Exact, Pair, from_digits, round_exact


class SupportsRatio(Protocol):
    """A number that can give its exact value: `float`, `Fraction`, `Decimal`, a NumPy float."""

    def as_integer_ratio(self) -> tuple[SupportsIndex, SupportsIndex]: ...


Number: TypeAlias = SupportsRatio | SupportsIndex
"""What a caller may pass for a number."""

Value: TypeAlias = float | Exact
"""A number once taken: a `float` if it is a double, an infinity or NaN, and only then."""


def is_number(x: object) -> bool:
    return hasattr(x, "as_integer_ratio") or hasattr(x, "__index__")


def value(where: str, x: object) -> Value:
    """The exact value of `x`, which may be NaN or infinite."""
    if isinstance(x, float):
        return float.__float__(x)
    if isinstance(x, int) and x.bit_length() <= 53:
        return int.__float__(x)
    found = _decimal(x) if isinstance(x, Decimal) else _ratio(where, x)
    down, up = round_value(found)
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


def _ratio(where: str, x: Any) -> Value:
    if isinstance(x, type) or not is_number(x):
        remedy = "I.of_string reads text" if isinstance(x, str) else ""
        raise wrong_type(where, "a number", x, remedy)
    if not hasattr(x, "as_integer_ratio"):
        with suppress(TypeError):  # A NumPy array has `__index__`, and mostly refuses.
            return Exact(index(x))
        raise wrong_type(where, "a number", x)
    try:
        num, den = x.as_integer_ratio()
    except OverflowError:  # The protocol's answer for an infinity,
        if x in (inf, -inf):
            return inf if x == inf else -inf
        raise
    except ValueError:  # and for NaN.
        return nan
    if index(den) <= 0:
        raise InvalidArgument(f"{where}: the denominator of {quote(x)} is not positive")
    return Exact(index(num), index(den))
