"""The four errors, and how a message quotes a value."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

__all__ = ["DivisionByZero", "DomainError", "InvalidArgument", "ParseError"]

_X = TypeVar("_X")
_Y = TypeVar("_Y")


class InvalidArgument(ValueError):
    """Bounds that make no interval, a NaN or infinite operand, or a bad format.

    OCaml: `Invalid_argument`.

    >>> I.v(2, 1)
    Traceback (most recent call last):
    interval_fn.errors.InvalidArgument: I.v(2, 1): the lower bound is above the upper
    """


class DomainError(ValueError):
    """The true result is the empty set. OCaml: `Interval_base.Domain_error`.

    >>> I.sqrt(I.v(-2, -1))
    Traceback (most recent call last):
    interval_fn.errors.DomainError: I.sqrt: [-2.0, -1.0] is wholly outside the domain [0, inf)
    """


class DivisionByZero(ZeroDivisionError):
    """The divisor is exactly zero. OCaml: `Interval_base.Division_by_zero`.

    >>> I.div(I.one, I.zero)
    Traceback (most recent call last):
    interval_fn.errors.DivisionByZero: I.div: the divisor is exactly zero
    """


class ParseError(ValueError):
    """Text that is no interval. The message says where and why. OCaml has none.

    >>> issubclass(ParseError, ValueError)
    True
    """


def quote(value: object) -> str:
    """`repr(value)`, short enough for a message."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to write a very long integer.
        return f"<a very long {type(value).__name__}>"
    return text if len(text) <= 90 else f"{text[:60]}...{text[-20:]}"


def wrong_type(where: str, wanted: str, value: object, remedy: str = "") -> TypeError:
    """The error for an argument of the wrong type."""
    got = "None" if value is None else f"the {type(value).__name__} {quote(value)}"
    return TypeError(f"{where}: expected {wanted}, got {got}" + (remedy and f"; {remedy}"))


def items_of(where: str, kind: str, given: Iterable[_X]) -> list[_X]:
    """The items of an argument that should be a sequence of `kind`."""
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise wrong_type(where, f"a sequence of {kind}", given)
    return list(given)


def pairs_of(where: str, xs: Sequence[_X], ys: Sequence[_Y]) -> Iterator[tuple[_X, _Y]]:
    if len(xs) != len(ys):
        raise InvalidArgument(f"{where}: the lengths differ: {len(xs)} and {len(ys)}")
    return zip(xs, ys, strict=True)
