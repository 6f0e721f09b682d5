"""Write an interval as a conversion specifier asks. Any width gives way before containment does."""

from bisect import bisect_left
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from math import inf, isinf

from ..rounding.exact import Pair
from . import printf
from .digits import Direction, Ratio, exponent_of, fixed, padded, scientific, units
from .specifier import Specifier, read_specifier

# A float is an infinity.
Bound = Ratio | float

# The decimal places of the least double.
_DEEPEST = 1074


def to_text(
    spec: Specifier,
    bounds: Pair | None,
    suffix: str = "",
    word: str = "[Empty]",
    shortest: bool = False,
) -> str:
    """`word` stands for no bounds, and `suffix` is the decoration."""
    if bounds is None or bounds == (-inf, inf):
        if bounds:
            word = "[-Inf, +Inf]" if "<" in spec.flags else "[Entire]"
        text = (
            word.upper() if "C" in spec.flags else word.lower() if "c" in spec.flags else word
        ) + suffix
    else:
        low, high = (
            x if isinf(x) else (Decimal(repr(x)) if shortest else x).as_integer_ratio()
            for x in bounds
        )
        text = (_uncertain if spec.uncertain else _inf_sup)(spec, low, high, suffix)
    return text.rjust(spec.overall or 0)


def formatted(spec: str, bounds: Pair | None, suffix: str = "", word: str = "[Empty]") -> str:
    """What `format` gives."""
    if not spec or "[" in spec or "?" in spec:
        return to_text(read_specifier("format", spec), bounds, suffix, word)
    form = printf.from_python(spec)
    return (printf.write(form, bounds) if bounds else word) + suffix


def _most(limit: int, fits: Callable[[int], bool]) -> int:
    """The largest count up to `limit` that fits, or 0. More digits never make a text shorter."""
    return bisect_left(range(1, limit + 1), True, key=lambda count: not fits(count))


def _signed(spec: Specifier, count: int, body: str, width: int | None) -> str:
    sign = "-" if count < 0 else "+" if "+" in spec.flags else ""
    return padded(sign, body, width, "0" in spec.flags and body != "inf")


def _inf_sup(spec: Specifier, low: Bound, high: Bound, suffix: str) -> str:
    def bound(x: Bound, direction: Direction, places: int, width: int | None) -> str:
        if isinstance(x, float):
            return _signed(spec, 1 if x > 0.0 else -1, "inf", width)
        if not spec.exponent_letter:
            count = units(x, places, direction)
            return _signed(spec, count, fixed(count, places), width)
        count, exponent = scientific(x, places, direction)
        return _signed(
            spec, count, f"{fixed(count, places)}{spec.exponent_letter}{exponent}", width
        )

    def text(low_places: int, high_places: int) -> str:
        first, last = (
            bound(low, "down", low_places, spec.width),
            bound(high, "up", high_places, spec.width),
        )
        return f"[{first}, {last}]{suffix}"

    def room(x: Bound, direction: Direction) -> int:
        if not (width := spec.width):
            return spec.overall or 0
        return _most(width, lambda places: len(bound(x, direction, places, None)) <= width)

    if spec.precision is not None:
        return text(spec.precision, spec.precision)
    if not spec.width and not spec.overall:
        if spec.exponent_letter:
            return text(5, 5)
        form = printf.Format("+" if "+" in spec.flags else "")
        return f"[{printf.number(form, low, 'down')}, {printf.number(form, high, 'up')}]{suffix}"
    low_room, high_room = room(low, "down"), room(high, "up")
    if not (overall := spec.overall):
        return text(low_room, high_room)

    def dealt(digits: int) -> str:
        """With places dealt to the bounds in turn, the lower first."""
        return text(min(low_room, (digits + 1) // 2), min(high_room, digits // 2))

    return dealt(_most(2 * overall, lambda digits: len(dealt(digits)) <= overall))


def _uncertain(spec: Specifier, low: Bound, high: Bound, suffix: str) -> str:
    ends = [Fraction(*x) for x in (low, high) if not isinstance(x, float)]
    if len(ends) == 1:
        side = "u" if high == inf else "d"
    else:
        side = "u" if "u" in spec.flags else "d" if "d" in spec.flags else ""
    direction: Direction = "down" if side == "u" else "up" if side == "d" else "nearest"
    anchor = {"u": ends[0], "d": ends[-1], "": (ends[0] + ends[-1]) / 2}[side].as_integer_ratio()

    def parts(places: int) -> tuple[int, str, str, str]:
        """The count of last places in `m`, then `m`, the radius and what follows it."""
        if not spec.exponent_letter:
            count, exponent = units(anchor, places, direction), 0
        elif anchor[0]:
            count, exponent = scientific(anchor, places, direction)
        else:
            count, exponent = 0, exponent_of(max(map(abs, ends)).as_integer_ratio())
        below = count - units(ends[0].as_integer_ratio(), places - exponent, "down")
        above = units(ends[-1].as_integer_ratio(), places - exponent, "up") - count
        radius = "?" if len(ends) == 1 else fixed(max(below, above))
        rest = side + (spec.exponent_letter and f"{spec.exponent_letter}{exponent}") + suffix
        return count, _signed(spec, count, fixed(count, places), spec.width), radius, rest

    # The radius of a point or a half line never limits the digits.
    no_radius = ends[0] == ends[-1]
    six_digits = not spec.width and not spec.overall and (not spec.radius or no_radius)
    radius_width = spec.radius or (1 if six_digits else inf)

    def fits(places: int) -> bool:
        count, middle, radius, rest = parts(places)
        return (
            len(middle) <= (spec.width or inf)
            and len(radius) <= radius_width
            and len(f"{middle}?{radius}{rest}") <= (spec.overall or inf)
            and not (six_digits and abs(count) >= 10**6)
        )

    deepest = 5 if no_radius and not anchor[0] else _DEEPEST + (spec.radius or 0)
    limit = spec.width or spec.overall or deepest
    _, middle, radius, rest = parts(
        _most(limit, fits) if spec.precision is None else spec.precision
    )
    return f"{middle}?{radius}{rest}"
