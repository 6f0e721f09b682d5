"""Refuse to compute in a floating-point state that would make the answers wrong.

Python cannot set the state, so the pure back end can only detect it. `c/binding/state.h` is the
compiled back end's counterpart, which sets and restores it.
"""

import functools
import inspect
import math
import struct
from collections.abc import Callable
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])

_SMALL = math.ldexp(1.0, -60)
# Read from its bits: computing it would give 0 if subnormals are flushed during the import.
TINY: float = struct.unpack("<d", (1).to_bytes(8, "little"))[0]
# See `divert`.
diverted: dict[type, Callable[..., Any]] = {}


def checked(function: F) -> F:
    """`function`, raising `FloatingPointError` unless the state is IEEE 754's default."""
    small, tiny = _SMALL, TINY

    def general(*args: Any, **kwargs: Any) -> Any:
        if not (1.0 + small == 1.0 - small and tiny + tiny > 0.0):
            raise _refusal(function)
        try:
            return function(*args, **kwargs)
        except TypeError:
            if not (handler := _handler_for(*args, *kwargs.values())):
                raise
        return handler(general, *args, **kwargs)

    # The hot functions have this signature, and passing `*args` on is slow.
    def binary(a: Any, b: Any) -> Any:
        if not (1.0 + small == 1.0 - small and tiny + tiny > 0.0):
            raise _refusal(function)
        try:
            return function(a, b)
        except TypeError:
            if not (handler := _handler_for(a, b)):
                raise
        return handler(binary, a, b)

    code = function.__code__
    is_binary = code.co_varnames[: code.co_argcount] == ("a", "b")
    wrapper = functools.update_wrapper(binary if is_binary else general, function)
    # From Python 3.14 on, update_wrapper drops annotations that were assigned.
    wrapper.__annotations__ = function.__annotations__
    if not is_binary:  # For the tools that do not follow `__wrapped__`.
        vars(wrapper)["__signature__"] = inspect.signature(function)
    return cast(F, wrapper)


def _handler_for(*arguments: object) -> Callable[..., Any] | None:
    return next((diverted[type(a)] for a in arguments if type(a) in diverted), None)


def _refusal(function: Callable[..., Any]) -> FloatingPointError:
    return FloatingPointError(
        f"interval_fn cannot run {function.__name__}: other code left the processor {_fault()}."
        " Restore the default floating-point state, or use the compiled back end, which works in"
        " any state"
    )


def _fault() -> str:
    if 1.0 + _SMALL > 1.0:
        return "with its rounding mode set upward"
    if -1.0 - _SMALL < -1.0:
        return "with its rounding mode set downward"
    if 1.0 - _SMALL < 1.0:
        return "with its rounding mode set toward zero"
    return "flushing subnormal numbers to zero (flush-to-zero or denormals-are-zero)"
