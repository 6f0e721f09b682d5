"""The one switch between the C extension and pure Python.

Every public function is wrapped here, in one of two ways. `guarded` shields it from a
floating-point state left by other code. `accelerated` does that too, and puts the C twin of
the function in front of it.
"""

import functools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from . import choice, state

F = TypeVar("F", bound=Callable[..., Any])
C = TypeVar("C", bound=type)
T = TypeVar("T")
Flavour = Literal["bare", "decorated", "down", "up"]

backend, reason = choice.choose()
if TYPE_CHECKING or backend == "c":
    from . import _core

if TYPE_CHECKING or backend == "python":

    class Bounds:
        """The storage of an interval."""

        __slots__ = ("high", "low")

    class QuickOperators:
        """Listed before the class with a record's operators, it puts their C twins in front."""

        __slots__ = ()

    class _Draft(Bounds):
        """An interval that is not frozen yet."""

        __slots__ = ()

    def make(cls: type[T], low: float, high: float) -> T:
        """An interval from bounds that are known to be valid."""
        # Filling a draft and changing its class is much quicker than `object.__setattr__`.
        self: Any = _Draft()
        self.low = low + 0.0  # The sum turns -0.0 into 0.0.
        self.high = high + 0.0
        self.__class__ = cls
        return self  # type: ignore[no-any-return]

else:
    Bounds, QuickOperators, make = _core.Bounds, _core.Operators, _core.make


def twin(function: F, operation: str | None, flavour: Flavour = "bare", made: object = None) -> F:
    """`function`, behind the C `operation` if there is one. See `making` for `made`."""
    if backend == "python":
        return state.checked(function)
    wrapper = _core.Twin(function, operation, flavour, made)
    names = ("__module__", "__name__", "__qualname__", "__doc__")
    return cast(F, functools.update_wrapper(wrapper, function, names))


def guarded(function: F) -> F:
    """Decorate a public function that runs in Python on both back ends."""
    return twin(function, None)


def accelerated(function: F) -> F:
    """Decorate a public function that has a C twin of the same name."""
    return twin(function, function.__name__)


def standing_for(operation: str, flavour: Flavour = "bare") -> Callable[[F], F]:
    """Like `accelerated`, for a function whose C twin has another name."""
    return lambda function: twin(function, operation, flavour)


def flavoured(function: F, flavour: Flavour) -> F:
    """A function of `D`, `RoundDown` or `RoundUp`, with a C twin if its namesake in `I` has one."""
    name = function.__name__
    return twin(function, name if backend == "c" and _core.offers(name) else None, flavour)


def making(made: object, flavour: Flavour = "bare") -> Callable[[F], F]:
    """Like `accelerated`, where no argument has the result's class. `made` is that, or a tuple."""
    return lambda function: twin(function, function.__name__, flavour, made)


def record(cls: C) -> C:
    """Decorate a class of intervals, so that C may read and make its instances."""
    if backend == "c":
        _core.adopt_interval(cls)
    return cls


def adopt_decorated(cls: type, bare: type, decorations: tuple[int, ...]) -> None:
    """Let C read and make instances of `Decorated` and its subclass."""
    if backend == "c":
        _core.adopt_decorated(cls, bare, decorations)


def operators(cls: C) -> C:
    """Decorate the class whose methods take the calls that `QuickOperators` leaves."""
    if backend == "c":
        _core.adopt_operators(cls)
    return cls


def divert(cls: type, handler: Callable[..., Any]) -> None:
    """Send a call with a `cls` among its arguments to `handler`, with the function put first."""
    state.diverted[cls] = handler
    if backend == "c":
        _core.divert(cls, handler)


def kind_of_step(name: str, reverses: list[tuple[str, str]]) -> object:
    """What a `machine` must know of an operation."""
    return _core.kind_of_step(name, reverses) if backend == "c" else None


def machine(*description: Any) -> Any:
    return _core.Machine(*description)


def instruction_sets() -> tuple[str, ...]:
    """Those that the loops over arrays can use here, the best first."""
    return _core.instruction_sets() if backend == "c" else ("numpy",)


if backend == "c":
    run_blocks, read_texts = _core.run_blocks, _core.read_texts
    sum_rows, accumulate_rows = _core.sum_rows, _core.accumulate_rows
    multiply_matrices, add_point_products = _core.multiply_matrices, _core.add_point_products
