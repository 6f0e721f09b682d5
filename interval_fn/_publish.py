"""Give re-exported names their public address."""

import sys
from types import ModuleType
from typing import Any


def publish(namespace: dict[str, Any], module: str = "") -> None:
    """Fill in `__all__`, and make `module` the home of what private modules lent to it.

    `help` and pickle go by `__module__`, so no pickle names a private path.
    """
    module = module or namespace["__name__"]
    namespace["__all__"] = [name for name in namespace if not name.startswith("_")]
    for name in namespace["__all__"]:
        value = namespace[name]
        if isinstance(value, ModuleType):
            if _is_private(value.__name__):
                sys.modules[f"{module}.{name}"] = value
                publish(vars(value), f"{module}.{name}")
        elif getattr(value, "__name__", None) == name and _is_private(value.__module__):
            value.__module__, value.__qualname__ = module, name


def _is_private(module: str) -> bool:
    return module.startswith("interval_fn.") and "._" in module
