"""Run griewank.py on each library, by giving that very code another `I`."""

import operator
from collections import deque
from collections.abc import Callable
from itertools import islice
from types import SimpleNamespace
from typing import Any

import pyintval
from flint import arb
from libraries import MAKERS
from mpmath import iv
from pages import ROOT

from interval_fn import I

DIMENSIONS, SIDE = 10, (-600.0, 500.0)
# Enough for us to bring the bounds within 1e-9. Every library does this many, though arb's wider
# balls would need far more to get as close.
SPLITS = 230


def _namespace(library: str, **own: Callable[..., Any]) -> SimpleNamespace:
    """What the search uses of `I`. Where the library has a built-in, no Python code is between."""
    make, low, high, mid = MAKERS[library], own["low"], own["high"], own["mid"]

    def bisect(a: Any) -> tuple[Any, Any]:
        middle = mid(a)
        return make(low(a), middle), make(middle, high(a))

    shared = {"add": operator.add, "mul": operator.mul, "f_sub": operator.sub}
    shared |= {"div": operator.truediv, "div_f": operator.truediv}
    return SimpleNamespace(
        **{"v": make, "of_int": own["singleton"], "bisect": bisect, **shared, **own}
    )


def _halve_ball(a: Any) -> tuple[Any, Any]:
    middle, radius = a.mid(), a.rad() / 2
    return arb(middle - radius, radius), arb(middle + radius, radius)


NAMESPACES: dict[str, Any] = {
    "I": I,
    "arb": _namespace(
        "arb",
        low=lambda a: float(a.lower()),
        high=lambda a: float(a.upper()),
        mid=arb.mid,
        width_high=arb.rad,
        singleton=arb,
        bisect=_halve_ball,
        sqr=lambda a: a * a,
        sqrt=arb.sqrt,
        cos=arb.cos,
    ),
    "pyintval": _namespace(
        "pyintval",
        low=operator.attrgetter("lo"),
        high=operator.attrgetter("hi"),
        mid=operator.attrgetter("mid"),
        width_high=operator.attrgetter("wid"),
        singleton=pyintval.Interval,
        sqr=pyintval.sqr,
        sqrt=pyintval.sqrt,
        cos=pyintval.cos,
    ),
    "mpmath.iv": _namespace(
        "mpmath.iv",
        low=lambda a: float(a.a),
        high=lambda a: float(a.b),
        mid=lambda a: float(a.mid),
        width_high=lambda a: float(a.delta),
        singleton=iv.mpf,
        sqr=lambda a: a**2,
        sqrt=iv.sqrt,
        cos=iv.cos,
    ),
}


def solver(library: str) -> Callable[[], None]:
    """A function that runs the search with `library`."""
    example: dict[str, Any] = {"__name__": __name__}
    exec((ROOT / "benchmarks" / "griewank.py").read_text(encoding="utf-8"), example)
    space = example["I"] = NAMESPACES[library]

    def solve() -> None:
        steps = example["search"](example["griewank"](DIMENSIONS), (space.v(*SIDE),) * DIMENSIONS)
        (last,) = deque(islice(steps, SPLITS), maxlen=1)
        assert last.low <= 0 <= last.high, (library, last)

    return solve
