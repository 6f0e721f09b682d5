"""The contents of each generated region, as lines."""

import importlib
import inspect
import itertools
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from spelling import spelt

import interval_fn
from interval_fn._operations.entries import ENTRIES, FAMILIES, entry

MAKERS = {"a": "of_one", "aa": "of_two", "aaa": "of_three", "an": "with_int"}
MAKERS |= {"na": "int_first", "ax": "number_last", "xa": "number_first"}
# What `A` has of `I` beside the functions of points.
ON_ARRAYS = {
    "of_one": "width truncate",
    "of_two": "hull inter_exn dist cancelminus cancelplus",
    "of_point": "atan2mod",
    "measure": "inf sup low high mid rad mag mig wid diam width_up width_dw width_high width_low",
    "test": "is_singleton is_bounded is_entire",
    "relation": "equal subset interior disjoint le lt ge gt precedes strict_precedes",
}


def _names(module: Any) -> list[str]:
    return list(module.__all__)


def _imports(module: str, names: list[str], remark: str = "") -> list[str]:
    return [f"from {module} import ({remark}", *(f"    {n} as {n}," for n in names), ")"]


def _home(described: entry.Entry) -> str:
    return Path(inspect.unwrap(described.function).__code__.co_filename).stem


def bare() -> Iterator[str]:
    for title, family in FAMILIES.items():
        yield f"# {title}"
        for home, group in itertools.groupby(family, _home):
            yield from _imports(f"._operations.bare.{home}", [member.name for member in group])
        yield ""


def extended() -> Iterator[str]:
    for name, described in ENTRIES.items():
        named_y = "y" in inspect.signature(described.function).parameters
        yield f'{name} = _extend.{"of_point" if named_y else MAKERS[described.takes]}("{name}")'


def arrays() -> Iterator[str]:
    yield from extended()
    for maker, names in ON_ARRAYS.items():
        yield from (f'{name} = _extend.{maker}("{name}")' for name in names.split())


def rounded(direction: str) -> Iterator[str]:
    return (f'{n} = _{direction}(_at("{n}"))' for n, found in ENTRIES.items() if found.point)


def lifted(space: str) -> Iterator[str]:
    """The names that `ops` shares with the plain namespace: all but those that it assigns."""
    text = (Path(interval_fn.__file__).parent / "ops" / f"{space}.py").read_text(encoding="utf-8")
    own = set(re.findall(r"^(\w+)(?: =|:) ", text, re.M))
    shared = [
        name for name in _names(importlib.import_module(f"interval_fn.{space}")) if name not in own
    ]
    remark = "  # type: ignore[deprecated]" if "size" in shared else ""
    yield from _imports(f"..{space}", shared, remark)
    yield ""


def _members(name: str, value: Any, constant: str) -> Iterator[str]:
    """How a protocol declares `value`. Parameters are positional, as their names may differ."""
    if not callable(value):
        yield from ("@property", f"def {name}(self) -> {constant}: ...")
        return
    found = inspect.signature(value)
    positional: list[str] = []
    named: list[str] = []
    for p in found.parameters.values():
        default = "" if p.default is p.empty else " = ..."
        (named if p.kind is p.KEYWORD_ONLY else positional).append(
            f"{p.name}: {spelt(p.annotation)}{default}"
        )
    parameters = [*positional, "/", "*", *named] if named else [*positional, "/"]
    line = f"def {name}(self, {', '.join(parameters)}) -> {spelt(found.return_annotation)}: ..."
    yield re.sub(r"\bfloat\b(?!\()", "builtins.float", line) if constant != "T" else line


def signature() -> Iterator[str]:
    from interval_fn import D, I

    def shape(name: str, value: Any) -> list[str]:
        lines = _members(name, value, "T")
        return [re.sub(r"\b(Interval|Decorated)\b", "T", line) for line in lines]

    for name in _names(D):
        value = getattr(D, name)
        if name in _names(I) and (inspect.isroutine(value) or isinstance(value, D.t)):
            # `inter` is not among these: only in `I` can it give `None`.
            ours = shape(name, value)
            if ours == shape(name, getattr(I, name)):
                yield from ours


def directed() -> Iterator[str]:
    from interval_fn import RoundDown

    for name in _names(RoundDown):
        yield from _members(name, getattr(RoundDown, name), "builtins.float")


LISTINGS: dict[str, Callable[[], Iterator[str]]] = {
    "I": bare,
    "D": extended,
    "A": arrays,
    "ops.A": partial(lifted, "A"),
    "RoundDown": partial(rounded, "down"),
    "RoundUp": partial(rounded, "up"),
    "ops.I": partial(lifted, "I"),
    "ops.D": partial(lifted, "D"),
    "Signature": signature,
    "Directed": directed,
}
