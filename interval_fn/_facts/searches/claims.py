"""Proofs that a claim holds throughout a domain."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any, SupportsIndex, Unpack, overload

from ..._native import guarded
from ..._operations.bare.record import T
from ..._operations.rounding.numbers import Number
from ..._programs.operations import OPERATIONS
from ..._programs.passes import Box
from . import boxes, problem
from .domains import Side
from .problem import Recording
from .refuting import Counterexample, Refutation
from .results import Progress, Proved, Refuted, Undecided, Verdict
from .search import LIMIT, TOL, Search
from .signatures import Fixed, Lifted, LiftedBox, Options, Truth, Ts, Value, Where


@overload
def prove(
    claim: Callable[[T], Truth],
    domain: Side[T],
    *,
    given: Callable[[T], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[T]: ...
@overload
def prove(
    claim: Callable[[LiftedBox], Truth],
    domain: Sequence[Side[Lifted]],
    *,
    given: Callable[[LiftedBox], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[LiftedBox]: ...
@overload
def prove(
    claim: Callable[[tuple[T, ...]], Truth],
    domain: Sequence[Side[T]],
    *,
    given: Callable[[tuple[T, ...]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[tuple[T, ...]]: ...
@overload
def prove(
    claim: Callable[[tuple[T, *Ts]], Truth],
    domain: Fixed[T, *Ts],
    *,
    given: Callable[[tuple[T, *Ts]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[tuple[T, ...]]: ...
@guarded  # type: ignore[misc]
def prove(
    claim: Callable[[Where], Truth],
    domain: Side | Sequence[Side],
    *,
    given: Callable[[Where], Truth] | None = None,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
    executor: Executor | None = None,
) -> Verdict[Where]:
    """Whether `claim` is defined and true on all of `domain`: `Proved`, `Refuted` or `Undecided`.

    Only the points count at which the condition `given` is defined and true.

    >>> F.prove(lambda x: I.sin(x) <= x, ops.I.v(0, 9))
    Proved()
    >>> F.prove(lambda x: I.log(x) < x, ops.I.v(-9, 9), given=lambda x: x > 0)
    Proved()
    """
    search = Search("prove", domain, tol, limit, progress, executor)
    return _verdict(search, problem.condition(search, claim), problem.constraint(search, given))


@overload
def prove_positive(
    f: Callable[[T], Value],
    domain: Side[T],
    *,
    given: Callable[[T], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[T]: ...
@overload
def prove_positive(
    f: Callable[[LiftedBox], Value],
    domain: Sequence[Side[Lifted]],
    *,
    given: Callable[[LiftedBox], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[LiftedBox]: ...
@overload
def prove_positive(
    f: Callable[[tuple[T, ...]], Value],
    domain: Sequence[Side[T]],
    *,
    given: Callable[[tuple[T, ...]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[tuple[T, ...]]: ...
@overload
def prove_positive(
    f: Callable[[tuple[T, *Ts]], Value],
    domain: Fixed[T, *Ts],
    *,
    given: Callable[[tuple[T, *Ts]], Truth] | None = ...,
    **options: Unpack[Options],
) -> Verdict[tuple[T, ...]]: ...
@guarded  # type: ignore[misc]
def prove_positive(
    f: Callable[[Where], Value],
    domain: Side | Sequence[Side],
    *,
    given: Callable[[Where], Truth] | None = None,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
    executor: Executor | None = None,
) -> Verdict[Where]:
    """`prove`, for the claim that `f` is above zero.

    >>> F.prove_positive(lambda x: x**2 - x + 0.3, ops.I.v(-9, 9))
    Proved()
    """
    search = Search("prove_positive", domain, tol, limit, progress, executor)
    program, (value,) = problem.function(search, f).sealed()
    fails = program.emit(OPERATIONS["at_most"], value, program.number(0))
    claim = Recording(program, [program.emit(OPERATIONS["negation"], fails)])
    return _verdict(search, claim, problem.constraint(search, given))


def _refutation(
    claim: Recording, given: Recording | None, outer: Box, search: Search
) -> Refutation:
    return Refutation(Counterexample(search, claim, given, outer))


@guarded  # Again, as recording ran the user's code.
def _verdict(search: Search, claim: Recording, given: Recording | None) -> Verdict[Any]:
    domain = search.domain

    def refutation(outer: Box) -> Refutation:
        build = partial(_refutation, claim, given, outer)
        descent = build(search)
        descent.settle(build, search.limit)
        descent.narrow(search.limit)
        return descent

    descent = refutation(domain.outer)
    witness, doubtful = descent.goal.witness, descent.doubtful()
    if witness and not boxes.is_within(witness, domain.inner):
        # A point in a margin is not in every choice of the domain, so it refutes nothing.
        doubtful.append(witness)
        witness = refutation(domain.inner).goal.witness if search.boxes < search.limit else None
    search.report(0, is_done=True)
    if witness:
        return Refuted(domain.shaped(witness))
    return Undecided(domain.shaped(boxes.hull(doubtful))) if doubtful else Proved()
