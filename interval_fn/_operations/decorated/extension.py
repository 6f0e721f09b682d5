"""Turn a bare function into a decorated one. There is a maker for each shape of signature."""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any, Protocol, SupportsIndex, TypeVar

from ..._native import flavoured
from ...errors import DivisionByZero, DomainError
from ..entries import ENTRIES
from ..entries.continuity import ILL, TRV
from ..rounding.numbers import Number, finite
from .record import Decorated, T, make, weakest

F = TypeVar("F", bound=Callable[..., Any])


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


class IntFirst(Protocol):
    def __call__(self, n: SupportsIndex, a: T) -> T: ...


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


def _finished(name: str, function: F) -> F:
    note = "It gives `empty` where that would raise on a domain or a divisor."
    return flavoured(named_after(ENTRIES[name].function, function, note), "decorated")


def _evaluate(name: str, first: T, *arguments: Any) -> T:
    """The function `name` of its `arguments`, of which `first` is the first interval."""
    entry, where = ENTRIES[name], "D." + name
    kinds = list(zip(entry.takes, arguments, strict=True))
    check = {"x": finite, "n": entry.whole}
    numbers = {kind: check[kind](where, given) for kind, given in kinds if kind != "a"}
    decoration = weakest(where, *(given for kind, given in kinds if kind == "a"))
    bare = [given.interval if kind == "a" else given for kind, given in kinds]
    if any(part is None for part in bare):
        return make(type(first), None, ILL if decoration is ILL else TRV)
    try:
        result = entry.function(*bare)
    except (DomainError, DivisionByZero):
        return make(type(first), None, TRV)
    own = entry.decoration(result, *map(numbers.get, entry.takes, bare))
    return make(type(first), result, min(decoration, own))


@cache
def of_one(name: str) -> OfOne:
    def function(a: T) -> T:
        return _evaluate(name, a, a)

    return _finished(name, function)


@cache
def of_two(name: str) -> OfTwo:
    def function(a: T, b: Decorated) -> T:
        return _evaluate(name, a, a, b)

    return _finished(name, function)


@cache
def of_three(name: str) -> OfThree:
    def function(a: T, b: Decorated, c: Decorated) -> T:
        return _evaluate(name, a, a, b, c)

    return _finished(name, function)


@cache
def of_point(name: str) -> OfPoint:
    def function(y: T, x: Decorated) -> T:
        return _evaluate(name, y, y, x)

    return _finished(name, function)


@cache
def with_int(name: str) -> WithInt:
    def function(a: T, n: SupportsIndex) -> T:
        return _evaluate(name, a, a, n)

    return _finished(name, function)


@cache
def int_first(name: str) -> IntFirst:
    def function(n: SupportsIndex, a: T) -> T:
        return _evaluate(name, a, n, a)

    return _finished(name, function)


@cache
def number_last(name: str) -> NumberLast:
    def function(a: T, x: Number) -> T:
        return _evaluate(name, a, a, x)

    return _finished(name, function)


@cache
def number_first(name: str) -> NumberFirst:
    def function(x: Number, a: T) -> T:
        return _evaluate(name, a, x, a)

    return _finished(name, function)
