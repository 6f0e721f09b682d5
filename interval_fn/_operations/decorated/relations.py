"""Tests on decorated intervals. They ignore the decoration, and all but `is_nai` fail on `nai`."""

from collections.abc import Callable
from typing import Protocol

from ..._native import flavoured, standing_for
from ..bare import relations as bare
from ..bare.record import Interval
from ..entries.continuity import ILL
from ..rounding.numbers import Number, value
from .extension import named_after
from .record import Decorated, weakest


class _Property(Protocol):
    def __call__(self, a: Decorated) -> bool: ...


class _Relation(Protocol):
    def __call__(self, a: Decorated, b: Decorated) -> bool: ...


@standing_for("is_empty", "decorated")
def is_nai(a: Decorated) -> bool:
    """Whether `a` is "not an interval".

    >>> D.is_nai(D.nai), D.is_nai(D.empty)
    (True, False)
    """
    return weakest("D.is_nai", a) is ILL


@standing_for("is_empty", "decorated")
def is_empty(a: Decorated) -> bool:
    """Whether `a` is the empty set.

    >>> D.is_empty(D.empty), D.is_empty(D.nai)
    (True, False)
    """
    return weakest("D.is_empty", a) is not ILL and a.interval is None


@standing_for("is_bounded", "decorated")
def is_common(a: Decorated) -> bool:
    """Whether `a` is bounded and not empty, whatever its decoration.

    >>> D.is_common(D.one), D.is_common(D.empty)
    (True, False)
    """
    weakest("D.is_common", a)
    return a.interval is not None and bare.is_bounded(a.interval)


@standing_for("belong", "decorated")
def belong(x: Number, a: Decorated) -> bool:
    """Whether `x` is in `a`, which NaN and the infinities never are.

    >>> D.belong(1, D.one), D.belong(1, D.nai)
    (True, False)
    """
    value("D.belong", x)
    weakest("D.belong", a)
    return a.interval is not None and bare.belong(x, a.interval)


def _property(test: Callable[[Interval], bool], if_empty: bool) -> _Property:
    def function(a: Decorated) -> bool:
        if weakest("D." + test.__name__, a) is ILL:
            return False
        return test(a.interval) if a.interval else if_empty

    return flavoured(
        named_after(test, function, f"It is {if_empty} for `empty`, and False for `nai`."),
        "decorated",
    )


def _relation(test: Callable[[Interval, Interval], bool], *true_if_empty: str) -> _Relation:
    def function(a: Decorated, b: Decorated) -> bool:
        if weakest("D." + test.__name__, a, b) is ILL:
            return False
        p, q = a.interval, b.interval
        return test(p, q) if p and q else ("b" if p else "a" if q else "both") in true_if_empty

    cases = " or ".join(name if name == "both" else f"`{name}`" for name in true_if_empty)
    return flavoured(
        named_after(test, function, f"With `empty` for {cases}, it is True."), "decorated"
    )


is_singleton = _property(bare.is_singleton, if_empty=False)
is_bounded = _property(bare.is_bounded, if_empty=True)
is_entire = _property(bare.is_entire, if_empty=False)

equal = _relation(bare.equal, "both")
le = _relation(bare.le, "both")
lt = _relation(bare.lt, "both")
ge = _relation(bare.ge, "both")
gt = _relation(bare.gt, "both")
subset = _relation(bare.subset, "a", "both")
interior = _relation(bare.interior, "a", "both")
precedes = _relation(bare.precedes, "a", "b", "both")
strict_precedes = _relation(bare.strict_precedes, "a", "b", "both")
disjoint = _relation(bare.disjoint, "a", "b", "both")
