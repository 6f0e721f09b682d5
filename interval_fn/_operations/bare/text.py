"""Text in and out. Printed text, read back, holds the interval."""

from collections.abc import Callable
from typing import Protocol

from ..._native import guarded, making, standing_for
from ...errors import DomainError, quote, wrong_type
from ..text import printf, writing
from ..text.reading import read
from ..text.specifier import read_specifier
from .record import Interval, bounds, make


class TextFile(Protocol):
    """A file that is open for writing text."""

    def write(self, text: str, /) -> object: ...


@making(Interval)
def parse(text: str) -> Interval | None:
    """The tightest interval around the value of a literal, or `None` for the empty set.

    Not in OCaml. Raises `ParseError` for text that is no bare interval.

    >>> I.parse("[1/2, 0x1p3]"), I.parse("[empty]")
    (Interval(low=0.5, high=8.0), None)
    """
    found = read("I.parse", text, decorated=False).bounds
    return found and make(Interval, *found)


@making(Interval)
def of_string(text: str) -> Interval:
    """The tightest interval around the value of a literal. Not in OCaml.

    Raises `ParseError` as `parse` does, and `DomainError` for the empty set.

    >>> I.of_string("0.1")
    Interval(low=0.09999999999999999, high=0.1)
    """
    if found := read("I.of_string", text, decorated=False).bounds:
        return make(Interval, *found)
    raise DomainError(f"I.of_string: {quote(text)} is the empty set; I.parse gives None instead")


@standing_for("str")
def to_string(a: Interval, fmt: str = "%g", *, outward: bool = True) -> str:
    """`[low, high]`, each bound in the printf format `fmt` and rounded outward. OCaml: `to_string`.

    `outward=False` rounds to nearest, as OCaml does. Raises `InvalidArgument` for a bad format.

    >>> I.to_string(I.pi, "%.3f"), I.to_string(I.pi, "%.3f", outward=False)
    ('[3.141, 3.142]', '[3.142, 3.142]')
    """
    return printf.write(printf.from_printf("I.to_string", fmt), bounds("I.to_string", a), outward)


@standing_for("str")
def to_text(a: Interval | None, spec: str | None = None, *, shortest: bool = False) -> str:
    """`a`, or the empty set for `None`, as a conversion specifier asks. Not in OCaml.

    `shortest=True` first takes each bound as the shortest decimal that reads back to it, so the
    text may not hold `a`. Raises `InvalidArgument` for a bad specifier.

    >>> I.to_text(I.pi, "[.2]"), I.to_text(I.v(3.55, 3.57), ".2?")
    ('[3.14, 3.15]', '3.56?2')
    """
    found = None if a is None else bounds("I.to_text", a)
    return writing.to_text(read_specifier("I.to_text", spec), found, shortest=shortest)


@guarded
def fmt(f: str, *, outward: bool = True) -> Callable[[Interval], str]:
    """`to_string` with the format `f`. OCaml: `fmt`. Raises `InvalidArgument` for a bad format.

    >>> I.fmt("%.2e")(I.pi)
    '[3.14e+00, 3.15e+00]'
    """
    printf.from_printf("I.fmt", f)
    return lambda a: to_string(a, f, outward=outward)


@guarded
def pr(file: TextFile, a: Interval, fmt: str = "%g", *, outward: bool = True) -> None:
    """Write `to_string(a, fmt)` to a text file, with no line end. OCaml: `pr` and `pp`.

    Raises `InvalidArgument` for a bad format.

    >>> import sys
    >>> I.pr(sys.stdout, I.pi)
    [3.14159, 3.1416]
    """
    write("I.pr", file, printf.write(printf.from_printf("I.pr", fmt), bounds("I.pr", a), outward))


def write(where: str, file: TextFile, text: str) -> None:
    if not hasattr(file, "write"):
        raise wrong_type(where, "a text file", file)
    file.write(text)
