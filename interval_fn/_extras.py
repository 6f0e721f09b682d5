"""Import an optional dependency, or say how to install it."""

import importlib
from typing import Any


def need(module: str, extra: str, user: str) -> Any:
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        name = module.partition(".")[0]
        package = "python-flint" if name == "flint" else name
        raise ModuleNotFoundError(
            f"{user} needs {package}. Install it with `pip install {package}`, or in a clone of"
            f' interval_fn with `pip install ".[{extra}]"`',
            name=name,
        ) from error
