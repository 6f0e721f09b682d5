"""Read a conversion specifier of `to_text`. docs/text.md has the grammar."""

import re
from typing import NamedTuple

from ...errors import InvalidArgument, quote, wrong_type
from .digits import size

# These see the specifier with each run of white space made one space.
_FIELD = r"(?P<width>[1-9]\d*)? ?(?:\. ?(?P<precision>\d*) ?)?"
_START = r"(?:(?P<overall>\d*) ?: ?)?"
_INF_SUP = re.compile(
    rf"{_START}\[ ?(?P<flags>(?:[Cc<+0] ?)*){_FIELD}(?P<conversion>[A-Za-z]?) ?\]", re.ASCII
)
_UNCERTAIN = re.compile(
    rf"{_START}(?P<flags>(?:[Cc<+0ud] ?)*){_FIELD}\? ?(?P<radius>\d*) ?(?P<conversion>[A-Za-z]?)",
    re.ASCII,
)


class Specifier(NamedTuple):
    uncertain: bool = False
    flags: str = ""
    # "e" or "E" for scientific notation, and else empty.
    exponent_letter: str = ""
    overall: int | None = None
    width: int | None = None
    precision: int | None = None
    radius: int | None = None


def read_specifier(where: str, spec: str | None) -> Specifier:
    if spec is None:
        return Specifier()
    if not isinstance(spec, str):
        raise wrong_type(where, "a conversion specifier or None", spec)
    tidy = " ".join(spec.split())
    if not tidy:
        return Specifier()
    if not (found := _INF_SUP.fullmatch(tidy) or _UNCERTAIN.fullmatch(tidy)):
        raise InvalidArgument(
            f"{where}: {quote(spec)} is no conversion specifier; expected"
            " 'overall : [flags width . precision conversion]' or"
            " 'overall : flags width . precision ? radius conversion'"
            + ("; I.to_string takes printf formats" if "%" in spec else "")
        )
    parts = found.groupdict()
    flags = parts["flags"]
    for one, other in ("Cc", "ud"):
        if one in flags and other in flags:
            raise InvalidArgument(f"{where}: the flags {one} and {other} of {quote(spec)} conflict")
    letter = parts["conversion"] if parts["conversion"] in "eE" else ""
    sizes = (
        size(where, spec, parts.get(key)) for key in ("overall", "width", "precision", "radius")
    )
    return Specifier(found.re is _UNCERTAIN, flags, letter, *sizes)
