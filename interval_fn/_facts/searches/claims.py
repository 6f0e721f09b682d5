"""Proofs that a claim holds throughout a domain."""

# The overloads for a tuple of any length and of a fixed one overlap.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex, Unpack, overload

from ..._native import guarded
from ..._operations.bare.record import Interval, T
from ..._operations.rounding.numbers import Number
from ..._programs.passes import Box
from ..._programs.program import Program
from . import boxes
from .domains import Side
from .objective import Objective
from .refuting import Counterexample, Refutation
from .results import Progress, Proved, Refuted, Undecided, Verdict
from .search import LIMIT, TOL, Search
from .signatures import Fixed, Lifted, LiftedBox, Options, Ts, Where


@overload
def prove_positive(
    f: Callable[[T], Interval], domain: Side[T], **options: Unpack[Options]
) -> Verdict[T]: ...
@overload
def prove_positive(
    f: Callable[[LiftedBox], Interval], domain: Sequence[Side[Lifted]], **options: Unpack[Options]
) -> Verdict[LiftedBox]: ...
@overload
def prove_positive(
    f: Callable[[tuple[T, ...]], Interval], domain: Sequence[Side[T]], **options: Unpack[Options]
) -> Verdict[tuple[T, ...]]: ...
@overload
def prove_positive(
    f: Callable[[tuple[T, *Ts]], Interval], domain: Fixed[T, *Ts], **options: Unpack[Options]
) -> Verdict[tuple[T, *Ts]]: ...
@guarded  # type: ignore[misc]
def prove_positive(
    f: Callable[[Where], Interval],
    domain: Side | Sequence[Side],
    *,
    tol: Number = TOL,
    limit: SupportsIndex = LIMIT,
    progress: Callable[[Progress], object] | None = None,
) -> Verdict[Where]:
    """Whether `f` is defined and above zero on all of `domain`: `Proved`, `Refuted` or `Undecided`.

    >>> F.prove_positive(lambda x: x**2 - x + 0.3, ops.I.v(-9, 9))
    Proved()
    """
    search = Search("prove_positive", domain, tol, limit, progress)
    return _verdict(search, *search.record(f))


@guarded  # Again, as recording ran the user's code.
def _verdict(search: Search, program: Program, outputs: list[int]) -> Verdict[Any]:
    f, domain = Objective(program, outputs, search.ruler.units[0]), search.domain

    def refutation(outer: Box) -> Refutation:
        descent = Refutation(Counterexample(search, f, domain.inner, outer))
        descent.settle(search.limit)
        descent.narrow(search.limit)
        return descent

    descent = refutation(domain.outer)
    witness = descent.goal.witness
    if witness and not boxes.is_within(witness, domain.inner):
        # A point in a margin is not in every choice of the domain, so it refutes nothing.
        doubtful = [witness]
        witness = refutation(domain.inner).goal.witness if search.boxes < search.limit else None
    else:
        doubtful = []
    search.report(0, is_done=True)
    if witness:
        return Refuted(domain.shaped(witness))
    doubtful += [found.box for found in descent.kept(0.0)]
    return Undecided(domain.shaped(boxes.hull(doubtful))) if doubtful else Proved()
