"""Decorated intervals as text."""

from ..._native import making, standing_for
from ..entries.continuity import Decoration
from ..text import writing
from ..text.reading import read
from ..text.specifier import read_specifier
from .making import from_bounds
from .record import Decorated, text_parts, weakest


@making(Decorated, "decorated")
def parse(text: str) -> Decorated:
    """The value of a literal, with its own decoration or else the strongest.

    Raises `ParseError` for text that is no interval, or has a decoration that its exact value
    cannot have. A bound that only overflows lowers `_com` to `DAC`.

    >>> print(D.parse("[3, 4]_dac"), D.parse("[1e400]_com"))
    [3, 4]_dac [1.79769e+308, inf]_dac
    """
    bounds, decoration = read("D.parse", text, decorated=True)
    return from_bounds(bounds, Decoration[decoration.upper() or "COM"])


@standing_for("str", "decorated")
def to_text(a: Decorated, spec: str | None = None, *, shortest: bool = False) -> str:
    """`I.to_text`, followed by the decoration. Raises `InvalidArgument` for a bad specifier.

    >>> D.to_text(D.v(1, 2), ".1?"), D.to_text(D.nai)
    ('1.5?5_com', '[NaI]')
    """
    weakest("D.to_text", a)
    return writing.to_text(read_specifier("D.to_text", spec), *text_parts(a), shortest=shortest)
