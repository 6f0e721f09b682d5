"""The `ParseError` for a text: where it went wrong, and what was probably meant."""

import re

from ...errors import ParseError

_N = r"[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?"
# A slip, and its likely spelling. They are tried on short texts only.
_SLIPS = [
    (rf"[(\[\]{{<]? *({_N}) *(?:,|;|\.\.\.?|:| to | |\u2013) *({_N}) *[)\]\[}}>]?", r"[\1, \2]"),
    (r"\[ *([+-]?\d+(?:,\d+)?) *, +([+-]?\d+(?:,\d+)?) *\]", r"[\1; \2]"),
    (rf"\[? *({_N}) *(?:\+-|\+/-|±) *-?({_N}) *\]?", r"\1 ± \2"),
    (rf"\[? *({_N}) *\? *(\d*[ud]?(?:e[+-]?\d+)?) *\]?", r"\1?\2"),
    (r"([+-]?\d+\.\d+)\((\d+)\)", r"\1?\2"),
    (r"(\[? *[+-]?0x[0-9a-f.]+)( *\]?)", r"\1p0\2"),
    (r"(empty|entire)", r"[\1]"),
    (r"(\[[^\]]*)", r"\1]"),
]
_SHOWN = 30


def mistake(
    where: str, text: str, position: int, expected: str, suggest: bool = True
) -> ParseError:
    """The error for `text`, in which something else was `expected` at `position`."""
    start, end = max(0, position - _SHOWN), position + _SHOWN
    shown = "..." * (start > 0) + repr(text[start:end]) + "..." * (end < len(text))
    hint = _hint(text.strip()) if suggest and len(text) < 100 else ""
    return ParseError(f"{where}: at position {position} of {shown}, expected {expected}{hint}")


def _hint(text: str) -> str:
    if bare := re.fullmatch(r"([+-]?\d+),(\d+)", text):
        return f"; did you mean '{bare[1]}.{bare[2]}' or '[{bare[1]}, {bare[2]}]'?"
    if "±" in text and "," in text:
        return f"; did you mean {text.replace(',', '.')!r}?"
    for slip, spelling in _SLIPS:
        if (found := re.fullmatch(slip, text, re.IGNORECASE)) and found.expand(spelling) != text:
            return f"; did you mean {found.expand(spelling)!r}?"
    return ""
