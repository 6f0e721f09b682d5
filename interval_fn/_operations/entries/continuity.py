"""Rules for poles and jumps.

A rule is given a function's result and then its arguments, and gives the function's own decoration.
That is `COM` for "continuous at each point"; `D` lowers it for an unbounded interval.
"""

import enum
from collections.abc import Callable

from ..bare.record import Interval
from ..rounding.turns import Unit


class Decoration(enum.IntEnum):
    """What is known of the functions that made an interval, from least to most.

    `ILL`: it is not an interval. `TRV`: nothing. `DEF`: each was defined on its argument. `DAC`:
    also continuous there. `COM`: also continuous at each point of it, with everything bounded.

    >>> D.sqrt(D.v(-4, 4)).decoration < D.Decoration.DEF
    True
    """

    ILL = 0
    TRV = 1
    DEF = 2
    DAC = 3
    COM = 4


ILL, TRV, DEF, DAC, COM = Decoration


Rule = Callable[..., Decoration]


def defined_if(condition: bool) -> Decoration:
    return COM if condition else TRV


def holds_zero(a: Interval) -> bool:
    return a.low <= 0.0 <= a.high


def poles(unit: Unit, *quarters: int) -> Rule:
    """Poles at these quarter turns, modulo 4. A result that merely overflows is no pole."""
    return lambda _, a: defined_if(unit.held(a.low, a.high).isdisjoint(quarters))


def jumps(at: Callable[[float], bool]) -> Rule:
    """For a step function. Where it keeps one value, it can touch a jump only at an end."""

    def rule(result: Interval, a: Interval) -> Decoration:
        if result.low != result.high:
            return DEF
        return DAC if at(a.low) or at(a.high) else COM

    return rule
