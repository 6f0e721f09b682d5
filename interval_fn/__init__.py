"""Interval arithmetic in which every result is the tightest interval of doubles.

>>> from interval_fn import I
>>> I.div(I.one, I.v(3, 3))
Interval(low=0.3333333333333333, high=0.33333333333333337)
"""

import importlib as _importlib
import sys as _sys
import typing as _typing

from . import I
from ._native import backend
from ._operations.bare.record import Interval
from ._version import __version__ as __version__
from .errors import DivisionByZero, DomainError, InvalidArgument, ParseError

# Stored pickles of the alias `I.OneOrTwo` look for its type variable under these names.
for _name in ("bare", "bare.arithmetic"):
    _sys.modules[f"{__name__}._{_name}"] = _sys.modules[f"{__name__}._operations.{_name}"]

if _typing.TYPE_CHECKING:
    from . import D, RoundDown, RoundUp
    from ._operations.decorated.record import Decorated
    from ._signatures import Directed, Signature
else:
    # These load on first use, so that a program that wants only `I` pays only for `I`.
    _MODULES = ("D", "RoundDown", "RoundUp")
    _HOMES = {"Decorated": "D", "Directed": "_signatures", "Signature": "_signatures"}

    def __getattr__(name):
        if name not in _MODULES and name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        found = _importlib.import_module("." + _HOMES.get(name, name), __name__)
        if name in _HOMES:
            found = getattr(found, "t" if name == "Decorated" else name)
        globals()[name] = found
        return found

    def __dir__():
        return sorted({*globals(), *__all__})


__all__ = [
    "D",
    "Decorated",
    "Directed",
    "DivisionByZero",
    "DomainError",
    "I",
    "Interval",
    "InvalidArgument",
    "ParseError",
    "RoundDown",
    "RoundUp",
    "Signature",
    "backend",
]
