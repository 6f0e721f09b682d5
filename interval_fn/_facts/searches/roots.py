"""All the roots in a box, by branch and prune.

Each root is always in a box that is waiting, undecided or isolated. `programs/newton.py` states the
theorems behind the Newton step, and checks their conditions.
"""

from collections import deque
from collections.abc import Callable, Sequence
from math import inf
from typing import Any, SupportsIndex, overload

from ... import I
from ..._native import guarded
from ..._operations.bare.record import Interval, T
from ..._operations.entries.continuity import COM
from ..._operations.rounding.numbers import Number
from ..._programs.newton import AT_MOST_ONE, EXACTLY_ONE
from ..._programs.passes import NOWHERE, Box, Passes
from . import boxes
from .isolating import Isolated, Isolator
from .objective import Objective
from .results import Possible, Root, Unique, Unsearched
from .search import LIMIT, TOL, Reporter, Search
from .shaving import Shaver


@overload
def roots(
    f: Callable[[T], Interval],
    domain: T,
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> tuple[Root[T], ...]: ...
@overload
def roots(
    f: Callable[[tuple[T, ...]], Sequence[Interval]],
    domain: Sequence[T],
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> tuple[Root[tuple[T, ...]], ...]: ...
@guarded
def roots(
    f: Callable[[Any], Any],
    domain: Any,
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Reporter | None = None,
) -> tuple[Root[Any], ...]:
    """Sorted boxes that hold every root of `f` in `domain`: `Unique`, `Possible` or `Unsearched`.

    On a box, `f` gives as many values as it takes. An undecided box within `tol` is split no
    further, and at most `limit` boxes are looked at.

    >>> for root in F.roots(lambda x: x**2 - 2, ops.I.entire):
    ...     print(type(root).__name__, root.where)
    Unique [-1.41422, -1.41421]
    Unique [1.41421, 1.41422]
    """
    search = Search("roots", domain, tol, limit, progress)
    return _solve(search, Objective(*search.record(f, is_system=True)))


@guarded  # Again, as recording ran the user's code.
def _solve(search: Search, function: Objective) -> tuple[Root[Any], ...]:
    f = function.value
    isolator, zeros = Isolator(f, search.domain), (I.zero,) * len(search.domain)
    shaver = Shaver(search, f)
    waiting = deque([search.domain])
    undecided: list[Box] = []
    isolated: list[Isolated] = []
    while waiting and search.boxes < search.limit:
        if search.is_report_due():
            search.report(len(waiting))
        search.boxes += 1
        # Prune: drop the parts on which the function is not zero.
        if not (box := f.contract(waiting.popleft(), zeros)):
            continue
        if len(box) == 1 and search.boxes > 32:
            at_middle, rest = function.taylor_form(box[0])
            if not I.belong(0, I.add(at_middle, rest)):
                continue
            if I.wid(rest) <= I.wid(at_middle) < inf:  # The function is lost in its own noise.
                undecided.append(box)
                continue
        # Newton's step keeps each root, and may prove that there is one, or no more than one.
        image, proof, scores = f.newton(box, isolator.sides)
        if not image:
            continue
        if proof == EXACTLY_ONE:
            isolated.append(Isolated(isolator.narrowed(image), box))
        elif search.has_shrunk(image, box):
            waiting.appendleft(image)
        elif proof == AT_MOST_ONE and (root := isolator.by_inflation(image, tries=1)):
            isolated.append(root)
        # Where that gains little, prune slice by slice, and only then branch.
        elif not (box := shaver.shaved(image)):
            continue
        elif search.has_shrunk(box, image):
            waiting.appendleft(box)
        elif halves := boxes.split(box, scores or _scores_without_slopes(f, box), search.is_narrow):
            waiting += halves
        else:
            undecided.append(box)
    roots = _classified(search, isolator, isolated, undecided, list(waiting))
    search.report(len(waiting), is_done=True)
    return roots


def _classified(
    search: Search,
    isolator: Isolator,
    isolated: list[Isolated],
    undecided: list[Box],
    waiting: list[Box],
) -> tuple[Root[Any], ...]:
    """Merge what touches, give each undecided box a last try, and claim no root twice."""
    possible = []
    for box in boxes.merged(undecided, search.tol):
        if root := isolator.last_try(box):
            isolated.append(root)
        else:
            possible.append(box)
    unique, doubtful = isolator.distinct(isolated)
    found: list[tuple[Box, Callable[[Any], Root[Any]]]] = [(box, Unique) for box in unique]
    found += [(box, Possible) for box in boxes.merged(possible + doubtful, search.tol)]
    found += [(box, Unsearched) for box in boxes.merged(waiting, search.tol)]
    found.sort(key=lambda item: boxes.corner(item[0]))
    return tuple(kind(search.shaped(box)) for box, kind in found)


def _scores_without_slopes(f: Passes, box: Box) -> list[float]:
    """The widths, or zeros if the box is no worse than its centre: then no part of it is better."""
    widths = boxes.relative_widths(box)
    status, at_centre = f.evaluate(boxes.centre(box))
    is_poor = status != COM or not all(map(I.is_bounded, at_centre))
    if status != NOWHERE and is_poor and max(widths) < 0.0625:
        whole_status, whole = f.evaluate(box)
        pairs = zip(whole, at_centre, strict=True)
        if whole_status == status and all(I.wid(a) <= 1.125 * I.wid(b) for a, b in pairs):
            return [0.0] * len(box)
    return widths
