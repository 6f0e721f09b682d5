"""Spell a function's types as a reader would write them, the same on every Python."""

import inspect
import types
import typing
from typing import Any

from interval_fn._operations.rounding.numbers import Number


def spelt(hint: Any) -> str:
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if hint == Number:
        return "Number"
    if getattr(origin, "__name__", "") in ("ndarray", "NDArray"):
        kind = typing.get_args(parts[-1]) or parts[-1:]
        return f"NDArray[{spelt(kind[0]).rstrip('_')}]"
    if isinstance(hint, str):
        return hint
    if isinstance(hint, list):
        return f"[{', '.join(map(spelt, hint))}]"
    if origin in (typing.Union, types.UnionType):
        return " | ".join(map(spelt, parts))
    if origin:
        return f"{origin.__name__}[{', '.join(map(spelt, parts))}]"
    return "None" if hint in (None, type(None)) else "..." if hint is ... else hint.__name__


def signature(function: Any) -> str:
    found, words = inspect.signature(function), []
    for parameter in found.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        stars: dict[object, str] = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}
        star = stars.get(parameter.kind, "")
        words.append(f"{star}{parameter.name}: {spelt(parameter.annotation)}")
        if parameter.default is not parameter.empty:
            is_entire = str(parameter.default).startswith("[Entire]")
            words[-1] += " = entire" if is_entire else f" = {parameter.default!r}"
    return f"({', '.join(words)}) -> {spelt(found.return_annotation)}"
