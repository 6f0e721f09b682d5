"""The record of a condition, and Kleene's logic."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import attrs

from ...errors import items_of, wrong_type

_OF_A_BOOL = (
    "`<` and its kin between two intervals are the weak order, which proves nothing of the numbers"
    " in them. Use B.lt and its kin, or B.true and B.false"
)


@attrs.frozen(repr=False, getstate_setstate=False)
class Condition:
    """It holds for every choice of points, for none, or perhaps for some.

    `& | ~` are Kleene's logic. `bool` raises `ValueError` for `unknown`, so `assert` is a proof.

    >>> B.lt(I.v(1, 2), 3) & B.lt(I.v(1, 2), 1.5)
    B.unknown
    """

    __module__ = "interval_fn.B"

    truth: bool | None = attrs.field(validator=attrs.validators.instance_of((bool, type(None))))

    def __repr__(self) -> str:
        return {True: "B.true", False: "B.false", None: "B.unknown"}[self.truth]

    def __reduce__(self) -> str:
        """By its name in `B`, so that a copy is the same object."""
        return repr(of_truth(self.truth)).removeprefix("B.")

    def __bool__(self) -> bool:
        if self.truth is None:
            raise ValueError(
                "the condition is unknown: it may hold for some points of the intervals and not for"
                " others. B.is_true and B.is_false never raise, and B.where takes both branches"
            )
        return self.truth

    # To mypy a comparison of two intervals is a bool, which in a recorded function it is not.

    def __and__(self, other: Condition | bool) -> Condition:
        if is_recorded(other):
            return NotImplemented
        return _least([self, checked("&", other)])

    def __or__(self, other: Condition | bool) -> Condition:
        if is_recorded(other):
            return NotImplemented
        return ~_least([~self, ~checked("|", other)])

    def __rand__(self, other: Condition | bool) -> Condition:
        return self & other

    def __ror__(self, other: Condition | bool) -> Condition:
        return self | other

    def __invert__(self) -> Condition:
        return of_truth(None if self.truth is None else not self.truth)


true, false, unknown = Condition(True), Condition(False), Condition(None)


def of_truth(truth: bool | None) -> Condition:
    return unknown if truth is None else true if truth else false


def _least(conditions: list[Condition]) -> Condition:
    return false if false in conditions else unknown if unknown in conditions else true


def is_recorded(x: object) -> bool:
    """Whether `x` stands for a condition in a function that is being recorded."""
    return hasattr(type(x), "_stands_for_a_condition")


def checked(where: str, c: Any) -> Condition:
    """A condition, or what stands for one."""
    if not (isinstance(c, Condition) or is_recorded(c)):
        is_bool = type(c).__name__ in ("bool", "bool_")
        raise wrong_type(where, "a condition", c, _OF_A_BOOL if is_bool else "")
    return c  # type: ignore[no-any-return]


def _joined(conditions: list[Condition]) -> Condition:
    """By halves, so that a recorded formula stays shallow."""
    if len(conditions) <= 1:
        return conditions[0] if conditions else true
    middle = len(conditions) // 2
    return _joined(conditions[:middle]) & _joined(conditions[middle:])


def all(conditions: Iterable[Condition | bool]) -> Condition:
    """False if one is, and true if each is. Raises `TypeError` for a Python `bool`.

    >>> B.all(B.lt(a, 4) for a in (I.pi, I.e))
    B.true
    """
    return _joined([checked("B.all", c) for c in items_of("B.all", "conditions", conditions)])


def any(conditions: Iterable[Condition | bool]) -> Condition:
    """True if one is, and false if each is. Raises `TypeError` for a Python `bool`.

    >>> B.any([B.unknown, B.true])
    B.true
    """
    return ~_joined([~checked("B.any", c) for c in items_of("B.any", "conditions", conditions)])


def not_(c: Condition | bool) -> Condition:
    """The negation, which of `unknown` is `unknown`. Raises `TypeError` for a Python `bool`.

    >>> B.not_(B.false)
    B.true
    """
    return ~checked("B.not_", c)


def is_true(c: Condition) -> bool:
    """Whether `c` is proved to hold.

    >>> B.is_true(B.unknown)
    False
    """
    return bool(c) if is_recorded(c) else checked("B.is_true", c).truth is True


def is_false(c: Condition) -> bool:
    """Whether `c` is proved not to hold.

    >>> B.is_false(B.gt(I.pi, 4))
    True
    """
    return not c if is_recorded(c) else checked("B.is_false", c).truth is False
