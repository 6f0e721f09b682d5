"""What the searches share: checking the problem, counting boxes, and reporting progress."""

import sys
import time
import warnings
from collections.abc import Callable
from math import inf
from typing import Any, SupportsIndex

from ... import I, _native
from ..._native.choice import pure_is_wanted
from ..._operations.bare.record import Interval, make, not_interval
from ..._operations.lifted import records as lifted
from ..._operations.rounding.numbers import Number, integer, round_value, value
from ..._programs.passes import Box
from ..._programs.program import Program
from ..._programs.recording import record
from ..._programs.stand_in import StandIn
from ...errors import InvalidArgument, quote, wrong_type
from .results import Progress

TOL = float.fromhex("0x1.12e0be826d695p-30")  # 1e-9, whatever the rounding mode of the import.
LIMIT = 1_000_000
Reporter = Callable[[Progress], object]

_is_warning_due = _native.backend != "c" and not pure_is_wanted()


class Search:
    """A problem as the caller posed it, checked, and the count of the boxes spent on it."""

    def __init__(
        self, name: str, domain: Any, tol: Number, limit: SupportsIndex, progress: Reporter | None
    ) -> None:
        self.where = where = "F." + name
        self.is_box = not isinstance(domain, Interval)
        self._sides: Box = _checked_box(where, domain) if self.is_box else (domain,)
        self.domain: Box = tuple(make(Interval, a.low, a.high) for a in self._sides)
        self.tol, self.limit = (
            round_value(value(f"{where}: tol", tol))[0],
            integer(f"{where}: limit", limit),
        )
        if not 0.0 <= self.tol < inf:
            raise InvalidArgument(f"{where}: tol must be finite and not negative, not {quote(tol)}")
        if self.limit < 1:
            raise InvalidArgument(f"{where}: limit must be at least 1, not {quote(limit)}")
        if not (progress is None or callable(progress)):
            raise wrong_type(f"{where}: progress", "a function or None", progress)
        self.boxes, self._progress = 0, progress
        self._start = self._due = time.monotonic()
        _warn_if_slow()

    def record(self, f: Callable[[Any], Any], is_system: bool = False) -> tuple[Program, list[int]]:
        """The program of `f` and its outputs: one, or for a system one for each side."""
        shape = tuple(type(a) is lifted.Interval for a in self._sides)
        program, result = record(self.where, f, (shape,) if self.is_box else shape, True)
        is_single = type(result) is StandIn
        values = [result] if is_single else result
        wanted = len(shape) if is_system else 1
        if not is_single and not (is_system and self.is_box):
            raise TypeError(
                f"{self.where}: expected the function to give one interval, not a sequence"
            )
        if not all(type(a) is StandIn for a in values):
            raise TypeError(f"{self.where}: expected the function to give a flat sequence")
        if len(values) != wanted:
            raise InvalidArgument(
                f"{self.where}: the function must give as many values as it takes, which is"
                f" {wanted}, but gave {len(values)}"
            )
        return program, [a.slot for a in values]

    def as_given(self, a: Interval, side: int = 0) -> Any:
        """`a` in the class of the domain."""
        return make(type(self._sides[side]), a.low, a.high)

    def shaped(self, box: Box) -> Any:
        """`box` in the shape and class of the domain."""
        sides = tuple(map(self.as_given, box, range(len(box))))
        return sides if self.is_box else sides[0]

    def is_narrow(self, a: Interval) -> bool:
        return I.wid(a) <= self.tol * max(1.0, I.mag(a)) < inf

    def has_shrunk(self, image: Box, box: Box) -> bool:
        """Whether a step did so well that it is worth another before a split."""
        for a, b in zip(image, box, strict=True) if image is not box else ():
            if I.wid(a) < 0.5 * I.wid(b) and not self.is_narrow(b):
                return True
        return False

    def is_report_due(self) -> bool:
        return self._progress is not None and time.monotonic() >= self._due

    def report(self, waiting: int, so_far: Interval | None = None, is_done: bool = False) -> None:
        if self._progress:
            seconds = time.monotonic() - self._start
            self._progress(Progress(self.boxes, waiting, seconds, so_far, is_done))
            self._due = time.monotonic() + 0.125


def _checked_box(where: str, domain: Any) -> Box:
    if isinstance(domain, str | set | dict) or not hasattr(domain, "__iter__"):
        raise not_interval(where, domain)
    if not (sides := tuple(domain)):
        raise InvalidArgument(f"{where}: the domain is empty; a box needs at least one side")
    for side in sides:
        if not isinstance(side, Interval):
            raise wrong_type(where, "each side of the domain to be an Interval", side, "use I.v")
    return sides


def _warn_if_slow() -> None:
    global _is_warning_due
    if _is_warning_due:
        _is_warning_due = False
        warnings.warn(
            "interval_fn is running without its C extension, so searches are slow."
            " `python -m interval_fn` says why, and INTERVAL_FN_PURE=1 silences this",
            RuntimeWarning,
            stacklevel=5,
        )


def show_progress(state: Progress) -> None:
    """A ready `progress` for the searches: it keeps one line on standard error up to date.

    >>> len(F.roots(I.sin, I.v(1, 9), progress=F.show_progress))
    2
    """
    line = f"{state.boxes:,} boxes in {state.seconds:.1f} s, {state.waiting:,} waiting"
    line += f": {state.value:.10g}" if state.value else ""
    print(f"\r{line:79}", end="\n" if state.is_done else "", file=sys.stderr, flush=True)
