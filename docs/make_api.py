"""Print docs/api.md, from the docstrings.

python docs/make_api.py > docs/api.md
"""

import inspect
import re
from collections.abc import Iterator
from types import ModuleType
from typing import Any

import interval_fn
from interval_fn import D, I, RoundDown, ops

HEAD = """# API reference

This page is made from the docstrings by `python docs/make_api.py > docs/api.md`.

`T` is the class of the first interval argument: plain, or from `ops`. A `Number` is a `float`,
`int`, `Fraction`, `Decimal` or NumPy scalar, taken at its exact value. `interval_fn.backend` is
`"c"` or `"python"`. `RoundUp` mirrors `RoundDown`, and `ops.I` and `ops.D` mirror `I` and `D`.

```python
>>> from interval_fn import *
>>> from interval_fn import ops

```"""
SPACES = {
    "": interval_fn,
    "I": I,
    "I.Arr": I.Arr,
    "I.U": I.U,
    "D": D,
    "RoundDown": RoundDown,
    "ops": ops,
}


def fenced(text: str) -> str:
    """A docstring, whose examples come last, as Markdown."""
    prose, prompt, examples = text.partition(">>> ")
    return f"{prose}```python\n{prompt}{examples}\n\n```" if prompt else prose


def signature(function: Any) -> str:
    text = re.sub(r"\b(?:\w+\.)+|~", "", str(inspect.signature(function)))
    text = text.replace("SupportsRatio | SupportsIndex", "Number").replace("SupportsIndex", "int")
    return re.sub(r"Optional\[(\w+)\]", r"\1 | None", text).replace(
        "Union[One[T], Two[T]]", "OneOrTwo[T]"
    )


def entries(prefix: str, module: ModuleType) -> Iterator[str]:
    constants = []
    for name in module.__all__:
        value = getattr(module, name)
        if isinstance(value, ModuleType) or name == "backend":
            continue
        if name == "OneOrTwo":
            constants.append(f"| `{prefix}{name}` | `One[T]` or `Two[T]` |")
        elif not callable(value):
            shown = repr(value) if isinstance(value, float) else value
            constants.append(f"| `{prefix}{name}` | `{shown}` |")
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


def main() -> None:
    parts = [HEAD]
    for name, module in SPACES.items():
        summary = (inspect.getdoc(module) or "").partition(">>> ")[0].strip()
        parts += [f"## `{name or 'interval_fn'}`", summary, *entries(name and name + ".", module)]
    print("\n\n".join(parts))


if __name__ == "__main__":
    main()
