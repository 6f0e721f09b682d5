"""NumPy's functions on the stand-ins of a function that `F` is recording."""

from typing import Any

import numpy as np

from .._programs.stand_in import StandIn


def dispatch(function: Any, types: Any, args: Any, kwargs: Any) -> Any:
    """What `__array_function__` gives."""
    if not all(issubclass(cls, StandIn | np.ndarray) for cls in types):
        return NotImplemented
    if function is np.sinc:
        raise TypeError(
            "np.sinc cannot be recorded, as it multiplies by the double nearest to pi."
            " Write I.sinpi(x) / (I.pi * x)"
        )
    # NumPy's own code then works on arrays of objects. Its constructors have no other form.
    return getattr(function, "_implementation", function)(*args, **kwargs)
