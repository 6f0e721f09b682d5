"""Interval arithmetic in which every result is the tightest interval of doubles.

>>> from interval_fn import I
>>> I.div(I.one, I.v(3, 3))
Interval(low=0.3333333333333333, high=0.33333333333333337)
"""

from . import D, I, RoundDown, RoundUp
from ._bare.record import Interval
from ._decorated.record import Decorated
from ._native import backend
from .errors import DivisionByZero, DomainError, InvalidArgument, ParseError

__all__ = [
    "D",
    "Decorated",
    "DivisionByZero",
    "DomainError",
    "I",
    "Interval",
    "InvalidArgument",
    "ParseError",
    "RoundDown",
    "RoundUp",
    "backend",
]
