"""The records with operators, and the ways to and from them."""

from types import ModuleType
from typing import ClassVar, Self, cast

from .. import I
from .._bare import record as bare
from .._native import guarded, operators, record
from ._operators import Operators


@operators
@record
class Interval(Operators[bare.Interval], bare.Interval):
    """An `interval_fn.Interval` with operators. It equals its plain twin and hashes the same.

    `+ - * / **` take intervals and numbers. `<= < >= >` are the weak orders, `x in a` is
    `belong`, `a & b` is `inter` and `a | b` is `hull`.

    >>> x = ops.I.v(1, 2)
    >>> 2 * x**2 - 1
    Interval(low=1.0, high=7.0)
    """

    __slots__ = ()
    __module__ = "interval_fn.ops"

    _space: ClassVar[ModuleType] = I

    @classmethod
    def _lifted(cls, a: bare.Interval) -> Self:
        return bare.make(cls, a.low, a.high)

    def __and__(self, other: bare.Interval) -> Self | None:
        return cast(Self | None, self._between_intervals("inter", other))

    def __rand__(self, other: bare.Interval) -> Self | None:
        return self.__and__(other)


@guarded
def lift(a: bare.Interval) -> Interval:
    """The same interval, with operators.

    >>> ops.lift(I.one) + 1
    Interval(low=2.0, high=2.0)
    """
    return bare.make(Interval, *bare.bounds("ops.lift", a))


@guarded
def plain(a: bare.Interval) -> bare.Interval:
    """The same interval, without operators.

    >>> type(ops.plain(ops.I.one)) is Interval
    True
    """
    return bare.make(bare.Interval, *bare.bounds("ops.plain", a))
