"""The one table of where functions are defined and continuous.

A rule is given the bare result, the interval arguments and then any number, and gives the
function's own decoration. That is `COM` for "continuous at each point"; an unbounded interval
lowers it later. A function with no rule is continuous everywhere.
"""

from collections.abc import Callable

from .._bare.record import Interval
from .._bare.relations import is_bounded
from .._rounding.domains import DOMAINS, Domain
from .._rounding.exact import sign
from .._rounding.numbers import Value
from .._rounding.powers import whole
from .record import COM, DAC, DEF, TRV, Decoration

Rule = Callable[..., Decoration]


def _defined_if(condition: bool) -> Decoration:
    return COM if condition else TRV


def _holds_zero(a: Interval) -> bool:
    return a.low <= 0.0 <= a.high


def _within(domain: Domain) -> Rule:
    return lambda _, a: _defined_if(domain.covers(a.low, a.high))


def _step(jumps_at: Callable[[float], bool]) -> Rule:
    """A step function that keeps one value can touch a jump only at an end."""

    def rule(result: Interval, a: Interval) -> Decoration:
        if result.low != result.high:
            return DEF
        return DAC if jumps_at(a.low) or jumps_at(a.high) else COM

    return rule


def _without_pole(result: Interval, _: Interval) -> Decoration:
    """The tangent of a double never overflows, so only a pole makes it unbounded."""
    return _defined_if(is_bounded(result))


def _power(base_low: Value, exponent_low: Value) -> Decoration:
    return _defined_if(sign(base_low) > 0 or (base_low == 0.0 and sign(exponent_low) > 0))


def _pow_f(_: Interval, a: Interval, x: Value) -> Decoration:
    if whole(x) is None:
        return _power(a.low, x)
    return _defined_if(sign(x) > 0 or not _holds_zero(a))


def _root_i(_: Interval, a: Interval, n: int) -> Decoration:
    return _defined_if((n % 2 == 1 or a.low >= 0.0) and (n > 0 or not _holds_zero(a)))


def _atan2(_: Interval, y: Interval, x: Interval) -> Decoration:
    if not _holds_zero(y) or x.low > 0.0:
        return COM
    if _holds_zero(x):
        return TRV
    return DEF if y.low < 0.0 else DAC  # On the cut, which belongs to the upper side.


RULES: dict[str, Rule] = {
    **{name: _within(domain) for name, domain in DOMAINS.items()},
    "div": lambda _, a, b: _defined_if(not _holds_zero(b)),
    "inv": lambda _, a: _defined_if(not _holds_zero(a)),
    "f_div": lambda _, a, x: _defined_if(not _holds_zero(a)),
    "pow_i": lambda _, a, n: _defined_if(n >= 0 or not _holds_zero(a)),
    "pow": lambda _, a, b: _power(a.low, b.low),
    "f_pow": lambda _, a, x: _power(x, a.low),
    "pow_f": _pow_f,
    "root_i": _root_i,
    "tan": _without_pole,
    "tanpi": _without_pole,
    "atan2": _atan2,
    "sgn": _step(lambda x: x == 0.0),
    "floor": _step(float.is_integer),
    "ceil": _step(float.is_integer),
    "trunc": _step(lambda x: x != 0.0 and x.is_integer()),
    "round_even": _step(lambda x: abs(x) % 1.0 == 0.5),
    "round_away": _step(lambda x: abs(x) % 1.0 == 0.5),
}
