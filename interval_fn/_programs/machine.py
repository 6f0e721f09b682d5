"""The one switch between the passes in Python and their twins in C."""

import functools
from typing import Any, cast

from .. import _native
from .._operations.bare.record import Interval
from .._operations.lifted import records as lifted
from .calculus import Edge
from .forward import run_step
from .passes import Passes
from .program import Program


def compiled(program: Program, body: int, outputs: list[int], edges: list[Edge]) -> Any:
    """The extension's `Machine` for a program, or `None` on the pure back end."""
    if _native.backend != "c":
        return None
    # C has only the enclosure of a number that is no double, so such steps are Python's.
    exact = [
        slot
        for slot, step in enumerate(program.steps if program.numbers else ())
        if type(step) is tuple
        if any(
            kind != "a" and i in program.numbers
            for kind, i in zip(step[0].takes, step[1:], strict=True)
        )
    ]
    return _native.machine(
        program.steps,
        (program.inputs, body, program.for_search, program.is_traced),
        outputs,
        edges,
        (exact, [] if program.for_search else list(program.lenient)),
        functools.partial(run_step, program),
        (Interval, lifted.Interval),
    )


def machine(program: Program, body: int, outputs: list[int], edges: list[Edge]) -> Passes:
    quick = compiled(program, body, outputs, edges)
    return cast(Passes, quick) if quick else Passes(program, body, outputs, edges)
