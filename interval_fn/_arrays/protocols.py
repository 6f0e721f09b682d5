"""The types of the elementwise functions. An answer has the class of the first array."""

from typing import Protocol, TypeVar, overload

from .._operations.bare.record import Interval
from .numbers import Numbers
from .record import TA, IntervalArray, Operand

R_co = TypeVar("R_co", covariant=True)


class OfOne(Protocol):
    @overload
    def __call__(self, a: TA) -> TA: ...
    @overload
    def __call__(self, a: Interval) -> IntervalArray: ...


class OfTwo(Protocol):
    @overload
    def __call__(self, a: TA, b: Operand) -> TA: ...
    @overload
    def __call__(self, a: Interval, b: TA) -> TA: ...
    @overload
    def __call__(self, a: Interval, b: Interval) -> IntervalArray: ...


class OfPoint(Protocol):
    @overload
    def __call__(self, y: TA, x: Operand) -> TA: ...
    @overload
    def __call__(self, y: Interval, x: TA) -> TA: ...
    @overload
    def __call__(self, y: Interval, x: Interval) -> IntervalArray: ...


class OfThree(Protocol):
    @overload
    def __call__(self, a: TA, b: Operand, c: Operand) -> TA: ...
    @overload
    def __call__(self, a: Interval, b: TA, c: Operand) -> TA: ...
    @overload
    def __call__(self, a: Interval, b: Interval, c: Operand) -> IntervalArray: ...


class WithInt(Protocol):
    @overload
    def __call__(self, a: TA, n: Numbers) -> TA: ...
    @overload
    def __call__(self, a: Interval, n: Numbers) -> IntervalArray: ...


class IntFirst(Protocol):
    @overload
    def __call__(self, n: Numbers, a: TA) -> TA: ...
    @overload
    def __call__(self, n: Numbers, a: Interval) -> IntervalArray: ...


class NumberLast(Protocol):
    @overload
    def __call__(self, a: TA, x: Numbers) -> TA: ...
    @overload
    def __call__(self, a: Interval, x: Numbers) -> IntervalArray: ...


class NumberFirst(Protocol):
    @overload
    def __call__(self, x: Numbers, a: TA) -> TA: ...
    @overload
    def __call__(self, x: Numbers, a: Interval) -> IntervalArray: ...


class Measure(Protocol[R_co]):
    def __call__(self, a: Operand) -> R_co: ...


class Relation(Protocol[R_co]):
    def __call__(self, a: Operand, b: Operand) -> R_co: ...
