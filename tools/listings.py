"""The contents of each generated region, as lines."""

import inspect
import re
from collections.abc import Callable, Iterator
from typing import Any

from spelling import spelt


def _names(module: Any) -> list[str]:
    return list(module.__all__)


def _members(name: str, value: Any, constant: str) -> Iterator[str]:
    """How a protocol declares `value`. Parameters are positional, as their names may differ."""
    if not callable(value):
        yield from ("@property", f"def {name}(self) -> {constant}: ...")
        return
    found = inspect.signature(value)
    parameters = [
        f"{p.name}: {spelt(p.annotation)}" + " = ..." * (p.default is not p.empty)
        for p in found.parameters.values()
    ]
    line = f"def {name}(self, {', '.join(parameters)}, /) -> {spelt(found.return_annotation)}: ..."
    yield re.sub(r"\bfloat\b(?!\()", "builtins.float", line) if constant != "T" else line


def signature() -> Iterator[str]:
    from interval_fn import D, I

    def shape(name: str, value: Any) -> list[str]:
        lines = _members(name, value, "T")
        return [re.sub(r"\b(Interval|Decorated)\b", "T", line) for line in lines]

    for name in _names(D):
        value = getattr(D, name)
        if name in _names(I) and (inspect.isroutine(value) or isinstance(value, D.t)):
            # `inter` is not here, for one: only in `I` can it give `None`.
            ours = shape(name, value)
            if ours == shape(name, getattr(I, name)):
                yield from ours


def directed() -> Iterator[str]:
    from interval_fn import RoundDown

    for name in _names(RoundDown):
        yield from _members(name, getattr(RoundDown, name), "builtins.float")


LISTINGS: dict[str, Callable[[], Iterator[str]]] = {
    "Signature": signature,
    "Directed": directed,
}
