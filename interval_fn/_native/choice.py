"""Decide which back end runs, and say why."""

import os
from typing import Literal


def choose() -> tuple[Literal["c", "python"], str]:
    if pure_is_wanted():
        return "python", "INTERVAL_FN_PURE asks for it"
    try:
        _try_the_extension()
    except ModuleNotFoundError:
        return "python", (
            "the C extension was not built, or this is the source folder of an installed copy."
            " Install with INTERVAL_FN_REQUIRE_C=1 to see the compiler's error"
        )
    except Exception as error:
        return "python", f"the C extension does not work here ({type(error).__name__}: {error})"
    return "c", "the C extension is installed and works"


def pure_is_wanted() -> bool:
    return os.environ.get("INTERVAL_FN_PURE", "0") not in ("", "0")


def _try_the_extension() -> None:
    """Do, on throwaway classes, all that depends on how this interpreter lays classes out."""
    import interval_fn._native._core as core

    plain = type("Plain", (core.Bounds,), {"__slots__": ()})
    lifted = type("Lifted", (core.Operators, plain), {"__slots__": ()})
    for cls in (plain, lifted):
        core.adopt_interval(cls)
        if core.make(cls, 1.0, 2.0).high != 2.0:
            raise TypeError("an interval does not keep its bounds")
    parts = type("Parts", (), {"__slots__": ("decoration", "interval")})
    core.adopt_decorated(parts, plain, (0,) * 5)
