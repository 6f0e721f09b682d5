"""Constructors that give lifted intervals."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from ..._native import twin
from ..bare.record import Interval
from ..decorated.record import Decorated

P = ParamSpec("P")
Made = TypeVar("Made")


def lifting(function: Callable[P, Any], cls: type[Made]) -> Callable[P, Made]:
    """The constructor `function`, giving a `cls`."""

    @functools.wraps(function, updated=())
    def lifted(*args: P.args, **kwargs: P.kwargs) -> Any:
        made = function(*args, **kwargs)
        return None if made is None else cls._lifted(made)  # type: ignore[attr-defined]

    lifted.__module__ = __name__
    signature = inspect.signature(function)
    returns = cls if isinstance(signature.return_annotation, type) else cls | None
    lifted.__annotations__ = {**function.__annotations__, "return": returns}
    vars(lifted)["__signature__"] = signature.replace(return_annotation=returns)
    if not issubclass(cls, Interval | Decorated):
        return twin(lifted, None)
    return twin(
        lifted, function.__name__, "bare" if issubclass(cls, Interval) else "decorated", cls
    )


def lifting_optional(function: Callable[P, Any], cls: type[Made]) -> Callable[P, Made | None]:
    """`lifting`, for a constructor that may give `None`."""
    return lifting(function, cls)
