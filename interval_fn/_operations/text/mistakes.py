"""The `ParseError` for a text: where it went wrong, and what was probably meant."""

import re
from collections.abc import Sequence

from ...errors import ParseError

_N = r"[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?"
_BOUND = rf"{_N}|[+-]?(?:\d+/\d+|inf(?:inity)?|∞)"
_DECORATION = re.compile(r"_(?:com|dac|def|trv)$", re.IGNORECASE)
# A slip, and its likely spelling. They are tried on short texts only.
_SLIPS = [
    (
        rf"[(\[\]{{<]? *({_BOUND}) *(?:,|;|\.\.\.?|:| to | |\u2013) *({_BOUND}) *[)\]\[}}>]?",
        r"[\1, \2]",
    ),
    (r"\[ *([+-]?\d+(?:,\d+)?) *, +([+-]?\d+(?:,\d+)?) *\]", r"[\1; \2]"),
    (rf"\[? *({_N}) *(?:\+-|\+/-|±) *-?({_N}) *\]?", r"\1 ± \2"),
    (rf"\[? *({_N}) *\? *(\d*[ud]?(?:e[+-]?\d+)?) *\]?", r"\1?\2"),
    (r"([+-]?\d+\.\d+)\((\d+)\)", r"\1?\2"),
    (r"(\[? *[+-]?0x[0-9a-f.]+)( *\]?)", r"\1p0\2"),
    (r"(empty|entire)", r"[\1]"),
    ("∅", "[empty]"),
    (r"(\[[^\]]*)", r"\1]"),
]
_SHOWN = 30
_LONGEST_GUESSED = 100


def mistake(
    where: str, text: str, position: int, expected: str, meant: Sequence[str] = ()
) -> ParseError:
    """The error for `text`, in which something else was `expected` at `position`."""
    start, end = max(0, position - _SHOWN), position + _SHOWN
    before, after = "..." if start > 0 else "", "..." if end < len(text) else ""
    shown = before + repr(text[start:end]) + after
    hint = f"; did you mean {' or '.join(map(repr, meant))}?" if meant else ""
    return ParseError(f"{where}: at position {position} of {shown}, expected {expected}{hint}")


def guesses(text: str) -> list[str]:
    """What `text` may have meant. The reader checks each before it is offered."""
    if len(text) >= _LONGEST_GUESSED:
        return []
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if bare := re.fullmatch(r"([+-]?\d+),(\d+)", text):
        return [f"{bare[1]}.{bare[2]}", f"[{bare[1]}, {bare[2]}]"]
    if "±" in text and "," in text:
        return [text.replace(",", ".")]
    body = _DECORATION.sub("", text)
    for slip, spelling in _SLIPS:
        if (found := re.fullmatch(slip, body, re.IGNORECASE)) and found.expand(spelling) != body:
            return [found.expand(spelling) + text.removeprefix(body)]
    return []
