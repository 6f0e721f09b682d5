"""Give re-exported names their public address."""

import sys
from types import ModuleType
from typing import Any

# A star-import of these would hide the built-ins.
_UNLISTED = {("Arr", "sum"), ("B", "all"), ("B", "any")}


def publish(namespace: dict[str, Any], module: str = "") -> None:
    """Fill in `__all__`, and make `module` the home of what private modules lent to it.

    `help` and pickle go by `__module__`, so no pickle names a private path.
    """
    module = module or namespace["__name__"]
    names = [name for name in namespace if not name.startswith("_")]
    space = module.rpartition(".")[2]
    namespace["__all__"] = [name for name in names if (space, name) not in _UNLISTED]
    for name in names:
        value = namespace[name]
        if isinstance(value, ModuleType):
            if _is_private(value.__name__):
                sys.modules[f"{module}.{name}"] = value
                publish(vars(value), f"{module}.{name}")
        elif getattr(value, "__name__", None) == name and _is_private(value.__module__):
            value.__module__, value.__qualname__ = module, name


def _is_private(module: str) -> bool:
    return module.startswith("interval_fn.") and "._" in module
