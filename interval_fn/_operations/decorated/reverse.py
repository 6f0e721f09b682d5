"""The reverse functions. They extend no function of points, so they give `TRV`."""

from collections.abc import Callable
from typing import Any, Protocol, SupportsIndex, TypeVar

from ..._native import flavoured, standing_for
from ..bare import reverse as bare
from ..bare.arithmetic import One, Two
from ..bare.record import Interval
from ..entries.continuity import ILL, TRV, holds_zero
from ..rounding.numbers import integer
from .extension import named_after
from .making import entire
from .record import Decorated, T, make, weakest

F = TypeVar("F", bound=Callable[..., Any])
Bare = Callable[..., Interval | None]


class _OfOne(Protocol):
    def __call__(self, c: T, x: Decorated = ...) -> T: ...


def _solve(function: Bare, first: T, *others: Decorated) -> T:
    if weakest("D." + function.__name__, first, *others) is ILL:
        return make(type(first), None, ILL)
    parts = [first.interval, *(a.interval for a in others)]
    return make(type(first), function(*parts) if all(parts) else None, TRV)


def _after(model: Bare) -> Callable[[F], F]:
    note = "It gives `empty` for `None`, and the decoration is `TRV`."
    return lambda function: flavoured(named_after(model, function, note), "decorated")


def _of_one(model: Bare) -> _OfOne:
    def function(c: T, x: Decorated = entire) -> T:
        return _solve(model, c, x)

    return _after(model)(function)


sqr_rev = _of_one(bare.sqr_rev)
abs_rev = _of_one(bare.abs_rev)
sin_rev = _of_one(bare.sin_rev)
cos_rev = _of_one(bare.cos_rev)
tan_rev = _of_one(bare.tan_rev)
cosh_rev = _of_one(bare.cosh_rev)


@_after(bare.pow_i_rev)
def pow_i_rev(c: T, n: SupportsIndex, x: Decorated = entire) -> T:
    power = integer("D.pow_i_rev", n)

    def pow_i_rev(results: Interval, bases: Interval) -> Interval | None:
        return bare.pow_i_rev(results, power, bases)

    return _solve(pow_i_rev, c, x)


@_after(bare.mul_rev)
def mul_rev(b: T, c: Decorated, x: Decorated = entire) -> T:
    return _solve(bare.mul_rev, b, c, x)


@_after(bare.pow_rev1)
def pow_rev1(b: T, c: Decorated, x: Decorated = entire) -> T:
    return _solve(bare.pow_rev1, b, c, x)


@_after(bare.pow_rev2)
def pow_rev2(a: T, c: Decorated, x: Decorated = entire) -> T:
    return _solve(bare.pow_rev2, a, c, x)


@standing_for("mul_rev_to_pair", "decorated")
def mul_rev_to_pair(b: T, c: Decorated) -> tuple[T, T]:
    """`mul_rev(b, c)` in two pieces, of which the second or both may be `empty`.

    Where `b` does not hold zero, the first is `div(c, b)`, with its decoration.

    >>> print(*D.mul_rev_to_pair(D.v(2, 4), D.one))
    [0.25, 0.5]_com [Empty]_trv
    """
    decoration = weakest("D.mul_rev_to_pair", b, c)
    nothing = make(type(b), None, decoration)
    if b.interval is None or c.interval is None:
        return nothing, nothing
    match bare.mul_rev_to_pair(b.interval, c.interval):
        case One(whole):
            return make(type(b), whole, TRV if holds_zero(b.interval) else decoration), nothing
        case Two(left, right):
            return make(type(b), left, TRV), make(type(b), right, TRV)
    return nothing, nothing
