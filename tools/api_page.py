"""The text of docs/api.md, from the docstrings."""

import inspect
import typing
from collections.abc import Iterator
from types import ModuleType

from spelling import signature

import interval_fn
from interval_fn import A, B, D, F, I, RoundDown, convert, ops, plot

HEAD = """# API reference

This page is made from the docstrings by `python tools/generate.py`.

`T` is the class of the first interval argument: plain, or from `ops`. A `Number` is a `float`,
`int`, `Fraction`, `Decimal`, NumPy scalar, mpmath `mpf`, SymPy rational or python-flint `fmpq`,
taken at its exact value. `interval_fn.backend` is
`"c"` or `"python"`. `RoundUp` mirrors `RoundDown`, and `ops.I`, `ops.D` and
`ops.A` mirror `I`, `D` and `A`. `Any` stands for numbers in any array or nested sequence. In `F`,
`Where` is the shape and class of the domain: an interval, or for a box a tuple of them.

```python
>>> from interval_fn import *
>>> from interval_fn import A, B, F, convert, ops, plot

```"""
SPACES = {
    "": interval_fn,
    "I": I,
    "I.Arr": I.Arr,
    "I.U": I.U,
    "D": D,
    "RoundDown": RoundDown,
    "ops": ops,
    "B": B,
    "F": F,
    "A": A,
    "convert": convert,
    "plot": plot,
}
UNLISTED = {I.Arr: ["sum"], B: ["all", "any"]}


def fenced(text: str) -> str:
    """A docstring, whose examples come last, as Markdown."""
    prose, prompt, examples = text.partition(">>> ")
    return f"{prose}```python\n{prompt}{examples}\n\n```" if prompt else prose


def summary(function: object) -> str:
    return (inspect.getdoc(function) or "").partition("\n")[0]


def entries(prefix: str, module: ModuleType) -> Iterator[str]:
    constants = []
    for name in [*module.__all__, *UNLISTED.get(module, [])]:
        value = getattr(module, name)
        if isinstance(value, ModuleType) or name == "backend":
            continue
        if typing.get_origin(value):
            cases = (f"`{case.__name__}`" for case in typing.get_args(value))
            constants.append(f"| `{prefix}{name}` | {' or '.join(cases)} |")
        elif not callable(value):
            shown = repr(value) if isinstance(value, float) else value
            constants.append(f"| `{prefix}{name}` | `{shown}` |")
        elif value.__name__ != name and inspect.isroutine(value):
            yield f"### `{prefix}{name}{signature(value)}`"
            yield f"Another name for `{prefix}{value.__name__}`. {summary(value)}"
        elif value.__name__ != name:
            constants.append(f"| `{prefix}{name}` | Another name for `{value.__name__}` |")
        elif prefix == "D." and value is getattr(I, name, None):
            constants.append(f"| `{prefix}{name}` | Another name for `I.{name}` |")
        else:
            yield f"### `{prefix}{name}{'' if isinstance(value, type) else signature(value)}`"
            yield fenced(inspect.getdoc(value) or "")
    if constants:
        yield f"### Constants and other names in `{prefix[:-1]}`"
        yield "\n".join(["| Name | Value |", "| --- | --- |", *constants])


def page() -> str:
    parts = [HEAD]
    for name, module in SPACES.items():
        about = (inspect.getdoc(module) or "").partition(">>> ")[0].strip()
        parts += [f"## `{name or 'interval_fn'}`", about, *entries(name and name + ".", module)]
    return "\n\n".join(parts) + "\n"
