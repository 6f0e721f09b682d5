"""OCaml's and C's number formats, and Python's, rounding in a chosen direction."""

import functools
import re
from math import isinf
from typing import NamedTuple

from ...errors import InvalidArgument, quote, wrong_type
from ..rounding.exact import Pair
from .digits import Direction, Ratio, divide, fixed, padded, scientific, size, units

_PRINTF = re.compile(r"%([-+ #0]*)([1-9]\d*)?(?:(\.)(\d*))?([aefgh])", re.ASCII | re.IGNORECASE)
_PYTHON = re.compile(r"([-+ ]?#?0?)([1-9]\d*)?(?:\.(\d+))?([efg]?)", re.ASCII | re.IGNORECASE)


class Format(NamedTuple):
    flags: str = ""
    width: int | None = None
    precision: int | None = None
    conversion: str = "g"


def from_printf(where: str, fmt: str) -> Format:
    if not isinstance(fmt, str):
        raise wrong_type(where, "a format such as '%g'", fmt)
    return _from_printf(where, fmt)


@functools.lru_cache(maxsize=64)
def _from_printf(where: str, fmt: str) -> Format:
    if not (found := _PRINTF.fullmatch(fmt)):
        raise InvalidArgument(
            f"{where}: {quote(fmt)} is not one number format; expected %[flags][width][.precision]"
            " and one of e, f, g, h and a, such as '%.3f'"
        )
    flags, width, point, precision, conversion = found.groups("")
    return Format(
        flags, size(where, fmt, width), size(where, fmt, precision or (point and "0")), conversion
    )


def from_python(spec: str) -> Format:
    if not (found := _PYTHON.fullmatch(spec)):
        raise InvalidArgument(
            f"format: {quote(spec)} is no format for an interval; expected"
            " [sign][width][.precision] and e, f or g, or a conversion specifier."
            " To align the whole text, use !s"
        )
    flags, width, precision, conversion = found.groups("")
    sizes = size("format", spec, width), size("format", spec, precision)
    return Format(flags.replace("-", ""), *sizes, conversion or "g")


def write(form: Format, bounds: Pair, outward: bool = True) -> str:
    low, high = (x if isinf(x) else x.as_integer_ratio() for x in bounds)
    if outward:
        return f"[{number(form, low, 'down')}, {number(form, high, 'up')}]"
    return f"[{number(form, low, 'nearest')}, {number(form, high, 'nearest')}]"


def number(form: Format, x: Ratio | float, direction: Direction) -> str:
    """One bound. A float is an infinity. Rounding to nearest, it is spelt as OCaml spells it."""
    flags, width, precision, conversion = form
    kind = conversion.lower()
    prefix = ""
    if isinstance(x, float):
        negative = x < 0.0
        body = "infinity" if kind == "h" and direction == "nearest" else "inf"
    else:
        if kind in "ah":
            prefix, (count, body) = "0x", _hexadecimal(x, precision, direction)
        else:
            count, body = _decimal(
                x, kind, 6 if precision is None else precision, "#" in flags, direction
            )
        negative = (x[0] if direction == "nearest" else count) < 0
    sign = "-" if negative else "+" if "+" in flags else " " if " " in flags else ""
    if "-" in flags:
        text = (sign + prefix + body).ljust(width or 0)
    else:
        text = padded(sign + prefix, body, width, "0" in flags and not isinstance(x, float))
    return text if conversion == kind else text.upper()


def _decimal(
    x: Ratio, kind: str, precision: int, keep: bool, direction: Direction
) -> tuple[int, str]:
    """The rounded count of last places, for its sign, and the text without the sign."""
    places, suffix = precision, ""
    if kind == "f":
        count = units(x, places, direction)
    else:
        if kind == "g":
            places = max(precision, 1) - 1
        count, exponent = scientific(x, places, direction)
        if kind == "g" and -4 <= exponent <= places:
            places -= exponent
        else:
            suffix = f"e{exponent:+03d}"
    body = fixed(count, places)
    if keep and not places:
        body += "."
    elif kind == "g" and places and not keep:
        body = body.rstrip("0").rstrip(".")
    return count, body + suffix


def _hexadecimal(x: Ratio, precision: int | None, direction: Direction) -> tuple[int, str]:
    num, den = x
    exponent = max(num.bit_length() - den.bit_length(), -1022) if num else 0
    places = 13 if precision is None else precision
    shift = 4 * places - exponent
    count = divide(num << max(shift, 0), den << max(-shift, 0), direction)
    digits = f"{abs(count):0{places + 1}x}"
    fraction = digits[1:].rstrip("0") if precision is None else digits[1:]
    return count, f"{digits[0]}{'.' if fraction else ''}{fraction}p{exponent:+d}"
