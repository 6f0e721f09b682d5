"""Turn a bare function into a decorated one. There is a maker for each shape of signature."""

import inspect
from collections.abc import Callable
from typing import Any, Protocol, SupportsIndex, TypeVar

from .._bare.powers import root_degree
from .._bare.record import Interval
from .._native import flavoured
from .._rounding.numbers import Number, finite, integer
from ..errors import DivisionByZero, DomainError
from .continuity import RULES
from .record import ILL, TRV, Decorated, T, make, weakest

F = TypeVar("F", bound=Callable[..., Any])
Bare = Callable[..., Interval]


class OfOne(Protocol):
    def __call__(self, a: T) -> T: ...


class OfTwo(Protocol):
    def __call__(self, a: T, b: Decorated) -> T: ...


class OfThree(Protocol):
    def __call__(self, a: T, b: Decorated, c: Decorated) -> T: ...


class OfPoint(Protocol):
    def __call__(self, y: T, x: Decorated) -> T: ...


class WithInt(Protocol):
    def __call__(self, a: T, n: SupportsIndex) -> T: ...


class NumberLast(Protocol):
    def __call__(self, a: T, x: Number) -> T: ...


class NumberFirst(Protocol):
    def __call__(self, x: Number, a: T) -> T: ...


def named_after(bare: Callable[..., Any], function: F, note: str) -> F:
    """Give `function` the name of its `bare` twin, and a docstring that points there."""
    name = function.__name__ = function.__qualname__ = getattr(bare, "__name__", "")
    meaning = (inspect.getdoc(bare) or "").split(" OCaml")[0].removesuffix("Not in").strip()
    function.__doc__ = f"{meaning}\n\nThis is `I.{name}` for decorated intervals. {note}"
    return function


def _finished(bare: Bare, function: F) -> F:
    note = "It gives `empty` where that would raise on a domain or a divisor."
    return flavoured(named_after(bare, function, note), "decorated")


def _evaluate(
    name: str, call: Bare, first: T, others: tuple[Decorated, ...] = (), *numbers: object
) -> T:
    operands: tuple[Decorated, ...] = (first, *others)
    decoration = weakest("D." + name, *operands)
    intervals = [a.interval for a in operands]
    if not all(intervals):
        return make(type(first), None, ILL if decoration is ILL else TRV)
    try:
        result = call(*intervals)
    except (DomainError, DivisionByZero):
        return make(type(first), None, TRV)
    if name in RULES:
        decoration = min(decoration, RULES[name](result, *intervals, *numbers))
    return make(type(first), result, decoration)


def of_one(bare: Bare) -> OfOne:
    def function(a: T) -> T:
        return _evaluate(bare.__name__, bare, a)

    return _finished(bare, function)


def of_two(bare: Bare) -> OfTwo:
    def function(a: T, b: Decorated) -> T:
        return _evaluate(bare.__name__, bare, a, (b,))

    return _finished(bare, function)


def of_three(bare: Bare) -> OfThree:
    def function(a: T, b: Decorated, c: Decorated) -> T:
        return _evaluate(bare.__name__, bare, a, (b, c))

    return _finished(bare, function)


def of_point(bare: Bare) -> OfPoint:
    def function(y: T, x: Decorated) -> T:
        return _evaluate(bare.__name__, bare, y, (x,))

    return _finished(bare, function)


def with_int(bare: Bare) -> WithInt:
    name = bare.__name__

    def function(a: T, n: SupportsIndex) -> T:
        whole = (root_degree if name == "root_i" else integer)("D." + name, n)
        return _evaluate(name, lambda part: bare(part, whole), a, (), whole)

    return _finished(bare, function)


def number_last(bare: Bare) -> NumberLast:
    name = bare.__name__

    def function(a: T, x: Number) -> T:
        return _evaluate(name, lambda part: bare(part, x), a, (), finite("D." + name, x))

    return _finished(bare, function)


def number_first(bare: Bare) -> NumberFirst:
    name = bare.__name__

    def function(x: Number, a: T) -> T:
        return _evaluate(name, lambda part: bare(x, part), a, (), finite("D." + name, x))

    return _finished(bare, function)
