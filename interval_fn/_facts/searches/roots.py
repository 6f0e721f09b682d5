"""All the roots in a box."""

# The overloads for a tuple of any length and of a fixed one overlap.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex, Unpack, overload

from ..._native import guarded
from ..._operations.bare.record import Interval, T
from ..._operations.rounding.numbers import Number
from ..._programs.passes import Box
from . import boxes
from .domains import Side
from .objective import Objective
from .results import Possible, Progress, Root, Unique, Unsearched
from .search import LIMIT, TOL, Search
from .sifting import Sifter
from .signatures import Fixed, Lifted, LiftedBox, Options, Ts, Where


@overload
def roots(
    f: Callable[[T], Interval], domain: Side[T], **options: Unpack[Options]
) -> tuple[Root[T], ...]: ...
@overload
def roots(
    f: Callable[[LiftedBox], Sequence[Interval]],
    domain: Sequence[Side[Lifted]],
    **options: Unpack[Options],
) -> tuple[Root[LiftedBox], ...]: ...
@overload
def roots(
    f: Callable[[tuple[T, ...]], Sequence[Interval]],
    domain: Sequence[Side[T]],
    **options: Unpack[Options],
) -> tuple[Root[tuple[T, ...]], ...]: ...
@overload
def roots(
    f: Callable[[tuple[T, *Ts]], Sequence[Interval]],
    domain: Fixed[T, *Ts],
    **options: Unpack[Options],
) -> tuple[Root[tuple[T, *Ts]], ...]: ...
@guarded  # type: ignore[misc]
def roots(
    f: Callable[[Where], Interval | Sequence[Interval]],
    domain: Side | Sequence[Side],
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
) -> tuple[Root[Where], ...]:
    """Sorted boxes that hold every root of `f` in `domain`: `Unique`, `Possible` or `Unsearched`.

    On a box, `f` gives as many values as it takes. An undecided box within `tol` gets only a few
    more splits, and at most `limit` boxes are looked at.

    >>> for root in F.roots(lambda x: x**2 - 2, ops.I.entire):
    ...     print(type(root).__name__, root.where)
    Unique [-1.41422, -1.41421]
    Unique [1.41421, 1.41422]
    """
    search = Search("roots", domain, tol, limit, progress)
    return _solve(search, Objective(*search.record(f, is_system=True), search.ruler.units[0]))


@guarded  # Again, as recording ran the user's code.
def _solve(search: Search, f: Objective) -> tuple[Root[Any], ...]:
    sifter = Sifter(search, f)
    waiting = sifter.sift_domain()
    possible = sifter.second_look()
    unique, doubtful = sifter.isolator.distinct(sifter.isolated)
    found: list[tuple[Box, Callable[[Any], Root[Any]]]] = [(box, Unique) for box in unique]
    found += [(box, Possible) for box in boxes.merged(possible + doubtful, sifter.fine_ruler)]
    found += [(box, Unsearched) for box in boxes.merged(waiting, search.ruler)]
    found.sort(key=lambda item: boxes.corner(item[0]))
    search.report(len(waiting), is_done=True)
    return tuple(kind(search.domain.shaped(box)) for box, kind in found)
