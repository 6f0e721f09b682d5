"""The records with operators, and the ways to and from them."""

from types import ModuleType
from typing import TYPE_CHECKING, Any, ClassVar, Self, overload

from .. import D, I
from .._native import QuickOperators, guarded, record
from .._operations.bare import record as bare
from .._operations.decorated import record as decorated
from ._operators import Operators

if TYPE_CHECKING:
    from .. import A
    from . import _arrays


@record
class Interval(QuickOperators, Operators[bare.Interval], bare.Interval):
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
        return bare.make(cls, *bare.bounds("ops.Interval", a))


class Decorated(QuickOperators, Operators[decorated.Decorated], decorated.Decorated):
    """An `interval_fn.Decorated` with the operators of `ops.Interval`, as calls into `D`.

    >>> print(2 * ops.D.sqrt(ops.D.v(-4, 4)) + 1)
    [1, 5]_trv
    """

    __slots__ = ()
    __module__ = "interval_fn.ops"

    _space: ClassVar[ModuleType] = D

    @classmethod
    def _lifted(cls, a: decorated.Decorated) -> Self:
        decoration = decorated.weakest("ops.Decorated", a)
        return decorated.make(cls, a.interval, decoration)

    if TYPE_CHECKING:

        def __and__(self, other: decorated.Decorated) -> Self: ...
        def __rand__(self, other: decorated.Decorated) -> Self: ...


@overload
def lift(a: bare.Interval) -> Interval: ...
@overload
def lift(a: decorated.Decorated) -> Decorated: ...
@overload
def lift(a: "A.IntervalArray") -> "_arrays.IntervalArray": ...
@guarded
def lift(a: Any) -> Any:
    """The same bare or decorated interval, or array of intervals, with operators.

    >>> ops.lift(I.one) + 1
    Interval(low=2.0, high=2.0)
    """
    if isinstance(a, decorated.Decorated):
        return Decorated._lifted(a)
    if hasattr(a, "_element"):
        from . import _arrays

        return _arrays.IntervalArray._lifted(a)
    return bare.make(Interval, *bare.bounds("ops.lift", a))


@overload
def plain(a: bare.Interval) -> bare.Interval: ...
@overload
def plain(a: decorated.Decorated) -> decorated.Decorated: ...
@overload
def plain(a: "A.IntervalArray") -> "A.IntervalArray": ...
@guarded
def plain(a: Any) -> Any:
    """The same bare or decorated interval, or array of intervals, without operators.

    >>> type(ops.plain(ops.I.one)) is Interval
    True
    """
    if isinstance(a, decorated.Decorated):
        return decorated.make(decorated.Decorated, a.interval, a.decoration)
    if hasattr(a, "_element"):
        from .._arrays.record import IntervalArray, wrap

        return wrap(IntervalArray, a.low, a.high)
    return bare.make(bare.Interval, *bare.bounds("ops.plain", a))
