"""The functions of `RoundDown` and `RoundUp`, each written once, giving both roundings."""

import builtins
import functools
import inspect
from collections.abc import Callable, Iterable
from math import copysign, nan
from typing import Literal, ParamSpec, SupportsIndex

from ..._native import flavoured
from ...errors import items_of, pairs_of
from . import algebraic, powers, sums
from .exact import Pair, negate
from .numbers import Number, Value, integer, minus, round_value, value

P = ParamSpec("P")
WHERE = "RoundDown/RoundUp."


def down(roundings: Callable[P, Pair]) -> Callable[P, builtins.float]:
    return _directed("down", roundings)


def up(roundings: Callable[P, Pair]) -> Callable[P, builtins.float]:
    return _directed("up", roundings)


def _directed(
    direction: Literal["down", "up"], roundings: Callable[P, Pair]
) -> Callable[P, builtins.float]:
    side = ("down", "up").index(direction)

    @functools.wraps(roundings)
    def rounded(*args: P.args, **kwargs: P.kwargs) -> builtins.float:
        return roundings(*args, **kwargs)[side]

    rounded.__doc__ = (roundings.__doc__ or "").replace("rounded.", f"rounded {direction}.", 1)
    rounded.__annotations__ = {**roundings.__annotations__, "return": builtins.float}
    signature = inspect.signature(roundings).replace(return_annotation=builtins.float)
    vars(rounded)["__signature__"] = signature
    return flavoured(rounded, direction)


def _values(name: str, x: Number, y: Number) -> tuple[Value, Value]:
    return value(WHERE + name, x), value(WHERE + name, y)


def signed_power(x: Value, y: Value) -> Pair:
    """IEEE 754's `pow`."""
    if x == 1.0 or y == 0.0:
        return 1.0, 1.0
    if x != x or y != y:
        return nan, nan
    if copysign(1.0, algebraic.proxy(x)) > 0.0:
        return powers.power(x, y)
    n = powers.whole(y)
    if n is None and not algebraic.is_special(x) and not algebraic.is_special(y):
        return nan, nan
    sizes = powers.power(minus(x), y)
    return negate(sizes) if n and n % 2 else sizes


def float(n: SupportsIndex) -> Pair:
    """The integer `n` as a double, rounded.

    >>> RoundDown.float(2**53 + 1), RoundUp.float(2**53 + 1)
    (9007199254740992.0, 9007199254740994.0)
    """
    return round_value(value(WHERE + "float", integer(WHERE + "float", n)))


def dist(x: Number, y: Number) -> Pair:
    """`|x - y|`, rounded.

    >>> RoundDown.dist(-0.1, 1.0), RoundUp.dist(-0.1, 1.0)
    (1.0999999999999999, 1.1)
    """
    p, q = _values("dist", x, y)
    low, high = algebraic.add(p, minus(q))
    return (abs(high), abs(low)) if low < 0.0 else (abs(low), abs(high))


def add(x: Number, y: Number) -> Pair:
    """`x + y`, rounded.

    >>> RoundDown.add(0.1, 0.2), RoundUp.add(0.1, 0.2)
    (0.3, 0.30000000000000004)
    """
    return algebraic.add(*_values("add", x, y))


def sub(x: Number, y: Number) -> Pair:
    """`x - y`, rounded.

    >>> RoundDown.sub(1.0, 0.1), RoundUp.sub(1.0, 0.1)
    (0.8999999999999999, 0.9)
    """
    p, q = _values("sub", x, y)
    return algebraic.add(p, minus(q))


def mul(x: Number, y: Number) -> Pair:
    """`x * y`, rounded.

    >>> RoundDown.mul(0.1, 3.0), RoundUp.mul(0.1, 3.0)
    (0.3, 0.30000000000000004)
    """
    return algebraic.mul(*_values("mul", x, y))


def div(x: Number, y: Number) -> Pair:
    """`x / y`, rounded.

    >>> RoundDown.div(1.0, 3.0), RoundUp.div(1.0, 3.0)
    (0.3333333333333333, 0.33333333333333337)
    """
    return algebraic.div(*_values("div", x, y))


def sqr(x: Number) -> Pair:
    """`x * x`, rounded.

    >>> RoundDown.sqr(0.1), RoundUp.sqr(0.1)
    (0.01, 0.010000000000000002)
    """
    return algebraic.mul(*_values("sqr", x, x))


def cbr(x: Number) -> Pair:
    """The cube of `x`, rounded.

    >>> RoundDown.cbr(0.1), RoundUp.cbr(0.1)
    (0.001, 0.0010000000000000002)
    """
    return signed_power(value(WHERE + "cbr", x), 3.0)


def pow_i(x: Number, n: SupportsIndex) -> Pair:
    """`x**n` for an integer `n`, rounded.

    >>> RoundDown.pow_i(3.0, -2), RoundUp.pow_i(3.0, -2)
    (0.1111111111111111, 0.11111111111111112)
    """
    return signed_power(*_values("pow_i", x, integer(WHERE + "pow_i", n)))


def sqrt(x: Number) -> Pair:
    """The square root, rounded.

    >>> RoundDown.sqrt(2.0), RoundUp.sqrt(2.0)
    (1.414213562373095, 1.4142135623730951)
    """
    return algebraic.sqrt(value(WHERE + "sqrt", x))


def hypot(x: Number, y: Number) -> Pair:
    """`sqrt(x*x + y*y)`, rounded.

    >>> RoundDown.hypot(1.0, 2.0), RoundUp.hypot(1.0, 2.0)
    (2.2360679774997894, 2.23606797749979)
    """
    return algebraic.hypot(*_values("hypot", x, y))


def _terms(name: str, xs: Iterable[Number]) -> list[Value]:
    return [value(WHERE + name, x) for x in items_of(WHERE + name, "numbers", xs)]


def fsum(xs: Iterable[Number]) -> Pair:
    """The exact sum, rounded.

    >>> RoundDown.fsum([1e100, 0.1, 0.2, -1e100]), RoundUp.fsum([1e100, 0.1, 0.2, -1e100])
    (0.3, 0.30000000000000004)
    """
    return sums.dot((x, 1.0) for x in _terms("fsum", xs))


def dot(xs: Iterable[Number], ys: Iterable[Number]) -> Pair:
    """The exact sum of products, rounded. Raises `InvalidArgument` if the lengths differ.

    >>> RoundDown.dot([0.1, 1], [3, 0]), RoundUp.dot([0.1, 1], [3, 0])
    (0.3, 0.30000000000000004)
    """
    return sums.dot(pairs_of(WHERE + "dot", _terms("dot", xs), _terms("dot", ys)))


def sum_abs(xs: Iterable[Number]) -> Pair:
    """The exact sum of absolute values, rounded.

    >>> RoundDown.sum_abs([0.1, -0.2]), RoundUp.sum_abs([0.1, -0.2])
    (0.3, 0.30000000000000004)
    """
    return sums.dot((x, copysign(1.0, algebraic.proxy(x))) for x in _terms("sum_abs", xs))


def sum_sqr(xs: Iterable[Number]) -> Pair:
    """The exact sum of squares, rounded.

    >>> RoundDown.sum_sqr([0.1]), RoundUp.sum_sqr([0.1])
    (0.01, 0.010000000000000002)
    """
    return sums.dot((x, x) for x in _terms("sum_sqr", xs))
