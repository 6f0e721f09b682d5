"""Decimal digits of an exact ratio, rounded in a chosen direction."""

from decimal import Decimal
from math import floor, log10
from typing import Literal

from ...errors import InvalidArgument, quote

Ratio = tuple[int, int]
Direction = Literal["down", "up", "nearest"]

WIDEST = 2000


def size(where: str, spec: str, digits: str | None) -> int | None:
    """A width or precision of the format `spec`, if it has one."""
    if not digits:
        return None
    significant = digits.lstrip("0") or "0"
    if len(significant) > 4 or int(significant) > WIDEST:
        raise InvalidArgument(f"{where}: a width or precision in {quote(spec)} is over {WIDEST:,}")
    return int(significant)


def divide(num: int, den: int, direction: Direction) -> int:
    if direction == "down":
        return num // den
    if direction == "up":
        return -(-num // den)
    quotient, remainder = divmod(num, den)
    is_nearer_above = 2 * remainder + (quotient & 1) > den  # A tie goes to even.
    return quotient + 1 if is_nearer_above else quotient


def units(x: Ratio, places: int, direction: Direction) -> int:
    """`x` as a count of `10**-places`."""
    if places >= 0:
        return divide(x[0] * 10**places, x[1], direction)
    return divide(x[0], x[1] * 10**-places, direction)


def exponent_of(x: Ratio) -> int:
    """The power of ten of the leading digit; 0 for zero."""
    if not x[0]:
        return 0
    rough = log10(abs(x[0])) - log10(x[1])
    nearest = round(rough)
    if abs(rough - nearest) > 1 / 1024:
        return floor(rough)
    return nearest if units((abs(x[0]), x[1]), -nearest, "down") else nearest - 1


def scientific(x: Ratio, places: int, direction: Direction) -> tuple[int, int]:
    """`(k, e)`: `x` rounds to `k * 10**(e - places)`, and `k` has `places + 1` digits."""
    exponent = exponent_of(x)
    count = units(x, places - exponent, direction)
    return (count // 10, exponent + 1) if abs(count) == 10 ** (places + 1) else (count, exponent)


def fixed(count: int, places: int = 0) -> str:
    """`abs(count) * 10**-places`, written out."""
    # Decimal is not subject to Python's limit on the digits of an int.
    text = str(abs(count) if count.bit_length() < 2000 else Decimal(abs(count)))
    if not places:
        return text
    text = text.zfill(places + 1)
    return f"{text[:-places]}.{text[-places:]}"


def padded(sign: str, body: str, width: int | None, zeros: bool) -> str:
    if not width:
        return sign + body
    return sign + body.rjust(width - len(sign), "0") if zeros else (sign + body).rjust(width)
