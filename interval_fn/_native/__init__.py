"""The one switch between the C extension and pure Python.

Every public function is wrapped here, in one of two ways. `guarded` shields it from a
floating-point state left by other code. `accelerated` does that too, and puts the C twin of
the function in front of it.
"""

import functools
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from . import state

F = TypeVar("F", bound=Callable[..., Any])
C = TypeVar("C", bound=type)
Flavour = Literal["bare", "decorated", "down", "up"]

backend: Literal["c", "python"] = "python"
if os.environ.get("INTERVAL_FN_PURE", "0") in ("", "0"):
    try:
        from . import _core
    except ImportError:
        pass
    else:
        backend = "c"

if TYPE_CHECKING or backend == "python":

    class Bounds:
        """The storage of an interval."""

        __slots__ = ("high", "low")

else:
    Bounds = _core.Bounds


def twin(function: F, operation: str | None, flavour: Flavour = "bare", cls: type = object) -> F:
    """`function`, behind the C `operation` if there is one. A constructor makes a `cls`."""
    if backend == "python":
        return state.checked(function)
    wrapper = _core.Twin(function, operation, flavour, cls)
    return cast(F, functools.update_wrapper(wrapper, function))


def guarded(function: F) -> F:
    """Decorate a public function that runs in Python on both back ends."""
    return twin(function, None)


def accelerated(function: F) -> F:
    """Decorate a public function that has a C twin of the same name."""
    return twin(function, function.__name__)


def flavoured(function: F, flavour: Flavour) -> F:
    """A function of `D`, `RoundDown` or `RoundUp`, with a C twin if its namesake in `I` has one."""
    name = function.__name__
    return twin(function, name if backend == "c" and _core.offers(name) else None, flavour)


def constructor(cls: type) -> Callable[[F], F]:
    """Like `accelerated`, for a function that makes a `cls` from numbers."""
    return lambda function: twin(function, function.__name__, cls=cls)


def record(cls: C) -> C:
    """Decorate a class of intervals, so that C may read and make its instances."""
    if backend == "c":
        _core.adopt_interval(cls)
    return cls


def adopt_decorated(cls: type, decorations: tuple[int, ...]) -> None:
    """Let C read and make instances of `Decorated` and its subclass."""
    if backend == "c":
        _core.adopt_decorated(cls, decorations)


def operators(cls: C) -> C:
    """Decorate a class of `ops`, to put C twins in front of its operators."""
    if backend == "c":
        _core.adopt_operators(cls)
    return cls
