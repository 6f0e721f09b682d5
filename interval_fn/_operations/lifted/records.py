"""The records with operators, and the ways to and from them."""

from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, Self, TypeVar, overload

from ..._native import QuickOperators, guarded, record
from ..bare import record as bare
from ..conditions.record import Condition
from ..decorated import record as decorated
from ..rounding.numbers import Number
from . import spaces
from .operators import Operators

X_co = TypeVar("X_co", covariant=True)


class _Liftable(Protocol[X_co]):
    """An array, by the class that it has with operators."""

    def _with_operators(self) -> X_co: ...


class _Lowerable(Protocol[X_co]):
    """An array, by the class that it has without operators."""

    def _without_operators(self) -> X_co: ...


@record
class Interval(QuickOperators, Operators[bare.Interval], bare.Interval):
    """An `interval_fn.Interval` with operators. It equals its plain twin and hashes the same.

    `+ - * / **` take intervals and numbers. `<= < >= >` are the weak orders, and against a number
    give a condition of `B`. `x in a` is `belong`, `a & b` is `inter` and `a | b` is `hull`.

    >>> x = ops.I.v(1, 2)
    >>> 2 * x**2 - 1
    Interval(low=1.0, high=7.0)
    """

    __slots__ = ()
    __module__ = "interval_fn.ops"

    _space: ClassVar[SimpleNamespace] = spaces.BARE

    @classmethod
    def _lifted(cls, a: bare.Interval) -> Self:
        return bare.make(cls, *bare.bounds("ops.Interval", a))

    if TYPE_CHECKING:

        @overload  # type: ignore[override]
        def __lt__(self, other: bare.Interval) -> bool: ...
        @overload
        def __lt__(self, other: Number) -> Condition: ...
        def __lt__(self, other: bare.Interval | Number) -> bool | Condition: ...

        @overload  # type: ignore[override]
        def __le__(self, other: bare.Interval) -> bool: ...
        @overload
        def __le__(self, other: Number) -> Condition: ...
        def __le__(self, other: bare.Interval | Number) -> bool | Condition: ...

        @overload  # type: ignore[override]
        def __gt__(self, other: bare.Interval) -> bool: ...
        @overload
        def __gt__(self, other: Number) -> Condition: ...
        def __gt__(self, other: bare.Interval | Number) -> bool | Condition: ...

        @overload  # type: ignore[override]
        def __ge__(self, other: bare.Interval) -> bool: ...
        @overload
        def __ge__(self, other: Number) -> Condition: ...
        def __ge__(self, other: bare.Interval | Number) -> bool | Condition: ...


class Decorated(QuickOperators, Operators[decorated.Decorated], decorated.Decorated):
    """An `interval_fn.Decorated` with the operators of `ops.Interval`, as calls into `D`.

    >>> print(2 * ops.D.sqrt(ops.D.v(-4, 4)) + 1)
    [1, 5]_trv
    """

    __slots__ = ()
    __module__ = "interval_fn.ops"

    _space: ClassVar[SimpleNamespace] = spaces.DECORATED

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
def lift(a: _Liftable[X_co]) -> X_co: ...
@guarded
def lift(a: Any) -> Any:
    """The same bare or decorated interval, or array of intervals, with operators.

    >>> ops.lift(I.one) + 1
    Interval(low=2.0, high=2.0)
    """
    if isinstance(a, decorated.Decorated):
        return Decorated._lifted(a)
    if hasattr(a, "_element"):
        return a._with_operators()
    return bare.make(Interval, *bare.bounds("ops.lift", a))


@overload
def plain(a: bare.Interval) -> bare.Interval: ...
@overload
def plain(a: decorated.Decorated) -> decorated.Decorated: ...
@overload
def plain(a: _Lowerable[X_co]) -> X_co: ...
@guarded
def plain(a: Any) -> Any:
    """The same bare or decorated interval, or array of intervals, without operators.

    >>> type(ops.plain(ops.I.one)) is Interval
    True
    """
    if isinstance(a, decorated.Decorated):
        return decorated.make(decorated.Decorated, a.interval, a.decoration)
    if hasattr(a, "_element"):
        return a._without_operators()
    return bare.make(bare.Interval, *bare.bounds("ops.plain", a))
