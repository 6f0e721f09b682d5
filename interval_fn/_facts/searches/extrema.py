"""Minima, maxima and ranges."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any, SupportsIndex, Unpack, overload

from ... import I
from ..._native import guarded
from ..._operations.bare.record import Interval, T
from ..._operations.rounding.numbers import Number
from ..._programs import calculus
from ..._programs.passes import Box
from ...errors import DomainError
from . import boxes, problem
from .descent import Descent
from .domains import Side
from .goal import Goal
from .objective import Objective
from .problem import Recording
from .results import Enclosure, Extremum, Progress
from .search import LIMIT, TOL, Search
from .signatures import Fixed, Lifted, LiftedBox, Options, Truth, Ts, Value, Where


@overload
def minimize(
    f: Callable[[T], Value],
    domain: Side[T],
    *,
    given: Callable[[T], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[T, T]: ...
@overload
def minimize(
    f: Callable[[LiftedBox], Value],
    domain: Sequence[Side[Lifted]],
    *,
    given: Callable[[LiftedBox], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[Lifted, LiftedBox]: ...
@overload
def minimize(
    f: Callable[[tuple[T, ...]], Value],
    domain: Sequence[Side[T]],
    *,
    given: Callable[[tuple[T, ...]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[T, tuple[T, ...]]: ...
@overload
def minimize(
    f: Callable[[tuple[T, *Ts]], Value],
    domain: Fixed[T, *Ts],
    *,
    given: Callable[[tuple[T, *Ts]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[T, tuple[T, ...]]: ...
@guarded  # type: ignore[misc]
def minimize(
    f: Callable[[Where], Value],
    domain: Side | Sequence[Side],
    *,
    given: Callable[[Where], Truth] | None = None,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
    executor: Executor | None = None,
) -> Extremum[Interval, Where]:
    """An enclosure of the infimum of `f` on `domain`, and boxes that hold every minimiser.

    Only the points count at which the condition `given` is defined and true. Raises `DomainError`
    if `f` is proved to be defined at none of them.

    >>> found = F.minimize(lambda x: x**4 - x, ops.I.v(-2, 2))
    >>> print(found.value, *found.where, found.converged)
    [-0.472471, -0.47247] [0.62996, 0.629961] True
    """
    search = Search("minimize", domain, tol, limit, progress, executor)
    return _extremum(search, problem.function(search, f), problem.constraint(search, given), sign=1)


@overload
def maximize(
    f: Callable[[T], Value],
    domain: Side[T],
    *,
    given: Callable[[T], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[T, T]: ...
@overload
def maximize(
    f: Callable[[LiftedBox], Value],
    domain: Sequence[Side[Lifted]],
    *,
    given: Callable[[LiftedBox], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[Lifted, LiftedBox]: ...
@overload
def maximize(
    f: Callable[[tuple[T, ...]], Value],
    domain: Sequence[Side[T]],
    *,
    given: Callable[[tuple[T, ...]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[T, tuple[T, ...]]: ...
@overload
def maximize(
    f: Callable[[tuple[T, *Ts]], Value],
    domain: Fixed[T, *Ts],
    *,
    given: Callable[[tuple[T, *Ts]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Extremum[T, tuple[T, ...]]: ...
@guarded  # type: ignore[misc]
def maximize(
    f: Callable[[Where], Value],
    domain: Side | Sequence[Side],
    *,
    given: Callable[[Where], Truth] | None = None,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
    executor: Executor | None = None,
) -> Extremum[Interval, Where]:
    """`minimize`, for the supremum.

    >>> print(F.maximize(lambda x: x[0] * (1 - x[1] ** 2), [ops.I.v(-1, 2)] * 2).value)
    [3, 3]
    """
    search = Search("maximize", domain, tol, limit, progress, executor)
    return _extremum(
        search, problem.function(search, f), problem.constraint(search, given), sign=-1
    )


@overload
def range(
    f: Callable[[T], Value],
    domain: Side[T],
    *,
    given: Callable[[T], Truth] | None = ...,
    **options: Unpack[Options],
) -> Enclosure[T]: ...
@overload
def range(
    f: Callable[[LiftedBox], Value],
    domain: Sequence[Side[Lifted]],
    *,
    given: Callable[[LiftedBox], Truth] | None = ...,
    **options: Unpack[Options],
) -> Enclosure[Lifted]: ...
@overload
def range(
    f: Callable[[tuple[T, ...]], Value],
    domain: Sequence[Side[T]],
    *,
    given: Callable[[tuple[T, ...]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Enclosure[T]: ...
@overload
def range(
    f: Callable[[tuple[T, *Ts]], Value],
    domain: Fixed[T, *Ts],
    *,
    given: Callable[[tuple[T, *Ts]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Enclosure[T]: ...
@guarded  # type: ignore[misc]
def range(
    f: Callable[[Where], Value],
    domain: Side | Sequence[Side],
    *,
    given: Callable[[Where], Truth] | None = None,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
    executor: Executor | None = None,
) -> Enclosure[Interval]:
    """The range of `f` on `domain`. Once converged, each bound is within `tol` of the true one.

    Raises `DomainError` if `f` is proved to be defined nowhere.

    >>> print(F.range(lambda x: x * (2 - x), ops.I.v(-1, 2)).value)
    [-3, 1]
    """
    search = Search("range", domain, tol, limit, progress, executor)
    return _range(search, problem.function(search, f), problem.constraint(search, given))


def _descent(f: Recording, given: Recording | None, sign: int, search: Search) -> Descent:
    """A descent on `sign` times the function."""
    # It appends its own steps, which another must not take for the function's.
    program = f.program.copy()
    outputs = f.outputs if sign > 0 else [calculus.negative(program, f.outputs[0])]
    region = problem.region_of(given, Recording(program, outputs))
    objective = Objective(program, outputs, search.ruler.units[0])
    goal = Goal(search, objective, region, search.domain.courteous(), search.domain.outer)
    return Descent(goal, sign)


def _settled(
    search: Search, f: Recording, given: Recording | None, sign: int, limit: int
) -> Descent:
    build = partial(_descent, f, given, sign)
    descent = build(search)
    descent.settle(build, limit)
    return descent


def _answer(descent: Descent) -> Extremum[Interval, Box]:
    """It holds for ends that are one double further in too, unless that costs `converged`."""
    search, goal = descent.search, descent.goal

    def below(ceiling: float) -> Extremum[Interval, Box]:
        if not (value := descent.value(ceiling)):
            where_given = " where the given condition holds" if goal.region else ""
            raise DomainError(
                f"{search.where}: the function is defined nowhere in the domain{where_given}"
            )
        where = tuple(found.box for found in descent.kept(ceiling))
        return Extremum(value, where, search.has_converged(value) and not descent.is_cut_short)

    courteous = below(goal.ceiling)
    if courteous.converged or goal.strict_ceiling == goal.ceiling:
        return courteous
    strict = below(goal.strict_ceiling)
    return strict if strict.converged else courteous


# These two are guarded again, as recording ran the user's code.
@guarded
def _extremum(
    search: Search, f: Recording, given: Recording | None, sign: int
) -> Extremum[Any, Any]:
    descent = _settled(search, f, given, sign, search.limit)
    descent.polish(search.limit)
    found = _answer(descent)
    where = tuple(map(search.domain.shaped, boxes.merged(list(found.where), search.ruler)))
    search.report(0, found.value, is_done=True)
    return Extremum(search.domain.as_given(found.value), where, found.converged)


@guarded
def _range(search: Search, f: Recording, given: Recording | None) -> Enclosure[Any]:
    descents = [
        _settled(search, f, given, 1, search.limit // 2),
        _settled(search, f, given, -1, search.limit),
    ]
    for descent in descents:
        descent.polish(search.limit)
    least, most = map(_answer, descents)
    value = I.v(least.value.low, most.value.high)
    search.report(0, value, is_done=True)
    return Enclosure(search.domain.as_given(value), least.converged and most.converged)
