"""Minima, maxima, ranges and signs: four questions for one search."""

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex, overload

from ... import I
from ..._native import guarded
from ..._operations.bare.record import Interval, T
from ..._operations.rounding.numbers import Number
from ..._programs import calculus
from ..._programs.passes import Box
from ..._programs.program import Program
from ...errors import DomainError
from . import boxes
from .descent import Descent
from .objective import Objective
from .results import Enclosure, Extremum, Proved, Refuted, Undecided, Verdict
from .search import LIMIT, TOL, Reporter, Search


@overload
def minimize(
    f: Callable[[T], Interval],
    domain: T,
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Extremum[T, T]: ...
@overload
def minimize(
    f: Callable[[tuple[T, ...]], Interval],
    domain: Sequence[T],
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Extremum[T, tuple[T, ...]]: ...
@guarded
def minimize(
    f: Callable[[Any], Any],
    domain: Any,
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Reporter | None = None,
) -> Extremum[Any, Any]:
    """An enclosure of the infimum of `f` on `domain`, and boxes that hold every minimiser.

    Raises `DomainError` if `f` is proved to be defined nowhere.

    >>> found = F.minimize(lambda x: x**4 - x, ops.I.v(-2, 2))
    >>> print(found.value, *found.where, found.converged)
    [-0.472471, -0.47247] [0.62996, 0.629961] True
    """
    search = Search("minimize", domain, tol, limit, progress)
    return _extremum(search, *search.record(f), sign=1)


@overload
def maximize(
    f: Callable[[T], Interval],
    domain: T,
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Extremum[T, T]: ...
@overload
def maximize(
    f: Callable[[tuple[T, ...]], Interval],
    domain: Sequence[T],
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Extremum[T, tuple[T, ...]]: ...
@guarded
def maximize(
    f: Callable[[Any], Any],
    domain: Any,
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Reporter | None = None,
) -> Extremum[Any, Any]:
    """`minimize`, for the supremum.

    >>> print(F.maximize(lambda x: x[0] * (1 - x[1] ** 2), [ops.I.v(-1, 2)] * 2).value)
    [3, 3]
    """
    search = Search("maximize", domain, tol, limit, progress)
    return _extremum(search, *search.record(f), sign=-1)


@overload
def range(
    f: Callable[[T], Interval],
    domain: T,
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Enclosure[T]: ...
@overload
def range(
    f: Callable[[tuple[T, ...]], Interval],
    domain: Sequence[T],
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Enclosure[T]: ...
@guarded
def range(
    f: Callable[[Any], Any],
    domain: Any,
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Reporter | None = None,
) -> Enclosure[Any]:
    """The range of `f` on `domain`. Once converged, each bound is within `tol` of the true one.

    Raises `DomainError` if `f` is proved to be defined nowhere.

    >>> print(F.range(lambda x: x * (2 - x), ops.I.v(-1, 2)).value)
    [-3, 1]
    """
    search = Search("range", domain, tol, limit, progress)
    return _range(search, *search.record(f))


@overload
def prove_positive(
    f: Callable[[T], Interval],
    domain: T,
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Verdict[T]: ...
@overload
def prove_positive(
    f: Callable[[tuple[T, ...]], Interval],
    domain: Sequence[T],
    *,
    tol: Number = ...,
    limit: SupportsIndex = ...,
    progress: Reporter | None = ...,
) -> Verdict[tuple[T, ...]]: ...
@guarded
def prove_positive(
    f: Callable[[Any], Any],
    domain: Any,
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Reporter | None = None,
) -> Verdict[Any]:
    """Whether `f` is defined and above zero on all of `domain`: `Proved`, `Refuted` or `Undecided`.

    >>> F.prove_positive(lambda x: x**2 - x + 0.3, ops.I.v(-9, 9))
    Proved()
    """
    search = Search("prove_positive", domain, tol, limit, progress)
    return _verdict(search, *search.record(f))


def _descend(
    search: Search, program: Program, output: int, sign: int, limit: int
) -> Extremum[Interval, Box]:
    """The infimum of `sign` times the function, times `sign` again."""
    f = Objective(program, [output if sign > 0 else calculus.negative(program, output)])
    descent = Descent(search, f, sign)
    descent.run(limit)
    if not (value := descent.value()):
        raise DomainError(f"{search.where}: the function is defined nowhere in the domain")
    where = tuple(found.box for found in descent.kept())
    return Extremum(value, where, search.is_narrow(value) and not descent.is_cut_short)


# These three are guarded again, as recording ran the user's code.
@guarded
def _extremum(
    search: Search, program: Program, outputs: list[int], sign: int
) -> Extremum[Any, Any]:
    found = _descend(search, program, outputs[0], sign, search.limit)
    where = tuple(map(search.shaped, boxes.merged(list(found.where), search.tol)))
    search.report(0, found.value, is_done=True)
    return Extremum(search.as_given(found.value), where, found.converged)


@guarded
def _range(search: Search, program: Program, outputs: list[int]) -> Enclosure[Any]:
    # A search appends its own steps, which the other must not take for the function's.
    least = _descend(search, program.copy(), outputs[0], 1, search.limit // 2)
    most = _descend(search, program, outputs[0], -1, search.limit)
    value = I.v(least.value.low, most.value.high)
    search.report(0, value, is_done=True)
    return Enclosure(search.as_given(value), least.converged and most.converged)


@guarded
def _verdict(search: Search, program: Program, outputs: list[int]) -> Verdict[Any]:
    descent = Descent(search, Objective(program, outputs), for_a_sign=True)
    descent.run(search.limit)
    search.report(0, is_done=True)
    if descent.witness:
        return Refuted(search.shaped(descent.witness))
    doubtful = [found.box for found in descent.kept()]
    return Undecided(search.shaped(boxes.hull(doubtful))) if doubtful else Proved()
